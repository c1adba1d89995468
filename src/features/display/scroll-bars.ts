import { command, type CommandContext, minorMode, type Window } from '../../api';
import { scrollToThumb, thumbOf, verticalScrollBar } from '../../api/internal';
import { scrollByMouse, settlePoint } from '../windows';

/** Rows that stay on screen when a click scrolls by a page. */
const CONTEXT_ROWS = 2;

/** The row of the thumb, from its top, that the mouse holds. */
class Grip {
  row = 0;
}

/** The window whose scroll bar an event is for, and the row of the bar that it is at. */
function barAt({ editor, event }: CommandContext): { window: Window; row: number } | null {
  const window = event && editor.display.pointer.targetOf(event)?.window;
  return window ? { window, row: (event.row ?? 0) - window.bounds.top - window.viewport.headerRows } : null;
}

export const scrollBars = [
  minorMode({
    name: 'scroll-bar-mode',
    doc: 'Give every window a scroll bar. The option `vertical-scroll-bar` chooses the side.',
    global: true,
    setup(_, { options }) {
      return options.set(verticalScrollBar, options.get(verticalScrollBar) ?? 'right');
    },
  }),
  command({
    name: 'scroll-bar-press',
    doc: 'Take hold of the thumb of a scroll bar, or scroll a page towards the mouse.',
    hidden: true,
    whileLoading: true,
    run(context) {
      const bar = barAt(context);
      if (!bar) return;
      const { viewport } = bar.window;
      const { top, length } = thumbOf(viewport);
      const direction = bar.row < top ? -1 : bar.row >= top + length ? 1 : 0;
      context.editor.part(Grip).row = direction === 0 ? bar.row - top : length >> 1;
      if (direction !== 0) scrollByMouse(bar.window, direction * Math.max(1, viewport.height - CONTEXT_ROWS));
    },
  }),
  command({
    name: 'scroll-bar-drag',
    doc: 'Move the thumb of a scroll bar to the mouse.',
    hidden: true,
    whileLoading: true,
    run(context) {
      const bar = barAt(context);
      if (!bar) return;
      const { window } = bar;
      scrollToThumb(window.viewport, bar.row - context.editor.part(Grip).row);
      settlePoint(window);
    },
  }),
];
