import { command, type CommandContext } from '../../editor/command';
import type { Hit } from '../../editor/redisplay';
import { scrollWindow } from './scrolling';

const WHEEL_ROWS = 3;

function hitOf({ editor, event }: CommandContext): Hit | null {
  return event?.row === undefined ? null : editor.display.hit({ row: event.row, column: event.column ?? 0 });
}

export const mouseSetPoint = command({
  name: 'mouse-set-point',
  doc: 'Move point to where the mouse is pressed.',
  hidden: true,
  run(context) {
    const hit = hitOf(context);
    if (!hit) return;
    context.editor.windows.select(hit.window);
    hit.window.point = hit.position;
    hit.window.buffer.markActive = false;
  },
});

export const mouseDragRegion = command({
  name: 'mouse-drag-region',
  doc: 'Select from where the mouse was pressed to where it is now.',
  hidden: true,
  run({ buffer, window, event }) {
    if (!buffer.markActive) [buffer.mark, buffer.markActive] = [buffer.point, true];
    const { top, left } = window.bounds;
    buffer.point = window.viewport.positionAt({
      row: (event?.row ?? 0) - top,
      column: (event?.column ?? 0) - left,
    });
  },
});

export const mwheelScroll = command({
  name: 'mwheel-scroll',
  doc: 'Scroll the window under the mouse.',
  hidden: true,
  whileLoading: true,
  run(context) {
    scrollWindow(
      hitOf(context)?.window ?? context.window,
      context.event?.key.includes('up') ? -WHEEL_ROWS : WHEEL_ROWS,
    );
  },
});
