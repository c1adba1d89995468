import { clusterEnd } from '../base/graphemes';
import type { Range } from '../base/ranges';
import { clusterWidth, escapeFor } from '../base/widths';
import type { FaceRef } from '../faces/face';

/** What a range of text looks like, before faces. */
export interface Glyphs extends Range {
  readonly text: string;
  readonly width: number;
  /** `narrow`: a cell per position. `cluster`: one grapheme. `stand-in`: narrow text for the whole range. */
  readonly kind: 'narrow' | 'cluster' | 'stand-in';
  readonly face?: FaceRef;
}

/** The characters for which `isPlainNarrow` holds. */
const NARROW_RUN = /[ -~\xa0-\xac\xae-\u02ff\u0391-\u0482\u2500-\u259f]*/y;

/**
 * The next glyphs of `text`, from `index`. `base` is the position of the start of `text`. Narrow text is cut
 * to `room` cells; anything else is returned whole, and may be wider.
 */
export function nextGlyphs(
  text: string,
  index: number,
  base: number,
  column: number,
  room: number,
  tabWidth: number,
): Glyphs {
  const from = base + index;
  NARROW_RUN.lastIndex = index;
  NARROW_RUN.test(text);
  let end = NARROW_RUN.lastIndex;
  // What follows may be an accent on the last letter.
  if (text.charCodeAt(end) >= 0x300) end--;
  end = Math.min(end, index + Math.max(1, room));
  if (end > index)
    return { from, to: base + end, text: text.slice(index, end), width: end - index, kind: 'narrow' };
  if (text[index] === '\t') {
    const width = Math.max(1, Math.min(tabWidth - (column % tabWidth), room));
    return { from, to: from + 1, text: ' '.repeat(width), width, kind: 'stand-in' };
  }
  const cluster = text.slice(index, clusterEnd(text, index));
  const to = from + cluster.length;
  const escape = escapeFor(cluster);
  return escape
    ? { from, to, text: escape, width: escape.length, kind: 'stand-in', face: 'escape-glyph' }
    : { from, to, text: cluster, width: clusterWidth(cluster), kind: 'cluster' };
}
