// How the windows were arranged at some moment, and the arrangements that commands have left behind.
import type { Buffer } from '../../buffer/buffer';
import { type Side, sizeOf, type Tile } from './tiling';
import { Window } from './window';

const MAX_LAYOUTS = 100;

/** What one window showed. A buffer that has been killed since is not kept in memory. */
export interface Pane {
  readonly buffer: WeakRef<Buffer>;
  readonly point: number;
  readonly start: number;
  readonly selected: boolean;
}

/** The tiled windows, without the side windows. */
export type Layout =
  Pane | { readonly side: Side; readonly sizes: readonly number[]; readonly parts: readonly Layout[] };

export function layoutOf(tile: Tile, selected: Window): Layout {
  if (tile instanceof Window) {
    const { buffer, point, viewport } = tile;
    return { buffer: new WeakRef(buffer), point, start: viewport.start, selected: tile === selected };
  }
  const { side, tiles } = tile;
  const sizes = tiles.map((each) => sizeOf(each, side));
  return { side, sizes, parts: tiles.map((each) => layoutOf(each, selected)) };
}

/** Whether two layouts show the same buffers in the same places, wherever they are scrolled to. */
export function isSameLayout(a: Layout, b: Layout): boolean {
  if ('buffer' in a || 'buffer' in b)
    return 'buffer' in a && 'buffer' in b && a.buffer.deref() === b.buffer.deref();
  return (
    a.side === b.side &&
    a.sizes.join() === b.sizes.join() &&
    a.parts.every((part, index) => isSameLayout(part, b.parts[index]))
  );
}

/** The layout from before each command that changed it, oldest first. */
export class PastLayouts {
  readonly all: Layout[] = [];
  private lastCause: string | null = null;

  /** Changes in a row with one cause count as one. */
  note(cause: string, layout: () => Layout): void {
    if (cause === this.lastCause) return;
    this.lastCause = cause;
    if (this.all.push(layout()) > MAX_LAYOUTS) this.all.shift();
  }
}
