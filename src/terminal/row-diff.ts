// Where two rows of the same width differ, and whether shifting part of one gives much of the other.
import { type Cells, type GridRow, type Run, sameRun } from '../display/grid';

/** The farthest that part of a row is shifted in place of being written again. */
const MAX_SHIFT = 4;
/** About how many bytes it takes to shift part of a row, and to change the pen. */
const SHIFT_BYTES = 14;
const PEN_BYTES = 16;

/** The part of two rows that is not the same in both. */
export interface Difference {
  readonly column: number;
  readonly before: Run[];
  readonly after: Run[];
}

function shortened(run: Run, by: number): Run {
  return { text: run.text.slice(0, run.width - by), width: run.width - by, style: run.style, cluster: false };
}

export function differenceOf(old: GridRow, row: GridRow): Difference {
  let first = 0;
  let column = 0;
  let oldEnd = old.length;
  let end = row.length;
  while (first < oldEnd && first < end && sameRun(old[first], row[first])) column += row[first++].width;
  while (oldEnd > first && end > first && sameRun(old[oldEnd - 1], row[end - 1])) {
    oldEnd--;
    end--;
  }
  const before = old.slice(first, oldEnd);
  const after = row.slice(first, end);
  const a = before[before.length - 1];
  const b = after[after.length - 1];
  // Most often these are the blanks after a line, of which one is a little longer.
  if (
    a &&
    b &&
    a.style === b.style &&
    !a.cluster &&
    !b.cluster &&
    (a.text.endsWith(b.text) || b.text.endsWith(a.text))
  ) {
    const common = Math.min(a.width, b.width);
    before[before.length - 1] = shortened(a, common);
    after[after.length - 1] = shortened(b, common);
  }
  return { column, before, after };
}

/** About how many bytes it takes to write the cells that differ once `old` is shifted, if that is under `limit`. */
function costOf(
  old: Cells,
  { texts, styles }: Cells,
  first: number,
  end: number,
  distance: number,
  limit: number,
): number {
  let cost = distance === 0 ? 0 : SHIFT_BYTES;
  let pen = null;
  for (let at = first; at < end && cost < limit; at++) {
    const source = at - distance;
    if (
      source >= first &&
      source < end &&
      old.texts[source] === texts[at] &&
      old.styles[source] === styles[at]
    )
      continue;
    cost += styles[at] === pen ? 1 : PEN_BYTES;
    pen = styles[at];
  }
  return cost;
}

/** How far to the right the old cells `first`..`end` are best moved; 0 if not at all. No wide character is cut. */
export function bestShift(old: Cells, cells: Cells, first: number, end: number): number {
  let best = 0;
  let least = costOf(old, cells, first, end, 0, Infinity);
  for (let reach = 1; reach <= MAX_SHIFT && reach < end - first; reach++) {
    for (let distance = reach; distance >= -reach; distance -= 2 * reach) {
      if (old.texts[distance > 0 ? end - reach : first + reach] === '') continue;
      const cost = costOf(old, cells, first, end, distance, least);
      if (cost >= least) continue;
      best = distance;
      least = cost;
    }
  }
  return best;
}
