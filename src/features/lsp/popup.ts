import {
  drawOver,
  type Editor,
  type Grid,
  plainText,
  type RichText,
  RowBuilder,
  stringWidth,
} from '../../api';

const MAX_WIDTH = 70;

export interface PopupRow {
  readonly text: RichText;
  readonly selected?: boolean;
}

/** Draws rows in a box under a position of the selected window, or over it where there is more room. */
export function drawPopup(
  editor: Editor,
  grid: Grid,
  pos: number,
  rowsFor: (room: number) => readonly PopupRow[],
): void {
  const { faces, window } = editor;
  const cell = window.viewport.cellOf(pos);
  if (!cell) return;
  const row = window.bounds.top + cell.row;
  const [above, below] = [row, grid.rows.length - row - 3];
  const goesBelow = below >= Math.min(above, rowsFor(Infinity).length);
  const rows = rowsFor(Math.max(0, goesBelow ? below : above));
  const width = Math.min(
    MAX_WIDTH,
    grid.columns,
    2 + Math.max(0, ...rows.map(({ text }) => stringWidth(plainText(text)))),
  );
  const column = Math.max(0, Math.min(window.bounds.left + cell.column - 1, grid.columns - width));
  rows.forEach(({ text, selected }, index) => {
    const style = faces.style(selected ? 'tooltip-selection' : 'tooltip');
    const runs = new RowBuilder(faces, width).pad(1, style).text(text, style).finish(style);
    drawOver(grid, { row: goesBelow ? row + 1 + index : row - rows.length + index, column }, runs);
  });
}
