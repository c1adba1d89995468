// Turns bytes into a text as they arrive, and works out their encoding and line ends on the way.
import { isAscii, isUtf8 } from 'node:buffer';
import { UserError } from '../base/errors';
import type { Slicer } from '../base/scheduler';
import { Chunk, CHUNK_SIZE, ChunkDecoder } from '../text/chunk';
import { countNewlines } from '../text/piece';
import { Text } from '../text/text';
import { asBytes } from '../text/utf8';
import { loopsOver } from './byte-loops';
import { type Codec, markOf, startsWithMark, UTF8 } from './codec';
import { detectFromInvalid, detectFromStart } from './detect';
import { type FileFormat, formatKey, type LineEnd, lineEndText, PLAIN_FORMAT } from './format';
import type { FilePage, PagedFile } from './paged-file';

const [LF, CR] = [10, 13];
/** The first chunks are decoded and searched as strings. The loops over bytes are quicker, but must be compiled. */
const COLD_CHUNKS = 16;

/** A text with the format that it was read in. */
export interface Content {
  readonly text: Text;
  readonly format: FileFormat;
}

export interface EncodingChoice {
  /** Read in this encoding, whatever the bytes look like. */
  readonly codec?: Codec | null;
  /** Read in this code page, without guessing, unless the bytes show themselves to be Unicode. */
  readonly fallback?: Codec | null;
}

interface LineEndCounts {
  lf: number;
  cr: number;
  crlf: number;
}

/** A chunk's bytes, measured before any line end is converted. */
interface Measured extends LineEndCounts {
  readonly stored: Uint8Array | FilePage;
  readonly length: number;
  /** The encoding that was known before it. */
  readonly codecBefore: Codec | null;
}

function lineEndOf({ lf, cr, crlf }: LineEndCounts): LineEnd {
  return cr === 0 ? 'lf' : lf === 0 ? 'cr' : crlf === lf ? 'crlf' : 'mixed';
}

type Measures = LineEndCounts & { length: number };

/** Null if there is no codec yet and the bytes are not all ASCII. `hot` says that many chunks have gone before. */
function measure(bytes: Uint8Array, codec: Codec | null, hot: boolean): Measures | null {
  const ascii = (codec?.unit ?? 1) === 1 && isAscii(bytes);
  if (!codec && !ascii) return null;
  if (hot && (ascii || (codec === UTF8 && isUtf8(bytes)))) return measureUtf8(bytes, ascii);
  const text = (codec ?? UTF8).decode(bytes);
  const measures = { length: text.length, lf: countNewlines(text), cr: 0, crlf: 0 };
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    measures.cr++;
    if (text.charCodeAt(at + 1) === LF) measures.crlf++;
  }
  return measures;
}

/** Measures valid UTF-8 without decoding it. */
function measureUtf8(bytes: Uint8Array, ascii: boolean): Measures {
  const loops = loopsOver(bytes);
  const size = bytes.length;
  const cr = asBytes(bytes).includes(CR) ? loops.count(size, 0xff, CR) : 0;
  return {
    // A byte that continues a character adds no unit, and a character of four bytes is a surrogate pair.
    length: ascii ? size : size - loops.count(size, 0xc0, 0x80) + loops.count(size, 0xf0, 0xf0),
    lf: loops.count(size, 0xff, LF),
    cr,
    crlf: cr === 0 ? 0 : loops.countPairs(size, CR, LF),
  };
}

function decoderFor(format: FileFormat): ChunkDecoder {
  const { codec } = format;
  const ending = lineEndText(format);
  const decode = (bytes: Uint8Array): string =>
    ending === '\n' ? codec.decode(bytes) : codec.decode(bytes).replaceAll(ending, '\n');
  return new ChunkDecoder(decode, formatKey(format));
}

/** The content of the bytes fed so far. Its chunks are pages of `file`, or with none, views of those bytes. */
export class Ingest implements Content {
  text = Text.of('');
  format = PLAIN_FORMAT;
  /** How many units of `text` are as they were before the last feed. */
  kept = 0;
  /** How many bytes it has taken. */
  taken = 0;
  /** Null while all has been ASCII, which reads the same in every encoding that is still possible. */
  private codec: Codec | null = null;
  private byteOrderMark = false;
  private decoder = decoderFor(PLAIN_FORMAT);
  private readonly measured: Measured[] = [];
  private readonly totals: LineEndCounts = { lf: 0, cr: 0, crlf: 0 };

  constructor(
    private readonly choice: EncodingChoice,
    /** How many bytes will come, or 0 if that is not known. */
    private readonly size: number,
    readonly file: PagedFile | null = null,
  ) {}

  /** The first page and the last, if there are any. */
  get outerPages(): FilePage[] {
    const { measured } = this;
    return [...measured.slice(0, 1), ...measured.slice(-1)].flatMap(({ stored }) =>
      stored instanceof Uint8Array ? [] : stored,
    );
  }

  /** Gives back the last chunk, so that it can be fed again with more. The end of a file may have cut a character. */
  reopen(): void {
    const last = this.measured.pop();
    if (!last) return;
    const { stored } = last;
    this.text = this.text.replace(this.text.length - this.chunkOf(last).length, this.text.length, '');
    this.taken -= stored instanceof Uint8Array ? stored.length : stored.size;
    this.codec = last.codecBefore;
    this.addToTotals(last, -1);
  }

  /** Returns how many bytes it took. Unless they are the last, the rest must be fed again with what follows. */
  async feed(bytes: Uint8Array, last: boolean, slicer: Slicer): Promise<number> {
    const known = this.measured.length;
    let at = this.taken === 0 ? this.start(bytes) : 0;
    let codecBefore = this.codec;
    while (at < bytes.length) {
      if (slicer.due) await slicer.pause();
      const part = this.nextChunk(bytes.subarray(at), last);
      if (part.length === 0) break;
      const measures = measure(part, this.codec, this.measured.length >= COLD_CHUNKS);
      if (!measures) {
        this.codec = isUtf8(part)
          ? UTF8
          : (this.choice.fallback ?? (await detectFromInvalid(bytes.subarray(at), last)));
        continue;
      }
      const { length, lf, cr, crlf } = measures;
      const stored = this.file?.page(this.taken + at, part) ?? part;
      this.measured.push({ stored, length, lf, cr, crlf, codecBefore });
      this.addToTotals(measures, 1);
      codecBefore = this.codec;
      at += part.length;
    }
    this.taken += at;
    this.extendText(known);
    return at;
  }

  /** Returns the length of the byte-order mark. */
  private start(bytes: Uint8Array): number {
    this.codec = this.choice.codec ?? detectFromStart(bytes, this.size);
    if (this.codec && this.size % this.codec.unit !== 0)
      throw new UserError(
        `The file is not in ${this.codec.label}: it has ${this.codec.unit === 2 ? 'an odd number of bytes' : 'part of a unit at its end'}`,
      );
    if (!this.codec || !startsWithMark(bytes, this.codec)) return 0;
    this.byteOrderMark = true;
    return markOf(this.codec).length;
  }

  /** The first chunk of `bytes`, cut inside neither a character nor a CR LF. */
  private nextChunk(bytes: Uint8Array, last: boolean): Uint8Array {
    if (last && bytes.length <= CHUNK_SIZE) return bytes;
    const codec = this.codec ?? UTF8;
    const end = codec.wholeLength(bytes.subarray(0, CHUNK_SIZE));
    const endsInCr =
      codec.unit === 1
        ? bytes[end - 1] === CR
        : end > 0 && codec.decode(bytes.subarray(end - codec.unit, end)) === '\r';
    return bytes.subarray(0, endsInCr ? end - codec.unit : end);
  }

  /** Adds the chunks from index `from` on, or starts again if they have changed how the earlier ones read. */
  private extendText(from: number): void {
    const { byteOrderMark } = this;
    const format = {
      codec: this.codec ?? this.choice.fallback ?? UTF8,
      byteOrderMark,
      lineEnd: lineEndOf(this.totals),
    };
    const same = formatKey(format) === this.decoder.format;
    this.kept = lineEndText(format) === lineEndText(this.format) ? this.text.length : 0;
    this.format = format;
    if (!same) [this.decoder, this.text] = [decoderFor(format), Text.of('')];
    this.text = this.text.appendChunks(
      this.measured.slice(same ? from : 0).map((each) => this.chunkOf(each)),
    );
  }

  private chunkOf({ stored, length, lf, cr }: Measured): Chunk {
    const { lineEnd } = this.format;
    return new Chunk(
      stored,
      this.decoder,
      lineEnd === 'crlf' ? length - lf : length,
      lineEnd === 'cr' ? cr : lf,
    );
  }

  private addToTotals({ lf, cr, crlf }: LineEndCounts, sign: 1 | -1): void {
    this.totals.lf += sign * lf;
    this.totals.cr += sign * cr;
    this.totals.crlf += sign * crlf;
  }
}
