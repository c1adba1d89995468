// UTF-8 that loses nothing: an invalid byte decodes to a lone surrogate, U+DC80 to U+DCFF, and encodes back.
import { Buffer as Bytes, isAscii, isUtf8 } from 'node:buffer';

/** An invalid byte decodes to this plus its value. */
export const ESCAPE_BASE = 0xdc00;

/** The same memory with Node's methods. */
export function asBytes(bytes: Uint8Array): Bytes {
  return Bytes.isBuffer(bytes) ? bytes : Bytes.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function lengthFromLead(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
}

/** The length of the valid sequence at `at`, or 0. Overlong forms and surrogates are invalid. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lengthFromLead(lead);
  if (length < 2) return length;
  if (at + length > bytes.length) return 0;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < low || bytes[at + 1] > high) return 0;
  for (let index = 2; index < length; index++) if ((bytes[at + index] & 0xc0) !== 0x80) return 0;
  return length;
}

export function decodeUtf8(input: Uint8Array): string {
  const bytes = asBytes(input);
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    let code =
      length === 0 ? ESCAPE_BASE + bytes[at] : length === 1 ? bytes[at] : bytes[at] & (0x7f >> length);
    for (let index = 1; index < length; index++) code = (code << 6) | (bytes[at + index] & 0x3f);
    if (code > 0xffff) {
      units[count++] = 0xd7c0 + (code >> 10);
      code = 0xdc00 + (code & 0x3ff);
    }
    units[count++] = code;
    at += length || 1;
  }
  return Bytes.from(units.buffer, 0, count * 2).toString('utf16le');
}

/** Characters at the even indices, and runs that stand for raw bytes at the odd ones. */
export function splitAtRawBytes(text: string): string[] {
  // With the u flag, the class matches only surrogates that are not half of a pair.
  return text.split(/([\udc80-\udcff]+)/u);
}

export function encodeUtf8(text: string): Uint8Array {
  const parts = splitAtRawBytes(text);
  if (parts.length === 1) return Bytes.from(text, 'utf8');
  return Bytes.concat(parts.map((part, index) => Bytes.from(part, index % 2 ? 'latin1' : 'utf8')));
}

/** The greatest length up to `end` that does not cut a sequence which more bytes could complete. */
export function wholeUtf8Length(bytes: Uint8Array, end = bytes.length): number {
  for (let at = end - 1; at >= Math.max(0, end - 3); at--) {
    if ((bytes[at] & 0xc0) !== 0x80) return at + lengthFromLead(bytes[at]) > end ? at : end;
  }
  return end;
}
