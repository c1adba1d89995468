// Applying configuration files as they change.
import { existsSync, type FSWatcher, realpathSync, statSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Disposer } from '../base/registry';
import type { Editor } from '../editor/editor';
import { Configuration } from './configuration';

/** Other programs write a file in several steps, which this long a quiet is taken to end. */
const QUIET_MS = 40;

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** Differs whenever the file has been written or replaced. */
function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
  } catch {
    return '';
  }
}

/** Reloads what has changed: after a save in any editor, and in a terminal also after other programs' changes. */
export class Reloader {
  private readonly configuration: Configuration;
  private stamps = new Map<string, string>();
  private watchers: FSWatcher[] = [];
  private watching = false;
  private cancelCheck: Disposer | undefined;

  constructor(private readonly editor: Editor) {
    this.configuration = editor.part(Configuration);
    this.configuration.onRead = () => this.renew();
  }

  /** Starts to watch. */
  watch(): void {
    this.watching = true;
    this.renew();
  }

  /** Applies a file that the editor has just saved, if it is part of the configuration. */
  async saved(path: string): Promise<void> {
    const { jsonPaths, initPaths } = this.configuration;
    const real = realPath(path);
    const changed = [...jsonPaths, ...initPaths].filter((each) => realPath(each) === real);
    if (changed.length > 0) await this.reload(changed);
  }

  dispose(): void {
    for (const watcher of this.watchers.splice(0)) watcher.close();
  }

  private async reload(changed: readonly string[]): Promise<void> {
    const { configuration, editor } = this;
    for (const path of changed) this.stamps.set(path, stampOf(path));
    const apply = async (reading: Promise<void>): Promise<void> => {
      await reading;
      if (!configuration.report()) editor.message(`Applied ${basename(changed[0])}`);
    };
    if (!changed.some((path) => configuration.initPaths.includes(path))) return apply(configuration.read());
    // An init file replaces commands and modes, so it runs between commands; nobody waits for it to end.
    void editor.loop.enqueue(() =>
      editor.scheduler.spawn('the init file', () => apply(configuration.runInit())),
    );
  }

  private async check(): Promise<void> {
    const changed = [...this.stamps].filter(([path, stamp]) => stampOf(path) !== stamp).map(([path]) => path);
    // A folder on the way to a file may have been made or replaced.
    this.renew();
    if (changed.length > 0) await this.reload(changed);
  }

  /** Watches folders, not files, since saving often replaces a file. For a missing one, the nearest that exists. */
  private renew(): void {
    if (!this.watching || this.editor.closed) return;
    const { jsonPaths, initPaths } = this.configuration;
    const paths = [...jsonPaths, ...initPaths];
    const names = new Map<string, Set<string>>();
    for (let path of paths.flatMap((each) => [each, realPath(each)])) {
      while (!existsSync(dirname(path))) path = dirname(path);
      const folder = dirname(path);
      names.set(folder, (names.get(folder) ?? new Set([basename(folder)])).add(basename(path)));
    }
    this.dispose();
    for (const [folder, wanted] of names) {
      try {
        const watcher = watch(folder, { persistent: false }, (_, name) => {
          if (name !== null && !wanted.has(name)) return;
          this.cancelCheck?.();
          this.cancelCheck = this.editor.scheduler.after(QUIET_MS, 'reloading the configuration', () =>
            this.check(),
          );
        });
        this.watchers.push(watcher.on('error', () => watcher.close()));
      } catch {
        // The system may be out of watches. Saving from the editor still applies a file.
      }
    }
    this.stamps = new Map(paths.map((path) => [path, this.stamps.get(path) ?? stampOf(path)]));
  }
}
