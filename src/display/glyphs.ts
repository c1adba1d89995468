import { clusterEnd } from '../base/graphemes';
import type { Range } from '../base/ranges';
import { clusterWidth, escapeFor } from '../base/widths';
import type { Properties } from '../buffer/styled-text';
import type { FaceRef } from '../faces/face';
import type { ImageBox } from './image';

/** Where glyphs that are not the buffer's own text come from. */
export interface Origin {
  /** The string or spec. */
  readonly source: unknown;
  /** The string's text properties there. */
  readonly properties: Properties;
  /** Whether they stand for text of the buffer, and so take on its faces and properties. */
  readonly replaces: boolean;
}

/** What a range of text looks like, before faces. */
export interface Glyphs extends Range {
  readonly text: string;
  readonly width: number;
  /**
   * `narrow`: a cell per position. `cluster`: one grapheme. `stand-in`: narrow text for the whole range.
   * `gap`: text scrolled out of sight, counted as a cell per position but never read. `image`: a row of one.
   */
  readonly kind: 'narrow' | 'cluster' | 'stand-in' | 'gap' | 'image';
  readonly face?: FaceRef;
  readonly origin?: Origin;
  readonly image?: { readonly box: ImageBox; readonly row: number };
}

/** The characters for which `isPlainNarrow` holds. */
const NARROW_RUN = /[ -~\xa0-\xac\xae-\u02ff\u0391-\u0482\u2500-\u259f]*/y;

/** Kana and the common ideographs: wide, and joined to nothing before them. */
function isPlainWide(code: number): boolean {
  return (
    (code >= 0x4e00 && code <= 0x9fff) ||
    (code >= 0x3041 && code <= 0x3096) ||
    (code >= 0x30a1 && code <= 0x30ff)
  );
}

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
  if (end < text.length && text.charCodeAt(end) >= 0x300) end--;
  end = Math.min(end, index + Math.max(1, room));
  if (end > index)
    return { from, to: base + end, text: text.slice(index, end), width: end - index, kind: 'narrow' };
  if (text[index] === '\t') {
    const width = Math.max(1, Math.min(tabWidth - (column % tabWidth), room));
    return { from, to: from + 1, text: ' '.repeat(width), width, kind: 'stand-in' };
  }
  if (isPlainWide(text.charCodeAt(index)) && isPlainWide(text.charCodeAt(index + 1)))
    return { from, to: from + 1, text: text[index], width: 2, kind: 'cluster' };
  const cluster = text.slice(index, clusterEnd(text, index));
  const to = from + cluster.length;
  const escape = escapeFor(cluster);
  return escape
    ? { from, to, text: escape, width: escape.length, kind: 'stand-in', face: 'escape-glyph' }
    : { from, to, text: cluster, width: clusterWidth(cluster), kind: 'cluster' };
}

/** The glyphs that cover a column of a row, and the column at which they start. */
export function glyphsAt(all: readonly Glyphs[], column: number): { glyphs: Glyphs; start: number } | null {
  let start = 0;
  for (const glyphs of all) {
    if (column < start + glyphs.width) return column < 0 ? null : { glyphs, start };
    start += glyphs.width;
  }
  return null;
}
