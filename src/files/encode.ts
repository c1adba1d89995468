import { UserError } from '../base/errors';
import { isHighSurrogate } from '../base/graphemes';
import type { Buffer } from '../buffer/buffer';
import { CHUNK_SIZE } from '../text/chunk';
import { Piece } from '../text/piece';
import type { Text } from '../text/text';
import type { Branch } from '../text/tree';
import { type Codec, markOf } from './codec';
import { type FileFormat, formatKey, lineEndText } from './format';
import { VisitedFile } from './visited';

/** A character that an encoding can't hold. */
export class Unencodable extends UserError {
  constructor(
    readonly position: number,
    readonly character: string,
    codec: Codec,
  ) {
    const code = character.codePointAt(0) ?? 0;
    const hex = code.toString(16).toUpperCase().padStart(4, '0');
    const name = /[\udc80-\udcff]/u.test(character)
      ? `the raw byte ${hex.slice(2)}`
      : /[\ud800-\udfff]/u.test(character)
        ? `U+${hex}`
        : `${character} (U+${hex})`;
    super(`${codec.label} can't hold ${name}`);
  }
}

function* piecesOf(branch: Branch): Generator<Piece> {
  for (const child of branch.children) {
    if (child instanceof Piece) yield child;
    else yield* piecesOf(child);
  }
}

/** The first character of `text`, which starts at `position`, that `holds` refuses. */
function culprit(
  text: string,
  position: number,
  codec: Codec,
  holds: (part: string) => boolean,
): Unencodable {
  const characters = Array.from(text);
  let from = 0;
  for (let to = characters.length; to - from > 1;) {
    const middle = (from + to) >> 1;
    if (holds(characters.slice(from, middle).join(''))) from = middle;
    else to = middle;
  }
  return new Unencodable(position + characters.slice(0, from).join('').length, characters[from], codec);
}

/**
 * A text's bytes, in order. Chunks that were read in this format come back as the bytes they were. Throws
 * `Unencodable`. `readIn` is the encoding that the text came from: its raw bytes have no form in UTF-16. If `fleeting`, a
 * part lasts only until the next is asked for, and the pages of a big file make no garbage.
 */
export function* encodeText(
  text: Text,
  format: FileFormat,
  readIn: Codec = format.codec,
  fleeting = false,
): Generator<Uint8Array> {
  const { codec } = format;
  const key = formatKey(format);
  const space = fleeting ? new Uint8Array(CHUNK_SIZE) : undefined;
  const ending = lineEndText(format);
  const encode = (part: string): Uint8Array | null =>
    codec.unit !== readIn.unit && /[\ud800-\udfff]/u.test(part)
      ? null
      : codec.encode(ending === '\n' ? part : part.replaceAll('\n', ending));
  if (format.byteOrderMark) yield markOf(codec);
  let end = 0;
  // The first half of a pair whose halves were inserted one by one.
  let held = '';
  for (const piece of piecesOf(text.root)) {
    const { source, length } = piece;
    end += length;
    const chunk = typeof source === 'string' ? null : source;
    const verbatim = held === '' && chunk?.decoder.format === key && length === chunk.length;
    const stored = verbatim ? chunk.bytes(space) : null;
    if (stored) {
      yield stored;
      continue;
    }
    const whole = held + piece.text;
    if (chunk?.lost)
      throw new UserError(
        `The text is missing from line ${text.lineAt(end - length) + 1}: another program rewrote its file before it could be copied`,
      );
    held = end < text.length && isHighSurrogate(whole.charCodeAt(whole.length - 1)) ? whole.slice(-1) : '';
    const part = whole.slice(0, whole.length - held.length);
    const bytes = encode(part);
    if (!bytes) throw culprit(part, end - whole.length, codec, (each) => encode(each) !== null);
    yield bytes;
  }
}

/** A buffer's bytes as saving would write them. */
export function encodeBuffer(buffer: Buffer): Iterable<Uint8Array> {
  const { format, saved } = buffer.part(VisitedFile);
  return encodeText(buffer.text, format, saved.format.codec);
}
