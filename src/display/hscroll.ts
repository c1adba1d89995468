import { hscrollMargin, hscrollStep } from './display-options';
import type { Layout } from './layout';
import { columnInRow } from './row';

/**
 * How far truncated lines should be scrolled to show `pos`; null if they can stay. In a long line the column of
 * `pos` changes with the scrolling, so ask again with the next `attempt` until the answer is null.
 */
export function hscrollFor(layout: Layout, pos: number, lineStart: number, attempt: number): number | null {
  const { hscroll, geometry, get, overflowNewline } = layout.settings;
  const width = geometry.text;
  const row = layout.rowAt(pos);
  const column = columnInRow(row, pos);
  if (attempt > 0) {
    const inSight =
      column >= hscroll && column < hscroll + width + (column === row.width && overflowNewline ? 1 : 0);
    if (inSight || width >> (attempt - 1) === 0) return null;
    return (row.glyphs.some(({ kind }) => kind === 'gap') ? pos - lineStart : column) - (width >> attempt);
  }
  const margin = Math.min(get(hscrollMargin), width >> 2);
  const endsInSight = row.width < hscroll + width + (overflowNewline ? 1 : 0);
  const tooFar = !endsInSight && column >= hscroll + width - margin;
  if (!tooFar && (hscroll === 0 || column >= hscroll + margin)) return null;
  const step = get(hscrollStep);
  if (step === 0) return column < width - margin ? 0 : column - (width >> 1);
  return tooFar
    ? Math.max(hscroll + step, column - width + margin + 1)
    : Math.min(hscroll - step, column - margin);
}
