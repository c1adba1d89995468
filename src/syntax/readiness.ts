import { existsSync } from 'node:fs';
import type { Buffer } from '../buffer/buffer';
import { grammarPath } from './grammars';
import type { Language } from './language';
import { treesitActivate, treesitMaxBufferSize, treesitMaxMinifiedSize } from './options';

/** Text whose lines are longer than this on average was not written by a person. */
const MINIFIED_LINE_UNITS = 2000;

/** Whether a buffer is minified and big. Its whole tree would take gigabytes, and seconds to remake for each key. */
export function tooDense(buffer: Buffer): boolean {
  const { length, lineCount } = buffer.text;
  return length > lineCount * MINIFIED_LINE_UNITS && length > buffer.get(treesitMaxMinifiedSize);
}

/** Why the user's settings keep a buffer from being parsed, or null. It is cheap enough for each frame. */
export function settingsObstacle(buffer: Buffer): string | null {
  if (buffer.get(treesitActivate) === 'off') return '`treesit-activate` is off';
  const limit = buffer.get(treesitMaxBufferSize);
  return buffer.length > limit ? `it is longer than \`treesit-max-buffer-size\` (${limit})` : null;
}

/** Why a language can't be parsed, or null. */
export function grammarObstacle(language: Language): string | null {
  const path = grammarPath(language);
  return existsSync(path) ? null : `there is no grammar at ${path}`;
}
