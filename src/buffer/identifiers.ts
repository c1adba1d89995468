import type { Range } from '../base/ranges';
import type { Buffer } from './buffer';
import { symbolCharacters } from './text-options';

const MAX_NAME_UNITS = 256;

/**
 * What a name is made of in a buffer, for use between the brackets of a regexp with the `u` flag. A mode that has
 * `symbol-characters` of its own adds those, as CSS adds the dash.
 */
export function identifierCharacters(buffer: Buffer): string {
  const own = buffer.get(symbolCharacters);
  return `\\p{ID_Continue}$${own === symbolCharacters.default ? '' : own.replace(/[-\\\]^]/g, '\\$&')}`;
}

/** The identifier that touches `pos`; an empty range if there is none. */
export function identifierAround(buffer: Buffer, pos: number): Range {
  const inName = identifierCharacters(buffer);
  const [before] = new RegExp(`[${inName}#]*$`, 'u').exec(
    buffer.slice(Math.max(buffer.start, pos - MAX_NAME_UNITS), pos),
  )!;
  const [after] = new RegExp(`^[${inName}]*`, 'u').exec(
    buffer.slice(pos, Math.min(buffer.end, pos + MAX_NAME_UNITS)),
  )!;
  return { from: pos - before.length, to: pos + after.length };
}
