import { type GridRow, sameRow } from '../display/grid';

/** Scrolling must save at least this many rows from being written. */
const MIN_SAVED_ROWS = 3;

/** The rows `top`..`bottom` move up by `distance`, or down if it is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly distance: number;
}

/** Whether two rows show the same text, though their line numbers, fringes or scroll bars may differ. */
function alike(a: GridRow, b: GridRow): boolean {
  const middle = a.length >> 1;
  return a.length === b.length && ((a.length > 2 && a[middle] === b[middle]) || sameRow(a, b));
}

/** The scroll that best turns `before` into `after`, if any is worth making. `changed` lists the rows that differ. */
export function findScroll(
  before: readonly GridRow[],
  after: readonly GridRow[],
  changed: readonly number[],
): Scroll | null {
  if (changed.length <= MIN_SAVED_ROWS) return null;
  const wanted = changed.filter((row) => !alike(after[row], before[row]));
  const first = changed[0];
  const last = changed[changed.length - 1];
  let best: Scroll | null = null;
  let mostSaved = MIN_SAVED_ROWS - 1;
  for (let reach = 1; Math.min(wanted.length, last - first + 1 - reach) > mostSaved; reach++) {
    for (const distance of [reach, -reach]) {
      let saved = 0;
      let start = -1;
      let end = -1;
      for (let index = 0; index < wanted.length; index++) {
        const row = wanted[index];
        if (row + distance < first || row + distance > last || !alike(after[row], before[row + distance]))
          continue;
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
