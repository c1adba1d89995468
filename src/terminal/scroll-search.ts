import { type GridRow, sameRow } from '../display/grid';

/** Scrolling must save at least this many rows from being written. */
const MIN_SAVED_ROWS = 3;

/** The rows `top`..`bottom` move up by `distance`, or down if it is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly distance: number;
}

/** The scroll that best turns `before` into `after`, if any is worth making. */
export function findScroll(before: readonly GridRow[], after: readonly GridRow[]): Scroll | null {
  const changed = after.map((row, index) => !sameRow(row, before[index]));
  const first = changed.indexOf(true);
  const last = changed.lastIndexOf(true);
  if (changed.filter(Boolean).length <= MIN_SAVED_ROWS) return null;
  let best: Scroll | null = null;
  let mostSaved = MIN_SAVED_ROWS - 1;
  for (let reach = 1; last - first + 1 - reach > mostSaved; reach++) {
    for (const distance of [reach, -reach]) {
      let saved = 0;
      let start = -1;
      let end = -1;
      for (let row = Math.max(first, first - distance); row <= Math.min(last, last - distance); row++) {
        if (!changed[row] || !sameRow(after[row], before[row + distance])) continue;
        saved++;
        if (start < 0) start = row;
        end = row + 1;
      }
      if (saved <= mostSaved) continue;
      mostSaved = saved;
      best = { top: Math.min(start, start + distance), bottom: Math.max(end, end + distance), distance };
    }
  }
  return best;
}
