import type { Style } from '../faces/style';

/** Printable text in one style. It never holds a control character. */
export interface Run {
  readonly text: string;
  readonly width: number;
  readonly style: Style;
  /** True if `text` is one grapheme cluster; otherwise each of its units takes one cell. */
  readonly cluster: boolean;
}

/** The runs of one screen row, left to right. Rows are immutable, so an unchanged one may be reused. */
export type GridRow = readonly Run[];

/** A cell's place on the screen, counted from 0. */
export interface ScreenPosition {
  readonly row: number;
  readonly column: number;
}

/** One frame: everything that the screen shows. Each row is exactly `columns` wide. */
export interface Grid {
  readonly columns: number;
  readonly rows: GridRow[];
  cursor: ScreenPosition;
  /** The terminal window's title. */
  title: string;
}

/** A row as one entry per column. The second cell of a wide character has empty text. */
export interface Cells {
  readonly texts: string[];
  readonly styles: Style[];
}

export function cellsOf(row: GridRow): Cells {
  const texts: string[] = [];
  const styles: Style[] = [];
  for (const { text, width, style, cluster } of row) {
    for (let index = 0; index < width; index++) {
      texts.push(!cluster ? text[index] : index === 0 ? text : '');
      styles.push(style);
    }
  }
  return { texts, styles };
}

export function rowText(row: GridRow): string {
  return row.map((run) => run.text).join('');
}

export function sameRow(a: GridRow, b: GridRow): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index].style !== b[index].style || a[index].text !== b[index].text) return false;
  }
  return true;
}

export function blankRun(width: number, style: Style): Run {
  return { text: ' '.repeat(width), width, style, cluster: false };
}

/** The columns `from`..`to` of a row. Half of a wide character becomes a space. */
export function sliceRow(row: GridRow, from: number, to: number): Run[] {
  const runs: Run[] = [];
  let column = 0;
  for (const run of row) {
    const start = Math.max(0, from - column);
    const width = Math.min(run.width, to - column) - start;
    column += run.width;
    if (width === run.width) runs.push(run);
    else if (width <= 0) continue;
    else if (run.cluster) runs.push(blankRun(width, run.style));
    else runs.push({ ...run, text: run.text.slice(start, start + width), width });
  }
  return runs;
}

/** Draws `runs` over the grid from a cell rightwards, as a pop-up does. What falls outside is cut. */
export function drawOver(grid: Grid, { row, column }: ScreenPosition, runs: GridRow): void {
  const below = grid.rows[row];
  if (!below || column >= grid.columns) return;
  const end = column + runs.reduce((width, run) => width + run.width, 0);
  const visible = sliceRow(runs, -column, grid.columns - column);
  grid.rows[row] = [...sliceRow(below, 0, column), ...visible, ...sliceRow(below, end, grid.columns)];
}
