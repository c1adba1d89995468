// Moving changes into the index, and out of it.
import { lstatSync, readFileSync } from 'node:fs';
import { type CommandContext, UserError } from '../../api';
import { asBytes, gitAction, nulSeparated, type Repository, requireFilters } from '../git-process';
import { type Entry, filesOf, namesOf, readStatus } from './entries';
import { type Choice, type ChosenLines, choicesIn, linesNow } from './selection';
import { contentsOf, putInIndex, withChanges } from './versions';

/** Unlike `git add`, this never goes into a submodule, where other settings would hold. */
export async function stageFiles(repository: Repository, entries: readonly Entry[]): Promise<void> {
  const update = async (flags: readonly string[], names: readonly string[]): Promise<void> => {
    const input = nulSeparated(names.map((name) => name.replace(/\/$/, '')));
    if (names.length > 0) await repository.read(['update-index', ...flags, '-z', '--stdin'], { input });
  };
  const present = await filesOf(
    repository,
    entries.filter(({ code }) => code !== 'D'),
  );
  await requireFilters(repository, present);
  await update(['--force-remove'], entries.filter(({ code }) => code === 'D').flatMap(namesOf));
  await update(['--add', '--remove', '--replace'], present);
}

export async function unstageFiles(repository: Repository, names: readonly string[]): Promise<void> {
  // With no names, git would reset everything.
  if (names.length === 0) return;
  const args = [
    'reset',
    '--quiet',
    '--no-recurse-submodules',
    '--pathspec-from-file=-',
    '--pathspec-file-nul',
  ];
  await repository.read(args, { input: nulSeparated(names) });
}

export async function unstageLines(
  repository: Repository,
  name: string,
  { diff, lines }: ChosenLines,
): Promise<void> {
  const bytes = withChanges(await contentsOf(repository, diff.oldObject), diff, (line) => !lines.has(line));
  await putInIndex(repository, name, diff.newMode || diff.oldMode, bytes);
}

/** Sorts choices into whole files and lines. All are checked before anything changes. */
export async function sortChoices(
  repository: Repository,
  choices: readonly Choice[],
): Promise<{ whole: Entry[]; parts: [Entry, ChosenLines][] }> {
  const sorted = { whole: [] as Entry[], parts: [] as [Entry, ChosenLines][] };
  for (const choice of choices) {
    const lines = await linesNow(repository, choice);
    if (lines) sorted.parts.push([choice.entry, lines]);
    else sorted.whole.push(choice.entry);
  }
  return sorted;
}

/** Asks before a file that still has a conflict's markers is called resolved. */
async function checkResolved(repository: Repository, entries: readonly Entry[]): Promise<void> {
  const { task } = repository;
  const marked = entries.find(({ section, name }) => {
    const path = asBytes(repository.pathOf(name));
    const stats = section === 'conflicted' ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
    return stats?.isFile() && stats.size < 16 << 20 && /^<{7} /m.test(readFileSync(path, 'latin1'));
  });
  const ask = (): Promise<boolean> =>
    task.editor.minibuffer.confirm(`${marked?.name} still has conflict markers. Stage it anyway?`);
  if (marked && !(await task.interact(ask))) throw new UserError('Nothing was staged');
}

export async function stage(context: CommandContext): Promise<void> {
  const choices = (await choicesIn(context)).filter(({ entry }) => entry.section !== 'staged');
  if (choices.length === 0) throw new UserError('That is staged already');
  if (choices.some(({ entry, hunks }) => hunks && entry.section === 'conflicted'))
    throw new UserError('A file with a conflict can only be staged whole');
  context.buffer.markActive = false;
  return gitAction(context, 'add', async (repository) => {
    await requireFilters(
      repository,
      choices.flatMap(({ entry, hunks }) => (hunks ? entry.name : [])),
    );
    const { whole, parts } = await sortChoices(repository, choices);
    await checkResolved(repository, whole);
    await stageFiles(repository, whole);
    for (const [{ name }, { diff, lines }] of parts) {
      const bytes = withChanges(await contentsOf(repository, diff.oldObject), diff, (line) =>
        lines.has(line),
      );
      await putInIndex(repository, name, diff.oldMode || diff.newMode, bytes);
    }
  });
}

export async function unstage(context: CommandContext): Promise<void> {
  const choices = (await choicesIn(context)).filter(({ entry }) => entry.section === 'staged');
  if (choices.length === 0) throw new UserError('That is not staged');
  context.buffer.markActive = false;
  return gitAction(context, 'reset', async (repository) => {
    const { whole, parts } = await sortChoices(repository, choices);
    await unstageFiles(repository, whole.flatMap(namesOf));
    for (const [{ name }, lines] of parts) await unstageLines(repository, name, lines);
  });
}

/** Stages every change to a tracked file, and with an argument untracked files too. */
export function stageAll(context: CommandContext): Promise<void> {
  const sections = context.prefix === null ? ['unstaged'] : ['unstaged', 'untracked'];
  return gitAction(context, 'add', async (repository) => {
    const entries = (await readStatus(repository)).entries.filter(({ section }) =>
      sections.includes(section),
    );
    if (entries.length === 0) throw new UserError('No tracked file has unstaged changes');
    await stageFiles(repository, entries);
  });
}

export function unstageAll(context: CommandContext): Promise<void> {
  return gitAction(context, 'reset', async (repository) => {
    const entries = (await readStatus(repository, 'no')).entries.filter(
      ({ section }) => section === 'staged',
    );
    if (entries.length === 0) throw new UserError('Nothing is staged');
    await unstageFiles(repository, entries.flatMap(namesOf));
  });
}
