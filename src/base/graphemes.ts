type Segmenter = typeof import('unicode-segmenter/grapheme');

/** No segmenter sees more than this many units at once; a longer cluster is cut. */
export const MAX_CLUSTER_UNITS = 128;

/** Below this, only CR LF joins, and Quire shows a CR on its own. */
const FIRST_JOINING_UNIT = 0x300;

export const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
export const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** Whether a unit is a whole character that joins no other of its kind: Latin, Greek, Cyrillic, kana or Han. */
export function standsAlone(unit: number): boolean {
  if (unit < 0x483) return unit < FIRST_JOINING_UNIT || unit >= 0x370;
  return (
    (unit >= 0x309b && unit <= 0x30ff) ||
    (unit >= 0x3041 && unit <= 0x3096) ||
    (unit >= 0x3400 && unit <= 0x9fff)
  );
}

/** The grapheme clusters of a short string. */
export function splitGraphemes(text: string): string[] {
  return (require('unicode-segmenter/grapheme') as Segmenter).collectGraphemes(text);
}

/** Where the cluster that starts at `index` ends. */
export function clusterEnd(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  if (unit < 0x20 || index + 1 >= text.length) return index + 1;
  if (standsAlone(unit) && standsAlone(text.charCodeAt(index + 1))) return index + 1;
  // An emoji before a plain character is a cluster by itself.
  if (
    unit >= 0xd83c &&
    unit <= 0xd83e &&
    isLowSurrogate(text.charCodeAt(index + 1)) &&
    standsAlone(text.charCodeAt(index + 2))
  )
    return index + 2;
  // A lone surrogate stands for an invalid byte, which takes no accents.
  if (isLowSurrogate(unit)) return index + 1;
  let end = Math.min(text.length, index + MAX_CLUSTER_UNITS);
  if (end < text.length && isHighSurrogate(text.charCodeAt(end - 1))) end--;
  const segmenter = require('unicode-segmenter/grapheme') as Segmenter;
  for (const cluster of segmenter.splitGraphemes(text.slice(index, end))) return index + cluster.length;
  return index + 1;
}
