// Branches, merges and stashes.
import { type Candidate, type CommandContext, plainText, UserError } from '../../api';
import { gitFolderOf } from '../git';
import { Rows } from '../git-diff';
import { gitAction, offerToSave, readQuietly, type Repository, requireTrust, rootOf } from '../git-process';
import { operationOf, type StatusRow } from './status-buffer';
import { TypeAhead } from './type-ahead';

/** The line of git's output that sums it up. */
function summaryOf(output: string, fallback: string): string {
  return (
    output
      .split(/[\r\n]/)
      .findLast((line) => line.trim() !== '' && !line.startsWith('hint:'))
      ?.trim() ?? fallback
  );
}

/** Asks for one of what `list` gives. The prompt opens at once, so keys that are typed ahead go to it. */
async function choose(
  { editor, buffer }: CommandContext,
  prompt: string,
  list: (repository: Repository) => Promise<Candidate[]>,
): Promise<string> {
  const controller = new AbortController();
  const candidates = readQuietly(editor, rootOf(buffer), list, controller.signal).catch(() => []);
  const completion = async (): Promise<{ candidates: Candidate[] }> => ({ candidates: await candidates });
  const answer = await editor.minibuffer
    .read({ prompt, completion, preselect: true, history: 'git-branch' })
    .finally(() => controller.abort());
  return requireName(answer);
}

function requireName(answer: string): string {
  const name = answer.trim();
  if (name === '' || name.startsWith('-'))
    throw new UserError(name === '' ? 'No name was given' : `${name} is not a valid name`);
  return name;
}

/** The branches besides the current one, the latest first. */
async function branchesIn(repository: Repository, ...places: string[]): Promise<Candidate[]> {
  const format = '--format=%(HEAD)%(symref)%00%(refname:lstrip=2)%00%(subject)';
  const lines = (await repository.text(['for-each-ref', '--sort=-committerdate', format, ...places])).split(
    '\n',
  );
  return lines
    .map((line) => line.split('\0'))
    .flatMap(([mark, text, annotation]) => (mark === ' ' ? { text, annotation } : []));
}

const allBranches = async (repository: Repository): Promise<Candidate[]> => [
  ...(await branchesIn(repository, 'refs/heads')),
  ...(await branchesIn(repository, 'refs/remotes')),
];

export async function switchBranch(context: CommandContext): Promise<void> {
  const name = await choose(context, 'Switch to branch: ', allBranches);
  await offerToSave(context);
  await gitAction(context, 'switch', async (repository) => {
    await requireTrust(repository, ['checkout']);
    const remote =
      !(await repository.commitOf(`refs/heads/${name}`)) &&
      (await repository.commitOf(`refs/remotes/${name}`));
    const local = name.slice(name.indexOf('/') + 1);
    const target = !remote
      ? [name]
      : (await repository.commitOf(`refs/heads/${local}`))
        ? [local]
        : ['--track', name];
    await repository.perform(['switch', ...target]);
    context.editor.message(`On branch ${await repository.branch()}`);
  });
}

export async function createBranch(context: CommandContext): Promise<void> {
  const name = requireName(
    await context.editor.minibuffer.read({ prompt: 'New branch: ', history: 'git-branch' }),
  );
  await gitAction(context, 'switch', async (repository) => {
    await requireTrust(repository, ['checkout']);
    await repository.perform(['switch', '--create', name]);
    context.editor.message(`On the new branch ${name}`);
  });
}

export async function deleteBranch(context: CommandContext): Promise<void> {
  const name = await choose(context, 'Delete branch: ', (repository) => branchesIn(repository, 'refs/heads'));
  await gitAction(context, 'branch', async (repository) => {
    await requireTrust(repository, ['reference']);
    context.editor.message(summaryOf(await repository.perform(['branch', '--delete', name]), 'Deleted'));
  });
}

export async function mergeBranch(context: CommandContext): Promise<void> {
  const name = await choose(context, 'Merge branch: ', allBranches);
  await offerToSave(context);
  await gitAction(context, 'merge', async (repository) => {
    await requireTrust(repository, ['merge', 'commit']);
    await repository.perform(['merge', '--no-edit', name]);
    context.editor.message(`Merged ${name}`);
  });
}

/** Goes on with the merge, rebase or the like that has stopped, or gives it up. */
export async function resume(context: CommandContext, way: 'continue' | 'abort'): Promise<void> {
  const { editor } = context;
  const question = 'Give up the merge or rebase, and lose the conflicts resolved so far?';
  const nothing = new UserError('No merge or rebase is under way');
  if (way === 'continue') await offerToSave(context);
  else if (!operationOf({ gitFolder: gitFolderOf(rootOf(context.buffer)) })) throw nothing;
  else if (!(await editor.minibuffer.confirm(question, { destructive: true }))) return;
  await gitAction(context, way, async (repository) => {
    const operation = operationOf(repository);
    if (!operation) throw nothing;
    await requireTrust(repository, way === 'abort' ? ['checkout'] : ['merge', 'commit', 'checkout']);
    await repository.perform([operation, `--${way}`]);
    editor.message(
      way === 'abort'
        ? `Gave up the ${operation}`
        : `The ${operation} ${operationOf(repository) ? 'has stopped again' : 'is done'}`,
    );
  });
}

export async function stash(context: CommandContext): Promise<void> {
  const { editor, prefix } = context;
  const message = await editor.minibuffer.read({
    prompt: 'Stash message (optional): ',
    history: 'git-stash',
  });
  await offerToSave(context);
  await gitAction(context, 'stash', async (repository) => {
    await requireTrust(repository, ['checkout']);
    const options = [
      ...(prefix === null ? [] : ['--include-untracked']),
      ...(message ? [`--message=${message}`] : []),
    ];
    editor.message(summaryOf(await repository.perform(['stash', 'push', ...options]), 'Stashed'));
  });
}

/** Acts on the stash at point, or else on the latest. */
export async function useStash(context: CommandContext, way: 'pop' | 'apply' | 'drop'): Promise<void> {
  const { editor, buffer } = context;
  await buffer.peek(TypeAhead)?.requireMeant(context);
  const row: StatusRow | undefined = buffer.peek(Rows)?.at();
  const commit = row?.stash ? row.commit : undefined;
  const question = `Drop ${row?.stash ? plainText(row.text) : 'the latest stash'}?`;
  if (way !== 'drop') await offerToSave(context);
  else if (!(await editor.minibuffer.confirm(question, { destructive: true }))) return;
  await gitAction(context, 'stash', async (repository) => {
    // Stashes are known by their numbers, which shift, so the one that was shown is found by its commit.
    const commits = (await repository.commitOf('refs/stash'))
      ? (await repository.text(['rev-list', '-g', 'refs/stash', '--'])).split('\n')
      : [];
    const at = commits.indexOf(commit ?? commits[0]);
    if (at < 0) throw new UserError(commit ? 'That stash is gone' : 'There is no stash');
    await requireTrust(repository, [way === 'drop' ? 'reference' : 'checkout']);
    await repository.perform(['stash', way, '--quiet', `stash@{${at}}`]);
    editor.message(
      way === 'drop'
        ? `Dropped the stash; git stash apply ${commits[at].slice(0, 10)} brings it back`
        : 'Applied the stash',
    );
  });
}
