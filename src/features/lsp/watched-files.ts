// Tells a server of the files that change outside it.
//
// The system watches one folder at a time, and has only so many watches for all programs. So the folders under the
// server's root are watched breadth first up to a limit, leaving out hidden ones and what tools generate. Each keeps the
// names that it holds, which tells a new file from a changed one and names the files that went with a deleted folder.
//
// A server asks to hear of files only after it has read them. So that no change falls in between, the first look at a
// folder notes what has been made in it since the server started, and changes that nobody wanted are offered again.
import { type FSWatcher, lstatSync, type Stats, watch } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, isAbsolute, join, relative } from 'node:path';
import type Picomatch from 'picomatch';
import type * as Lsp from 'vscode-languageserver-protocol';
import { isInside } from '../tools';
import { pathOf, uriOf } from './positions';
import type { Server } from './server';
import { lspMaxWatchedFolders } from './settings';

const [CREATED, CHANGED, DELETED] = [1, 2, 3] as const;
const EVERY_KIND = 7;
const UNWATCHED = /^(\..*|target|__pycache__|venv|_build)$/;
/** Changes are gathered for this long, as they come in bursts. */
const GATHER_MS = 100;
const MAX_UNWANTED = 200;

/** A test of absolute paths against a server's pattern. One that is not anchored counts from `base`. */
export function globTest(glob: string, base: string, ignoreCase = false): (path: string) => boolean {
  const test = (require('picomatch') as typeof Picomatch)(glob, { dot: true, nocase: ignoreCase });
  return isAbsolute(glob)
    ? (path) => test(path)
    : (path) => isInside(path, base) && test(relative(base, path));
}

function statOf(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

export class WatchedFiles {
  /** While it is held, changes are gathered but not sent. */
  holds = 0;
  private readonly interests = new Map<string, { fits: (path: string) => boolean; kinds: number }[]>();
  private readonly folders = new Map<string, { watcher: FSWatcher; names: Set<string> }>();
  private readonly changes = new Map<string, Lsp.FileChangeType>();
  /** The latest changes that fitted no interest, oldest first. */
  private readonly unwanted: [string, Lsp.FileChangeType][] = [];
  private readonly since = Date.now();
  private timer: NodeJS.Timeout | null = null;
  private state: 'unused' | 'watching' | 'full' | 'stopped' = 'unused';

  constructor(private readonly server: Server) {}

  register(id: string, { watchers }: Lsp.DidChangeWatchedFilesRegistrationOptions): void {
    const { root } = this.server.plan;
    const interests = watchers.map(({ globPattern: glob, kind }) => ({
      kinds: kind ?? EVERY_KIND,
      fits:
        typeof glob === 'string'
          ? globTest(glob, root)
          : globTest(
              glob.pattern,
              pathOf(typeof glob.baseUri === 'string' ? glob.baseUri : glob.baseUri.uri),
            ),
    }));
    this.interests.set(id, interests);
    for (const [path, type] of this.unwanted.splice(0)) this.note(path, type);
    if (this.state !== 'unused') return;
    this.state = 'watching';
    this.crawl(root, false);
  }

  unregister(id: string): void {
    this.interests.delete(id);
  }

  /** Notes a change, if the server has asked for its like. */
  note(path: string, type: Lsp.FileChangeType): void {
    const wanted = [...this.interests.values()]
      .flat()
      .some(({ fits, kinds }) => kinds & (1 << (type - 1)) && fits(path));
    if (!wanted) {
      if (this.unwanted.push([path, type]) > MAX_UNWANTED) this.unwanted.shift();
      return;
    }
    const earlier = this.changes.get(path);
    if (earlier !== CREATED || type !== CHANGED)
      this.changes.set(path, earlier === DELETED && type === CREATED ? CHANGED : type);
    // Real time even in a headless session, because the writer lives in real time.
    this.timer ??= setTimeout(() => {
      this.timer = null;
      this.flush();
    }, GATHER_MS).unref();
  }

  flush(): void {
    if (this.changes.size === 0 || this.holds > 0) return;
    const { server } = this;
    const changes = [...this.changes].map(([path, type]) => ({ uri: uriOf(path), type }));
    for (const [path, type] of this.changes) if (type === DELETED) server.reports.delete(path);
    this.changes.clear();
    server.notify('workspace/didChangeWatchedFiles', { changes });
    server.editor.scheduler.after(0, 'asking for diagnostics', () => server.pullDiagnostics());
  }

  stop(): void {
    this.state = 'stopped';
    if (this.timer) clearTimeout(this.timer);
    this.changes.clear();
    this.interests.clear();
    for (const { watcher } of this.folders.values()) watcher.close();
    this.folders.clear();
  }

  /** Watches a folder and those under it. If it `isNew`, so is all that it holds. */
  private crawl(top: string, isNew: boolean): void {
    this.server.background('a list of folders', { quiet: true }, async () => {
      const queue = [top];
      for (const folder of queue) {
        const names = this.watchFolder(folder);
        if (!names) continue;
        const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
        const stirred = !isNew && this.isRecent(folder);
        for (const entry of entries) {
          const path = join(folder, entry.name);
          if (!names.has(entry.name) && (isNew || (stirred && this.isRecent(path)))) this.note(path, CREATED);
          names.add(entry.name);
          if (entry.isDirectory() && this.descendsInto(folder, entry.name)) queue.push(path);
        }
      }
    });
  }

  private isRecent(path: string): boolean {
    return (statOf(path)?.ctimeMs ?? 0) >= this.since;
  }

  /** Of installed packages, only the coming and going is watched. */
  private descendsInto(folder: string, name: string): boolean {
    return !UNWATCHED.test(name) && basename(folder) !== 'node_modules';
  }

  private watchFolder(folder: string): Set<string> | null {
    const { editor, plan } = this.server;
    if (this.state === 'stopped' || this.folders.has(folder)) return null;
    if (this.folders.size >= editor.options.get(lspMaxWatchedFolders)) {
      if (this.state !== 'full')
        editor.echo.log(`Only ${this.folders.size} folders of ${plan.root} are watched for ${plan.name}`);
      this.state = 'full';
      return null;
    }
    try {
      const names = new Set<string>();
      const watcher = watch(
        folder,
        { persistent: false },
        (_, name) => name && this.look(folder, names, name),
      );
      this.folders.set(folder, { watcher: watcher.on('error', () => watcher.close()), names });
      return names;
    } catch {
      // The folder has gone, or the system is out of watches.
      return null;
    }
  }

  private look(folder: string, names: Set<string>, name: string): void {
    const path = join(folder, name);
    const [stats, known] = [statOf(path), names.has(name)];
    if (stats) names.add(name);
    else names.delete(name);
    // A folder of the same name may be another, whose watch would be deaf.
    if (this.folders.has(path)) this.forget(path);
    if (stats ?? known) this.note(path, !stats ? DELETED : known ? CHANGED : CREATED);
    if (stats?.isDirectory() && this.descendsInto(folder, name)) this.crawl(path, true);
  }

  private forget(folder: string): void {
    const entry = this.folders.get(folder);
    this.folders.delete(folder);
    entry?.watcher.close();
    for (const name of entry?.names ?? []) {
      const path = join(folder, name);
      this.forget(path);
      if (!statOf(path)) this.note(path, DELETED);
    }
  }
}
