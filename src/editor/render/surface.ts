import type { Buffer } from '../../buffer/buffer';
import type { CursorShape, GridRow, ScreenPosition } from '../../display/grid';
import type { Window } from '../windows/window';

/** The cells of a surface in one window. Rows are cut or filled to the window's size. */
export interface SurfaceFrame {
  readonly rows: readonly GridRow[];
  /** Counted from the first of the rows. Null hides the cursor. */
  readonly cursor: ScreenPosition | null;
  readonly cursorShape?: CursorShape;
}

/** Cells that windows show in place of a buffer's text, fringes and margins, as a terminal's screen is. */
export interface Surface {
  /** Asked for each frame; the size is `window.viewport`'s. Call `buffer.touch()` when the answer changes. */
  draw(window: Window): SurfaceFrame;
  /** The command for every button and wheel action on it. */
  readonly mouseCommand?: string;
}

class Slot {
  surface: Surface | null = null;
}

/** Shows a surface in place of a buffer's text, or with null, the text again. */
export function setSurface(buffer: Buffer, surface: Surface | null): void {
  buffer.part(Slot).surface = surface;
  buffer.touch();
}

export function surfaceOf(buffer: Buffer): Surface | null {
  return buffer.peek(Slot)?.surface ?? null;
}
