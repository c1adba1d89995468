import { command, type CommandContext } from '../../api';

/** Columns that stay on screen when it scrolls sideways by a page. */
const CONTEXT_COLUMNS = 2;
const WHEEL_COLUMNS = 6;

function byPage({ window: { viewport }, prefix, count }: CommandContext, direction: number): void {
  const page = Math.max(1, viewport.geometry.text - CONTEXT_COLUMNS);
  viewport.hscroll += direction * (prefix === null || prefix === '-' ? count * page : count);
}

export const sidewaysScrolling = [
  command({
    name: 'scroll-left',
    doc: 'Show the text further right, by a page or by that many columns. Lines are truncated until it is scrolled back.',
    whileLoading: true,
    run: (context) => byPage(context, 1),
  }),
  command({
    name: 'scroll-right',
    doc: 'Show the text further left, by a page or by that many columns.',
    whileLoading: true,
    run: (context) => byPage(context, -1),
  }),
  command({
    name: 'mwheel-scroll-sideways',
    doc: 'Scroll the truncated lines of the window under the mouse sideways.',
    hidden: true,
    whileLoading: true,
    run({ editor, event, window }) {
      const target = (event && editor.display.pointer.targetOf(event)?.window) ?? window;
      const { viewport } = target;
      if (!viewport.layout.settings.truncate) return;
      const limit = Math.max(
        viewport.hscroll,
        ...viewport.rows().map((row) => row.width - viewport.geometry.text),
      );
      viewport.scrollSideways(
        Math.min(
          limit,
          viewport.hscroll + (/right|down/.test(event?.key ?? '') ? WHEEL_COLUMNS : -WHEEL_COLUMNS),
        ),
        target.point,
      );
    },
  }),
];
