import { clamp } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import { Damage } from '../buffer/damage';
import type { Marker } from '../buffer/marker';
import type { Mode } from '../buffer/mode';
import type { Option, Options } from '../buffer/options';
import { graphemeStart } from '../text/characters';
import { Device } from './device';
import { autoHscrollMode, scrollConservatively } from './display-options';
import { type Geometry, shareWidth } from './geometry';
import type { ScreenPosition } from './grid';
import { hscrollFor } from './hscroll';
import { Layout, type Work } from './layout';
import { columnInRow, lastPosition, positionInRow, type Row, rowHolds } from './row';
import { Settings } from './settings';

/** Line numbers take at least this many digits, so that the text seldom shifts as lines are added. */
const MIN_DIGITS = 3;

/** What a layout was made for, besides the viewport's own state. */
interface Stamp {
  readonly layout: Layout;
  readonly revision: number;
  readonly mode: Mode;
  readonly width: number;
  readonly framed: boolean;
  readonly digits: number;
  readonly allRows: number;
}

/** A rectangle of cells that shows a buffer from some row on. */
export class Viewport {
  width = 80;
  /** False for text alone, with no fringes or line numbers, as in the minibuffer. */
  framed = true;
  /** @internal The window that it belongs to, for overlays with a `window` property. */
  window: object | null = null;
  /** @internal */
  device = new Device();
  /** @internal */
  readonly work: Work = { rowsLaidOut: 0, glyphs: 0, rowsPainted: 0 };
  private allRows = 24;
  private readonly startMarker: Marker;
  /** How many rows that start at `start` are scrolled out, as those of a tall string or image can be. */
  private startSkip = 0;
  private scrolledOut = 0;
  /** Scrolling to follow point goes no further right than this. */
  private scrolledByHand = 0;
  /** Until point leaves this position, it may stay out of sight to one side. */
  private scrolledAt = -1;
  private followed = -1;
  /** Point and the text's version when the view was scrolled away from them. */
  private detached: { readonly point: number; readonly version: number } | null = null;
  private locals = new Map<string, unknown>();
  private readonly damage = new Damage();
  private stamp: Stamp | null = null;
  private shown: { rows: Row[]; layout: Layout; generation: number; height: number } | null = null;

  /** @internal */
  constructor(
    readonly buffer: Buffer,
    private readonly options: Options,
  ) {
    this.startMarker = buffer.makeMarker(buffer.start);
    buffer.damages = [...buffer.damages, this.damage];
  }

  /** The rows for text. What it is set to includes the header line, if there is one. */
  get height(): number {
    return this.allRows - this.headerRows;
  }

  set height(rows: number) {
    this.allRows = rows;
  }

  /** 1 if it has a header line, else 0. */
  get headerRows(): number {
    return this.allRows > 1 && this.layout.settings.header !== null ? 1 : 0;
  }

  /** A position on the top row. */
  get start(): number {
    return this.startMarker.position;
  }

  set start(pos: number) {
    if (pos === this.start && this.startSkip === 0) return;
    this.shown = null;
    this.buffer.touch();
    this.startMarker.position = pos;
    this.startSkip = 0;
  }

  /** How many columns are scrolled out on the left. Setting it above 0 truncates lines. */
  get hscroll(): number {
    return this.layout.settings.hscroll;
  }

  set hscroll(columns: number) {
    this.scrollSideways(columns, this.buffer.point);
    this.scrolledByHand = this.scrolledOut;
  }

  /** Scrolls lines that are truncated anyway, until point leaves `point` and is followed again. */
  scrollSideways(columns: number, point: number): void {
    this.scrolledOut = Math.max(0, Math.trunc(columns) || 0);
    this.scrolledByHand = Math.min(this.scrolledByHand, this.scrolledOut);
    this.scrolledAt = point;
    this.reset();
  }

  get geometry(): Geometry {
    return this.layout.settings.geometry;
  }

  /** @internal The layout of the buffer as it is now. */
  get layout(): Layout {
    const { buffer, stamp, damage, width, framed, device, window } = this;
    const revision = this.options.revision + buffer.settingsRevision + device.revision;
    const digits = Math.max(MIN_DIGITS, String(buffer.text.lineCount).length);
    if (stamp && stamp.revision === revision && stamp.mode === buffer.mode && stamp.width === width) {
      const { layout } = stamp;
      const { settings } = layout;
      if (
        stamp.digits === digits &&
        stamp.framed === framed &&
        settings.window === window &&
        settings.device === device &&
        (!settings.dependsOnHeight || stamp.allRows === this.allRows)
      ) {
        if (damage.from <= damage.to) {
          layout.repair(damage);
          damage.clear();
        }
        return layout;
      }
    }
    const get = <T>(option: Option<T> | string): T => this.get(option);
    const scrolled = { hscroll: this.scrolledOut, byHand: this.scrolledByHand > 0 };
    const settings = new Settings(
      get,
      shareWidth(width, framed, digits, get),
      device,
      window,
      framed,
      scrolled,
      () => this.height,
    );
    const layout = new Layout(buffer, settings, this.work);
    this.stamp = { layout, revision, mode: buffer.mode, width, framed, digits, allRows: this.allRows };
    damage.clear();
    return layout;
  }

  /** A display option's value here: the viewport's own, else the buffer's. */
  get<T>(option: Option<T> | string): T {
    const name = typeof option === 'string' ? option : option.name;
    return this.locals.has(name) ? (this.locals.get(name) as T) : this.buffer.get(option);
  }

  /** Gives a display option a value for as long as this window shows this buffer. `undefined` removes it. */
  set<T>(option: Option<T> | string, value: T | undefined): void {
    if (value === undefined) this.locals.delete(typeof option === 'string' ? option : option.name);
    else this.locals.set(this.options.check(option, value).name, value);
    this.reset();
  }

  /** Takes on another viewport's scrolling and options, as a window made by a split does. */
  copyFrom(other: Viewport): void {
    this.start = other.start;
    this.startSkip = other.startSkip;
    this.scrolledOut = other.scrolledOut;
    this.scrolledByHand = other.scrolledByHand;
    this.locals = new Map(other.locals);
    this.reset();
  }

  /** The rows on screen, top first. There are fewer than `height` if the text ends sooner. */
  rows(): Row[] {
    const { layout, height, shown } = this;
    if (shown?.layout === layout && shown.generation === layout.generation && shown.height === height)
      return shown.rows;
    const rows = layout.screenful(this.topRow(), height);
    this.shown = { rows, layout, generation: layout.generation, height };
    return rows;
  }

  /** Scrolls so that `pos` is on the given row of the viewport, as far as the text allows. */
  place(pos: number, rowIndex: number): void {
    const { layout } = this;
    this.startAt(layout.step(layout.rowAt(pos), -clamp(rowIndex, 0, Math.max(0, this.height - 1))).row);
  }

  /** Scrolls, if it must, so that `pos` can be seen. Returns the rows on screen. */
  reveal(pos: number): Row[] {
    this.detached = null;
    if (this.layout.settings.truncate) this.followSideways(pos);
    const rows = this.rows();
    const last = rows[rows.length - 1];
    const above = pos < rows[0].first;
    if (!above && pos < last.limit) return rows;
    const reach = this.get(scrollConservatively);
    const edge = this.layout.step(above ? rows[0] : last, above ? -reach : reach).row;
    if (above ? pos >= edge.first : pos < edge.limit) this.place(pos, above ? 0 : this.height - 1);
    else this.place(pos, pos === this.buffer.end ? this.height - 3 : this.height >> 1);
    return this.rows();
  }

  /** Lets `point` stay out of sight until it moves, the text changes or `reveal` is called. */
  detach(point: number): void {
    this.detached = { point, version: this.buffer.version };
  }

  /** Ends `detach`, so that the next frame shows point. */
  attach(): void {
    this.detached = null;
  }

  /** @internal As `reveal`, unless the view is detached from `point`. */
  follow(point: number): Row[] {
    const { detached, buffer } = this;
    const stays = detached?.point === point && (buffer.readOnly || detached.version === buffer.version);
    return stays ? this.rows() : this.reveal(point);
  }

  /** Scrolls the text up by `count` rows, or down if negative. Returns how far it went. */
  scroll(count: number): number {
    const { layout } = this;
    let { row, moved } = layout.step(this.topRow(), count);
    // Point must be on screen, so go on past a string or image that would fill it.
    while (count !== 0 && layout.screenful(row, this.height).every(({ first, limit }) => first === limit)) {
      const further = layout.step(row, Math.sign(count));
      if (further.moved === 0) return 0;
      [row, moved] = [further.row, moved + further.moved];
    }
    this.startAt(row);
    return moved;
  }

  /** `pos` if it can be seen, else the start of the nearest row on screen. */
  nearestVisible(pos: number): number {
    const rows = this.rows().filter(({ first, limit }) => first < limit);
    if (rows.length === 0 || rows.some((row) => rowHolds(row, pos))) return pos;
    return this.landing(rows[pos < rows[0].first ? 0 : rows.length - 1], this.hscroll);
  }

  /** The column of `pos` in its screen row, counting any that are scrolled out on the left. */
  columnOf(pos: number): number {
    return columnInRow(this.layout.rowAt(pos), pos);
  }

  /** The position at `column`, `count` screen rows below `pos`, and how far that is. Only rows with text count. */
  moveRows(pos: number, count: number, column: number): { pos: number; moved: number } {
    const { layout } = this;
    let reached = layout.rowAt(pos);
    let moved = 0;
    for (let row: Row | null = reached; Math.abs(moved) < Math.abs(count);) {
      row = count > 0 ? layout.next(row) : layout.previous(row);
      if (!row) break;
      if (row.first === row.limit) continue;
      reached = row;
      moved += Math.sign(count);
    }
    return { pos: this.landing(reached, column), moved };
  }

  /** The cell that shows `pos`, counted from the viewport's corner; null if its row is not on screen. */
  cellOf(pos: number, rows = this.rows()): ScreenPosition | null {
    let row = 0;
    while (row < rows.length && rows[row].limit <= pos) row++;
    if (row === rows.length || pos < rows[row].first) return null;
    const { geometry, hscroll } = this.layout.settings;
    const column = geometry.textLeft + clamp(columnInRow(rows[row], pos) - hscroll, 0, geometry.text);
    return { row: row + this.headerRows, column: Math.max(0, Math.min(this.width - 1, column)) };
  }

  /** The position nearest to a cell, counted from the viewport's corner. The cell may lie outside. */
  positionAt({ row, column }: ScreenPosition): number {
    const { layout } = this;
    const { geometry, hscroll } = layout.settings;
    const down = row - this.headerRows;
    const reached = layout.step(this.topRow(), down);
    if (reached.moved < down) return this.buffer.end;
    return graphemeStart(this.buffer.text, positionInRow(reached.row, column - geometry.textLeft + hscroll));
  }

  /** @internal */
  dispose(): void {
    this.startMarker.delete();
    this.buffer.damages = this.buffer.damages.filter((each) => each !== this.damage);
  }

  private reset(): void {
    this.stamp = null;
    this.buffer.touch();
  }

  private topRow(): Row {
    const { layout } = this;
    let row = layout.firstRowAt(this.start);
    for (let skipped = 0; skipped < this.startSkip; skipped++) {
      const next = layout.next(row);
      if (next?.from !== row.from) break;
      row = next;
    }
    return row;
  }

  private startAt({ from, block, index }: Row): void {
    this.start = from;
    while (block.rows[index - this.startSkip - 1]?.from === from) this.startSkip++;
    this.shown = null;
  }

  /** The position nearest to `column` that puts the cursor on `row`. */
  private landing(row: Row, column: number): number {
    const pos = graphemeStart(this.buffer.text, positionInRow(row, column));
    return pos < row.first ? row.first : pos >= row.limit ? lastPosition(row) : pos;
  }

  private followSideways(pos: number): void {
    if (pos === this.scrolledAt || !this.get(autoHscrollMode)) return;
    this.scrolledAt = -1;
    const hasMoved = pos !== this.followed;
    this.followed = pos;
    // Margins only count when point moves, so that drawing again never scrolls again.
    for (let attempt = hasMoved ? 0 : 1; ; attempt++) {
      const wanted = hscrollFor(this.layout, pos, this.buffer.lineStart(pos), attempt);
      if (wanted === null) return;
      const columns = Math.max(wanted, this.scrolledByHand);
      if (columns !== this.scrolledOut) this.stamp = null;
      this.scrolledOut = columns;
    }
  }
}
