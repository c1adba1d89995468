import { isPrintableAscii } from '../base/widths';
import {
  type Cells,
  cellsOf,
  type Grid,
  type GridRow,
  type PointerShape,
  type Run,
  sameRow,
} from '../display/grid';
import { PLAIN_STYLE, type Style } from '../faces/style';
import type { Capabilities } from './capabilities';
import { KittyImages } from './kitty-images';
import { bestShift, differenceOf } from './row-diff';
import { findScroll } from './scroll-search';
import { changePen, type Pen, penFor, PLAIN_PEN } from './sgr';
import { asciiStandIn, shadeOf } from './stand-ins';

/** Fewer unchanged cells than this are cheaper to write again than to jump over. */
const MIN_JUMP = 5;

/** If more rows than this change, comparing them cell by cell takes longer than it saves. */
const MAX_FINE_ROWS = 6;

/** A frame this short arrives in one piece, so it need not be marked as one. */
const UNMARKED_BYTES = 256;

const UNKNOWN_PEN: Pen = { attributes: '?', foreground: '?', background: '?' };

/** Each shape's name in CSS and in X11. */
const POINTERS: Readonly<Record<PointerShape, readonly [css: string, x11: string]>> = {
  text: ['text', 'xterm'],
  arrow: ['default', 'left_ptr'],
  hand: ['pointer', 'hand2'],
  hdrag: ['ew-resize', 'sb_h_double_arrow'],
  vdrag: ['ns-resize', 'sb_v_double_arrow'],
  modeline: ['row-resize', 'sb_v_double_arrow'],
  hourglass: ['wait', 'watch'],
};

/** Text on whose width terminals agree: letters, arrows, box drawing, Braille and ideographs. */
const SURE_WIDTH = /^[ -\u02ff\u0370-\u052f\u2190-\u22ff\u2500-\u259f\u2800-\u28ff\u3041-\ud7a3]*$/;

/** Controls, marks that reorder text, and halves of surrogate pairs. */
const UNSAFE_IN_TITLE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;

/** Whether a terminal may draw a run's parts one by one, over the cells after it. */
function maySpill({ cluster, text }: Run): boolean {
  return cluster && text.length > 1 && !/^.[\u0300-\u036f]*$/u.test(text);
}

function looksBlank(style: Style): boolean {
  return (
    style.background === null && !style.inverse && !style.underline && !style.strikeThrough && !style.pixels
  );
}

/** Turns each frame into the fewest bytes it can find that change the last frame into it. */
export class Painter {
  /** Null for a row that is blank. */
  private shown: (GridRow | null)[] = [];
  private columns = 0;
  private title = '';
  private pointer: PointerShape | undefined;
  private cursorShape: Grid['cursorShape'];
  private cursorHidden = false;
  private images: KittyImages | null = null;
  private base = PLAIN_STYLE;
  private pens = new WeakMap<Style, Pen>();
  private output = '';
  private pen = PLAIN_PEN;
  // Where the terminal's cursor is; the row is -1 if that is unknown.
  private row = -1;
  private column = 0;

  constructor(private readonly capabilities: Capabilities) {}

  /** Makes the next frame a full repaint. */
  forget(): void {
    this.shown = [];
    this.title = '';
  }

  /** The bytes that give the terminal its own pointer back and free its pictures. */
  leave(): string {
    const reset = this.pointer ? '\x1b]22;text\x1b\\\x1b]22;\x1b\\' : '';
    this.pointer = undefined;
    return reset + this.shapeCursor(undefined) + this.hideCursor(false) + (this.images?.clear() ?? '');
  }

  /** The bytes for a frame whose text with no face has the style `base`. Empty if nothing changed. */
  paint(grid: Grid, base: Style): string {
    const { xterm, scrollRegion } = this.capabilities;
    const { rows, cursor } = grid;
    const afresh = rows.length !== this.shown.length || grid.columns !== this.columns || base !== this.base;
    this.output = '';
    if (afresh) this.clear(grid, base);
    let changed = this.changedRows(rows);
    const scrolled = !afresh && scrollRegion && this.scroll(rows, changed);
    if (scrolled) changed = this.changedRows(rows);
    const fine = changed.length <= MAX_FINE_ROWS;
    // Coming back by the saved cursor restores the pen too, which the next typed key is likely to want.
    const returns = xterm && fine && changed.length > 1 && changed.includes(cursor.row);
    let pen = this.pen;
    if (returns) {
      this.paintRow(cursor.row, rows[cursor.row], true);
      this.moveTo(cursor.row, cursor.column);
      this.output += '\x1b7';
      pen = this.pen;
    }
    for (const row of changed) if (this.shown[row] !== rows[row]) this.paintRow(row, rows[row], fine);
    if (returns) {
      this.output += '\x1b8';
      // Some terminals do not restore the style and colour of an underline.
      this.pen = pen.attributes.includes(';4') ? UNKNOWN_PEN : pen;
      this.row = cursor.row;
      this.column = cursor.column;
    }
    if (xterm) this.paintExtras(grid, scrolled);
    if (xterm)
      this.output += this.shapeCursor(grid.cursorShape) + this.hideCursor(grid.cursorHidden ?? false);
    this.moveTo(cursor.row, cursor.column);
    return xterm && this.output.length > UNMARKED_BYTES
      ? `\x1b[?2026h${this.output}\x1b[?2026l`
      : this.output;
  }

  private hideCursor(hidden: boolean): string {
    if (hidden === this.cursorHidden) return '';
    this.cursorHidden = hidden;
    return hidden ? '\x1b[?25l' : '\x1b[?25h';
  }

  private shapeCursor(shape: Grid['cursorShape']): string {
    if (shape === this.cursorShape) return '';
    this.cursorShape = shape;
    return `\x1b[${shape ? { box: 2, hbar: 4, bar: 6 }[shape] : 0} q`;
  }

  private changedRows(rows: readonly GridRow[]): number[] {
    const { shown } = this;
    const changed: number[] = [];
    for (let row = 0; row < rows.length; row++) {
      const old = shown[row];
      if (old === rows[row]) continue;
      if (old && sameRow(old, rows[row])) shown[row] = rows[row];
      else changed.push(row);
    }
    return changed;
  }

  private paintExtras(grid: Grid, scrolled: boolean): void {
    const { unicode, x11Pointers } = this.capabilities;
    if (grid.title !== this.title) {
      this.title = grid.title;
      this.output += `\x1b]2;${grid.title.replace(unicode ? UNSAFE_IN_TITLE : /[^ -~]/g, '?')}\x07`;
    }
    if (grid.pointer && grid.pointer !== this.pointer) {
      const names = Object.hasOwn(POINTERS, grid.pointer) ? POINTERS[grid.pointer] : POINTERS.arrow;
      this.pointer = grid.pointer;
      this.output += `\x1b]22;${names[x11Pointers ? 1 : 0]}\x1b\\`;
    }
    const pictures = grid.graphics ? (this.images ??= new KittyImages()).update(grid, scrolled) : '';
    if (pictures) this.row = -1;
    this.output += pictures;
  }

  private clear(grid: Grid, base: Style): void {
    this.shown = grid.rows.map(() => null);
    this.columns = grid.columns;
    this.base = base;
    this.pens = new WeakMap();
    this.pen = PLAIN_PEN;
    // Some terminals drop their pictures with the screen, so all are sent again.
    this.output += `${this.images?.clear() ?? ''}\x1b[m\x1b[H\x1b[2J`;
    this.row = this.column = 0;
  }

  private scroll(rows: readonly GridRow[], changed: readonly number[]): boolean {
    const found = findScroll(this.shown as GridRow[], rows, changed);
    if (!found) return false;
    const { top, bottom, distance } = found;
    const count = Math.abs(distance);
    const blanks = Array<null>(count).fill(null);
    const region = this.shown.slice(top, bottom);
    this.shown.splice(
      top,
      region.length,
      ...(distance > 0 ? [...region.slice(count), ...blanks] : [...blanks, ...region.slice(0, -count)]),
    );
    this.usePen(PLAIN_PEN);
    const move =
      distance > 0 ? `\x1b[${bottom}H${'\x1bD'.repeat(count)}` : `\x1b[${top + 1}H${'\x1bM'.repeat(count)}`;
    this.output += `\x1b[${top + 1};${bottom}r${move}\x1b[r`;
    this.row = -1;
    return true;
  }

  private paintRow(row: number, runs: GridRow, fine: boolean): void {
    const old = this.shown[row];
    this.shown[row] = runs;
    if (!old) return this.writeRuns(row, 0, runs, !runs.some(maySpill));
    const { column, before, after } = differenceOf(old, runs);
    if (after.some(maySpill)) this.writeRuns(row, 0, runs, false);
    else if (fine) this.writeCells(row, column, cellsOf(before), cellsOf(after));
    else this.writeRuns(row, column, after, false);
  }

  /** Writes runs from a column on. `erased` says that their cells are blank already. */
  private writeRuns(row: number, start: number, runs: GridRow, erased: boolean): void {
    let column = start;
    for (let index = 0; index < runs.length; index++) {
      const { text, width, style, cluster } = runs[index];
      const blank = width >= MIN_JUMP && looksBlank(style) && !/[^ ]/.test(text);
      if (blank && !erased && this.capabilities.xterm) {
        this.moveTo(row, column);
        this.usePen(PLAIN_PEN);
        this.output += `\x1b[${width}X`;
      } else if (width > 0 && !(blank && erased)) this.write(row, column, text, width, style, cluster);
      column += width;
    }
  }

  /** Writes those of `cells`, which start at the column `left`, that differ from `old`. */
  private writeCells(row: number, left: number, old: Cells, cells: Cells): void {
    const { texts, styles } = cells;
    const differs = (at: number): boolean => old.texts[at] !== texts[at] || old.styles[at] !== styles[at];
    let first = 0;
    let end = texts.length;
    while (first < end && !differs(first)) first++;
    while (end > first && !differs(end - 1)) end--;
    while (texts[end] === '') end++;
    if (this.capabilities.shiftCells && end - first > 2)
      this.shift(row, left, old, first, end, bestShift(old, cells, first, end));
    for (let at = first; at < end; at++) {
      if (texts[at] === '' || !differs(at)) continue;
      const gap = this.row === row ? left + at - this.column : 0;
      if (gap > 0 && gap < MIN_JUMP && gap <= at) this.bridge(cells, at - gap, at);
      let width = 1;
      while (texts[at + width] === '') width++;
      this.write(row, left + at, texts[at], width, styles[at], true);
    }
  }

  /** Writes the unchanged cells `from`..`to` again, if they need no change of pen. */
  private bridge({ texts, styles }: Cells, from: number, to: number): void {
    const text = texts.slice(from, to).join('');
    if (text.length !== to - from || !isPrintableAscii(text)) return;
    for (let at = from; at < to; at++) if (this.penOf(styles[at]) !== this.pen || styles[at].pixels) return;
    this.output += text;
    this.column += text.length;
  }

  /** Moves the cells `first`..`end` sideways, on screen and in `old`, and leaves those after them in place. */
  private shift(row: number, left: number, old: Cells, first: number, end: number, distance: number): void {
    if (distance === 0) return;
    const count = Math.abs(distance);
    const removeAt = distance > 0 ? end - count : first;
    const insertAt = distance > 0 ? first : end - count;
    this.moveTo(row, left + removeAt);
    this.output += `\x1b[${count > 1 ? count : ''}P`;
    this.moveTo(row, left + insertAt);
    this.output += `\x1b[${count > 1 ? count : ''}@`;
    old.texts.splice(removeAt, count);
    old.styles.splice(removeAt, count);
    // Terminals differ on the colour of the new cells, so they count as unlike any.
    old.texts.splice(insertAt, 0, ...Array<string>(count).fill('\0'));
    old.styles.splice(insertAt, 0, ...Array<Style>(count).fill(PLAIN_STYLE));
  }

  /** Writes one grapheme if `cluster`, and otherwise text of one cell per unit. */
  private write(
    row: number,
    column: number,
    text: string,
    width: number,
    style: Style,
    cluster: boolean,
  ): void {
    const { unicode, colors } = this.capabilities;
    let shown = text;
    if (style.pixels && colors === 'none') shown = shadeOf(style).repeat(width);
    else if (!isPrintableAscii(text)) {
      const sure = SURE_WIDTH.test(text) && (!cluster || text.length === 1);
      if (!cluster && !(unicode && sure)) {
        for (let at = 0; at < width; at++) this.write(row, column + at, text[at], 1, style, true);
        return;
      }
      if (!unicode) shown = asciiStandIn(text, width);
      else if (!sure) {
        // The terminal may draw it narrower than it is laid out, so clear its cells and place the cursor anew.
        if (width > 1) this.write(row, column, ' '.repeat(width), width, style, false);
        this.moveTo(row, column);
        this.usePen(this.penOf(style));
        this.output += text;
        this.row = -1;
        return;
      }
    }
    this.moveTo(row, column);
    this.usePen(this.penOf(style));
    this.output += shown;
    this.column += width;
    if (this.column >= this.columns) this.row = -1;
  }

  private penOf(style: Style): Pen {
    let pen = this.pens.get(style);
    if (!pen) this.pens.set(style, (pen = penFor(style, this.base, this.capabilities)));
    return pen;
  }

  private usePen(pen: Pen): void {
    if (pen === this.pen) return;
    this.output += changePen(this.pen, pen);
    this.pen = pen;
  }

  private moveTo(row: number, column: number): void {
    const distance = column - this.column;
    if (row !== this.row) this.output += `\x1b[${row + 1}${column > 0 ? `;${column + 1}` : ''}H`;
    else if (distance === -1) this.output += '\b';
    else if (distance !== 0) this.output += `\x1b[${Math.abs(distance)}${distance > 0 ? 'C' : 'D'}`;
    this.row = row;
    this.column = column;
  }
}
