import { clamp } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { Marker } from '../buffer/marker';
import type { Options } from '../buffer/options';
import { displayLineNumbers, scrollConservatively } from './display-options';
import type { ScreenPosition } from './grid';
import { columnInRow, Layout, positionInRow, type Row, rowHolds } from './layout';

/** Narrower than this, a viewport drops its fringes and line numbers. */
const MIN_FRAMED_WIDTH = 12;

/** The widths of a viewport's columns, left to right. */
export interface Geometry {
  readonly leftFringe: number;
  readonly lineNumbers: number;
  readonly text: number;
  readonly rightFringe: number;
}

/** A rectangle of cells that shows a buffer from some row on. */
export class Viewport {
  width = 80;
  height = 24;
  /** False for text alone, with no fringes or line numbers, as in the minibuffer. */
  framed = true;
  private startMarker: Marker;
  private cached: { layout: Layout; revision: number; optionsRevision: number } | null = null;

  /** @internal */
  constructor(
    readonly buffer: Buffer,
    private readonly options: Options,
  ) {
    this.startMarker = buffer.makeMarker(buffer.start);
  }

  /** A position on the top row. */
  get start(): number {
    return this.startMarker.position;
  }

  set start(pos: number) {
    this.startMarker.position = pos;
  }

  get geometry(): Geometry {
    const fringe = this.framed && this.width >= MIN_FRAMED_WIDTH ? 1 : 0;
    const digits = Math.max(3, String(this.buffer.text.lineCount).length);
    const numbered =
      fringe > 0 && this.width >= MIN_FRAMED_WIDTH + digits && this.buffer.get(displayLineNumbers);
    const lineNumbers = numbered ? digits + 1 : 0;
    return {
      leftFringe: fringe,
      lineNumbers,
      text: Math.max(1, this.width - 2 * fringe - lineNumbers),
      rightFringe: fringe,
    };
  }

  /** The layout of the buffer as it is now. */
  get layout(): Layout {
    const { buffer, cached } = this;
    const width = this.geometry.text;
    const optionsRevision = this.options.revision;
    const fresh = cached?.revision === buffer.revision && cached.optionsRevision === optionsRevision;
    if (fresh && cached.layout.width === width && cached.layout.work < 4096) return cached.layout;
    this.cached = { layout: new Layout(buffer, width), revision: buffer.revision, optionsRevision };
    return this.cached.layout;
  }

  /** The rows on screen, top first. There are fewer than `height` if the text ends sooner. */
  rows(): Row[] {
    const { layout } = this;
    const rows: Row[] = [];
    for (
      let row: Row | null = layout.rowAt(this.start);
      row;
      row = rows.length < this.height ? layout.next(row) : null
    )
      rows.push(row);
    return rows;
  }

  /** Scrolls so that `pos` is on the given row of the viewport, as far as the text allows. */
  place(pos: number, rowIndex: number): void {
    const { layout } = this;
    this.start = layout.step(layout.rowAt(pos), -clamp(rowIndex, 0, Math.max(0, this.height - 1))).row.from;
  }

  /** Scrolls, if it must, so that `pos` can be seen. Returns the rows on screen. */
  reveal(pos: number): Row[] {
    const rows = this.rows();
    if (rows.some((row) => rowHolds(row, pos))) return rows;
    const above = pos < rows[0].from;
    const reach = this.buffer.get(scrollConservatively);
    const edge = this.layout.step(above ? rows[0] : rows[rows.length - 1], above ? -reach : reach).row;
    if (above ? pos >= edge.from : pos <= edge.to) this.place(pos, above ? 0 : this.height - 1);
    else this.place(pos, pos === this.buffer.end ? this.height - 3 : this.height >> 1);
    return this.rows();
  }

  /** Scrolls the text up by `count` rows, or down if negative. Returns how far it went. */
  scroll(count: number): number {
    const { row, moved } = this.layout.step(this.layout.rowAt(this.start), count);
    this.start = row.from;
    return moved;
  }

  /** `pos` if it can be seen, else the start of the nearest row on screen. */
  nearestVisible(pos: number): number {
    const rows = this.rows();
    if (rows.some((row) => rowHolds(row, pos))) return pos;
    return rows[pos < rows[0].from ? 0 : rows.length - 1].from;
  }

  /** The column of `pos` in its screen row. */
  columnOf(pos: number): number {
    return columnInRow(this.layout.rowAt(pos), pos);
  }

  /** The position at `column`, `count` screen rows below `pos`, and how many rows away it really is. */
  moveRows(pos: number, count: number, column: number): { pos: number; moved: number } {
    const { row, moved } = this.layout.step(this.layout.rowAt(pos), count);
    return { pos: positionInRow(row, column), moved };
  }

  /** The cell that shows `pos`, counted from the viewport's corner; null if it is not on screen. */
  cellOf(pos: number, rows = this.rows()): ScreenPosition | null {
    const row = rows.findIndex((each) => rowHolds(each, pos));
    if (row < 0) return null;
    const { leftFringe, lineNumbers } = this.geometry;
    return { row, column: Math.min(this.width - 1, leftFringe + lineNumbers + columnInRow(rows[row], pos)) };
  }

  /** The position nearest to a cell, counted from the viewport's corner. The cell may lie outside. */
  positionAt({ row, column }: ScreenPosition): number {
    const { leftFringe, lineNumbers } = this.geometry;
    const reached = this.layout.step(this.layout.rowAt(this.start), row);
    return reached.moved < row
      ? this.buffer.end
      : positionInRow(reached.row, column - leftFringe - lineNumbers);
  }

  /** @internal */
  dispose(): void {
    this.startMarker.delete();
  }
}
