import { isHighSurrogate } from '../base/graphemes';
import { firstIndex } from '../base/ranges';
import { type Chunk, CHUNK_SIZE } from './chunk';

/** Neighbours up to this total length are joined, which keeps typing from fragmenting the tree. */
export const SMALL_PIECE = 512;

/** The number of line feeds in `text` between two offsets. */
export function countNewlines(text: string, from = 0, to = text.length): number {
  let count = 0;
  if (to - from < 16) {
    for (let at = from; at < to; at++) if (text.charCodeAt(at) === 10) count++;
    return count;
  }
  const part = text.slice(from, to);
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

/** A leaf of the piece tree: a string, or a stretch of a file's chunk. Never empty. */
export class Piece {
  private breaks: Uint16Array | null = null;

  constructor(
    readonly source: string | Chunk,
    readonly offset: number,
    readonly length: number,
    readonly newlines: number,
  ) {}

  static ofChunk(chunk: Chunk): Piece {
    return new Piece(chunk, 0, chunk.length, chunk.newlines);
  }

  /** Cuts a string into pieces, never inside a surrogate pair. */
  static ofString(text: string): Piece[] {
    const pieces: Piece[] = [];
    for (let from = 0; from < text.length;) {
      let to = Math.min(text.length, from + CHUNK_SIZE);
      if (to < text.length && isHighSurrogate(text.charCodeAt(to - 1))) to--;
      pieces.push(new Piece(text.slice(from, to), 0, to - from, countNewlines(text, from, to)));
      from = to;
    }
    return pieces;
  }

  get text(): string {
    const { source } = this;
    return typeof source === 'string'
      ? source
      : (source.text?.slice(this.offset, this.offset + this.length) ?? this.standIn());
  }

  /** Takes the place of text that is lost. Its measures are the same, and so are its lines if they are known. */
  private standIn(): string {
    const { length, newlines } = this;
    this.breaks ??= Uint16Array.from(
      { length: newlines },
      (_, index) => ((index + 1) * length) / newlines - 1,
    );
    let text = '';
    for (const at of this.breaks) text = `${text.padEnd(at, '\ufffd')}\n`;
    return text.padEnd(length, '\ufffd');
  }

  /** The part between two offsets. Only the shorter side of the cut is scanned for line feeds. */
  cut(from: number, to: number): Piece {
    if (from === 0 && to === this.length) return this;
    const { text } = this;
    const newlines =
      this.newlines === 0
        ? 0
        : to - from <= this.length / 2
          ? countNewlines(text, from, to)
          : this.newlines - countNewlines(text, 0, from) - countNewlines(text, to);
    return typeof this.source === 'string'
      ? new Piece(text.slice(from, to), 0, to - from, newlines)
      : new Piece(this.source, this.offset + from, to - from, newlines);
  }

  /** How many line feeds lie before `offset`. */
  newlinesBefore(offset: number): number {
    const breaks = this.lineBreaks();
    return firstIndex(breaks.length, (index) => breaks[index] >= offset);
  }

  /** The offset of each line feed. */
  lineBreaks(): Uint16Array {
    if (this.breaks) return this.breaks;
    const { text } = this;
    const breaks = new Uint16Array(this.newlines);
    for (let index = 0, at = -1; index < breaks.length; index++)
      breaks[index] = at = text.indexOf('\n', at + 1);
    return (this.breaks = breaks);
  }
}
