import {
  type Buffer,
  diffLines,
  type Disposer,
  type Editor,
  findUpward,
  followLinks,
  mapPosition,
  modeLineSegment,
  Slicer,
  type Text,
} from '../../api';
import type { FSWatcher } from 'node:fs';
import { dirname } from 'node:path';
import { type Hunk, hunkMarks } from './marks';
import { branchOf, gitFolderOf, MAX_COMPARED_UNITS, stagedText, watchRepository } from './repository';

/** In a terminal, marks are brought up to date this long after a key. Meanwhile they move with the text. */
const COMPARE_DELAY_MS = 60;
/** Past this many edits in one change, the old marks are dropped instead of moved. */
const MAX_MAPPED_EDITS = 20;

function linesOf(text: string): string[] {
  const lines = text.split('\n');
  // A last line without a line feed differs from the same line with one.
  const last = lines.pop()!;
  return last === '' ? lines : [...lines, `${last}\n`];
}

function textOf(lines: readonly string[]): string {
  return lines.map((line) => (line.endsWith('\n') ? line.slice(0, -1) : `${line}\n`)).join('');
}

async function hunksBetween(staged: readonly string[], text: Text): Promise<Hunk[]> {
  const slicer = new Slicer();
  const hunks: Hunk[] = [];
  for (const { from, to, oldFrom, oldTo } of await diffLines(staged, linesOf(text.toString()), slicer)) {
    hunks.push({
      from: text.startOfLine(from),
      to: text.startOfLine(to),
      old: textOf(staged.slice(oldFrom, oldTo)),
    });
    if (slicer.due) await slicer.pause();
  }
  return hunks;
}

/** Where a buffer's file is once its links are followed, which decides its repository and its name there. */
function realFileOf({ live, file }: Buffer): string | null {
  try {
    return live && file ? followLinks(file) : null;
  } catch {
    return null;
  }
}

/** One buffer's differences from the index. */
export class Changes {
  hunks: readonly Hunk[] = [];
  branch = '';
  /** The file's lines in the index; null if it is not tracked. */
  staged: readonly string[] | null = null;
  private comparedVersion = -1;
  private scheduled = false;
  private reloading: Promise<void> = Promise.resolve();
  private comparing: Promise<void> = Promise.resolve();
  private readonly stopListening: Disposer;

  constructor(
    private readonly editor: Editor,
    readonly buffer: Buffer,
    readonly gitFolder: string,
  ) {
    this.stopListening = buffer.onChange(({ edits }) => {
      const moved = (hunk: Hunk): Hunk => ({
        old: hunk.old,
        from: mapPosition(hunk.from, edits),
        to: mapPosition(hunk.to, edits),
      });
      this.hunks = edits.length > MAX_MAPPED_EDITS ? [] : this.hunks.map(moved);
      if (this.staged) this.compareSoon();
    });
  }

  /** Reads the branch and the index afresh. Readings take turns, so that an older one can't have the last word. */
  reload(): Promise<void> {
    const read = (): Promise<void> => this.read();
    return (this.reloading = this.reloading.then(read, read));
  }

  /** Resolves when `hunks` are those of the present text. Comparisons take turns, so that typing does not pile them up. */
  compare(): Promise<void> {
    const compare = (): Promise<void> => this.catchUp();
    return (this.comparing = this.comparing.then(compare, compare));
  }

  private async catchUp(): Promise<void> {
    const { buffer } = this;
    while (buffer.live && this.comparedVersion !== buffer.version) {
      const { text, version } = buffer;
      const { staged: read } = this;
      const staged = text.length <= MAX_COMPARED_UNITS ? read : null;
      const hunks = staged ? await hunksBetween(staged, text) : [];
      if (version !== buffer.version || read !== this.staged) continue;
      this.hunks = hunks;
      this.comparedVersion = version;
      this.editor.display.invalidate();
    }
  }

  dispose(): void {
    this.stopListening();
  }

  private async read(): Promise<void> {
    const { buffer } = this;
    this.branch = branchOf(this.gitFolder);
    await buffer.loading;
    const path = buffer.length <= MAX_COMPARED_UNITS ? realFileOf(buffer) : null;
    const text = path ? await stagedText(this.editor, buffer, path) : null;
    this.staged = text === null ? null : linesOf(text);
    this.comparedVersion = -1;
    await this.compare();
  }

  private compareSoon(): void {
    if (this.scheduled) return;
    const { scheduler, host } = this.editor;
    const work = async (): Promise<void> => {
      await Promise.resolve();
      this.scheduled = false;
      await this.compare();
    };
    this.scheduled = true;
    if (host.interactive) scheduler.after(COMPARE_DELAY_MS, 'comparing with git', work);
    else scheduler.spawn('comparing with git', work);
  }
}

/** The buffers whose files are in git repositories. */
export class Tracking {
  private readonly tracked = new Map<Buffer, Changes>();
  private readonly watchers = new Map<string, FSWatcher | null>();
  private cancelReload: Disposer | null = null;

  constructor(private readonly editor: Editor) {
    editor.hooks.add('kill-buffer', (_, buffer) => this.forget(buffer));
    editor.install(
      hunkMarks((buffer) => this.of(buffer)?.hunks ?? []),
      modeLineSegment({
        name: 'git-branch',
        command: 'vc-switch-branch',
        side: 'right',
        order: 22,
        render: ({ buffer }) => this.of(buffer)?.branch ?? null,
      }),
    );
  }

  of(buffer: Buffer): Changes | undefined {
    return this.tracked.get(buffer);
  }

  /** Starts following a buffer's file, if that is in a repository, or reads the repository again. */
  async follow(buffer: Buffer): Promise<Changes | undefined> {
    const path = realFileOf(buffer);
    const root = path && !path.includes('/.git/') ? findUpward(dirname(path), ['.git']) : null;
    const gitFolder = root && gitFolderOf(root);
    if (this.of(buffer)?.gitFolder !== gitFolder) this.forget(buffer);
    if (!gitFolder) return undefined;
    const changes = this.of(buffer) ?? new Changes(this.editor, buffer, gitFolder);
    this.tracked.set(buffer, changes);
    if (!this.watchers.has(gitFolder))
      this.watchers.set(
        gitFolder,
        watchRepository(gitFolder, () => this.reloadSoon()),
      );
    await changes.reload();
    return changes;
  }

  dispose(): void {
    for (const watcher of this.watchers.values()) watcher?.close();
  }

  private forget(buffer: Buffer): void {
    const changes = this.of(buffer);
    if (!changes) return;
    changes.dispose();
    this.tracked.delete(buffer);
    if ([...this.tracked.values()].some(({ gitFolder }) => gitFolder === changes.gitFolder)) return;
    this.watchers.get(changes.gitFolder)?.close();
    this.watchers.delete(changes.gitFolder);
  }

  private reloadSoon(): void {
    this.cancelReload?.();
    this.cancelReload = this.editor.scheduler.after(2 * COMPARE_DELAY_MS, 'reading git', async () => {
      for (const changes of this.tracked.values()) await changes.reload();
    });
  }
}
