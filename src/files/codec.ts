import { Buffer as Bytes } from 'node:buffer';
import { isHighSurrogate } from '../base/graphemes';
import { asBytes, decodeUtf8, encodeUtf8, wholeUtf8Length } from '../text/utf8';

/** An encoding that loses nothing: whatever bytes it decodes, it encodes the result back to the same bytes. */
export interface Codec {
  /** As the user types it, such as `windows-1252`. */
  readonly name: string;
  /** As the mode line shows it. */
  readonly label: string;
  /** Bytes in a code unit. Where this is 1, ASCII is itself and line ends are never part of a character. */
  readonly unit: 1 | 2;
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

export const UTF16LE = utf16('le');
export const UTF16BE = utf16('be');
export const UNICODE_CODECS: readonly Codec[] = [UTF8, UTF16LE, UTF16BE];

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
