// What a key in the status buffer acts on: sections, files, hunks or lines.
import { activeRegion, type CommandContext, UserError } from '../../api';
import { type DiffLine, type FileDiff, type Hunk, rowsOf } from '../git-diff';
import type { Repository } from '../git-process';
import { diffOf, type Entry } from './entries';
import type { StatusRow } from './status-buffer';
import { TypeAhead } from './type-ahead';

/** A file, or with `hunks`, some of its lines by their numbers in each hunk. */
export interface Choice {
  readonly entry: Entry;
  readonly hunks?: Map<Hunk, Set<number>>;
}

/** Some of the changed lines of a diff that has just been read. */
export interface ChosenLines {
  readonly diff: FileDiff;
  readonly lines: ReadonlySet<DiffLine>;
}

/** What is at point, or in the region. A heading alone stands for all below it, and with some of that, for nothing. */
export async function choicesIn(context: CommandContext): Promise<Choice[]> {
  const { buffer } = context;
  await buffer.peek(TypeAhead)?.requireMeant(context);
  const all = rowsOf(buffer);
  const region = activeRegion(buffer);
  const selects = region !== null && region.from < region.to;
  const [first, last] = selects
    ? [all.indexAt(region.from), all.indexAt(region.to - 1)]
    : [all.indexAt(), all.indexAt()];
  const here: StatusRow | undefined = all.at(first);
  if (first === last && here?.entries) return here.entries.map((entry) => ({ entry }));
  const rows: readonly StatusRow[] = all.all.slice(first, last + 1);
  const choices = new Map<Entry, Choice>();
  for (const { entry, hunk, line } of rows) {
    if (!entry) continue;
    const hunks = choices.get(entry)?.hunks ?? (hunk && new Map<Hunk, Set<number>>());
    choices.set(entry, { entry, hunks });
    if (!hunk || !hunks) continue;
    const lines = hunks.get(hunk) ?? new Set<number>();
    hunks.set(hunk, lines);
    const whole = !selects || (line === undefined && first === last);
    for (const at of whole ? hunk.lines.keys() : line === undefined ? [] : [line])
      if (hunk.lines[at].sign !== ' ') lines.add(at);
  }
  const found = [...choices.values()].filter(
    ({ hunks }) => !hunks || [...hunks.values()].some(({ size }) => size > 0),
  );
  if (found.length === 0) throw new UserError(selects ? 'No change is selected' : 'There is no change here');
  return found;
}

const sameLines = (one: Hunk, other: Hunk): boolean =>
  one.lines.length === other.lines.length &&
  one.lines.every(({ sign, bytes }, at) => sign === other.lines[at].sign && bytes === other.lines[at].bytes);

/**
 * Finds a choice's lines in the diff as it is now, since the file or the index may have changed after it was shown. Null
 * means the whole file: one that was chosen so, one that is not plain lines, or all of one that is new or deleted.
 */
export async function linesNow(
  repository: Repository,
  { entry, hunks }: Choice,
): Promise<ChosenLines | null> {
  if (!hunks) return null;
  const diffs = (await diffOf(repository, entry)) ?? [];
  const lines = new Set<DiffLine>();
  for (const [shown, chosen] of hunks) {
    const now = diffs
      .flatMap((diff) => diff.hunks)
      .find(
        (hunk) =>
          (hunk.oldStart === shown.oldStart || hunk.newStart === shown.newStart) && sameLines(hunk, shown),
      );
    if (!now) throw new UserError(`${entry.name} has changed since this was shown, so nothing was done`);
    for (const at of chosen) lines.add(now.lines[at]);
  }
  const [diff] = diffs;
  const modes = [diff.oldMode, diff.newMode];
  if (diffs.length > 1 || modes.some((mode) => mode !== '' && !mode.startsWith('100'))) return null;
  return modes.includes('') && lines.size === diff.hunks[0].lines.length ? null : { diff, lines };
}
