import {
  clamp,
  type Command,
  command,
  type CommandContext,
  type Editor,
  onHook,
  option,
  UserError,
  type Window,
} from '../../api';
import { edgeError, onceLoaded } from '../../api/internal';
import { nextWindow } from './layout';

const nextScreenContextLines = option({
  name: 'next-screen-context-lines',
  doc: 'How many rows stay on screen when it scrolls by a page.',
  type: 'integer',
  minimum: 0,
  default: 2,
});

const scrollPreserveScreenPosition = option({
  name: 'scroll-preserve-screen-position',
  doc: 'Whether point keeps its cell on the screen when that scrolls by a page.',
  type: 'boolean',
  default: false,
});

const scrollErrorTopBottom = option({
  name: 'scroll-error-top-bottom',
  doc: "Whether point goes to the buffer's edge when there is no further page to show.",
  type: 'boolean',
  default: false,
});

const mouseScrollMovesPoint = option({
  name: 'mouse-scroll-moves-point',
  doc: 'Whether the wheel and the scroll bar take point along when it would go out of sight.',
  type: 'boolean',
  default: true,
});

/** Scrolls a window, taking point along if it would go out of sight. False if there was no room to. */
export function scrollWindow(window: Window, rows: number): boolean {
  const { viewport, buffer } = window;
  viewport.reveal(window.point);
  const moved = viewport.scroll(rows);
  if (rows > 0 && (moved < rows || viewport.start >= buffer.end)) {
    viewport.scroll(-moved);
    return false;
  }
  window.point = viewport.nearestVisible(window.point);
  return moved !== 0 || rows === 0;
}

/** Scrolls for the wheel or a scroll bar, which may leave point behind. False if there was no room to. */
export function scrollByMouse(window: Window, rows: number): boolean {
  if (movesPoint(window)) return scrollWindow(window, rows);
  const { viewport, buffer } = window;
  const moved = viewport.scroll(rows);
  const beyond = rows > 0 && (moved < rows || viewport.start >= buffer.end);
  if (beyond) viewport.scroll(-moved);
  viewport.detach(window.point);
  return !beyond && moved !== 0;
}

/** Deals with point once the mouse has scrolled its window. */
export function settlePoint(window: Window): void {
  if (movesPoint(window)) window.point = window.viewport.nearestVisible(window.point);
  else window.viewport.detach(window.point);
}

function movesPoint({ buffer, side }: Window): boolean {
  return !side && buffer.get(mouseScrollMovesPoint);
}

/** Scrolls by a page, or by the argument's rows. `sticky` is how editors other than Emacs do it. */
function byPage({ prefix, count }: CommandContext, window: Window, direction: number, sticky = false): void {
  const { viewport, buffer, point } = window;
  const page = Math.max(1, viewport.height - buffer.get(nextScreenContextLines));
  const rows = direction * (prefix === null || prefix === '-' ? count * page : count);
  const cell = viewport.cellOf(point, viewport.reveal(point));
  if (scrollWindow(window, rows)) {
    if (cell && (sticky || buffer.get(scrollPreserveScreenPosition)))
      window.point = viewport.positionAt(cell);
    return;
  }
  const edge = rows > 0 ? buffer.end : buffer.start;
  if (point === edge || !(sticky || buffer.get(scrollErrorTopBottom))) throw edgeError(rows);
  window.point = edge;
}

/** From a prompt, the window that it was opened from; else the next one. */
function otherWindow(editor: Editor): Window {
  const window = editor.window.isMinibuffer ? editor.windows.main : nextWindow(editor, 1);
  if (window === editor.window) throw new UserError('There is no other window');
  return window;
}

function paging(name: string, doc: string, direction: number, sticky = false): Command {
  return command({
    name,
    atEachCursor: false,
    doc,
    motion: true,
    whileLoading: true,
    run: (context) => byPage(context, context.window, direction, sticky),
  });
}

function pagingOther(name: string, doc: string, direction: number): Command {
  return command({
    name,
    doc,
    whileLoading: true,
    run: (context) => byPage(context, otherWindow(context.editor), direction),
  });
}

function edgeOfOther(edge: 'beginning' | 'end'): Command {
  return command({
    name: `${edge}-of-buffer-other-window`,
    doc: `Move the other window's point to the ${edge} of its buffer.`,
    run({ editor }) {
      const window = otherWindow(editor);
      window.point = edge === 'end' ? window.buffer.end : window.buffer.start;
    },
  });
}

/** How many times in a row the running command has been used. */
class Repeats {
  count = 0;
}

/** The row that an argument names, from the top or if negative the bottom; else the middle, top and bottom in turn. */
function targetRow(
  { editor, window, command: { name }, prefix, count, lastCommand }: CommandContext,
  cycles: boolean,
): number {
  const { height } = window.viewport;
  const repeats = editor.part(Repeats);
  repeats.count = prefix !== null ? -1 : cycles && lastCommand === name ? repeats.count + 1 : 0;
  if (prefix !== null) return clamp(count < 0 ? height + count : count, 0, height - 1);
  return [height >> 1, 0, height - 1][repeats.count % 3];
}

function recentring(name: string, doc: string, cycles: boolean): Command {
  return command({
    name,
    keepsSearch: true,
    doc: `${doc} An argument is the row, counted from the bottom if negative.`,
    whileLoading: true,
    run(context) {
      const { editor, window, prefix } = context;
      const row = targetRow(context, cycles);
      const universal = prefix !== null && typeof prefix === 'object';
      window.viewport.place(window.point, universal ? window.viewport.height >> 1 : row);
      if (prefix === null) editor.host.forgetScreen();
      editor.display.invalidate();
    },
  });
}

function movingToRow(name: string, doc: string, cycles: boolean): Command {
  return command({
    name,
    atEachCursor: false,
    doc: `${doc} An argument is the row, counted from the bottom if negative.`,
    motion: true,
    whileLoading: true,
    run(context) {
      const { window } = context;
      const { viewport } = window;
      viewport.reveal(window.point);
      const row = viewport.headerRows + targetRow(context, cycles);
      window.point = viewport.nearestVisible(
        viewport.positionAt({ row, column: viewport.geometry.textLeft }),
      );
    },
  });
}

export const scrolling = [
  mouseScrollMovesPoint,
  // A motion that has nowhere to go still brings the view back to point.
  onceLoaded(
    onHook('pre-command', (_, { command: { motion }, window }) => {
      if (motion && !movesPoint(window)) window.viewport.attach();
    }),
  ),
  nextScreenContextLines,
  scrollPreserveScreenPosition,
  scrollErrorTopBottom,
  paging('scroll-up-command', 'Show the next page, or with an argument, that many more rows.', 1),
  paging('scroll-down-command', 'Show the previous page, or with an argument, that many more rows.', -1),
  paging('cua-scroll-up', 'Go a page down, keeping the cursor where it is on the screen.', 1, true),
  paging('cua-scroll-down', 'Go a page up, keeping the cursor where it is on the screen.', -1, true),
  ...[1, -1].map((direction) =>
    command({
      name: `scroll-${direction > 0 ? 'up' : 'down'}-line`,
      doc: `Show one more row at the ${direction > 0 ? 'bottom' : 'top'} of the window.`,
      whileLoading: true,
      run: (context) => byPage({ ...context, prefix: context.count }, context.window, direction),
    }),
  ),
  pagingOther(
    'scroll-other-window',
    "Show the other window's next page, or with an argument, that many more rows.",
    1,
  ),
  pagingOther(
    'scroll-other-window-down',
    "Show the other window's previous page, or with an argument, that many more rows.",
    -1,
  ),
  edgeOfOther('beginning'),
  edgeOfOther('end'),
  recentring('recenter', 'Scroll point to the middle of the window, and repaint the screen.', false),
  recentring(
    'recenter-top-bottom',
    'Scroll point to the middle of the window, and on repeating, the top and the bottom.',
    true,
  ),
  movingToRow('move-to-window-line', 'Move to the middle row of the window.', false),
  movingToRow(
    'move-to-window-line-top-bottom',
    'Move to the middle row of the window, and on repeating, the top and the bottom.',
    true,
  ),
];
