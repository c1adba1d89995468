// The legacy encodings. As in UTF-8, a byte that is no part of a character decodes to U+DC80 to U+DCFF.
import { Buffer as Bytes, isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { asBytes, ESCAPE_BASE, splitAtRawBytes } from '../text/utf8';
import type { Codec } from './codec';

const MULTIBYTE = ['shift_jis', 'euc-jp', 'gbk', 'big5', 'euc-kr'];
/** The most bytes in a character of any of these. */
const LONGEST_CHARACTER = 3;
/** No byte below this is ever the second or third of a character. */
const LOWEST_TRAIL_BYTE = 0x40;

export const CODE_PAGE_NAMES: readonly string[] = [
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  ...MULTIBYTE,
  ...[1, 2, 5, 7, 9, 15].map((number) => `iso-8859-${number}`),
  ...['koi8-r', 'koi8-u', 'cp437', 'cp850', 'cp866', 'macintosh'],
];

export class CodePage implements Codec {
  readonly unit = 1;
  readonly label: string;
  private readonly longest: number;
  /** What each sequence met in damaged text decodes to, by its bytes. */
  private readonly known = new Map<number, string | null>();

  constructor(readonly name: string) {
    this.label = name === 'shift_jis' ? 'Shift JIS' : name.toUpperCase().replace('WINDOWS', 'Windows');
    this.longest = name === 'euc-jp' ? LONGEST_CHARACTER : MULTIBYTE.includes(name) ? 2 : 1;
  }

  /** The text, only if all the bytes are characters that encode back to the same bytes. */
  decodeExactly(bytes: Uint8Array): string | null {
    const text = iconv.decode(asBytes(bytes), this.name);
    return !text.includes('\ufffd') && iconv.encode(text, this.name).equals(bytes) ? text : null;
  }

  decode(bytes: Uint8Array): string {
    if (isAscii(bytes)) return asBytes(bytes).toString('latin1');
    const exact = this.decodeExactly(bytes);
    if (exact !== null) return exact;
    const parts: string[] = [];
    for (let at = 0; at < bytes.length;) {
      const [text, size] = this.characterAt(bytes, at);
      parts.push(text);
      at += size;
    }
    return parts.join('');
  }

  encode(text: string): Uint8Array | null {
    const parts: Uint8Array[] = [];
    for (const [index, part] of splitAtRawBytes(text).entries()) {
      const bytes = index % 2 ? Bytes.from(part, 'latin1') : iconv.encode(part, this.name);
      if (index % 2 === 0 && (part.includes('\ufffd') || iconv.decode(bytes, this.name) !== part))
        return null;
      parts.push(bytes);
    }
    return Bytes.concat(parts);
  }

  wholeLength(bytes: Uint8Array): number {
    if (this.longest === 1) return bytes.length;
    // Trail bytes look like lead bytes, so walk on from the last place that is sure to be between characters.
    let at = bytes.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE) + 1;
    while (at < bytes.length && (bytes[at] < 0x80 || at + this.longest <= bytes.length))
      at += this.characterAt(bytes, at)[1];
    return at;
  }

  private characterAt(bytes: Uint8Array, at: number): [text: string, size: number] {
    if (bytes[at] < 0x80) return [String.fromCharCode(bytes[at]), 1];
    for (let size = 1, key = 0; size <= this.longest && at + size <= bytes.length; size++) {
      key = key * 256 + bytes[at + size - 1];
      let text = this.known.get(key);
      if (text === undefined) this.known.set(key, (text = this.decodeExactly(bytes.subarray(at, at + size))));
      if (text !== null) return [text, size];
    }
    return [String.fromCharCode(ESCAPE_BASE + bytes[at]), 1];
  }
}

export function codePage(name: string): CodePage | null {
  return CODE_PAGE_NAMES.includes(name) ? new CodePage(name) : null;
}
