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

/** The index of each line that occurs once in a range. */
function uniqueLines(lines: readonly string[], from: number, to: number): Map<string, number> {
  const found = new Map<string, number>();
  for (let index = from; index < to; index++) found.set(lines[index], found.has(lines[index]) ? -1 : index);
  return found;
}

/** The middle one of the lines that occur once in each text, as its old and new index. */
function anchorIn(
  old: readonly string[],
  lines: readonly string[],
  area: LineHunk,
): [number, number] | undefined {
  const before = uniqueLines(old, area.oldFrom, area.oldTo);
  const shared = [...uniqueLines(lines, area.from, area.to)].filter(
    ([line, index]) => index >= 0 && (before.get(line) ?? -1) >= 0,
  );
  const middle = shared.at(shared.length >> 1);
  return middle && [before.get(middle[0])!, middle[1]];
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
    const parts = diffArrays(old.slice(oldFrom, oldTo), lines.slice(from, to), {
      maxEditLength: MAX_EDIT_LENGTH,
    });
    const anchor = parts ? undefined : anchorIn(old, lines, { from, to, oldFrom, oldTo });
    if (anchor)
      areas.push(
        { from: anchor[1] + 1, to, oldFrom: anchor[0] + 1, oldTo },
        { from, to: anchor[1], oldFrom, oldTo: anchor[0] },
      );
    else if (!parts) add({ from, to, oldFrom, oldTo });
    for (const { added, removed, count } of parts ?? []) {
      const next = { from, to: from + (removed ? 0 : count), oldFrom, oldTo: oldFrom + (added ? 0 : count) };
      if (added || removed) add(next);
      [from, oldFrom] = [next.to, next.oldTo];
    }
  }
  return hunks;
}
