import { Buffer as Bytes } from 'node:buffer';
import { UserError } from '../base/errors';
import { isHighSurrogate } from '../base/graphemes';
import { asBytes, decodeUtf8, encodeUtf8, wholeUtf8Length } from '../text/utf8';

/** An encoding that loses nothing: whatever bytes it decodes, it encodes the result back to the same bytes. */
export interface Codec {
  /** As the user types it, such as `windows-1252`. */
  readonly name: string;
  /** As the mode line shows it. */
  readonly label: string;
  /** Bytes in a code unit. Where this is 1, ASCII is itself and line ends are never part of a character. */
  readonly unit: 1 | 2 | 4;
  decode(bytes: Uint8Array): string;
  /** Null if the encoding can't hold all of the text. */
  encode(text: string): Uint8Array | null;
  /** The greatest length that cuts no character which more bytes could complete. */
  wholeLength(bytes: Uint8Array): number;
}

export const UTF8: Codec = {
  name: 'utf-8',
  label: 'UTF-8',
  unit: 1,
  decode: decodeUtf8,
  // Of the lone surrogates, only those that stand for bytes have a UTF-8 form.
  encode: (text) => (/[\ud800-\udc7f\udd00-\udfff]/u.test(text) ? null : encodeUtf8(text)),
  wholeLength: (bytes) => wholeUtf8Length(bytes),
};

function utf16(order: 'le' | 'be'): Codec {
  const decode = (bytes: Uint8Array): string => {
    const even = asBytes(bytes).subarray(0, bytes.length & ~1);
    const text = (order === 'le' ? even : Bytes.from(even).swap16()).toString('utf16le');
    // Only a pipe can end on half a unit: a file of odd size is never read as UTF-16.
    return even.length === bytes.length ? text : `${text}\ufffd`;
  };
  return {
    name: `utf-16${order}`,
    label: `UTF-16${order.toUpperCase()}`,
    unit: 2,
    decode,
    encode: (text) => (order === 'le' ? Bytes.from(text, 'utf16le') : Bytes.from(text, 'utf16le').swap16()),
    wholeLength(bytes) {
      const end = bytes.length & ~1;
      return end > 0 && isHighSurrogate(decode(bytes.subarray(end - 2, end)).charCodeAt(0)) ? end - 2 : end;
    },
  };
}

function utf32(order: 'le' | 'be'): Codec {
  const little = order === 'le';
  return {
    name: `utf-32${order}`,
    label: `UTF-32${order.toUpperCase()}`,
    unit: 4,
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const units = Bytes.allocUnsafe(bytes.length);
      let end = 0;
      for (let at = 0; at + 4 <= bytes.length; at += 4) {
        const code = view.getUint32(at, little);
        // No string stands for such a unit, so the text could not be written back as it was.
        if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
          throw new UserError('The text is not valid UTF-32');
        if (code > 0xffff) end = units.writeUInt16LE(0xd7c0 + (code >> 10), end);
        end = units.writeUInt16LE(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code, end);
      }
      return units.toString('utf16le', 0, end) + (bytes.length % 4 === 0 ? '' : '\ufffd');
    },
    encode(text) {
      if (/[\ud800-\udfff]/u.test(text)) return null;
      const view = new DataView(new ArrayBuffer(text.length * 4));
      let end = 0;
      for (const character of text) view.setUint32((end += 4) - 4, character.codePointAt(0)!, little);
      return new Uint8Array(view.buffer, 0, end);
    },
    wholeLength: (bytes) => bytes.length & ~3,
  };
}

export const UTF16LE = utf16('le');
export const UTF16BE = utf16('be');
export const UNICODE_CODECS: readonly Codec[] = [UTF8, UTF16LE, UTF16BE, utf32('le'), utf32('be')];

/** The codec of that name, or null if there is none. Code pages load their tables on first use. */
export async function findCodec(name: string): Promise<Codec | null> {
  return UNICODE_CODECS.find((codec) => codec.name === name) ?? (await import('./code-pages')).codePage(name);
}

/** The byte-order mark of a Unicode encoding; empty for any other. */
export function markOf(codec: Codec): Uint8Array {
  return (UNICODE_CODECS.includes(codec) ? codec.encode('\ufeff') : null) ?? new Uint8Array();
}

/** Whether `bytes` start with the codec's byte-order mark. */
export function startsWithMark(bytes: Uint8Array, codec: Codec): boolean {
  const mark = markOf(codec);
  return mark.length > 0 && mark.every((byte, at) => bytes[at] === byte);
}
