import { CONFIGURATION } from './configuration';
import type { Rows } from './families';
import { MARKUP_LANGUAGES } from './markup';
import { PARSED } from './parsed';
import { PROGRAMMING } from './programming';

/** Every shipped language. The build reads it too, to learn which grammars to ship. */
export const ROWS: Rows = { ...PARSED, ...PROGRAMMING, ...CONFIGURATION, ...MARKUP_LANGUAGES };
