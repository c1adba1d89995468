// What differs between two texts of any size.
import { diffLines } from './line-diff';
import { Slicer } from '../base/scheduler';
import type { Edit } from '../buffer/change';
import { splitsPair } from '../text/characters';
import { CHUNK_SIZE } from '../text/chunk';
import { Text } from '../text/text';

/** Between the first difference and the last, lines are compared if there are no more units than this. */
export const MAX_COMPARED_UNITS = 1 << 20;
/** New text up to this length is copied, so that it does not keep the whole of its file in memory. */
const MAX_COPIED_UNITS = 1 << 24;

/** `from`..`oldTo` of the old text stands where the new has `from`..`newTo`; all else is the same. */
export interface Span {
  readonly from: number;
  readonly oldTo: number;
  readonly newTo: number;
}

/** How many units two strings of one length share at their start, or at their end. */
function shared(a: string, b: string, atEnd: boolean): number {
  if (a === b) return a.length;
  let count = 0;
  const index = (): number => (atEnd ? a.length - 1 - count : count);
  while (a.charCodeAt(index()) === b.charCodeAt(index())) count++;
  return count;
}

/** How many units, up to `limit`, two texts share at their start, or at their end. */
export async function sharedLength(
  old: Text,
  fresh: Text,
  limit: number,
  atEnd: boolean,
  slicer: Slicer,
): Promise<number> {
  for (let count = 0; count < limit; count += CHUNK_SIZE) {
    const size = Math.min(CHUNK_SIZE, limit - count);
    const [a, b] = [old, fresh].map((text) =>
      atEnd ? text.slice(text.length - count - size, text.length - count) : text.slice(count, count + size),
    );
    if (a !== b) return count + shared(a, b, atEnd);
    if (slicer.due) await slicer.pause();
  }
  return limit;
}

/** Null if the texts are the same. */
export async function changedSpan(old: Text, fresh: Text, slicer = new Slicer()): Promise<Span | null> {
  if (old === fresh) return null;
  const shortest = Math.min(old.length, fresh.length);
  let from = await sharedLength(old, fresh, shortest, false, slicer);
  if (from === old.length && from === fresh.length) return null;
  if (splitsPair(old, from) || splitsPair(fresh, from)) from--;
  let tail = await sharedLength(old, fresh, shortest - from, true, slicer);
  if (splitsPair(old, old.length - tail) || splitsPair(fresh, fresh.length - tail)) tail--;
  return { from, oldTo: old.length - tail, newTo: fresh.length - tail };
}

/** The span grown to whole lines, with `context` more on each side; null if that is too much to compare. */
export function wholeLines(old: Text, { from, oldTo, newTo }: Span, context: number): Span | null {
  const start = old.startOfLine(old.lineAt(from) - context);
  const after = old.startOfLine(old.lineAt(oldTo) + 1 + context) - oldTo;
  const fits = Math.max(oldTo, newTo) + after - start <= MAX_COMPARED_UNITS;
  return fits ? { from: start, oldTo: oldTo + after, newTo: newTo + after } : null;
}

/** Lines that are kept, and the lines after them that were replaced. Each has its line end. */
export interface Run {
  readonly kept: readonly string[];
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Two texts as runs, of which the last has only kept lines. */
export async function compareLines(old: string, fresh: string, slicer: Slicer): Promise<Run[]> {
  const [before, after] = [old, fresh].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  let done = 0;
  const runs = (await diffLines(before, after, slicer)).map(({ from, to, oldFrom, oldTo }) => {
    const kept = before.slice(done, oldFrom);
    done = oldTo;
    return { kept, removed: before.slice(oldFrom, oldTo), added: after.slice(from, to) };
  });
  return [...runs, { kept: before.slice(done), removed: [], added: [] }];
}

/** Adds the least edit that turns `old`, which is at `at`, into `fresh`. */
function pushTrimmed(edits: Edit[], at: number, old: string, fresh: string): void {
  const shortest = Math.min(old.length, fresh.length);
  let head = shared(old.slice(0, shortest), fresh.slice(0, shortest), false);
  if (/[\ud800-\udbff]/.test(old.charAt(head - 1))) head--;
  const rest = shortest - head;
  let tail = shared(old.slice(old.length - rest), fresh.slice(fresh.length - rest), true);
  if (/[\udc00-\udfff]/.test(old.charAt(old.length - tail))) tail--;
  const insert = fresh.slice(head, fresh.length - tail);
  // Positions that keep their offset must not land inside a pair.
  const inPlace = head + tail < old.length && insert !== '' && !/[\ud800-\udbff]/.test(insert);
  edits.push({ from: at + head, to: at + old.length - tail, insert, inPlace });
}

async function lineEdits(start: number, old: string, fresh: string, slicer: Slicer): Promise<Edit[]> {
  const edits: Edit[] = [];
  let at = start;
  for (const { kept, removed, added } of await compareLines(old, fresh, slicer)) {
    for (const line of kept) at += line.length;
    // Lines replaced one for one are edited one by one, so that what was on a line stays on it.
    const [before, after] =
      removed.length === added.length ? [removed, added] : [[removed.join('')], [added.join('')]];
    for (const [index, line] of before.entries()) {
      if (line !== after[index]) pushTrimmed(edits, at, line, after[index]);
      at += line.length;
      if (slicer.due) await slicer.pause();
    }
  }
  return edits;
}

/** Edits that turn one text into another and touch little else, so that markers stay with their text. */
export async function editsBetween(old: Text, fresh: Text, slicer = new Slicer()): Promise<Edit[]> {
  const span = await changedSpan(old, fresh, slicer);
  if (!span) return [];
  const { from, oldTo, newTo } = span;
  const lines = from < oldTo && from < newTo ? wholeLines(old, span, 0) : null;
  if (lines)
    return lineEdits(
      lines.from,
      old.slice(lines.from, lines.oldTo),
      fresh.slice(lines.from, lines.newTo),
      slicer,
    );
  let insert = newTo - from > MAX_COPIED_UNITS ? fresh.subtext(from, newTo) : Text.of('');
  while (insert.length < newTo - from) {
    const at = from + insert.length;
    insert = insert.replace(insert.length, insert.length, fresh.chunkAt(at).slice(0, newTo - at));
    if (slicer.due) await slicer.pause();
  }
  return [{ from, to: oldTo, insert, inPlace: from < oldTo && from < newTo }];
}
