import { type Cells, cellsOf, type Grid, type GridRow, sameRow } from '../display/grid';
import { PLAIN_STYLE, type Style } from '../faces/style';
import type { Capabilities } from './capabilities';
import { findScroll } from './scroll-search';
import { sgr } from './sgr';
import { asciiStandIn } from './stand-ins';

const RESET = '\x1b[m';

/** Fewer unchanged cells than this are cheaper to write again than to jump over. */
const MIN_JUMP = 6;

/** The farthest that the rest of a row is shifted in place of being written again. */
const MAX_SHIFT = 4;

/** Whether terminals agree on the width of this text: one letter, box drawing or an ideograph. */
function hasSureWidth(text: string): boolean {
  const code = text.charCodeAt(0);
  return (
    text.length === 1 &&
    (code < 0x530 ||
      (code >= 0x2190 && code < 0x2300) ||
      (code >= 0x2500 && code < 0x25a0) ||
      (code >= 0x3041 && code < 0xd7a4))
  );
}

function sameCell(a: Cells, aColumn: number, b: Cells, bColumn: number): boolean {
  return a.texts[aColumn] === b.texts[bColumn] && a.styles[aColumn] === b.styles[bColumn];
}

/** Turns each frame into the fewest bytes it can find that change the last frame into it. */
export class Painter {
  private shown: (GridRow | null)[] = [];
  private columns = 0;
  private title = '';
  private base = PLAIN_STYLE;
  private codes = new WeakMap<Style, string>();
  private output = '';
  private pen = RESET;
  // Where the terminal's cursor is; -1 if unknown.
  private row = -1;
  private column = -1;

  constructor(private readonly capabilities: Capabilities) {}

  /** Makes the next frame a full repaint. */
  forget(): void {
    this.shown = [];
    this.title = '';
  }

  /** The bytes for a frame whose text with no face has the style `base`. Empty if nothing changed. */
  paint(grid: Grid, base: Style): string {
    const { xterm, scrollRegion } = this.capabilities;
    this.output = '';
    if (grid.rows.length !== this.shown.length || grid.columns !== this.columns || base !== this.base)
      this.clear(grid, base);
    else if (scrollRegion) this.scroll(grid);
    for (let row = 0; row < grid.rows.length; row++) {
      const old = this.shown[row];
      if (!old || !sameRow(old, grid.rows[row]))
        this.paintRow(row, old && cellsOf(old), cellsOf(grid.rows[row]));
      this.shown[row] = grid.rows[row];
    }
    if (xterm && grid.title !== this.title) {
      this.title = grid.title;
      this.output += `\x1b]2;${grid.title.replace(this.capabilities.unicode ? /\p{C}/gu : /[^ -~]/g, '?')}\x07`;
    }
    const drew = this.output !== '';
    this.moveTo(grid.cursor.row, grid.cursor.column);
    return drew && xterm ? `\x1b[?2026h${this.output}\x1b[?2026l` : this.output;
  }

  private clear(grid: Grid, base: Style): void {
    this.shown = grid.rows.map(() => null);
    this.columns = grid.columns;
    this.base = base;
    this.codes = new WeakMap();
    this.output += `${(this.pen = RESET)}\x1b[H\x1b[2J`;
    this.row = this.column = 0;
  }

  private scroll(grid: Grid): void {
    const found = findScroll(this.shown as GridRow[], grid.rows);
    if (!found) return;
    const { top, bottom, distance } = found;
    const count = Math.abs(distance);
    const blanks = Array<null>(count).fill(null);
    const region = this.shown.slice(top, bottom);
    this.shown.splice(
      top,
      region.length,
      ...(distance > 0 ? [...region.slice(count), ...blanks] : [...blanks, ...region.slice(0, -count)]),
    );
    this.usePen(RESET);
    const move =
      distance > 0 ? `\x1b[${bottom}H${'\x1bD'.repeat(count)}` : `\x1b[${top + 1}H${'\x1bM'.repeat(count)}`;
    this.output += `\x1b[${top + 1};${bottom}r${move}\x1b[r`;
    this.row = -1;
  }

  /** `old` is null for a row that is blank. */
  private paintRow(row: number, old: Cells | null, cells: Cells): void {
    const { texts, styles } = cells;
    const { columns } = this;
    let end = columns;
    while (end > 0 && texts[end - 1] === ' ' && this.looksBlank(styles[end - 1])) end--;
    if (old && this.capabilities.shiftCells) this.shift(row, old, cells, end);
    for (let column = 0; column < end; column++) {
      if (texts[column] === '') continue;
      if (old && sameCell(old, column, cells, column)) continue;
      if (this.row === row && this.column < column && column - this.column < MIN_JUMP)
        this.bridge(row, cells, column);
      this.paintCell(row, column, cells);
    }
    for (let column = end; old && column < columns; column++) {
      if (old.texts[column] === ' ' && this.looksBlank(old.styles[column])) continue;
      this.moveTo(row, end);
      this.usePen(RESET);
      this.output += '\x1b[K';
      break;
    }
  }

  /** Writes the unchanged cells up to `column` again, if they need no change of pen. */
  private bridge(row: number, cells: Cells, column: number): void {
    for (let at = this.column; at < column; at++) {
      if (
        !(cells.texts[at] >= ' ' && cells.texts[at] <= '~') ||
        cells.texts[at].length > 1 ||
        this.codeOf(cells.styles[at]) !== this.pen
      )
        return;
    }
    while (this.column < column) this.paintCell(row, this.column, cells);
  }

  /** If the row's tail has moved a little, as it does when typing, moves it on screen and in `old`. */
  private shift(row: number, old: Cells, cells: Cells, end: number): void {
    let first = 0;
    while (first < end && sameCell(old, first, cells, first)) first++;
    if (end - first < MIN_JUMP || old.texts.includes('', first)) return;
    const matches = (distance: number): number => {
      let count = 0;
      for (let column = first + Math.max(0, distance); column < end; column++)
        if (sameCell(old, column - distance, cells, column)) count++;
      return count;
    };
    let best = 0;
    let most = matches(0) + MIN_JUMP;
    for (let distance = -MAX_SHIFT; distance <= MAX_SHIFT; distance++) {
      const count = matches(distance);
      if (count > most) [best, most] = [distance, count];
    }
    if (best === 0 || !old.texts.slice(first).every(hasSureWidth)) return;
    const count = Math.abs(best);
    const move = <T>(values: T[], blank: T): void => {
      values.splice(first, best < 0 ? count : 0);
      values.splice(best < 0 ? values.length : first, 0, ...Array<T>(count).fill(blank));
      values.length = this.columns;
    };
    move(old.texts, ' ');
    move(old.styles, PLAIN_STYLE);
    this.moveTo(row, first);
    this.usePen(RESET);
    this.output += `\x1b[${count > 1 ? count : ''}${best > 0 ? '@' : 'P'}`;
  }

  private paintCell(row: number, column: number, { texts, styles }: Cells): void {
    const width = texts[column + 1] === '' ? 2 : 1;
    let text = texts[column];
    this.moveTo(row, column);
    this.usePen(this.codeOf(styles[column]));
    if (text.length > 1 || text > '~') {
      if (!this.capabilities.unicode) text = asciiStandIn(text, width);
      else if (!hasSureWidth(text)) {
        // The terminal may draw it narrower than it is laid out, so clear its cells and place the cursor anew.
        this.output += width > 1 ? `  \x1b[${row + 1};${column + 1}H${text}` : text;
        this.row = -1;
        return;
      }
    }
    this.output += text;
    this.column += width;
    if (this.column >= this.columns) this.row = -1;
  }

  private looksBlank(style: Style): boolean {
    return style.background === null && !style.inverse && !style.underline && !style.strikeThrough;
  }

  private codeOf(style: Style): string {
    let code = this.codes.get(style);
    if (!code) this.codes.set(style, (code = sgr(style, this.base, this.capabilities)));
    return code;
  }

  private usePen(code: string): void {
    if (code !== this.pen) this.output += this.pen = code;
  }

  private moveTo(row: number, column: number): void {
    if (row === this.row && column === this.column) return;
    this.output += `\x1b[${row + 1}${column > 0 ? `;${column + 1}` : ''}H`;
    this.row = row;
    this.column = column;
  }
}
