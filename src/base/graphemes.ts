type Segmenter = typeof import('unicode-segmenter/grapheme');

/** No segmenter sees more than this many units at once; a longer cluster is cut. */
export const MAX_CLUSTER_UNITS = 128;

/** Below this, only CR LF joins, and Quire shows a CR on its own. */
const FIRST_JOINING_UNIT = 0x300;

export const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
export const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** The grapheme clusters of a short string. */
export function splitGraphemes(text: string): string[] {
  return (require('unicode-segmenter/grapheme') as Segmenter).collectGraphemes(text);
}

/** Where the cluster that starts at `index` ends. */
export function clusterEnd(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  if (unit < 0x20 || index + 1 >= text.length) return index + 1;
  if (unit < FIRST_JOINING_UNIT && text.charCodeAt(index + 1) < FIRST_JOINING_UNIT) return index + 1;
  // A lone surrogate stands for an invalid byte, which takes no accents.
  if (isLowSurrogate(unit)) return index + 1;
  let end = Math.min(text.length, index + MAX_CLUSTER_UNITS);
  if (end < text.length && isHighSurrogate(text.charCodeAt(end - 1))) end--;
  const segmenter = require('unicode-segmenter/grapheme') as Segmenter;
  for (const cluster of segmenter.splitGraphemes(text.slice(index, end))) return index + cluster.length;
  return index + 1;
}
