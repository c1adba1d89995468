// Asking for trust, when and only when an action would run a program that the repository names.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { abbreviateFileName, TrustedFolders, UserError } from '../../api';
import { nulSeparated, quotedName } from './bytes';
import { type Activity, namedPrograms, ownFilters } from './programs';
import { Repository } from './repository';

/** Submodules that nest deeper than this are not looked into, and so need trust. */
const MAX_DEPTH = 4;

async function ask(repository: Repository, programs: readonly string[]): Promise<void> {
  if (programs.length === 0) return;
  const { task, root } = repository;
  const others = new Set(programs).size - 1;
  const what = `${quotedName(programs[0])}${others > 0 ? ` and ${others} more` : ''}`;
  const question = `Git would run ${what} from ${abbreviateFileName(root)}. Trust that folder?`;
  if (!(await task.interact(() => task.editor.minibuffer.confirm(question, { destructive: true }))))
    throw new UserError('Nothing was done, because the folder is not trusted');
  task.editor.part(TrustedFolders).set(root, true);
  repository.trusted = true;
}

/** The programs of the submodules that are checked out. Git goes into those, and obeys their settings. */
async function inSubmodules(
  repository: Repository,
  activities: readonly Activity[],
  depth = 0,
): Promise<string[]> {
  const found: string[] = [];
  const entries = (await repository.read(['ls-files', '--stage', '-z'])).toString('latin1');
  for (const [, bytes] of entries.matchAll(/(?:^|\0)160000 [^\t]*\t([^\0]*)/g)) {
    const name = Buffer.from(bytes, 'latin1').toString();
    const root = repository.pathOf(name);
    if (!name.includes('\ufffd') && !existsSync(join(root, '.git'))) continue;
    const inner = depth < MAX_DEPTH && (await Repository.open(repository.task, root).catch(() => null));
    if (!inner) return [`what the submodule ${name} names`];
    // The restraints reach a submodule too, but they name only the outer repository's filters.
    const programs = [
      ...ownFilters(inner.settings).map((filter) => `the filter ${filter}`),
      ...namedPrograms(inner.settings, '/dev/null', activities),
      ...(await inSubmodules(inner, activities, depth + 1)),
    ];
    found.push(...programs.map((program) => `${program} of ${name}`));
  }
  return found;
}

/** The folders that git may take an address for; none if it is on another machine. */
function foldersAt(root: string, address: string): string[] {
  const url = /^file:\/\/[^/]*(\/.*)/s.exec(address)?.[1];
  if (url === undefined && /^[^/]*:/.test(address)) return [];
  const name = url?.replace(/(%[\da-f]{2})+/gi, (code) =>
    Buffer.from(code.replaceAll('%', ''), 'hex').toString(),
  );
  const path = resolve(root, (name ?? address).replace(/^~(?=\/)/, homedir()));
  return [path, `${path}.git`]
    .filter((each) => existsSync(each))
    .map((each) => (each.endsWith('/.git') ? dirname(each) : each));
}

/** The programs of a remote on this machine, which run outside the restraints. */
async function inLocalRemote(repository: Repository, remote: string, pushing: boolean): Promise<string[]> {
  const addresses = await repository
    .text(['remote', 'get-url', '--all', ...(pushing ? ['--push'] : []), '--', remote])
    .catch(() => repository.text(['ls-remote', '--get-url', '--', remote]));
  const rewritten =
    pushing &&
    !repository.setting(`remote.${remote}.url`) &&
    repository.settings.some(({ own, key }) => own && key.endsWith('.pushinsteadof'));
  const found = rewritten ? ['what pushInsteadOf leads to'] : [];
  for (const folder of addresses.split('\n').flatMap((address) => foldersAt(repository.root, address))) {
    // A file is a bundle, or names the repository's real folder.
    const other =
      statSync(folder).isDirectory() &&
      (await Repository.open(repository.task, folder, { anyKind: true }).catch(() => null));
    if (other && other.trusted) continue;
    if (!other) found.push(`what ${folder} names`);
    else {
      const hooks = other.setting('core.hookspath');
      // While it receives, git stands in its own folder, and not at the top of the working copy.
      const folders = pushing
        ? [other.hookFolder, resolve(other.gitFolder, hooks ?? 'hooks')]
        : ['/dev/null'];
      const programs = folders.flatMap((each) =>
        namedPrograms(other.settings, each, [pushing ? 'receive' : 'fetch']),
      );
      found.push(...programs.map((program) => `${program} of the remote`));
    }
  }
  return found;
}

/** Whether the list of a rebase that is under way holds a command to run. */
function rebaseRunsCommands({ gitFolder }: Repository): boolean {
  const list = join(gitFolder, 'rebase-merge', 'git-rebase-todo');
  return (
    Boolean(statSync(list, { throwIfNoEntry: false })?.isFile()) &&
    /^\s*(x|exec)\s/m.test(readFileSync(list, 'latin1'))
  );
}

/** Passes if the folder is trusted, if the activities run nothing that it names, or if the user now trusts it. */
export async function requireTrust(
  repository: Repository,
  activities: readonly Activity[],
  remote?: string,
): Promise<void> {
  if (repository.trusted) return;
  const programs = namedPrograms(repository.settings, repository.hookFolder, activities);
  if (activities.includes('merge') && rebaseRunsCommands(repository)) programs.push("the rebase's commands");
  if (programs.length === 0) programs.push(...(await inSubmodules(repository, activities)));
  if (programs.length === 0 && remote !== undefined)
    programs.push(...(await inLocalRemote(repository, remote, activities.includes('push'))));
  await ask(repository, programs);
}

/** As `requireTrust`, for moving these files between the working copy and the index, which their filters must do. */
export async function requireFilters(repository: Repository, names: readonly string[]): Promise<void> {
  const filters = repository.trusted ? [] : ownFilters(repository.settings);
  if (filters.length === 0) return;
  const fields = await repository.fields(['check-attr', '-z', '--stdin', 'filter'], {
    input: nulSeparated(names),
  });
  const used = filters.filter((filter) => fields.some((value, at) => at % 3 === 2 && value === filter));
  await ask(
    repository,
    used.map((filter) => `the filter ${filter}`),
  );
}
