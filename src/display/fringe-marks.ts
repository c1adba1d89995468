import type { Buffer } from '../buffer/buffer';
import type { Marker } from '../buffer/marker';
import { propertize, type StyledText } from '../buffer/styled-text';
import type { FaceRef } from '../faces/face';
import type { Keymap } from '../keys/keymap';

export type Side = 'left' | 'right';

/** What a fringe shows on one row. */
export interface FringeIndicator {
  /** The name of a fringe bitmap, or one narrow character to show as it is. */
  readonly bitmap: string;
  /** The left by default. */
  readonly side?: Side;
  /** Laid over the `fringe` face and the bitmap's own. */
  readonly face?: FaceRef;
  /** Of several on one row the highest shows; 0 by default. */
  readonly priority?: number;
  /** Shown in the echo area while the mouse is on it. */
  readonly help?: string;
  /** A keymap, or the name of one, for clicks on it. */
  readonly keymap?: Keymap | string;
}

/** An indicator on the row that holds `pos`. */
export interface FringeMark extends FringeIndicator {
  readonly pos: number;
  /** If given, it is on every row that starts before `to` as well. */
  readonly to?: number;
}

/** A string that shows only as an indicator in the fringe. Make it an overlay's `before-string`. */
export function fringeString({ side = 'left', bitmap, ...rest }: FringeIndicator): StyledText {
  return propertize(' ', { display: { ...rest, [side === 'left' ? 'leftFringe' : 'rightFringe']: bitmap } });
}

/** Overlay arrows are drawn over other marks. */
const ARROW_PRIORITY = 100;

/** How an overlay arrow looks. */
export interface OverlayArrowOptions {
  /** A buffer has one arrow of each name. */
  readonly name?: string;
  readonly bitmap?: string;
  readonly face?: FaceRef;
}

/** The overlay arrows of a buffer. */
export class OverlayArrows {
  readonly arrows = new Map<string, { readonly marker: Marker; readonly look: FringeIndicator }>();

  /** Each arrow, at the start of its line. */
  marks(buffer: Buffer): FringeMark[] {
    return [...this.arrows.values()].map(({ marker, look }) => ({
      ...look,
      pos: buffer.text.lineStart(marker.position),
    }));
  }
}

/** Points an arrow in the left fringe at the line that holds `pos`, or with null removes it. It follows edits. */
export function setOverlayArrow(buffer: Buffer, pos: number | null, options: OverlayArrowOptions = {}): void {
  const { name = 'overlay-arrow', bitmap = 'right-triangle', face = 'overlay-arrow' } = options;
  const { arrows } = buffer.part(OverlayArrows);
  arrows.get(name)?.marker.delete();
  if (pos === null) arrows.delete(name);
  else arrows.set(name, { marker: buffer.makeMarker(pos), look: { bitmap, face, priority: ARROW_PRIORITY } });
  buffer.touch();
}

/** Where an overlay arrow points; null if there is none. */
export function overlayArrowPosition(buffer: Buffer, name = 'overlay-arrow'): number | null {
  return buffer.peek(OverlayArrows)?.arrows.get(name)?.marker.position ?? null;
}
