// The status buffer: what it shows, what is unfolded, and keeping it fresh.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Buffer,
  type CommandContext,
  concat,
  type Editor,
  followLinks,
  keyHint,
  keymapsAt,
  keysFor,
  type RichText,
  Slicer,
  styled,
  UserError,
} from '../../api';
import {
  addHunkRows,
  type FileDiff,
  fillFrom,
  listingBuffer,
  nameFor,
  refresh,
  type Row,
  Rows,
} from '../git-diff';
import { commitRows } from '../git-history';
import {
  GitError,
  quotedName,
  readQuietly,
  Repository,
  RepositoryChanges,
  rootOf,
  unsavedBuffers,
} from '../git-process';
import { statsOf } from './copies';
import { diffOf, type Entry, keyOf, readStatus, type Section, type Status } from './entries';
import { followOutsideChanges } from './outside-changes';
import { TypeAhead } from './type-ahead';

export interface StatusRow extends Row {
  /** Names the section, file, hunk or commit that it belongs to, from one reading to the next. */
  readonly key?: string;
  readonly entry?: Entry;
  /** Its commit is a stash. */
  readonly stash?: boolean;
  /** For a section's heading, all that is in it. */
  readonly entries?: readonly Entry[];
}

const TITLES: Readonly<Record<Section, string>> = {
  conflicted: 'Conflicts',
  untracked: 'Untracked files',
  unstaged: 'Unstaged changes',
  staged: 'Staged changes',
};
const CHANGES: Readonly<Record<string, string>> = {
  M: 'modified',
  A: 'new file',
  C: 'new file',
  D: 'deleted',
  R: 'renamed',
  T: 'new type',
  UU: 'both modified',
  AA: 'both added',
  DD: 'both deleted',
  AU: 'added by us',
  UA: 'added by them',
  DU: 'deleted by us',
  UD: 'deleted by them',
};
/** The file in git's folder that shows each operation to be under way. */
const OPERATIONS = [
  ['rebase-apply/applying', 'am'],
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
];
const HINTS = [
  ['git-toggle-fold', 'unfold'],
  ['git-stage', 'stage'],
  ['git-unstage', 'unstage'],
  ['git-discard', 'discard'],
  ['git-commit', 'commit'],
  ['describe-mode', 'all keys'],
];
const RECENT_COMMITS = 5;

/** The git command that has stopped half way, if one has. */
export function operationOf({ gitFolder }: Pick<Repository, 'gitFolder'>): string | undefined {
  return OPERATIONS.find(([file]) => existsSync(join(gitFolder, file)))?.[1];
}

export function describeEntry({ name, from, code }: Entry): RichText {
  const change = code in CHANGES ? styled(`${CHANGES[code].padEnd(9)} `, 'shadow') : '';
  return concat(change, from === undefined ? '' : `${quotedName(from)} -> `, quotedName(name));
}

function branchRow({ branch }: Status): Row {
  const detached = branch.get('head') === '(detached)';
  const [ahead, behind] = (branch.get('ab') ?? '0 0').split(' ').map((count) => Math.abs(Number(count)));
  const upstream = branch.get('upstream');
  const distance = [ahead > 0 && `${ahead} to push`, behind > 0 && `${behind} to pull`]
    .filter(Boolean)
    .join(', ');
  const text = concat(
    detached ? 'Detached at ' : 'On branch ',
    styled(detached ? branch.get('oid')!.slice(0, 7) : (branch.get('head') ?? ''), 'git-branch'),
    upstream ? concat(', following ', styled(upstream, 'git-branch')) : '',
    distance && `: ${distance}`,
  );
  return { text };
}

async function stashRows(repository: Repository): Promise<StatusRow[]> {
  if (!(await repository.commitOf('refs/stash'))) return [];
  const args = ['log', '-g', '-z', '--no-show-signature', '--format=%H %gs', 'refs/stash', '--'];
  return (await repository.fields(args)).map((line, at) => {
    const [commit, ...words] = line.split(' ');
    return {
      text: concat(styled(`stash@{${at}}`, 'git-hash'), ` ${words.join(' ')}`),
      commit,
      stash: true,
      heading: true,
    };
  });
}

async function diffOrExcuse(repository: Repository, entry: Entry): Promise<FileDiff[] | string> {
  try {
    return (await diffOf(repository, entry)) ?? 'The change is too big to show';
  } catch (error) {
    if (error instanceof GitError) return error.message;
    throw error;
  }
}

/** The row to be on after a reading: the same one, else the next or last of its section that is left. */
function follow(old: readonly StatusRow[], fresh: readonly StatusRow[], index: number): number {
  const firstRows = new Map<string | undefined, number>();
  for (let at = fresh.length - 1; at >= 0; at--)
    if (at === 0 || fresh[at - 1].key !== fresh[at].key) firstRows.set(fresh[at].key, at);
  const { key, entry, text, commit } = old[index] ?? {};
  const firstFile = fresh.findIndex((row) => row.entry);
  if (old.length === 1) return Math.max(0, firstFile);
  if (key === undefined) return firstFile < 0 || old.some((row) => row.entry) ? index : firstFile;
  const start = firstRows.get(key);
  if (start !== undefined) {
    const same = start + index - old.findIndex((row) => row.key === key);
    return fresh[same]?.key === key && fresh[same].text === text ? same : start;
  }
  if (commit) return firstRows.get(key.split('\0')[0]) ?? 0;
  const stays = (row: StatusRow): boolean =>
    row.entry?.section === entry?.section && row.entry !== undefined && firstRows.has(row.key);
  const near = old.slice(index).find(stays) ?? old.slice(0, index).findLast(stays);
  if (near) return firstRows.get(near.key)!;
  const next = old.slice(index).find((row) => row.entry && firstRows.has(row.key));
  return firstRows.get(next?.key ?? '') ?? Math.max(0, firstFile);
}

function stampOf(path: string): string {
  const stats = statsOf(path);
  return `${stats?.ctimeMs} ${stats?.size}`;
}

/** What one status buffer shows. */
class StatusView {
  /** The keys of the files that are unfolded, and of the sections that are folded. */
  readonly toggled = new Set<string>();

  /** Set for the next reading by a fold, which need not ask git again for what is known. */
  folding = false;
  private known: Promise<[Status, StatusRow[], Row[]]> | null = null;
  private diffs = new Map<string, readonly FileDiff[] | string>();
  /** The state of each file whose diff is known, from just before that was read. */
  private stamps = new Map<string, string>();
  private operation: string | undefined;

  constructor(private readonly buffer: Buffer) {}

  /** Whether a new reading would show anything else. This costs less than one. */
  async isStale(repository: Repository): Promise<boolean> {
    const shown = await this.known?.catch(() => null);
    if (!shown) return true;
    const [status, stashes] = await Promise.all([readStatus(repository), stashRows(repository)]);
    const summary = ({ records }: Status, rows: readonly Row[]): string =>
      [...records, ...rows.map(({ commit }) => commit)].join('\0');
    return (
      summary(status, stashes) !== summary(shown[0], shown[1]) ||
      this.operation !== operationOf(repository) ||
      [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp)
    );
  }

  async read(repository: Repository): Promise<StatusRow[]> {
    const { editor } = repository.task;
    if (!this.folding || !this.known) {
      this.known = Promise.all([
        readStatus(repository),
        stashRows(repository),
        commitRows(repository, RECENT_COMMITS, { brief: true }),
      ]);
      this.diffs = new Map();
      this.stamps = new Map();
    }
    this.folding = false;
    const [status, stashes, commits] = await this.known.catch((error: unknown) => {
      this.known = null;
      throw error;
    });
    const keymaps = keymapsAt(editor, this.buffer, 0);
    const hint = (name: string): string => keyHint(editor, name, keymaps);
    const hints = HINTS.flatMap(([name, word]) =>
      keysFor(editor, name, keymaps).length > 0 ? `${hint(name)} ${word}` : [],
    );
    const rows: StatusRow[] = [branchRow(status), { text: styled(hints.join('  '), 'shadow') }];
    const operation = (this.operation = operationOf(repository));
    if (operation)
      rows.push({
        text: styled(
          `git ${operation} has stopped: ${hint('git-continue')} goes on, ${hint('git-abort')} gives up`,
          'warning',
        ),
      });
    if (status.entries.length === 0) rows.push({ text: '' }, { text: 'Nothing has changed' });
    const unsaved = [...unsavedBuffers(editor, repository.root).keys()].map(quotedName);
    if (unsaved.length > 0)
      rows.push({ text: styled(`Not saved, so not shown: ${unsaved.join(', ')}`, 'warning') });
    for (const [section, title] of Object.entries(TITLES)) {
      const entries = status.entries.filter((entry) => entry.section === section);
      if (entries.length > 0 && this.addHeading(rows, section, `${title} (${entries.length})`, entries))
        await this.addEntries(rows, entries, repository);
    }
    for (const [title, list] of Object.entries({ Stashes: stashes, 'Recent commits': commits }))
      if (list.length > 0 && this.addHeading(rows, title, title))
        for (const row of list) rows.push({ ...row, key: `${title}\0${row.commit}` });
    return rows;
  }

  /** True if the section is unfolded. */
  private addHeading(rows: StatusRow[], key: string, title: string, entries?: readonly Entry[]): boolean {
    const open = !this.toggled.has(key);
    rows.push(
      { text: '' },
      { text: styled(open ? title : `${title}…`, 'git-section-heading'), heading: true, key, entries },
    );
    return open;
  }

  private async addEntries(
    rows: StatusRow[],
    entries: readonly Entry[],
    repository: Repository,
  ): Promise<void> {
    const slicer = new Slicer(repository.task.signal);
    const { diffs: known, stamps } = this;
    for (const entry of entries) {
      const key = keyOf(entry);
      const shared = { key, entry, names: [entry.name] };
      rows.push({ text: describeEntry(entry), heading: true, ...shared });
      if (slicer.due) await slicer.pause();
      if (!this.toggled.has(key)) continue;
      const path = repository.pathOf(entry.name);
      if (!stamps.has(path)) stamps.set(path, stampOf(path));
      const diffs = known.get(key) ?? (await diffOrExcuse(repository, entry));
      known.set(key, diffs);
      const note = (text: string): number => rows.push({ text: styled(text, 'shadow'), ...shared });
      const before = rows.length;
      let count = 0;
      for (const diff of typeof diffs === 'string' ? [] : diffs) {
        for (const line of diff.header) if (/^(old mode|new mode)/.test(line)) note(line);
        if (diff.header.some((line) => line.startsWith('Binary'))) note('A binary file');
        for (const hunk of diff.hunks)
          await addHunkRows(rows, diff, hunk, { ...shared, key: `${key}\0${count++}` }, slicer);
      }
      if (rows.length === before) note(typeof diffs === 'string' ? diffs : 'No lines to show');
    }
  }
}

/** Keeps status buffers in step with git's actions and with saved files. */
class StatusBuffers {
  constructor(private readonly editor: Editor) {
    editor.part(RepositoryChanges).listeners.add(async (root, task) => {
      for (const buffer of this.all())
        if (buffer.directory === root) await buffer.part(Rows).reload(await Repository.open(task, root));
    });
    editor.hooks.add('after-save', (_, { file }) => {
      for (const buffer of this.all())
        if (file && followLinks(file).startsWith(`${buffer.directory}/`))
          editor.scheduler.spawn('reading git', () =>
            readQuietly(editor, buffer.directory, buffer.part(Rows).reload).catch(() => {}),
          );
    });
  }

  all(): Buffer[] {
    return this.editor.buffers.all().filter((buffer) => buffer.peek(StatusView));
  }
}

export function showStatus(context: CommandContext): Promise<void> {
  const { editor } = context;
  const root = rootOf(context.buffer);
  let buffer = editor
    .part(StatusBuffers)
    .all()
    .find(({ directory }) => directory === root);
  if (!buffer) {
    buffer = listingBuffer(editor, nameFor(editor, 'git-status', root), root, 'git-status-mode');
    const view = buffer.part(StatusView);
    fillFrom(editor, buffer, (repository) => view.read(repository), follow);
    const { reload } = buffer.part(Rows);
    const typeAhead = buffer.part(TypeAhead);
    typeAhead.start(editor);
    followOutsideChanges(editor, buffer, async (repository) => {
      if ((await view.isStale(repository)) && !typeAhead.busy) await reload(repository);
    });
  }
  const window = editor.windows.showing(buffer);
  if (window) editor.windows.select(window);
  else editor.windows.switchTo(buffer);
  return refresh(context, buffer, 'status');
}

export async function toggleFold(context: CommandContext): Promise<void> {
  const { buffer } = context;
  await buffer.peek(TypeAhead)?.catchUp(context);
  const toggled = buffer.peek(StatusView)?.toggled;
  const row: StatusRow | undefined = toggled && buffer.part(Rows).at();
  const key = row?.entry ? keyOf(row.entry) : row?.key?.split('\0')[0];
  if (!toggled || key === undefined) throw new UserError('There is nothing to fold here');
  const rows: readonly StatusRow[] = buffer.part(Rows).all;
  buffer.point = buffer.text.startOfLine(rows.findIndex((each) => each.key === key));
  if (!toggled.delete(key)) toggled.add(key);
  buffer.part(StatusView).folding = true;
  await refresh(context, buffer, 'diff');
}
