// The ways in which a repository can name a program for git to run, and how each is kept from running.
//
// The user's own settings (system, global and the environment's) are always obeyed. Those of the repository, and the
// hooks in its folders, run only if the folder is trusted. In any other, two things hold. Every command gets `restraints`,
// which switch off what git would run of its own accord: hooks, filters, the file system monitor and upkeep. And an
// action first asks `namedPrograms` what it would be wrong or unsafe without, so that the user is asked for trust.
// External diff programs, text conversions, pagers, editors and signature checks are switched off by the arguments or the
// environment of the commands that could use them.
import { accessSync, constants } from 'node:fs';
import { isAbsolute, join } from 'node:path';

/** One line of git's configuration. The key's first and last parts are in lower case. */
export interface Setting {
  readonly key: string;
  readonly value: string;
  /** It is the repository's, or comes from a file that the repository includes. */
  readonly own: boolean;
}

/** What an action does, as far as that decides which programs git runs for it. */
export type Activity = 'commit' | 'checkout' | 'merge' | 'reference' | 'fetch' | 'push' | 'receive';

const HOOKS: Readonly<Record<Activity, readonly string[]>> = {
  commit: ['pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit', 'post-rewrite'],
  checkout: ['post-checkout'],
  merge: [
    'pre-merge-commit',
    'post-merge',
    'pre-rebase',
    'applypatch-msg',
    'pre-applypatch',
    'post-applypatch',
  ],
  reference: [],
  fetch: [],
  push: ['pre-push'],
  receive: [
    'pre-receive',
    'update',
    'proc-receive',
    'post-receive',
    'post-update',
    'push-to-checkout',
    'post-index-change',
    'pre-auto-gc',
  ],
};

const FILTER = /^filter\.(.*)\.(clean|smudge|process)$/s;
/** Git LFS is the user's program, but it runs what these settings name. */
const LFS_PROGRAM = /^lfs\.(.*\.)?(extension\..*|customtransfer\..*|standalonetransferagent)$/is;
const CONFIGURED_HOOK = /^hook\.(.*)\.command$/s;
const SIGNER = /^gpg\.(.*\.)?(program|defaultkeycommand)$/s;
const MERGE_DRIVER = /^merge\..*\.driver$/s;
/** A file that is included may be one that the action itself is about to change. */
const INCLUDE = /^include(if\..*)?\.path$/s;
const TRANSPORT =
  /^(core\.(sshcommand|gitproxy|askpass|alternaterefscommand)|credential\.(.*\.)?helper|remote\..*\.(uploadpack|receivepack|vcs)|protocol\.(.*\.)?allow)$/s;
const ADDRESS =
  /^((remote|submodule)\..*\.(push)?url|branch\..*\.(push)?remote|remote\.pushdefault|url\..*)$/s;
const PARTIAL_CLONE = /^(extensions\.partialclone|remote\..*\.promisor)$/s;

/** Reads what `git config --list --show-scope -z` prints. */
export function parseSettings(listing: string): Setting[] {
  const fields = listing.split('\0');
  const settings: Setting[] = [];
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [key, ...lines] = fields[at + 1].split('\n');
    const own = !['system', 'global', 'command'].includes(fields[at]);
    settings.push({ key, value: lines.length > 0 ? lines.join('\n') : 'true', own });
  }
  return settings;
}

export function isOn(value: string | undefined): boolean {
  return value !== undefined && !/^(false|no|off|0|)$/i.test(value);
}

/** The settings of the repository that differ from what the user's own say. */
function ownSettings(settings: readonly Setting[]): Setting[] {
  const users = new Map(settings.filter(({ own }) => !own).map(({ key, value }) => [key, value]));
  return settings.filter(({ own, key, value }) => own && value !== '' && users.get(key) !== value);
}

/** The names of the filters whose programs the repository chooses. */
export function ownFilters(settings: readonly Setting[]): string[] {
  const own = ownSettings(settings);
  const steered = own.some(({ key }) => LFS_PROGRAM.test(key) || TRANSPORT.test(key)) ? ['lfs'] : [];
  const defined = (list: readonly Setting[]): string[] =>
    list.flatMap(({ key }) => FILTER.exec(key)?.[1] ?? []);
  return [...new Set([...defined(own), ...defined(settings).filter((name) => steered.includes(name))])];
}

/** Whether the folder of hooks is one that the user chose for all repositories, and so is none of this one's. */
function usesUsersHooks(settings: readonly Setting[]): boolean {
  const chosen = settings.findLast(({ key }) => key === 'core.hookspath');
  return chosen !== undefined && !chosen.own && (isAbsolute(chosen.value) || chosen.value.startsWith('~'));
}

/** The settings under which git runs nothing of the repository's unasked, as `[key, value]`. */
export function restraints(settings: readonly Setting[]): [string, string][] {
  const hooks = ownSettings(settings).flatMap(({ key }) => CONFIGURED_HOOK.exec(key)?.[1] ?? []);
  return [
    ['core.fsmonitor', ''],
    ['gc.auto', '0'],
    ['maintenance.auto', 'false'],
    ...(usesUsersHooks(settings) ? [] : [['core.hooksPath', '/dev/null']]),
    ...hooks.map((name) => [`hook.${name}.enabled`, 'false']),
    ...ownFilters(settings).flatMap((name) =>
      ['clean', 'smudge', 'process', 'required'].map((part) => [`filter.${name}.${part}`, '']),
    ),
  ] as [string, string][];
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** What a repository names that git may run for these activities, each in a few words. */
export function namedPrograms(
  settings: readonly Setting[],
  hookFolder: string,
  activities: readonly Activity[],
): string[] {
  const does = (...some: Activity[]): boolean => some.some((each) => activities.includes(each));
  const has = (pattern: RegExp): boolean =>
    settings.some(({ key, value }) => pattern.test(key) && isOn(value));
  const changesFiles = does('checkout', 'merge', 'receive');
  const connects = does('fetch', 'push', 'receive') || has(PARTIAL_CLONE);
  const signs = does('merge', 'receive') || (does('commit', 'push') && has(/^(commit|push)\.gpgsign$/));
  const runs = ({ key, value }: Setting): boolean =>
    CONFIGURED_HOOK.test(key) ||
    (signs && SIGNER.test(key)) ||
    (changesFiles && (MERGE_DRIVER.test(key) || INCLUDE.test(key))) ||
    (changesFiles && /^submodule\..*\.update$/s.test(key) && value.startsWith('!')) ||
    (does('receive') && /^(core\.fsmonitor|gc\.recentobjectshook)$/.test(key)) ||
    (connects && (TRANSPORT.test(key) || LFS_PROGRAM.test(key))) ||
    (connects && ADDRESS.test(key) && /^(url\.)?[\w+.-]+::/.test(key.startsWith('url.') ? key : value));
  const hooks = usesUsersHooks(settings)
    ? []
    : [...activities.flatMap((each) => HOOKS[each]), 'reference-transaction'];
  return [
    ...hooks.filter((name) => isExecutable(join(hookFolder, name))).map((name) => `the ${name} hook`),
    ...(changesFiles ? ownFilters(settings).map((name) => `the filter ${name}`) : []),
    ...ownSettings(settings)
      .filter(runs)
      .map(({ key }) => key),
  ];
}
