// Lists of ranges, each in order and disjoint.
import { UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import type { RangeRule } from './language';

/** Whether two ranges share text. An empty range meets those that it is in or at the edge of. */
export function meets(a: Range, b: Range): boolean {
  return a.from === a.to || b.from === b.to
    ? a.from <= b.to && b.from <= a.to
    : a.from < b.to && b.from < a.to;
}

export function sameRanges(a: readonly Range[], b: readonly Range[]): boolean {
  return (
    a.length === b.length && a.every(({ from, to }, index) => from === b[index].from && to === b[index].to)
  );
}

/** Throws a `UserError` unless the ranges are in order, disjoint and within a text of that length. */
export function checkRanges(ranges: readonly Range[], length: number): void {
  ranges.forEach(({ from, to }, index) => {
    if (!(Number.isInteger(from) && Number.isInteger(to) && 0 <= from && from <= to && to <= length))
      throw new UserError(`The range ${from}..${to} is not within the text, 0..${length}`);
    const last = ranges[index - 1];
    if (index > 0 && from < last.to) {
      throw new UserError(
        `Ranges must be in order and must not overlap, but ${from}..${to} follows ${last.from}..${last.to}`,
      );
    }
  });
}

/** Throws a `UserError` if a rule lacks one of its parts. */
export function checkRangeRule(host: string | undefined, rule: RangeRule): void {
  if (!host) throw new UserError('A range rule needs a `host` language');
  if (!rule.embed) throw new UserError('A range rule needs an `embed` language');
  if (!rule.query === !rule.ranges) throw new UserError('A range rule needs either a `query` or `ranges`');
  if (rule.ranges && typeof rule.embed !== 'string')
    throw new UserError('A range rule with `ranges` needs the name of its `embed` language');
}

/** The `fresh` ranges that were found in `region`, and the `old` ones that meet neither it nor them. */
export function mergeRanges(old: readonly Range[], fresh: readonly Range[], region: Range): Range[] {
  const merged: Range[] = [];
  let next = 0;
  for (const range of old) {
    while (next < fresh.length && fresh[next].to <= range.from && !meets(fresh[next], range))
      merged.push(fresh[next++]);
    if (!meets(range, region) && !(next < fresh.length && meets(fresh[next], range))) merged.push(range);
  }
  return merged.concat(fresh.slice(next));
}

/** The parts of `ranges` that lie inside `bounds`. Empty `bounds` stand for everything. */
export function clipRanges(ranges: readonly Range[], bounds: readonly Range[]): readonly Range[] {
  if (bounds.length === 0) return ranges;
  return ranges.flatMap((range) =>
    bounds
      .filter((bound) => meets(bound, range))
      .map(({ from, to }) => ({ from: Math.max(from, range.from), to: Math.min(to, range.to) })),
  );
}

/** What is left of `range` without the `holes`. */
export function withoutHoles(range: Range, holes: readonly Range[]): Range[] {
  const parts: Range[] = [];
  let { from } = range;
  for (const hole of holes) {
    if (hole.from > from) parts.push({ from, to: hole.from });
    from = Math.max(from, hole.to);
  }
  return from < range.to ? [...parts, { from, to: range.to }] : parts;
}
