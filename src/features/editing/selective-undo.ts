// Undoing only the changes that lie in a region, and leaving later ones elsewhere in force.
import type { Change, Edit, Range } from '../../api';
import type { UndoGroup } from '../../api/internal';

/** An edit that stays in force: at `from`, `removed` units gave way to `added`. */
interface Kept {
  from: number;
  readonly removed: number;
  readonly added: number;
}

/** Where an edit lies after those that are kept, and which of them come after it in the text; null if one overlaps it. */
function place(edit: Edit, kept: readonly Kept[]): { from: number; later: Kept[] } | null {
  const length = edit.to - edit.from;
  const later: Kept[] = [];
  let { from } = edit;
  for (const each of kept.toReversed()) {
    if (each.from >= from + length) later.push(each);
    else if (each.from + each.removed <= from) from += each.added - each.removed;
    else return null;
  }
  return { from, later };
}

/**
 * For each group, newest first, that has edits in the region: the changes that take those back, given that
 * all earlier results have been applied. Between edits it yields nothing, as a chance to pause.
 */
export function* changesInRegion(
  groups: readonly UndoGroup[],
  region: Range,
): Generator<Change[] | void, void> {
  // Newest first. Together they lead from the text that the next edit applies to, to the buffer's.
  const kept: Kept[] = [];
  let end = region.to;
  for (const { steps } of groups.toReversed()) {
    const changes: Change[] = [];
    for (const edit of steps.flatMap(({ inverse }) => inverse).toReversed()) {
      const length = edit.to - edit.from;
      const placed = place(edit, kept);
      if (placed && placed.from >= region.from && placed.from + length <= end) {
        const growth = edit.insert.length - length;
        changes.push([{ ...edit, from: placed.from, to: placed.from + length }]);
        for (const each of placed.later) each.from += growth;
        end += growth;
      } else kept.push({ from: edit.from, removed: edit.insert.length, added: length });
      yield;
    }
    if (changes.length > 0) yield changes;
  }
}
