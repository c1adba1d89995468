import { stringWidth } from '../base/widths';
import { columnAt } from '../buffer/columns';
import { concat, plainText, type RichText, styled } from '../buffer/styled-text';
import type { GridRow } from '../display/grid';
import { RowBuilder } from '../display/row-builder';
import type { Editor } from './editor';
import type { Installable } from './extension';
import type { Window } from './window';

/** Past this many units into a line the column shown counts units, since counting cells has no bound. */
const MAX_MEASURED_UNITS = 10_000;

/** One item in the mode line. */
export interface ModeLineSegment {
  readonly name: string;
  readonly side: 'left' | 'right';
  /** Its place on its side, from the left. When room is short, the highest on the right go first. */
  readonly order: number;
  /** Null or empty to show nothing. It runs for each frame, so it must be quick. */
  readonly render: (window: Window, editor: Editor) => RichText | null;
}

/** Declares an item of the mode line. */
export function modeLineSegment(segment: ModeLineSegment): Installable {
  return { install: (editor) => editor.display.segments.define(segment) };
}

export const standardSegments = [
  modeLineSegment({
    name: 'buffer',
    side: 'left',
    order: 10,
    render: ({ buffer }) =>
      concat(
        buffer.readOnly ? '%% ' : buffer.modified ? '** ' : '-- ',
        styled(buffer.name, 'mode-line-buffer-id'),
      ),
  }),
  modeLineSegment({
    name: 'position',
    side: 'left',
    order: 20,
    render({ buffer, point }) {
      const offset = point - buffer.lineStart(point);
      return `${buffer.text.lineAt(point) + 1}:${(offset > MAX_MEASURED_UNITS ? offset : columnAt(buffer, point)) + 1}`;
    },
  }),
  modeLineSegment({
    name: 'narrowing',
    side: 'left',
    order: 30,
    render: ({ buffer }) => (buffer.narrowed ? 'Narrow' : null),
  }),
  modeLineSegment({
    name: 'loading',
    side: 'left',
    order: 40,
    render: ({ buffer }) => (buffer.loading ? 'Loading' : null),
  }),
  modeLineSegment({
    name: 'major-mode',
    side: 'right',
    order: 10,
    render: ({ buffer }) => buffer.mode.label,
  }),
  modeLineSegment({
    name: 'minor-modes',
    side: 'right',
    order: 20,
    render: ({ buffer }, { modes }) =>
      modes
        .active(buffer)
        .flatMap((name) => modes.minor.find(name)?.lighter ?? [])
        .join(' '),
  }),
];

export function drawModeLine(editor: Editor, window: Window): GridRow {
  const { faces, display } = editor;
  const style = faces.style(window === editor.windows.main ? 'mode-line' : 'mode-line-inactive');
  const row = new RowBuilder(faces, window.bounds.width);
  const right: { text: RichText; width: number }[] = [];
  for (const segment of display.segments.all().sort((a, b) => a.order - b.order)) {
    const text = display.guarded(segment, () => segment.render(window, editor));
    if (!text) continue;
    if (segment.side === 'left') row.narrow(row.width > 0 ? '  ' : ' ', style).text(text, style);
    else right.push({ text, width: stringWidth(plainText(text)) + 2 });
  }
  const needed = (): number => right.reduce((sum, { width }) => sum + width, 1);
  while (right.length > 0 && row.width + needed() > row.limit) right.pop();
  row.pad(row.limit - needed(), style);
  for (const { text } of right) row.narrow('  ', style).text(text, style);
  return row.finish(style);
}
