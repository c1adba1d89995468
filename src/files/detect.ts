// Tells a file's encoding from its bytes. Plain UTF-8 costs two native scans and loads nothing.
import { isUtf8 } from 'node:buffer';
import { asBytes, decodeUtf8, wholeUtf8Length } from '../text/utf8';
import { type Codec, startsWithMark, UNICODE_CODECS, UTF16BE, UTF16LE, UTF8 } from './codec';

/** How much of a file is looked at to tell UTF-16 that has no mark. */
const UTF16_SAMPLE_BYTES = 4096;
/** How much is looked at to tell damaged UTF-8 from a code page. */
const DAMAGE_SAMPLE_BYTES = 1 << 16;
/** Text with this share of ASCII units is UTF-16 with no further evidence. */
const ASCII_SHARE = 0.7;

/** With more than this share of such characters a file is no text at all. */
const BINARY_SHARE = 0.03;

/** Control characters that text does not have: all but bell to carriage return, end of file and escape. */
// oxlint-disable-next-line no-control-regex
const BINARY = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

function readsAsUtf16(sample: Uint8Array, codec: Codec): boolean {
  const text = codec.decode(sample.subarray(0, codec.wholeLength(sample)));
  if (BINARY.test(text) || /[\ud800-\udfff\ufffe\uffff]/u.test(text)) return false;
  const ascii = text.replace(/[^\t-~]/g, '').length;
  if (ascii >= 2 && ascii >= text.length * ASCII_SHARE) return true;
  // Other scripts still have spaces or line ends, and their bytes are no text in themselves.
  const bytewise = decodeUtf8(sample).replaceAll('\0', '');
  return ascii >= 2 && /[\n\r ]/.test(text) && (BINARY.test(bytewise) || !isUtf8(sample));
}

function isValid(bytes: Uint8Array, codec: Codec): boolean {
  try {
    if (codec.unit === 4) codec.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The Unicode encoding that the start of a file of `size` bytes shows by a mark or by its zero bytes, if any. */
export function detectFromStart(bytes: Uint8Array, size: number): Codec | null {
  if (bytes[0] >= 0xef || bytes[0] === 0) {
    // The mark of UTF-32LE starts with that of UTF-16LE, and comes later in the list.
    const marked = UNICODE_CODECS.findLast(
      (codec) => startsWithMark(bytes, codec) && size % codec.unit === 0 && isValid(bytes, codec),
    );
    if (marked) return marked;
  }
  const sample = asBytes(bytes).subarray(0, UTF16_SAMPLE_BYTES);
  if (!sample.includes(0)) return null;
  return (size % 2 === 0 ? [UTF16LE, UTF16BE].find((codec) => readsAsUtf16(sample, codec)) : null) ?? UTF8;
}

/** The encoding of bytes that are not valid UTF-8: a code page that reads them as likely text, else UTF-8. */
export async function detectFromInvalid(bytes: Uint8Array, complete: boolean): Promise<Codec> {
  const start = Math.max(
    0,
    bytes.findIndex((byte) => byte >= 0x80),
  );
  const sample = bytes.subarray(start, start + DAMAGE_SAMPLE_BYTES);
  const text = decodeUtf8(sample.subarray(0, complete ? sample.length : wholeUtf8Length(sample)));
  const invalid = text.match(/[\udc80-\udcff]/gu)?.length ?? 0;
  const beyondAscii = text.match(/[^\0-\x7f\udc80-\udcff]/gu) ?? []; // oxlint-disable-line no-control-regex
  const binary = text.includes('\0') || text.split(BINARY).length - 1 > text.length * BINARY_SHARE;
  if (binary || beyondAscii.length > invalid * 2) return UTF8;
  const { guessCodePage } = await import('./guess');
  return (await guessCodePage(bytes, complete)) ?? UTF8;
}
