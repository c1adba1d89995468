import { UserError } from '../../base/errors';
import { clamp } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { ScreenPosition } from '../../display/grid';
import type { Editor } from '../editor';
import { type Layout, layoutOf, PastLayouts } from './layouts';
import { arrangeSides, isUpright, MIN_SIDE_COLUMNS, type SideWindowOptions } from './sides';
import {
  arrange,
  balance,
  gap,
  leaves,
  MIN_SIZE,
  pin,
  type Side,
  simplified,
  sizeOf,
  type Slot,
  slotsOf,
  type Tile,
  transfer,
} from './tiling';
import { type Rectangle, Window } from './window';

/** A window at least this wide is split sideways to show another buffer. */
const SIDEWAYS_WIDTH = 160;
/** A window fitted to its text keeps at least this many rows, so that the text has room to wrap or grow. */
const MIN_FITTED_HEIGHT = 5;

export interface DisplayOptions {
  /** Whether the cursor goes there. */
  readonly select?: boolean;
  /** A window made for the buffer is no taller than its text needs. */
  readonly fit?: boolean;
}

/** Why a window shows a buffer that the user did not put there, and so how to undo that. */
interface Loan {
  readonly buffer: Buffer;
  /** The window exists only for this. */
  readonly made: boolean;
  /** The window that was selected then. */
  readonly origin: Window;
}

/** The windows that tile the screen above the echo area, and which one is selected. */
export class Windows {
  /** @internal */
  readonly past = new PastLayouts();
  private root: Tile;
  private current: Window;
  /** Without the minibuffer's, the one selected last first. */
  private recent: Window[];
  private area: Rectangle = { top: 0, left: 0, width: 0, height: 0 };
  /** What the side windows leave of `area`. */
  private tiled: Rectangle = this.area;
  /** The side windows, each with the size that it wants. */
  private readonly sideSizes = new Map<Window, number>();
  private readonly loans = new WeakMap<Window, Loan[]>();

  /** @internal */
  constructor(
    private readonly editor: Editor,
    buffer: Buffer,
  ) {
    this.root = this.current = new Window(editor, buffer);
    this.recent = [this.current];
    this.current.unpark();
    this.reclaimScreen();
  }

  /** The window that commands act on, which may be the minibuffer's. */
  get selected(): Window {
    return this.current;
  }

  /** The selected window, or while that is the minibuffer's or a side window, the one selected before. */
  get main(): Window {
    return this.recent[0];
  }

  /** Top to bottom and left to right, without the minibuffer's and the side windows. */
  all(): Window[] {
    return leaves(this.root);
  }

  /** The side windows, the earliest first. */
  sides(): Window[] {
    return [...this.sideSizes.keys()];
  }

  /** @internal */
  get tree(): Tile {
    return this.root;
  }

  /** The cells that the windows of `all` share. */
  get tiledArea(): Rectangle {
    return this.tiled;
  }

  /** A window that shows `buffer`. */
  showing(buffer: Buffer): Window | undefined {
    const shows = (window: Window): boolean => window.buffer === buffer;
    return this.recent.find(shows) ?? this.sides().find(shows);
  }

  /** The window that holds a cell, the minibuffer's included. */
  at({ row, column }: ScreenPosition): Window | undefined {
    const prompt = this.editor.minibuffer.active?.window;
    return [...this.all(), ...this.sides(), ...(prompt ? [prompt] : [])].find(
      ({ bounds: { top, left, width, height } }) =>
        row >= top && row < top + height && column >= left && column < left + width,
    );
  }

  select(window: Window): void {
    if (window === this.current) return;
    if (!window.live) throw new UserError('That window has been deleted');
    if (this.current.live) this.current.park();
    this.current = window;
    if (!window.isMinibuffer && !window.side)
      this.recent = [window, ...this.recent.filter((each) => each !== window)];
    window.unpark();
    this.editor.buffers.raise(window.buffer);
  }

  /** Shows `buffer` in the main window, and selects that. */
  switchTo(buffer: Buffer): void {
    this.select(this.main);
    this.main.show(buffer);
  }

  /** Shows `buffer` in a window that has it, else in one besides the main one. `quit` undoes this. */
  display(buffer: Buffer, options: DisplayOptions = {}): Window {
    const window = this.showing(buffer) ?? this.displayElsewhere(buffer, options);
    if (options.fit && window.bounds.width === this.tiled.width && this.loanOf(window)?.made)
      this.fit(window);
    if (options.select) this.select(window);
    return window;
  }

  /** As `display`, but not in the main window even if that shows `buffer`, unless there is no room for two. */
  displayElsewhere(buffer: Buffer, { select = false }: DisplayOptions = {}): Window {
    const [main, ...others] = this.recent;
    const side = main.bounds.width >= SIDEWAYS_WIDTH ? 'right' : 'below';
    const existing =
      others.find((each) => each.buffer === buffer) ??
      others.find((each) => this.loanOf(each)) ??
      others.at(-1);
    const window = existing ?? (this.canSplit(main, side) ? this.split(main, side) : main);
    if (!existing || window.buffer !== buffer) {
      const earlier = this.loanOf(window) ? this.loans.get(window)! : [];
      const made = !existing && window !== main;
      this.loans.set(window, [...earlier, { buffer, made, origin: main }]);
    }
    window.show(buffer);
    if (select) this.select(window);
    return window;
  }

  /**
   * Shows `buffer` in a window that keeps to an edge of the screen, and stays until it is deleted or its buffer is
   * killed. No other buffer is ever put there. A side window that has the buffer already is used again.
   */
  displayInSide(buffer: Buffer, options: SideWindowOptions): Window {
    const { side, size, select, modeLine = true, selectable = true } = options;
    if (!['left', 'right', 'top', 'bottom'].includes(side) || !(size >= 1))
      throw new TypeError(
        'A side window needs a `side` of left, right, top or bottom, and a `size` of at least 1',
      );
    if (!buffer.live) throw new UserError(`The buffer ${buffer.name} has been killed`);
    const window = this.sides().find((each) => each.buffer === buffer) ?? new Window(this.editor, buffer);
    Object.assign(window, { side, selectable, hasModeLine: modeLine });
    this.sideSizes.set(window, Math.trunc(size));
    this.retile();
    if (select) this.select(window);
    return window;
  }

  /** Puts a window's buffer away: a window made for it is deleted, and any other shows what it did before. */
  quit(window: Window): void {
    if (window.side) return this.delete(window);
    const { buffer } = window;
    const loan = this.loanOf(window);
    const wasSelected = window === this.current;
    this.loans.set(window, this.loans.get(window)?.filter((each) => each.buffer !== buffer) ?? []);
    if (loan?.made && this.recent.length > 1) this.delete(window);
    else {
      window.show(window.previousBuffers.at(0) ?? this.editor.buffers.other(buffer));
      window.forget(buffer);
    }
    if (wasSelected && loan?.origin.live) this.select(loan.origin);
    this.editor.buffers.bury(buffer);
  }

  /** Whether a window is on screen only to show its buffer, so that `quit` would delete it. */
  isTemporary(window: Window): boolean {
    return this.recent.length > 1 && this.loanOf(window)?.made === true;
  }

  /**
   * Divides a window, by default in halves. The new one shows the same text. `size` is the rows or columns that
   * the old one keeps, or if negative, that the new one gets.
   */
  split(window: Window, side: Side, size?: number): Window {
    if (window.isMinibuffer) throw new UserError("The minibuffer can't be split");
    if (window.side) throw new UserError("A side window can't be split");
    const room = sizeOf(window, side) - gap(side);
    const kept = size === undefined ? Math.ceil(room / 2) : size < 0 ? room + size : size;
    if (Math.min(kept, room - kept) < MIN_SIZE[side])
      throw new UserError(
        size === undefined ? 'This window is too small to split' : 'That would leave a window too small',
      );
    const slot = this.slots(window).at(0);
    this.willChange();
    const made = new Window(this.editor, window.buffer);
    made.point = window.point;
    made.viewport.copyFrom(window.viewport);
    const split = { side, tiles: [window, made], weights: [kept, room - kept], bounds: window.bounds };
    if (slot) {
      pin(slot.split);
      slot.split.tiles[slot.index] = split;
    } else this.root = split;
    this.recent.push(made);
    this.retile();
    return made;
  }

  /** Gives a window's place to its neighbour. */
  delete(window: Window): void {
    if (this.sideSizes.delete(window)) {
      if (this.current === window) this.select(this.main);
      this.retile();
      return window.dispose();
    }
    const slot = window.isMinibuffer ? undefined : this.slots(window).at(0);
    if (!slot)
      throw new UserError(`The ${window.isMinibuffer ? "minibuffer's" : 'only'} window can't be deleted`);
    const { split, index } = slot;
    this.willChange();
    pin(split);
    split.tiles.splice(index, 1);
    const [freed] = split.weights.splice(index, 1);
    split.weights[Math.max(0, index - 1)] += freed + gap(split.side);
    this.recent = this.recent.filter((each) => each !== window);
    if (this.current === window) this.select(this.main);
    this.retile();
    window.dispose();
  }

  /** Makes a window bigger, or smaller if `delta` is negative, as far as the others allow. Returns by how much. */
  resize(window: Window, side: Side, delta: number): number {
    if (window.side) return isUpright(window) === (side === 'right') ? this.resizeSide(window, delta) : 0;
    const slot = this.slots(window).find(({ split }) => split.side === side);
    if (!slot) return 0;
    const { split, index } = slot;
    const indexes = [...split.tiles.keys()];
    const others = [...indexes.slice(index + 1), ...indexes.slice(0, index).reverse()];
    this.willChange({ gradually: true });
    pin(split);
    const moved =
      delta > 0 ? transfer(split, index, others, delta) : 0 - transfer(split, others[0], [index], -delta);
    this.retile();
    return moved;
  }

  /** Moves a window's lower or right edge by `delta` cells, as far as the windows on both sides allow. */
  moveEdge(window: Window, side: Side, delta: number): void {
    const slot = this.slots(window).find(
      ({ split, index }) => split.side === side && index < split.tiles.length - 1,
    );
    if (!slot) return this.moveSideEdge(window, side, delta);
    const { split, index } = slot;
    const indexes = [...split.tiles.keys()];
    this.willChange({ gradually: true });
    pin(split);
    if (delta > 0) transfer(split, index, indexes.slice(index + 1), delta);
    else transfer(split, index + 1, indexes.slice(0, index + 1).reverse(), -delta);
    this.retile();
  }

  /** Makes a window as tall as its text needs, up to `maxHeight` rows with its mode line. */
  fit(window: Window, maxHeight: number = this.area.height >> 1): void {
    const { viewport, buffer, bounds } = window;
    const rows = viewport.moveRows(buffer.start, maxHeight, 0).moved + 1;
    const wanted = Math.min(maxHeight, Math.max(MIN_FITTED_HEIGHT, rows + bounds.height - viewport.height));
    this.resize(window, 'below', wanted - bounds.height);
    if (rows <= viewport.height) viewport.start = buffer.start;
  }

  /** Makes neighbouring windows equal in size. */
  balance(): void {
    this.willChange();
    balance(this.root);
    this.retile();
  }

  /** @internal */
  get layout(): Layout {
    return layoutOf(this.root, this.main);
  }

  /** @internal Notes the layout before a command changes it. Repeats of a gradual change, such as a drag, are one. */
  willChange({ gradually = false } = {}): void {
    const { thisCommand, queue } = this.editor.loop;
    if (thisCommand !== null)
      this.past.note(gradually ? thisCommand : `${thisCommand} ${queue.taken}`, () => this.layout);
  }

  /** @internal Brings back a layout. Point stays where it now is in a buffer that only one of its windows shows. */
  restore(layout: Layout): void {
    this.willChange();
    const { editor, main } = this;
    const points = new Map(this.recent.toReversed().map(({ buffer, point }) => [buffer, point]));
    const placed: { window: Window; point: number; start: number }[] = [];
    const build = (part: Layout): Tile => {
      if ('parts' in part)
        return {
          side: part.side,
          tiles: part.parts.map(build),
          weights: [...part.sizes],
          bounds: this.tiled,
        };
      const old = part.buffer.deref();
      const buffer = old?.live ? old : editor.buffers.other(main.buffer);
      const window = part.selected ? main : new Window(editor, buffer);
      window.show(buffer);
      placed.push({ window, point: part.point, start: buffer === old ? part.start : 0 });
      return window;
    };
    this.select(main);
    const root = build(layout);
    for (const window of this.recent.slice(1)) window.dispose();
    this.root = root;
    this.recent = [main, ...leaves(root).filter((window) => window !== main)];
    this.retile();
    for (const { window, point, start } of placed) {
      const { buffer } = window;
      const shared = placed.some((other) => other.window !== window && other.window.buffer === buffer);
      window.viewport.start = clamp(start, buffer.start, buffer.end);
      window.point = clamp(shared ? point : (points.get(buffer) ?? window.point), buffer.start, buffer.end);
    }
  }

  /** @internal Gives the windows all but the echo area's one row. */
  reclaimScreen(): void {
    const { columns, rows } = this.editor.host;
    this.arrange({ top: 0, left: 0, width: columns, height: Math.max(0, rows - 1) });
  }

  /** @internal Shares out `area`. */
  arrange(area: Rectangle): void {
    this.area = area;
    this.tiled = this.sideSizes.size > 0 ? arrangeSides(this.sideSizes, area) : area;
    arrange(this.root, this.tiled, this.main);
  }

  private resizeSide(window: Window, delta: number): number {
    const upright = isUpright(window);
    const size = (): number => sizeOf(window, upright ? 'right' : 'below');
    const before = size();
    this.sideSizes.set(window, Math.max(upright ? MIN_SIDE_COLUMNS : MIN_SIZE.below, before + delta));
    this.retile();
    if (size() > 0) this.sideSizes.set(window, size());
    return size() - before;
  }

  /** Moves an edge that lies between a side window and the tiles. */
  private moveSideEdge(window: Window, side: Side, delta: number): void {
    const [near, far] = side === 'right' ? ['left', 'right'] : ['top', 'bottom'];
    const beyond = window.side ? undefined : this.sides().findLast((each) => each.side === far);
    if (window.side === near) this.resizeSide(window, delta);
    else if (beyond) this.resizeSide(beyond, -delta);
  }

  private canSplit(window: Window, side: Side): boolean {
    return sizeOf(window, side) >= 2 * MIN_SIZE[side] + gap(side);
  }

  private loanOf(window: Window): Loan | undefined {
    return this.loans.get(window)?.findLast(({ buffer }) => buffer === window.buffer);
  }

  private slots(window: Window): Slot[] {
    if (!window.live) throw new UserError('That window has been deleted');
    return slotsOf(this.root, window) ?? [];
  }

  private retile(): void {
    this.root = simplified(this.root);
    this.arrange(this.area);
    this.editor.display.invalidate();
  }
}
