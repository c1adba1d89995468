import { firstIndex } from '../base/ranges';
import type { Slicer } from '../base/scheduler';

/** The library's search is quadratic in the differences, so past this many the texts are split first. */
const MAX_EDIT_LENGTH = 100;

/** Lines `from`..`to` of the new text stand where lines `oldFrom`..`oldTo` of the old one did. */
export interface LineHunk {
  readonly from: number;
  readonly to: number;
  readonly oldFrom: number;
  readonly oldTo: number;
}

/** Lines are counted this many at a time between looks at the clock. */
const STRIDE = 2048;

/** The index of each line in a range, or -1 for one that occurs more than once. */
async function indexLines(
  lines: readonly string[],
  from: number,
  to: number,
  slicer: Slicer,
): Promise<Map<string, number>> {
  const found = new Map<string, number>();
  for (let index = from; index < to; index++) {
    found.set(lines[index], found.has(lines[index]) ? -1 : index);
    if (index % STRIDE === 0 && slicer.due) await slicer.pause();
  }
  return found;
}

/** A line that occurs once in each text, and the one before it in the longest run of such lines that keep their order. */
interface Anchor {
  readonly old: number;
  readonly index: number;
  readonly previous: Anchor | undefined;
}

/** The last anchor of an area, if it has any. */
async function lastAnchor(
  old: readonly string[],
  lines: readonly string[],
  area: LineHunk,
  slicer: Slicer,
): Promise<Anchor | undefined> {
  const before = await indexLines(old, area.oldFrom, area.oldTo, slicer);
  const after = await indexLines(lines, area.from, area.to, slicer);
  // For each length, the run that ends earliest in the old text.
  const runs: Anchor[] = [];
  for (let index = area.from; index < area.to; index++) {
    if (index % STRIDE === 0 && slicer.due) await slicer.pause();
    const at = before.get(lines[index]) ?? -1;
    if (at < 0 || after.get(lines[index]) !== index) continue;
    const length = firstIndex(runs.length, (each) => runs[each].old > at);
    runs[length] = { old: at, index, previous: runs[length - 1] };
  }
  return runs.at(-1);
}

/** Where two lists of lines differ, in order. */
export async function diffLines(
  old: readonly string[],
  lines: readonly string[],
  slicer: Slicer,
): Promise<LineHunk[]> {
  const { diffArrays } = await import('diff');
  const hunks: LineHunk[] = [];
  const add = (hunk: LineHunk): void => {
    const last = hunks.at(-1);
    if (last?.to === hunk.from && last.oldTo === hunk.oldFrom)
      hunks[hunks.length - 1] = { ...last, to: hunk.to, oldTo: hunk.oldTo };
    else hunks.push(hunk);
  };
  const areas: LineHunk[] = [{ from: 0, to: lines.length, oldFrom: 0, oldTo: old.length }];
  for (let area = areas.pop(); area; area = areas.pop()) {
    let { from, to, oldFrom, oldTo } = area;
    while (from < to && oldFrom < oldTo && lines[from] === old[oldFrom])
      [from, oldFrom] = [from + 1, oldFrom + 1];
    while (from < to && oldFrom < oldTo && lines[to - 1] === old[oldTo - 1])
      [to, oldTo] = [to - 1, oldTo - 1];
    if (slicer.due) await slicer.pause();
    const rest = { from, to, oldFrom, oldTo };
    if (from === to || oldFrom === oldTo || (to - from === 1 && oldTo - oldFrom === 1)) {
      if (from < to || oldFrom < oldTo) add(rest);
      continue;
    }
    const parts = diffArrays(old.slice(oldFrom, oldTo), lines.slice(from, to), {
      maxEditLength: MAX_EDIT_LENGTH,
    });
    const last = parts ? undefined : await lastAnchor(old, lines, rest, slicer);
    for (let anchor = last; anchor; anchor = anchor.previous) {
      if (anchor.index + 1 < to || anchor.old + 1 < oldTo)
        areas.push({ from: anchor.index + 1, to, oldFrom: anchor.old + 1, oldTo });
      [to, oldTo] = [anchor.index, anchor.old];
    }
    if (last) areas.push({ from, to, oldFrom, oldTo });
    else if (!parts) add(rest);
    for (const { added, removed, count } of parts ?? []) {
      const next = { from, to: from + (removed ? 0 : count), oldFrom, oldTo: oldFrom + (added ? 0 : count) };
      if (added || removed) add(next);
      [from, oldFrom] = [next.to, next.oldTo];
    }
  }
  return hunks;
}
