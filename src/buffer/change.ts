import type { Range } from '../base/ranges';
import type { Text } from '../text/text';
import type { PropertySpan } from './styled-text';

/** Replaces one range. */
export interface Edit extends Range {
  readonly insert: string | Text;
  /** Text properties for the inserted text, at offsets into it. */
  readonly spans?: readonly PropertySpan[];
  /** The new text stands for the old, as in a change of case: what lay inside the range keeps its offset. */
  readonly inPlace?: boolean;
}

/** Edits made at once. They are in order, do not overlap, and all use positions from before the change. */
export type Change = readonly Edit[];

/** What listeners hear once a change is made. */
export interface ChangeEvent {
  readonly edits: Change;
  readonly before: Text;
  readonly after: Text;
}

/**
 * Where `pos` goes in an edit. `advance` decides only for an insertion exactly at `pos`; otherwise a
 * position inside the replaced range goes to its start, and one at its end stays at the end.
 */
export function mapThroughEdit(pos: number, edit: Edit, advance: boolean): number {
  const { from, to } = edit;
  if (pos < from) return pos;
  if (pos > to || (pos === to && (from < to || advance))) return pos + edit.insert.length - (to - from);
  return edit.inPlace ? Math.min(pos, from + edit.insert.length) : from;
}

/** Where `pos` goes in a change. */
export function mapPosition(pos: number, change: Change, advance = false): number {
  let mapped = pos;
  for (let index = change.length - 1; index >= 0; index--)
    mapped = mapThroughEdit(mapped, change[index], advance);
  return mapped;
}

/** The range that each edit's inserted text takes after the change. */
export function insertedRanges(change: Change): Range[] {
  let shift = 0;
  return change.map(({ from, to, insert }) => {
    const range = { from: from + shift, to: from + shift + insert.length };
    shift += insert.length - (to - from);
    return range;
  });
}
