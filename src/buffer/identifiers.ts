import type { Range } from '../base/ranges';
import type { Buffer } from './buffer';

const MAX_NAME_UNITS = 256;

/** The identifier that touches `pos`; an empty range if there is none. */
export function identifierAround(buffer: Buffer, pos: number): Range {
  const before = /[\p{ID_Continue}$#]*$/u.exec(
    buffer.slice(Math.max(buffer.start, pos - MAX_NAME_UNITS), pos),
  )![0];
  const after = /^[\p{ID_Continue}$]*/u.exec(
    buffer.slice(pos, Math.min(buffer.end, pos + MAX_NAME_UNITS)),
  )![0];
  return { from: pos - before.length, to: pos + after.length };
}
