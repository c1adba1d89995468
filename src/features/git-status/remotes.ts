// Fetching, pulling and pushing.
import { type CommandContext, UserError } from '../../api';
import { gitAction, offerToSave, type Repository, requireTrust } from '../git-process';

/** The remote that git would use for a branch, or else the only one that there is. */
function remoteOf(repository: Repository, branch: string, pushing = false): string {
  const keys = [
    ...(pushing ? [`branch.${branch}.pushremote`, 'remote.pushdefault'] : []),
    `branch.${branch}.remote`,
  ];
  const known = [
    ...new Set(repository.settings.flatMap(({ key }) => /^remote\.(.*)\.url$/s.exec(key)?.[1] ?? [])),
  ];
  const remote =
    keys.map((key) => repository.setting(key)).find(Boolean) ??
    (known.length === 1 ? known[0] : known.find((name) => name === 'origin'));
  if (remote === undefined)
    throw new UserError(
      known.length === 0
        ? 'This repository has no remote'
        : `This branch follows none of ${known.join(', ')}`,
    );
  if (remote.startsWith('-')) throw new UserError(`${remote} is not a valid name for a remote`);
  return remote;
}

export function fetch(context: CommandContext): Promise<void> {
  const work = async (repository: Repository): Promise<void> => {
    const remote = remoteOf(repository, await repository.branch());
    await requireTrust(repository, ['fetch'], remote);
    await repository.perform(['fetch', ...withinRepository(repository), remote]);
    context.editor.message(`Fetched from ${remote}`);
  };
  return gitAction(context, 'fetch', work, { apart: true });
}

/** Submodules have remotes of their own, which have not been looked at. */
function withinRepository({ trusted }: Repository): string[] {
  return trusted ? [] : ['--recurse-submodules=no'];
}

export async function pull(context: CommandContext): Promise<void> {
  await offerToSave(context);
  await gitAction(context, 'pull', async (repository) => {
    const remote = remoteOf(repository, await repository.branch());
    await requireTrust(repository, ['fetch', 'merge', 'commit', 'checkout'], remote);
    const before = await repository.commitOf('HEAD');
    await repository.perform(['pull', ...withinRepository(repository), remote]);
    context.editor.message(
      before === (await repository.commitOf('HEAD')) ? 'Already up to date' : `Pulled from ${remote}`,
    );
  });
}

export function push(context: CommandContext): Promise<void> {
  const work = async (repository: Repository): Promise<void> => {
    const branch = await repository.branch();
    if (branch === '') throw new UserError('No branch is checked out');
    const remote = remoteOf(repository, branch, true);
    await requireTrust(repository, ['push'], remote);
    const target = repository.setting(`branch.${branch}.merge`)
      ? [remote]
      : ['--set-upstream', remote, `refs/heads/${branch}`];
    await repository.perform(['push', ...withinRepository(repository), ...target]);
    context.editor.message(`Pushed ${branch} to ${remote}`);
  };
  return gitAction(context, 'push', work, { apart: true });
}
