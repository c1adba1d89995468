import { command, type CommandContext } from '../../editor/command';
import type { Window } from '../../editor/window';
import { edgeError } from '../editing/units';

/** Rows that stay on screen when it scrolls by a page. */
const CONTEXT_ROWS = 2;

/** Scrolls a window, taking point along if it would go out of sight. False if there was no room to. */
export function scrollWindow(window: Window, rows: number): boolean {
  const { viewport } = window;
  const shown = viewport.reveal(window.point);
  if (rows > 0 && shown.length <= rows && shown[shown.length - 1].ending === 'end') return false;
  const moved = viewport.scroll(rows);
  window.point = viewport.nearestVisible(window.point);
  return moved !== 0 || rows === 0;
}

function byPage({ window, prefix, count }: CommandContext, direction: number): void {
  const page = Math.max(1, window.viewport.height - CONTEXT_ROWS);
  const rows = direction * (prefix === null || prefix === '-' ? count * page : count);
  if (!scrollWindow(window, rows)) throw edgeError(rows);
}

export const scrollUpCommand = command({
  name: 'scroll-up-command',
  doc: 'Show the next page, or with an argument, that many more rows.',
  motion: true,
  whileLoading: true,
  run: (context) => byPage(context, 1),
});

export const scrollDownCommand = command({
  name: 'scroll-down-command',
  doc: 'Show the previous page, or with an argument, that many more rows.',
  motion: true,
  whileLoading: true,
  run: (context) => byPage(context, -1),
});

export const recenterTopBottom = command({
  name: 'recenter-top-bottom',
  doc: 'Put point in the middle of the window, and repaint the screen.',
  run({ editor, window }) {
    window.viewport.place(window.point, window.viewport.height >> 1);
    editor.host.forgetScreen();
  },
});
