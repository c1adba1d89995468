// The package's `quire/headless` entry.
import '../api/ambient-types';
export type { ScreenPosition } from '../display/grid';
export type { InputEvent, Modifiers } from '../keys/key';
export { type Cell, type MouseOptions, Session, type SessionOptions } from './session';
export type { RecordedFile } from './rewind';
