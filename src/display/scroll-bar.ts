import { clamp } from '../base/ranges';
import type { Viewport } from './viewport';

/** The rows of a scroll bar that stand for the text on screen. */
export interface Thumb {
  readonly top: number;
  readonly length: number;
}

/** It goes by positions and not by lines, so it costs the same in any buffer. It is at an end only if the text is. */
export function thumbOf(viewport: Viewport): Thumb {
  const { height, buffer } = viewport;
  const rows = viewport.rows();
  const last = rows[rows.length - 1];
  const size = Math.max(1, buffer.end - buffer.start);
  const moreAbove = rows[0].from > buffer.start || rows[0].index > 0 ? 1 : 0;
  const moreBelow = last.ending === 'end' ? 0 : 1;
  const share = moreAbove + moreBelow === 0 ? 1 : (last.end - rows[0].from) / size;
  const length = Math.max(1, Math.min(Math.round(height * share), height - moreAbove - moreBelow));
  const top = moreBelow ? Math.round((height * (rows[0].from - buffer.start)) / size) : height;
  return { top: clamp(clamp(top, moreAbove, height - length - moreBelow), 0, height - length), length };
}

/** Scrolls so that the top of the thumb is at a row of the scroll bar. */
export function scrollToThumb(viewport: Viewport, top: number): void {
  const { height, buffer } = viewport;
  if (top > 0 && top >= height - thumbOf(viewport).length) viewport.place(buffer.end, height - 1);
  else if (top <= 0) viewport.start = buffer.start;
  else viewport.place(buffer.start + Math.round(((buffer.end - buffer.start) * top) / height), 0);
}
