// What git says has changed, and the diff of each change.
import { baseOf, type FileDiff, readDiff } from '../git-diff';
import type { Repository } from '../git-process';

export type Section = 'conflicted' | 'untracked' | 'unstaged' | 'staged';

/** One file in one section. A file can be both staged and unstaged, and then has two. */
export interface Entry {
  readonly section: Section;
  /** An untracked folder's ends in a slash. */
  readonly name: string;
  /** The name that a renamed file had. */
  readonly from?: string;
  /** Git's letter for the change, or two letters for a conflict. */
  readonly code: string;
}

export interface Status {
  readonly entries: readonly Entry[];
  /** What git says of the branch: `head`, `oid`, `upstream` and `ab`. */
  readonly branch: ReadonlyMap<string, string>;
  /** All that git printed. */
  readonly records: readonly string[];
}

/** With more untracked files than this, their folders are listed instead. */
const MAX_UNTRACKED = 500;
/** How many fields come before the name, in each kind of record. */
const FIELDS: Readonly<Record<string, number>> = { 1: 8, 2: 9, u: 10, '?': 1 };

export const keyOf = ({ section, name }: Entry): string => `${section}\0${name}`;
export const namesOf = ({ name, from }: Entry): string[] => (from === undefined ? [name] : [name, from]);

export async function readStatus(repository: Repository, untracked = 'all'): Promise<Status> {
  const shown = /^(no|false)$/.test(repository.setting('status.showuntrackedfiles') ?? '') ? 'no' : untracked;
  const args = [
    'status',
    '--porcelain=v2',
    '-z',
    '--branch',
    `--untracked-files=${shown}`,
    ...repository.submoduleArguments,
  ];
  const records = await repository.fields(args, { settings: { 'status.renames': 'true' } });
  const entries: Entry[] = [];
  const branch = new Map<string, string>();
  for (let at = 0; at < records.length; at++) {
    const fields = records[at].split(' ');
    const [kind, code] = fields;
    const name = fields.slice(FIELDS[kind] ?? 2).join(' ');
    const from = kind === '2' ? records[++at] : undefined;
    if (kind === '#') branch.set(code.replace('branch.', ''), name);
    else if (kind === '?') entries.push({ section: 'untracked', name, code: '?' });
    else if (kind === 'u') entries.push({ section: 'conflicted', name, code });
    else {
      if (code[0] !== '.')
        entries.push({ section: 'staged', name, code: code[0], from: code[0] === 'R' ? from : undefined });
      // A file that git has only been told of can be a rename too, but its two halves are staged apart.
      if (code[1] === 'R')
        entries.push(
          { section: 'unstaged', name: from!, code: 'D' },
          { section: 'unstaged', name, code: 'A' },
        );
      else if (code[1] !== '.') entries.push({ section: 'unstaged', name, code: code[1] });
    }
  }
  const tooMany = shown === 'all' && entries.filter(({ code }) => code === '?').length > MAX_UNTRACKED;
  return tooMany ? readStatus(repository, 'normal') : { entries, branch, records };
}

/** An entry's diff: two for a change of type, none for a folder, and null if it is too big to show. */
export async function diffOf(repository: Repository, entry: Entry): Promise<FileDiff[] | null> {
  const { section, name } = entry;
  if (name.endsWith('/')) return [];
  const args =
    section === 'untracked'
      ? ['diff', '--no-index', '--', '/dev/null', `./${name}`]
      : section === 'staged'
        ? ['diff-index', '--cached', '-M', await baseOf(repository), '--', ...namesOf(entry)]
        : ['diff-files', ...(section === 'conflicted' ? ['-2'] : []), '--', name];
  const diffs = await readDiff(repository, args, { exact: true });
  // A name also matches what is in a folder that has taken the file's place.
  return diffs && diffs.filter((diff) => section === 'untracked' || diff.name === name);
}

/** The names of entries, with the files of each untracked folder in its place. A repository inside keeps its slash. */
export async function filesOf(repository: Repository, entries: readonly Entry[]): Promise<string[]> {
  const names = entries.flatMap(namesOf);
  const folders = names.filter((name) => name.endsWith('/'));
  const inside =
    folders.length > 0
      ? await repository.fields(['ls-files', '-z', '--others', '--exclude-standard', '--', ...folders])
      : [];
  return [...names.filter((name) => !name.endsWith('/')), ...inside];
}
