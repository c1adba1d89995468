// A box drawn over the windows, with a list or text in it.
//
// A pop-up is only a picture and a target for the mouse. It takes no keys and never closes by itself: its owner does
// both, or `chooseInPopup` does for a menu. It is placed afresh for each frame, so it follows scrolling and resizing.
// A press inside it claims the drags and the release that follow, so the text beneath never sees half a click.
import { clamp } from '../../base/ranges';
import { stringWidth } from '../../base/widths';
import { plainText, type RichText, styled } from '../../buffer/styled-text';
import { drawOver, type Grid, type GridRow, type ScreenPosition } from '../../display/grid';
import { RowBuilder } from '../../display/row-builder';
import { type InputEvent, isMouseKey } from '../../keys/key';
import { Keymap } from '../../keys/keymap';
import { command } from '../command';
import type { Editor } from '../editor';
import { onHook } from '../hooks';
import type { Rectangle } from '../windows/window';
import { placeAtCell, placeBeside, type Size, wrapWords } from './popup-layout';

/** A list is as wide as this many of its first items and those on show, so that its length costs nothing. */
const MEASURED_ITEMS = 40;
const WHEEL_ROWS = 3;
const MOUSE_KEYS = ['<down-mouse-1>', '<drag-mouse-1>', '<mouse-1>', '<wheel-up>', '<wheel-down>'];

/** A row of a list. Only rows near the screen are read, so these may be getters. */
export interface PopupItem {
  readonly label: RichText;
  /** Shown at the right edge, such as a key or a kind. */
  readonly note?: RichText;
  /** It is dimmed and can't be selected. With an empty label, it is a dividing line. */
  readonly disabled?: boolean;
}

/** Where a pop-up goes and what it holds. */
export interface PopupOptions {
  /** A position in the selected window's buffer, a cell of the screen, or another pop-up to stand beside. */
  readonly at: number | ScreenPosition | Popup;
  /** A list, or text to wrap. */
  readonly content: readonly PopupItem[] | RichText;
  /** Whether it goes over its place when there is room on both sides. */
  readonly above?: boolean;
  /** By default 70 columns and 10 rows. */
  readonly maxWidth?: number;
  readonly maxHeight?: number;
  /** Hears of a click on an item, as part of the command `popup-mouse`. */
  readonly onChoose?: (index: number) => void | Promise<void>;
  /** Hears that the mouse has selected an item. */
  readonly onSelect?: (index: number) => void;
}

/** The pop-ups that are open, lowest first. */
export class Popups {
  all: Popup[] = [];
  /** The one in which the mouse was last pressed, and whether that was on its scroll bar. */
  press: { readonly popup: Popup; readonly onBar: boolean } | null = null;
  private readonly keymap = new Keymap(Object.fromEntries(MOUSE_KEYS.map((key) => [key, 'popup-mouse'])));

  constructor(editor: Editor) {
    editor.install(
      onHook('draw', (_, grid) => this.all.forEach((popup) => popup.draw(grid))),
      onHook('input', (_, event) => {
        if (event.key === '<mouse-movement>') this.under(event)?.hover(event);
        else if (event.key.includes('down-mouse')) {
          const popup = this.under(event);
          this.press = popup ? { popup, onBar: popup.isOnBar(event) } : null;
        }
      }),
      command({
        name: 'popup-mouse',
        doc: 'Scroll the pop-up under the mouse, or choose from it.',
        hidden: true,
        run: ({ event }) => (event ? this.targetOf(event)?.takeMouse(event) : undefined),
      }),
    );
  }

  /** The pop-up that a mouse event is for. */
  targetOf(event: InputEvent): Popup | undefined {
    if (!isMouseKey(event.key)) return undefined;
    return /<(drag-)?mouse-\d/.test(event.key) ? this.press?.popup : this.under(event);
  }

  /** The only keymap for an event that is aimed at a pop-up. */
  keymapFor(event: InputEvent): Keymap | undefined {
    return this.targetOf(event) && this.keymap;
  }

  private under(event: InputEvent): Popup | undefined {
    return this.all.findLast((popup) => popup.contains(event));
  }
}

function widthOf(text: RichText | undefined): number {
  return stringWidth(plainText(text ?? '').slice(0, 500));
}

/** A box over the windows, on show from when it is made until `close`. */
export class Popup {
  /** Where it was last drawn; null while its place is off the screen. */
  bounds: Rectangle | null = null;
  private at: PopupOptions['at'];
  private items: readonly PopupItem[] = [];
  private text: RichText | null = null;
  private wrappedTo = 0;
  private widest = 0;
  private first = 0;
  private chosen = -1;
  private revealing = false;
  private anchorRow = 0;
  private readonly buffer: object;

  constructor(
    private readonly editor: Editor,
    private readonly options: PopupOptions,
  ) {
    this.at = options.at;
    this.buffer = editor.buffer;
    editor.part(Popups).all.push(this);
    this.show(options.content);
  }

  get open(): boolean {
    return this.editor.part(Popups).all.includes(this);
  }

  /** The index of the selected item, or -1. Setting it scrolls that item into view. */
  get selected(): number {
    return this.chosen;
  }

  set selected(index: number) {
    this.chosen = clamp(index, -1, this.items.length - 1);
    this.revealing = index >= 0;
    this.editor.display.invalidate();
  }

  /** Replaces what it holds, and perhaps moves it. Nothing is selected then. */
  show(content: PopupOptions['content'], at = this.at): void {
    const isText = typeof content === 'string' || 'spans' in content;
    [this.items, this.text] = isText ? [[], content] : [content, null];
    this.first = this.widest = this.wrappedTo = 0;
    this.at = at;
    this.selected = -1;
  }

  /** Selects the item so many rows on. A single step goes round the ends, and a longer one stops there. */
  move(step: number): void {
    const { items, chosen } = this;
    const { length } = items;
    let index = chosen < 0 && step < 0 ? length - 1 : chosen + step;
    if (Math.abs(step) > 1) index = clamp(index, 0, length - 1);
    for (let tried = 0; tried < length; tried++, index += Math.sign(step)) {
      index = (index + length) % length;
      if (!items[index].disabled) return void (this.selected = index);
    }
  }

  scroll(rows: number): void {
    this.first = clamp(this.first + rows, 0, Math.max(0, this.items.length - (this.bounds?.height ?? 1)));
    this.editor.display.invalidate();
  }

  contains({ row = -1, column = -1 }: Partial<ScreenPosition>): boolean {
    const { top, left, width, height } = this.bounds ?? { top: 0, left: 0, width: 0, height: 0 };
    return row >= top && row < top + height && column >= left && column < left + width;
  }

  close(): void {
    const popups = this.editor.part(Popups);
    popups.all = popups.all.filter((each) => each !== this);
    this.bounds = null;
    this.editor.display.invalidate();
  }

  /** @internal */
  isOnBar({ column }: InputEvent): boolean {
    const { bounds } = this;
    return !!bounds && this.items.length > bounds.height && column === bounds.left + bounds.width - 1;
  }

  /** @internal Selects the item under the mouse, and says whether there is one. */
  hover(event: InputEvent): boolean {
    const index = this.first + (event.row ?? 0) - (this.bounds?.top ?? 0);
    if (this.text !== null || !this.contains(event) || this.isOnBar(event)) return false;
    if (this.items.at(index)?.disabled ?? index >= this.items.length) return false;
    if (index === this.chosen) return true;
    this.selected = index;
    this.options.onSelect?.(index);
    return true;
  }

  /** @internal */
  takeMouse(event: InputEvent): void | Promise<void> {
    const { key, row = 0 } = event;
    const { bounds } = this;
    if (!bounds) return;
    if (/<wheel-(up|down)/.test(key)) this.scroll(key.includes('up') ? -WHEEL_ROWS : WHEEL_ROWS);
    else if (this.editor.part(Popups).press?.onBar) {
      const share = (row - bounds.top) / Math.max(1, bounds.height - 1);
      this.scroll(Math.round(share * (this.items.length - bounds.height)) - this.first);
    } else if (this.hover(event) && key === '<mouse-1>') return this.options.onChoose?.(this.chosen);
  }

  /** @internal */
  draw(grid: Grid): void {
    const bounds = (this.bounds = this.place(grid));
    if (!bounds) return;
    const { top, left, width, height } = bounds;
    const { length } = this.items;
    if (this.revealing) this.first = clamp(this.first, this.chosen - height + 1, this.chosen);
    this.revealing = false;
    this.first = clamp(this.first, 0, Math.max(0, length - height));
    const thumb = Math.max(1, Math.round((height * height) / length));
    const thumbTop = Math.round(((height - thumb) * this.first) / Math.max(1, length - height));
    for (let row = 0; row < height; row++) {
      const bar = length <= height ? ' ' : row >= thumbTop && row < thumbTop + thumb ? '┃' : '│';
      drawOver(grid, { row: top + row, column: left }, this.drawRow(this.first + row, width, bar));
    }
  }

  private drawRow(index: number, width: number, bar: string): GridRow {
    const { faces } = this.editor;
    const { label, note, disabled } = this.items[index];
    const plain = faces.style('tooltip');
    const own = index === this.chosen ? faces.style('tooltip-selection') : plain;
    const style = disabled ? faces.merge(own, 'shadow') : own;
    const row = new RowBuilder(faces, width - 1).pad(1, style);
    row.text(disabled && label === '' ? '─'.repeat(width) : label, style);
    if (note) {
      row.pad(Math.max(row.width + 2, width - 1 - widthOf(note)), style);
      row.text(styled(note, 'completions-annotations'), style);
    }
    const edge = bar === ' ' ? style : bar === '│' ? faces.merge(plain, 'shadow') : plain;
    return [...row.finish(style), ...new RowBuilder(faces, 1).text(bar, edge).finish(edge)];
  }

  private place(grid: Grid): Rectangle | null {
    const { at, editor } = this;
    const { window, windows } = editor;
    // It may cover mode lines between windows, but not the last one or the echo area.
    const bottom = Math.max(...windows.all().map(({ bounds }) => bounds.top + bounds.height)) - 1;
    const screen = { width: grid.columns, height: bottom };
    const measure = (room: number): Size => this.measure(room);
    if (at instanceof Popup) return at.bounds && placeBeside(screen, at.bounds, at.anchorRow, measure);
    const inside = typeof at === 'number' && window.buffer === this.buffer && window.viewport.cellOf(at);
    const cell = inside
      ? { row: window.bounds.top + inside.row, column: window.bounds.left + inside.column - 1 }
      : at;
    if (typeof cell === 'number') return null;
    this.anchorRow = cell.row;
    return placeAtCell(screen, cell, measure, this.options.above ?? false);
  }

  private measure(room: number): Size {
    const { maxWidth = 70, maxHeight = 10 } = this.options;
    const limit = Math.min(room, maxWidth);
    if (this.text !== null && this.wrappedTo !== limit) {
      this.items = wrapWords(this.text, Math.max(1, limit - 2)).map((label) => ({ label }));
      this.wrappedTo = limit;
      this.widest = Math.max(...this.items.map(({ label }) => widthOf(label)));
    }
    const { items } = this;
    const from = this.revealing ? Math.max(0, this.chosen - maxHeight) : this.first;
    const read = [...items.slice(0, MEASURED_ITEMS), ...items.slice(from, from + 2 * maxHeight)];
    for (const { label, note } of read)
      this.widest = Math.max(this.widest, widthOf(label) + (note ? 2 + widthOf(note) : 0));
    return { width: Math.min(limit, this.widest + 2), height: Math.min(maxHeight, items.length) };
  }
}
