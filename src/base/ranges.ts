/** A half-open range of UTF-16 offsets. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** `value`, moved into `low`..`high`. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The first index below `count` for which `holds` is true, given that it stays true from there on. */
export function firstIndex(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
