// The motions and commands that depend on what is on screen.
import { abbreviateFileName, clamp, type Installable, type VimMotion } from '../../api';
import { type Act, quickAction, refusal } from './act';
import { atGoal, quickMotion } from './motions';
import {
  beforeInLine,
  type Direction,
  firstNonBlank,
  lastLine,
  lastPosition,
  lineOf,
  onCharacter,
  startOfLine,
} from './text';

/** The rows of the last page that stay on screen after paging. */
const OVERLAP_ROWS = 2;

class Scrolling {
  /** The rows of half a page, if a count has set that. */
  half = 0;
  /** The screen column that motion by rows keeps, for as long as point is where that left it. */
  kept: { readonly point: number; readonly column: number } | null = null;
}

/** The starts of the rows on screen that have text. */
function rowStarts({ window, buffer }: Act): number[] {
  const { viewport } = window;
  return viewport
    .reveal(buffer.point)
    .map((_, row) => viewport.positionAt({ row: row + viewport.headerRows, column: 0 }))
    .filter((pos) => pos <= lastPosition(buffer));
}

function toRow(name: string, doc: string, pick: (rows: number, count: number) => number): VimMotion {
  return quickMotion(name, doc, { kind: 'lines', jump: true }, (act) => {
    const starts = rowStarts(act);
    return starts.length === 0
      ? null
      : within(act, starts[clamp(pick(starts.length, act.count), 0, starts.length - 1)]);
  });
}

/** The goal column in the line of a row, unless the row is a later one of that line. */
function within(act: Act, row: number): number {
  return act.buffer.lineStart(row) === row ? act.window.viewport.nearestVisible(atGoal(act, row)!) : row;
}

function byRows(act: Act, count: number): number | null {
  const { buffer, window, editor } = act;
  const state = editor.part(Scrolling);
  const column =
    state.kept?.point === buffer.point ? state.kept.column : window.viewport.columnOf(buffer.point);
  const { pos, moved } = window.viewport.moveRows(buffer.point, count, column);
  if (moved === 0 || (pos > lastPosition(buffer) && Math.abs(moved) === 1)) return null;
  state.kept = { point: onCharacter(buffer, pos), column };
  return state.kept.point;
}

function inRow({ buffer, window }: Act, column: number): number {
  return window.viewport.moveRows(buffer.point, 0, column).pos;
}

/** Scrolls, but never past the last line. Gives whether anything moved. */
function scroll({ buffer, window: { viewport } }: Act, rows: number): boolean {
  viewport.reveal(buffer.point);
  const { start } = viewport;
  viewport.scroll(rows);
  if (viewport.start > lastPosition(buffer)) viewport.place(lastPosition(buffer), 0);
  return viewport.start !== start;
}

function land(act: Act, pos: number): void {
  const { buffer, vim } = act;
  buffer.point = vim.typing ? pos : onCharacter(buffer, pos);
  vim.aim(buffer, act.goal);
}

function scrollKeepingCursor(act: Act, rows: number): void {
  const { buffer, window } = act;
  if (!scroll(act, rows)) throw refusal();
  const visible = Math.min(lastPosition(buffer), window.viewport.nearestVisible(buffer.point));
  if (visible !== buffer.point) land(act, within(act, visible));
}

function byHalfPage(act: Act, direction: Direction): void {
  const { buffer, window, editor } = act;
  const { viewport } = window;
  const state = editor.part(Scrolling);
  if (act.counted) state.half = act.count;
  const rows = Math.min(viewport.height, state.half || Math.max(1, viewport.height >> 1));
  const { pos } = viewport.moveRows(buffer.point, direction * rows, 0);
  const target = Math.min(pos, viewport.moveRows(lastPosition(buffer), 0, 0).pos);
  if (target === viewport.moveRows(buffer.point, 0, 0).pos) throw refusal();
  const below = viewport.moveRows(rowStarts(act).at(-1) ?? buffer.point, rows + 1, 0);
  const hidden = below.moved - (below.pos > lastPosition(buffer) ? 1 : 0);
  scroll(act, direction > 0 ? Math.min(rows, hidden) : -rows);
  land(act, within(act, target));
}

function placing(name: string, where: string, row: (height: number) => number): Installable[] {
  const place = (act: Act, toText: boolean): void => {
    const { buffer, vim, window } = act;
    if (act.counted) vim.moveToColumn(buffer, startOfLine(buffer, act.count - 1), vim.goal(buffer));
    if (toText) buffer.point = firstNonBlank(buffer, buffer.point);
    window.viewport.place(buffer.point, row(window.viewport.height));
  };
  return [
    quickAction(name, `Scroll the cursor's line to the ${where} of the window.`, (act) => place(act, false)),
    quickAction(`${name}-at-text`, `Scroll the cursor's line to the ${where}, and go to its text.`, (act) =>
      place(act, true),
    ),
  ];
}

function scrolling(name: string, doc: string, run: (act: Act) => void): Installable {
  return quickAction(name, doc, run, { whileLoading: true });
}

function page({ window, count }: Act): number {
  return count * Math.max(1, window.viewport.height - OVERLAP_ROWS);
}

export const screenCommands = [
  toRow('vim-window-top', 'Go to the top of the window.', (_, count) => count - 1),
  toRow('vim-window-middle', 'Go to the middle of the window.', (rows) => (rows - 1) >> 1),
  toRow('vim-window-bottom', 'Go to the bottom of the window.', (rows, count) => rows - count),
  quickMotion('vim-row-down', 'Go down a row of the screen.', {}, (act) => byRows(act, act.count)),
  quickMotion('vim-row-up', 'Go up a row of the screen.', {}, (act) => byRows(act, -act.count)),
  quickMotion('vim-row-start', 'Go to the start of the row on screen.', {}, (act) =>
    inRow(act, act.window.viewport.hscroll),
  ),
  quickMotion('vim-row-middle', 'Go to the middle of the row on screen.', {}, (act) =>
    inRow(act, act.window.viewport.width >> 1),
  ),
  quickMotion('vim-row-end', 'Go to the end of the row on screen.', { kind: 'inclusive' }, (act) => {
    const pos = inRow(act, act.window.viewport.hscroll + act.window.viewport.width);
    return pos === act.buffer.lineEnd(pos) ? beforeInLine(act.buffer, pos) : pos;
  }),
  scrolling('vim-scroll-line-down', 'Show one more line at the bottom.', (act) =>
    scrollKeepingCursor(act, act.count),
  ),
  scrolling('vim-scroll-line-up', 'Show one more line at the top.', (act) =>
    scrollKeepingCursor(act, -act.count),
  ),
  scrolling('vim-page-down', 'Show the next page.', (act) => scrollKeepingCursor(act, page(act))),
  scrolling('vim-page-up', 'Show the previous page.', (act) => scrollKeepingCursor(act, -page(act))),
  scrolling('vim-half-page-down', 'Go down half a page.', (act) => byHalfPage(act, 1)),
  scrolling('vim-half-page-up', 'Go up half a page.', (act) => byHalfPage(act, -1)),
  placing('vim-line-to-top', 'top', () => 0),
  placing('vim-line-to-middle', 'middle', (height) => (height - 1) >> 1),
  placing('vim-line-to-bottom', 'bottom', (height) => height - 1),
  quickAction(
    'vim-file-status',
    "Show the file's name, and how far into it the cursor is.",
    ({ editor, buffer }) => {
      const [line, lines] = [lineOf(buffer, buffer.point) + 1, lastLine(buffer) + 1];
      const name = buffer.file ? abbreviateFileName(buffer.file) : buffer.name;
      editor.echo.show(
        `${name}${buffer.modified ? ' (changed)' : ''}: line ${line} of ${lines}, ${Math.floor((100 * line) / lines)}%`,
      );
    },
  ),
];
