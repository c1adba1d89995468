import type { Range } from '../base/ranges';
import type { RichText } from '../buffer/styled-text';
import type { FringeIndicator } from './fringe-marks';
import { type Glyphs, glyphsAt } from './glyphs';

/** Where the layout of a line goes on after a row. */
export interface Resume {
  readonly pos: number;
  /** The start of the buffer's line that holds `pos`. */
  readonly lineStart: number;
  /** The first position whose cursor has no row yet. */
  readonly held: number;
  /** How many items at `pos`, and how many units of the next one, have been shown. */
  readonly item: number;
  readonly offset: number;
}

/** What a row shows beside its text. */
export interface Asides {
  readonly indicators: FringeIndicator[];
  readonly left: RichText[];
  readonly right: RichText[];
  /** On a row that only adds height, which row of the margins' images it shows. */
  readonly imageRow?: number;
}

/** Rows that are laid out one after another: a line as the screen shows it, or a stretch of a very long one. */
export class Block {
  readonly rows: Row[] = [];
  /** Whether a conditional spec had a say in it. */
  conditional = false;
  /** The frame in which it was last on screen. */
  seen = 0;

  constructor(
    public from: number,
    public lineStart: number,
  ) {}
}

/** One screen row of a buffer's text. It is kept, and its positions are moved, when text before it changes. */
export class Row {
  /** Where its text ends, before any line feed. */
  to: number;
  /** What ends it: a line feed, the window's edge, or the end of the accessible text. */
  ending: 'newline' | 'wrap' | 'end' = 'newline';
  /** @internal Where the next row's text starts. */
  end: number;
  /** @internal The cursor is on this row for the positions `first`..`limit`. Rows made of strings may have none. */
  first: number;
  /** @internal */
  limit: number;
  /** @internal The furthest position read to lay it out. An edit at or before that makes the row stale. */
  lastPosRead: number;
  /** @internal How far it has moved. Add this to the positions in `glyphs`, `resume` and `parts`. */
  drift = 0;
  /** @internal */
  glyphs: Glyphs[] = [];
  /** @internal */
  width = 0;
  /** @internal Null on the last row of a block. */
  resume: Resume | null = null;
  /** @internal The stretches of text that it shows, if they are much less than all from `from` to `end`. */
  parts: Range[] | null = null;
  /** @internal */
  asides: Asides | null = null;
  /** @internal Whether the row above wraps into it. */
  continues = false;
  /** @internal Whether it only adds height to the row of text above or below. */
  filler = false;
  /** @internal Whether the buffer's own line feed ends it. */
  endsInLineFeed = false;
  /** @internal How many line feeds it takes in. */
  lineFeeds = 0;
  /** @internal If it shows a line's number, how many line feeds are hidden before its first text; else -1. */
  numbered = -1;
  /** @internal Its place in its block. */
  index = 0;
  /** @internal What the viewport's painter keeps of it. */
  painted: unknown = null;

  /** @internal */
  constructor(
    /** @internal */ readonly block: Block,
    /** Where its text starts. */
    public from: number,
    held: number,
  ) {
    this.to = this.end = this.lastPosRead = from;
    this.first = this.limit = held;
  }

  /** @internal */
  shift(distance: number): void {
    this.from += distance;
    this.to += distance;
    this.end += distance;
    this.first += distance;
    this.limit += distance;
    this.lastPosRead += distance;
    this.drift += distance;
  }
}

/** Whether the cursor is on `row` when point is at `pos`. */
export function rowHolds(row: Row, pos: number): boolean {
  return pos >= row.first && pos < row.limit;
}

function isCellPerUnit({ kind }: Glyphs): boolean {
  return kind === 'narrow' || kind === 'gap';
}

/** The column of `pos` in a row that holds it, counting any that are scrolled out on the left. */
export function columnInRow(row: Row, position: number): number {
  const pos = position - row.drift;
  let column = 0;
  for (const glyphs of row.glyphs) {
    if (pos < glyphs.to && glyphs.from < glyphs.to)
      return isCellPerUnit(glyphs) ? column + Math.max(0, pos - glyphs.from) : column;
    column += glyphs.width;
  }
  return column;
}

/** The position shown at a column of a row, or the last one on that row. */
export function positionInRow(row: Row, column: number): number {
  const found = glyphsAt(row.glyphs, Math.max(0, column));
  if (found) {
    const { glyphs, start } = found;
    const offset = isCellPerUnit(glyphs)
      ? Math.min(Math.max(0, column - start), glyphs.to - glyphs.from - 1)
      : 0;
    return row.drift + glyphs.from + offset;
  }
  return row.to < row.limit || row.first === row.limit ? row.to : lastPosition(row);
}

/** The last position that puts the cursor on a row that holds any. */
export function lastPosition(row: Row): number {
  if (row.to >= row.first && row.to < row.limit) return row.to;
  const last = row.glyphs.findLast(({ from, to }) => from < to);
  return !last ? row.first : Math.max(row.first, row.drift + (isCellPerUnit(last) ? last.to - 1 : last.from));
}
