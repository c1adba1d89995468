// Turns bytes into a text as they arrive, and works out their encoding and line ends on the way.
import { isAscii, isUtf8 } from 'node:buffer';
import { UserError } from '../base/errors';
import type { Slicer } from '../base/scheduler';
import { Chunk, CHUNK_SIZE, ChunkDecoder } from '../text/chunk';
import { countNewlines } from '../text/piece';
import { Text } from '../text/text';
import { asBytes, countAsciiLineFeeds, countLineFeeds, utf16Length } from '../text/utf8';
import type { Backing } from './backing';
import { type Codec, markOf, startsWithMark, UTF8 } from './codec';
import { detectFromInvalid, detectFromStart } from './detect';
import { type FileFormat, formatKey, type LineEnd, lineEndText, PLAIN_FORMAT } from './format';

const CR = 13;
/** The first chunks are decoded and searched natively. Loops over bytes are quicker, but only once compiled. */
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
  bytes: Uint8Array;
  readonly length: number;
}

function lineEndOf({ lf, cr, crlf }: LineEndCounts): LineEnd {
  return cr === 0 ? 'lf' : lf === 0 ? 'cr' : crlf === lf ? 'crlf' : 'mixed';
}

/** Null if there is no codec yet and the bytes are not all ASCII. `hot` says that many chunks have gone before. */
function measure(bytes: Uint8Array, codec: Codec | null, hot: boolean): Measured | null {
  const ascii = hot && (codec?.unit ?? 1) === 1 ? countAsciiLineFeeds(bytes) : -1;
  if (ascii >= 0) return withReturns(bytes, bytes.length, ascii);
  if (!codec && !isAscii(bytes)) return null;
  if (hot && codec === UTF8 && isUtf8(bytes))
    return withReturns(bytes, utf16Length(bytes), countLineFeeds(bytes));
  const text = (codec ?? UTF8).decode(bytes);
  return withReturns(bytes, text.length, countNewlines(text), text);
}

function withReturns(bytes: Uint8Array, length: number, lf: number, text?: string): Measured {
  const measured = { bytes, length, lf, cr: 0, crlf: 0 };
  const units = text ?? (asBytes(bytes).includes(CR) ? asBytes(bytes).toString('latin1') : '');
  for (let at = units.indexOf('\r'); at >= 0; at = units.indexOf('\r', at + 1)) {
    measured.cr++;
    if (units.charCodeAt(at + 1) === 10) measured.crlf++;
  }
  return measured;
}

function decoderFor(format: FileFormat, backing: Backing | null): ChunkDecoder {
  const { codec } = format;
  const ending = lineEndText(format);
  const decode = (bytes: Uint8Array): string =>
    ending === '\n' ? codec.decode(bytes) : codec.decode(bytes).replaceAll(ending, '\n');
  if (!backing) return new ChunkDecoder(decode, formatKey(format));
  // If someone rewrote the file between measuring and copying, a chunk still has to read as its measures say.
  const decodeChecked = (bytes: Uint8Array, { length, newlines }: Chunk): string => {
    const text = backing.fetch(bytes) ? decode(bytes) : null;
    if (text?.length === length && countNewlines(text) === newlines) return text;
    backing.spoil(bytes);
    return '\n'.repeat(newlines).padEnd(length, '\ufffd');
  };
  return new ChunkDecoder(decodeChecked, formatKey(format), (chunk) => {
    if (backing.fetch(chunk.bytes) && backing.writtenSinceOpened) decodeChecked(chunk.bytes, chunk);
    return backing.fetch(chunk.bytes);
  });
}

/** The content of the bytes fed so far. Its chunks are views of the backing, or with none, of those bytes themselves. */
export class Ingest implements Content {
  text = Text.of('');
  format = PLAIN_FORMAT;
  /** How many units of `text` are as they were before the last feed. */
  kept = 0;
  /** Null while all has been ASCII, which reads the same in every encoding that is still possible. */
  private codec: Codec | null = null;
  private byteOrderMark = false;
  private started = false;
  private decoder: ChunkDecoder;
  /** How many bytes it has taken. */
  private taken = 0;
  private readonly measured: Measured[] = [];
  private readonly totals: LineEndCounts = { lf: 0, cr: 0, crlf: 0 };

  constructor(
    private readonly choice: EncodingChoice,
    /** How many bytes will come, or 0 if that is not known. */
    private readonly size: number,
    private readonly backing: Backing | null = null,
  ) {
    this.decoder = decoderFor(PLAIN_FORMAT, backing);
  }

  /** Returns how many bytes it took. Unless they are the last, the rest must be fed again with what follows. */
  async feed(bytes: Uint8Array, last: boolean, slicer: Slicer): Promise<number> {
    const known = this.measured.length;
    let at = this.started ? 0 : this.start(bytes);
    while (at < bytes.length) {
      if (slicer.due) await slicer.pause();
      const part = this.nextChunk(bytes.subarray(at), last);
      if (part.length === 0) break;
      const measured = measure(part, this.codec, this.measured.length >= COLD_CHUNKS);
      if (!measured) {
        this.codec = isUtf8(part)
          ? UTF8
          : (this.choice.fallback ?? (await detectFromInvalid(bytes.subarray(at), last)));
        continue;
      }
      if (this.backing)
        measured.bytes = this.backing.bytes.subarray(this.taken + at, this.taken + at + part.length);
      this.measured.push(measured);
      this.totals.lf += measured.lf;
      this.totals.cr += measured.cr;
      this.totals.crlf += measured.crlf;
      at += part.length;
    }
    this.taken += at;
    this.extendText(known);
    return at;
  }

  /** Returns the length of the byte-order mark. */
  private start(bytes: Uint8Array): number {
    this.started = true;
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
    if (!same) [this.decoder, this.text] = [decoderFor(format, this.backing), Text.of('')];
    const chunks = this.measured
      .slice(same ? from : 0)
      .map(
        ({ bytes, length, lf, cr }) =>
          new Chunk(
            bytes,
            this.decoder,
            format.lineEnd === 'crlf' ? length - lf : length,
            format.lineEnd === 'cr' ? cr : lf,
          ),
      );
    this.text = this.text.appendChunks(chunks);
  }
}
