import { MAX_CLUSTER_UNITS } from '../base/graphemes';
import type { Buffer } from '../buffer/buffer';
import { tabWidth } from '../buffer/text-options';
import { graphemeStart } from '../text/characters';
import { type Glyphs, nextGlyphs } from './glyphs';

/** In a longer line a row always starts about this often, so layout never has to go further back. */
export const CHECKPOINT_UNITS = 1 << 14;

/** One screen row of a buffer's text. */
export interface Row {
  readonly from: number;
  /** Where its text ends, before any line feed. */
  readonly to: number;
  readonly glyphs: readonly Glyphs[];
  readonly lineStart: number;
  /** What ends it: a line feed, the window's edge, or the end of the accessible text. */
  readonly ending: 'newline' | 'wrap' | 'end';
}

/** Whether the cursor is on `row` when point is at `pos`. */
export function rowHolds(row: Row, pos: number): boolean {
  return pos >= row.from && (pos < row.to || (pos === row.to && row.ending !== 'wrap'));
}

/** The column of `pos` in a row that holds it. */
export function columnInRow(row: Row, pos: number): number {
  let column = 0;
  for (const glyphs of row.glyphs) {
    if (pos < glyphs.to) return glyphs.kind === 'narrow' ? column + pos - glyphs.from : column;
    column += glyphs.width;
  }
  return column;
}

/** The position shown at a column of a row, or the last one on that row. */
export function positionInRow(row: Row, column: number): number {
  let start = 0;
  for (const glyphs of row.glyphs) {
    if (column < start + glyphs.width)
      return glyphs.from + (glyphs.kind === 'narrow' ? Math.max(0, column - start) : 0);
    start += glyphs.width;
  }
  const last = row.glyphs.at(-1);
  if (!last || row.ending !== 'wrap') return row.to;
  return last.kind === 'narrow' ? last.to - 1 : last.from;
}

/**
 * The rows of a buffer at one width: the one source for drawing, vertical motion, scrolling and mouse hits.
 * It is good until the buffer's `revision` changes.
 */
export class Layout {
  /** How many rows it has laid out. */
  work = 0;
  private readonly rows = new Map<number, Row>();
  private readonly tabWidth: number;
  /** A whole number of rows, so that in plain text the forced row starts can't be seen. */
  private readonly span: number;

  constructor(
    private readonly buffer: Buffer,
    readonly width: number,
  ) {
    this.tabWidth = buffer.get(tabWidth);
    this.span = width * Math.ceil(CHECKPOINT_UNITS / width);
  }

  /** The row that holds `pos`. */
  rowAt(position: number): Row {
    const { buffer } = this;
    const pos = Math.max(buffer.start, Math.min(position, buffer.end));
    const lineStart = buffer.lineStart(pos);
    let row = this.row(
      this.checkpoint(lineStart, Math.floor(Math.max(0, pos - lineStart - 1) / this.span)),
      lineStart,
    );
    while (!rowHolds(row, pos)) row = this.row(row.to, lineStart);
    return row;
  }

  next(row: Row): Row | null {
    if (row.ending === 'end') return null;
    return row.ending === 'wrap' ? this.row(row.to, row.lineStart) : this.row(row.to + 1, row.to + 1);
  }

  previous(row: Row): Row | null {
    return row.from > this.buffer.start ? this.rowAt(row.from - 1) : null;
  }

  /** The row `count` below `row`, or above if negative, and how far it could go. */
  step(row: Row, count: number): { row: Row; moved: number } {
    let reached = row;
    let moved = 0;
    for (; moved !== count; moved += Math.sign(count)) {
      const other = count > 0 ? this.next(reached) : this.previous(reached);
      if (!other) break;
      reached = other;
    }
    return { row: reached, moved };
  }

  private checkpoint(lineStart: number, index: number): number {
    return index === 0 ? lineStart : graphemeStart(this.buffer.text, lineStart + index * this.span);
  }

  private row(from: number, lineStart: number): Row {
    let row = this.rows.get(from);
    if (!row) this.rows.set(from, (row = this.lay(from, lineStart)));
    return row;
  }

  private lay(from: number, lineStart: number): Row {
    const { buffer, width } = this;
    const { end, text } = buffer;
    const glyphs: Glyphs[] = [];
    const index = Math.floor((from - lineStart) / this.span) + 1;
    let stop = Infinity;
    let base = from;
    let slice = '';
    this.work++;
    for (let pos = from, column = 0; ;) {
      if (pos >= end) return { from, to: pos, glyphs, lineStart, ending: 'end' };
      if (text.charCodeAt(pos) === 10) return { from, to: pos, glyphs, lineStart, ending: 'newline' };
      if (base + slice.length < Math.min(end, pos + width - column + MAX_CLUSTER_UNITS)) {
        slice = text.slice((base = pos), Math.min(end, pos + width + 2 * MAX_CLUSTER_UNITS));
        if (base + slice.length > lineStart + index * this.span) stop = this.checkpoint(lineStart, index);
        if (stop <= from) stop = Infinity;
      }
      const next = nextGlyphs(
        slice,
        pos - base,
        base,
        column,
        Math.min(width - column, stop - pos),
        this.tabWidth,
      );
      if (pos >= stop || (column > 0 && column + next.width > width))
        return { from, to: pos, glyphs, lineStart, ending: 'wrap' };
      glyphs.push(next);
      column += next.width;
      pos = next.to;
    }
  }
}
