// Side windows, which keep to an edge of the screen.
//
// They are outside the tree of tiles, so splitting, balancing and deleting other windows never touches them. Those on
// the left and right take the whole height, and those on the top and bottom the width that is left. Each gives way
// when the screen is small, so that the tiles always keep some room.
import { clamp } from '../../base/ranges';
import type { Rectangle, ScreenEdge, Window } from './window';

/** What side windows leave to the tiles, as far as the screen allows. */
const KEPT = { columns: 20, rows: 3 };
/** A column narrower than this is not drawn. */
export const MIN_SIDE_COLUMNS = 6;

/** Where a side window goes and what it is like. */
export interface SideWindowOptions {
  readonly side: ScreenEdge;
  /** Its columns on the left or right, or its rows, with any mode line, on the top or bottom. */
  readonly size: number;
  /** Whether the cursor goes there. */
  readonly select?: boolean;
  /** With false, it has no mode line. */
  readonly modeLine?: boolean;
  /** With false, neither a click nor `other-window` selects it. */
  readonly selectable?: boolean;
}

export function isUpright({ side }: Window): boolean {
  return side === 'left' || side === 'right';
}

/** Places side windows, given with the sizes that they want, the earliest outermost. Returns the area that is left. */
export function arrangeSides(sizes: ReadonlyMap<Window, number>, area: Rectangle): Rectangle {
  let { top, left, width, height } = area;
  for (const [window, wanted] of sizes) {
    if (!isUpright(window)) continue;
    const size = clamp(wanted, 0, Math.max(0, width - 1 - KEPT.columns));
    if (size < Math.min(wanted, MIN_SIDE_COLUMNS)) {
      window.place({ top, left, width: wanted, height: 0 });
      continue;
    }
    window.place({ top, left: window.side === 'left' ? left : left + width - size, width: size, height });
    if (window.side === 'left') left += size + 1;
    width -= size + 1;
  }
  for (const [window, wanted] of sizes) {
    if (isUpright(window)) continue;
    const size = clamp(wanted, 0, Math.max(0, height - KEPT.rows));
    window.place({ top: window.side === 'top' ? top : top + height - size, left, width, height: size });
    if (window.side === 'top') top += size;
    height -= size;
  }
  return { top, left, width, height };
}
