import { clusterEnd, isHighSurrogate, isLowSurrogate, MAX_CLUSTER_UNITS } from '../base/graphemes';
import type { Text } from './text';

/** Whether `pos` lies between the halves of a surrogate pair. */
export function splitsPair(text: Text, pos: number): boolean {
  return isLowSurrogate(text.charCodeAt(pos)) && isHighSurrogate(text.charCodeAt(pos - 1));
}

/** The code point that starts at `pos`, as a string; empty at the end. */
export function charAfter(text: Text, pos: number): string {
  return text.slice(pos, pos + (splitsPair(text, pos + 1) ? 2 : 1));
}

/** The code point that ends at `pos`, as a string; empty at the start. */
export function charBefore(text: Text, pos: number): string {
  return text.slice(pos - (splitsPair(text, pos - 1) ? 2 : 1), pos);
}

/** The end of the grapheme cluster that starts at `pos`. */
export function nextGrapheme(text: Text, pos: number): number {
  if (pos >= text.length) return text.length;
  return pos + clusterEnd(text.slice(pos, pos + MAX_CLUSTER_UNITS + 1), 0);
}

/** The start of the grapheme cluster that holds the unit before `pos`. */
export function previousGrapheme(text: Text, pos: number): number {
  if (pos <= 1) return 0;
  // Clusters can only be found forwards, so go back to a sure boundary: one between two ASCII units.
  const limit = Math.max(0, pos - 4 * MAX_CLUSTER_UNITS);
  let start = pos - 1;
  while (start > limit && text.charCodeAt(start - 1) !== 10) {
    if (text.charCodeAt(start) < 0x80 && text.charCodeAt(start - 1) < 0x80) break;
    start--;
  }
  if (splitsPair(text, start)) start--;
  const slice = text.slice(start, pos + 1);
  let index = 0;
  for (let end = clusterEnd(slice, 0); start + end < pos; end = clusterEnd(slice, end)) index = end;
  return start + index;
}

/** `pos`, or the start of the cluster that it is inside. */
export function graphemeStart(text: Text, pos: number): number {
  return pos >= text.length ? text.length : previousGrapheme(text, pos + 1);
}
