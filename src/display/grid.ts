import type { Style } from '../faces/style';

export const POINTER_SHAPES = ['text', 'arrow', 'hand', 'hdrag', 'vdrag', 'modeline', 'hourglass'] as const;

/** The shapes that the mouse pointer takes. */
export type PointerShape = (typeof POINTER_SHAPES)[number];

/** The pixels of an image, in rows from the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha for each. */
  readonly pixels: Uint8Array;
  /** The same in zlib's format, ready for a terminal that draws pixels. */
  readonly deflated?: Uint8Array;
}

/** The part of a picture, spread over `columns` by `rows` cells, that starts in one of them. */
export interface Tile extends ScreenPosition {
  readonly picture: Picture;
  readonly columns: number;
  readonly rows: number;
}

/** Printable text in one style. It never holds a control character. */
export interface Run {
  readonly text: string;
  readonly width: number;
  readonly style: Style;
  /** True if `text` is one grapheme cluster; otherwise each of its units takes one cell. */
  readonly cluster: boolean;
  /** What a terminal that draws pixels shows over these cells, which are blank. */
  readonly tile?: Tile;
}

/** The runs of one screen row, left to right. Rows are immutable, so an unchanged one may be reused. */
export type GridRow = readonly Run[];

/** A cell's place on the screen, counted from 0. */
export interface ScreenPosition {
  readonly row: number;
  readonly column: number;
}

/** A block, an upright line or an underline. */
export type CursorShape = 'box' | 'bar' | 'hbar';

/** One frame: everything that the screen shows. Each row is exactly `columns` wide. */
export interface Grid {
  readonly columns: number;
  readonly rows: GridRow[];
  cursor: ScreenPosition;
  /** Left out for the terminal's own. */
  cursorShape?: CursorShape;
  /** Set while point is scrolled out of sight, or where a highlighted row stands for it. */
  cursorHidden?: boolean;
  /** The terminal window's title. */
  title: string;
  /** The mouse pointer's shape, once the mouse has been seen. */
  pointer?: PointerShape;
  /** Whether runs may have tiles. */
  graphics?: boolean;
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

export function sameRun(a: Run, b: Run): boolean {
  return a === b || (a.style === b.style && a.text === b.text && a.cluster === b.cluster);
}

export function sameRow(a: GridRow, b: GridRow): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (!sameRun(a[index], b[index])) return false;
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
    else {
      const tile = run.tile && { ...run.tile, column: run.tile.column + start };
      runs.push({
        text: run.text.slice(start, start + width),
        width,
        style: run.style,
        cluster: false,
        ...(tile && { tile }),
      });
    }
  }
  return runs;
}

/** Changes the style of the columns `from`..`to` of a row of the grid. */
export function restyle(
  grid: Grid,
  row: number,
  from: number,
  to: number,
  change: (style: Style) => Style,
): void {
  const runs = sliceRow(grid.rows[row] ?? [], from, to);
  drawOver(
    grid,
    { row, column: from },
    runs.map((run) => (run.style.pixels ? run : { ...run, style: change(run.style) })),
  );
}

/** Draws `runs` over the grid from a cell rightwards, as a pop-up does. What falls outside is cut. */
export function drawOver(grid: Grid, { row, column }: ScreenPosition, runs: GridRow): void {
  const below = grid.rows[row];
  if (!below || column >= grid.columns) return;
  const end = column + runs.reduce((width, run) => width + run.width, 0);
  const visible = sliceRow(runs, -column, grid.columns - column);
  grid.rows[row] = [...sliceRow(below, 0, column), ...visible, ...sliceRow(below, end, grid.columns)];
}
