import {
  type Buffer,
  decorator,
  drawOver,
  type FaceSpan,
  modeLineSegment,
  nextGrapheme,
  onHook,
} from '../../api';
import { blankRun } from '../../api/internal';
import { type Cursor, Cursors } from './cursors';

function cursorsOf(buffer: Buffer): readonly Cursor[] {
  return buffer.peek(Cursors)?.all ?? [];
}

export const cursorDisplays = [
  decorator({
    name: 'multiple-cursors',
    priority: 1,
    spans({ buffer }, from, to) {
      const spans: FaceSpan[] = [];
      for (const { point, range } of cursorsOf(buffer)) {
        if (range.to < from || range.from > to) continue;
        const at = point.position;
        if (range.from < range.to) spans.push({ ...range, face: 'region' });
        if (at < buffer.lineEnd(at))
          spans.push({ from: at, to: nextGrapheme(buffer.text, at), face: 'cursor' });
      }
      return spans;
    },
  }),
  // At a line's end there is no character to carry the face.
  onHook('draw', ({ windows, faces }, grid) => {
    const { buffer, viewport, bounds } = windows.main;
    if (cursorsOf(buffer).length === 0) return;
    const rows = viewport.rows();
    for (const { point } of cursorsOf(buffer)) {
      const at = point.position;
      const cell =
        at >= rows[0].from &&
        at <= rows[rows.length - 1].to &&
        at === buffer.lineEnd(at) &&
        viewport.cellOf(at, rows);
      if (cell)
        drawOver(grid, { row: bounds.top + cell.row, column: bounds.left + cell.column }, [
          blankRun(1, faces.style('cursor')),
        ]);
    }
  }),
  modeLineSegment({
    name: 'multiple-cursors',
    side: 'left',
    order: 50,
    render: ({ buffer }) => (cursorsOf(buffer).length > 0 ? `${cursorsOf(buffer).length + 1} cursors` : null),
  }),
];
