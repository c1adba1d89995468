// Undo history as plain data.
import type { UndoGroup, UndoStep } from '../../buffer/undo';
import { isStoredEdit, type StoredEdit } from './journal';

/** The newest groups are kept, up to about this many characters of JSON. */
const MAX_UNITS = 1 << 18;
/** What an edit, apart from its text, counts as. */
const EDIT_UNITS = 30;

interface StoredGroup {
  readonly point: number;
  readonly undid?: number;
  /** Each step's edits take back one change. */
  readonly steps: readonly (readonly StoredEdit[])[];
}

/** How many of the oldest groups there is no room for. */
function countDropped(groups: readonly UndoGroup[]): number {
  let units = 0;
  for (let index = groups.length - 1; index >= 0; index--) {
    for (const { inverse } of groups[index].steps) {
      for (const { insert } of inverse)
        if ((units += EDIT_UNITS + insert.length) > MAX_UNITS) return index + 1;
    }
  }
  return 0;
}

export function encodeGroups(groups: readonly UndoGroup[]): StoredGroup[] {
  const dropped = countDropped(groups);
  return groups.slice(dropped).map(({ point, undid, steps }) => ({
    point,
    undid: undid !== undefined && undid >= dropped ? undid - dropped : undefined,
    steps: steps.map(({ inverse }) =>
      inverse.map(({ from, to, insert }) => [from, to, insert.toString()] as const),
    ),
  }));
}

/** The groups that lead to a text of `textLength`; null unless every one of them can be taken back from there. */
export function decodeGroups(data: unknown, textLength: number): UndoGroup[] | null {
  if (!Array.isArray(data)) return null;
  const groups: UndoGroup[] = [];
  let length = textLength;
  for (let index = data.length - 1; index >= 0; index--) {
    const { point, undid, steps: stored } = (data[index] ?? {}) as Record<string, unknown>;
    if (typeof point !== 'number' || !Array.isArray(stored)) return null;
    const steps: UndoStep[] = [];
    for (const edits of stored.toReversed()) {
      if (!Array.isArray(edits) || !edits.every((edit) => isStoredEdit(edit, length))) return null;
      if (edits.some(([from], at) => at > 0 && from < edits[at - 1][1])) return null;
      for (const [from, to, insert] of edits) length += insert.length - (to - from);
      steps.push({ inverse: edits.map(([from, to, insert]) => ({ from, to, insert })), markers: null });
    }
    // States below -1 are never those of a saved text.
    const group: UndoGroup = { point, state: -2 - index, steps: steps.reverse() };
    if (typeof undid === 'number' && Number.isInteger(undid) && undid >= 0 && undid < index)
      group.undid = undid;
    groups.push(group);
  }
  return groups.reverse();
}
