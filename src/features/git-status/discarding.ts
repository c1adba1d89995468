// Throwing changes away, and getting them back.
import { mkdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type CommandContext, keyHint, UserError } from '../../api';
import { bytesOf } from '../git-diff';
import {
  asBytes,
  gitAction,
  nulSeparated,
  quotedName,
  readQuietly,
  type Repository,
  requireFilters,
  rootOf,
  unsavedBuffers,
} from '../git-process';
import { Copies, statsOf } from './copies';
import { type Entry, filesOf, namesOf, readStatus } from './entries';
import { type Choice, type ChosenLines, choicesIn } from './selection';
import { sortChoices, unstageFiles, unstageLines } from './staging';
import { contentsOf, linesOf, withChanges } from './versions';

function requireSaved({ task, root }: Repository, names: readonly string[]): void {
  const unsaved = unsavedBuffers(task.editor, root);
  const name = names.find((each) => unsaved.has(each));
  if (name !== undefined) throw new UserError(`${name} has unsaved changes: save or revert its buffer first`);
}

/** The bytes of a file in the working copy without some of its changes. Git may convert it on the way to the index. */
async function withoutLines(
  repository: Repository,
  name: string,
  { diff, lines }: ChosenLines,
): Promise<Buffer> {
  const path = repository.pathOf(name);
  const old = await contentsOf(repository, diff.oldObject);
  const clean = withChanges(old, diff, () => true);
  const kept = (spelling?: Parameters<typeof withChanges>[3]): Buffer =>
    bytesOf(withChanges(old, diff, (line) => !lines.has(line), spelling));
  const raw = statsOf(path) ? await readFile(asBytes(path), 'latin1') : '';
  if (raw !== '' && raw === clean) return kept();
  if (raw !== '' && raw.replaceAll('\r\n', '\n') === clean) {
    const working = linesOf(raw);
    return kept((bytes, at) => (at === null ? bytes.replace(/\r?\n$/, '\r\n') : working[at]));
  }
  return repository.read(['cat-file', '--filters', `--path=${name}`, await repository.store(kept())]);
}

async function remove(repository: Repository, name: string): Promise<void> {
  await rm(asBytes(repository.pathOf(name)), { force: true });
  try {
    for (let folder = dirname(name); folder !== '.'; folder = dirname(folder))
      await rmdir(asBytes(repository.pathOf(folder)));
  } catch {
    // The first folder that is not empty stays.
  }
}

/** Makes files what the index has, after unstaging those that are staged. One that it then lacks is deleted. */
async function discardFiles(repository: Repository, entries: readonly Entry[]): Promise<void> {
  const isNew = ({ code }: Entry): boolean => 'AC?'.includes(code);
  await unstageFiles(
    repository,
    entries.filter(({ section, code }) => section === 'staged' || code === 'A').flatMap(namesOf),
  );
  const renamed = entries.filter(({ from }) => from !== undefined).map(({ name }) => name);
  for (const name of [...renamed, ...(await filesOf(repository, entries.filter(isNew)))])
    await remove(repository, name);
  const restored = entries.filter((entry) => !isNew(entry)).map(({ name, from }) => from ?? name);
  await repository.read(['checkout-index', '--force', '--index', '-z', '--stdin'], {
    input: nulSeparated(restored),
  });
}

/** Throws unless git still says of these files what was shown, and a staged one has no other change to be mixed up with. */
async function requireAsShown(repository: Repository, entries: readonly Entry[]): Promise<void> {
  const now = new Map(
    (await readStatus(repository)).entries.map((entry) => [`${entry.section} ${entry.name}`, entry]),
  );
  for (const entry of entries) {
    const { section, name, code } = entry;
    if (now.get(`${section} ${name}`)?.code !== code)
      throw new UserError(`${name} has changed since this was shown, so nothing was done`);
    if (
      section === 'staged' &&
      namesOf(entry).some((each) => now.has(`unstaged ${each}`) || now.has(`untracked ${each}`))
    )
      throw new UserError(`${name} has unstaged changes too: unstage this first, or discard those`);
  }
}

function questionFor(choices: readonly Choice[]): string {
  const [{ entry, hunks }] = choices;
  const untracked = choices.filter((choice) => choice.entry.section === 'untracked').length;
  if (choices.length > 1)
    return untracked === choices.length
      ? `Delete ${untracked} untracked files?`
      : `Discard the changes to ${choices.length} files?`;
  const name = quotedName(entry.name);
  if (!hunks) return untracked > 0 ? `Delete ${name}?` : `Discard the changes to ${name}?`;
  const count = [...hunks.values()].reduce((sum, { size }) => sum + size, 0);
  return `Discard ${count} changed ${count === 1 ? 'line' : 'lines'} of ${name}?`;
}

export async function discard(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const choices = await choicesIn(context);
  const entries = choices.map(({ entry }) => entry);
  if (entries.some(({ section }) => section === 'conflicted'))
    throw new UserError("A conflict can't be discarded: resolve it, or give up the merge");
  if (!(await editor.minibuffer.confirm(questionFor(choices), { destructive: true }))) return;
  buffer.markActive = false;
  await gitAction(context, 'discard', async (repository) => {
    const names = await filesOf(repository, entries);
    requireSaved(repository, names);
    await requireFilters(repository, names);
    await requireAsShown(repository, entries);
    const { whole, parts } = await sortChoices(repository, choices);
    const copies = new Copies(repository);
    await copies.keep(names);
    await discardFiles(repository, whole);
    for (const [{ name, section }, lines] of parts) {
      const path = repository.pathOf(name);
      const bytes = await withoutLines(repository, name, lines);
      await mkdir(asBytes(dirname(path)), { recursive: true });
      await writeFile(asBytes(path), bytes, { mode: lines.diff.oldMode === '100755' ? 0o777 : 0o666 });
      if (section === 'staged') await unstageLines(repository, name, lines);
    }
    await copies.prune();
    editor.message(`Discarded; ${keyHint(editor, 'git-undo-discard')} brings it back`);
  });
}

export async function undoDiscard(context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const list = async (repository: Repository): Promise<{ text: string; label: string }[]> => {
    const copies = new Copies(repository);
    const found = [];
    for (const stamp of (await copies.stamps()).slice(0, 200)) {
      const when = new Date(stamp.replace(/-(\d\d)-(\d\d\.)/, ':$1:$2')).toLocaleString('sv');
      found.push({
        text: stamp,
        label: `${when}  ${(await copies.names(stamp)).slice(0, 5).map(quotedName).join(', ')}`,
      });
    }
    return found;
  };
  const candidates = await readQuietly(editor, rootOf(buffer), list, signal);
  if (candidates.length === 0) throw new UserError('Nothing has been discarded here');
  const stamp = await editor.minibuffer.read({
    prompt: 'Bring back: ',
    completion: candidates,
    requireMatch: true,
    history: null,
  });
  await gitAction(context, 'restore', async (repository) => {
    const copies = new Copies(repository);
    const names = await copies.names(stamp);
    requireSaved(repository, names);
    await copies.restore(stamp, names);
    editor.message(`Brought back ${names.length === 1 ? names[0] : `${names.length} files`}`);
  });
}
