// The package's `quire/headless` entry.
export { type Cell, Session, type SessionOptions } from './session';
