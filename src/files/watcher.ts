import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Disposer } from '../base/registry';

interface Listener {
  readonly name: string;
  readonly changed: () => void;
}

/** Hears from the system when files change. It watches their folders, since saving often replaces a file. */
export class FileWatcher {
  private readonly folders = new Map<string, { watcher: FSWatcher; listeners: Set<Listener> }>();

  /** Calls `changed` whenever the file may have changed, if its folder can be watched. The result stops that. */
  watch(path: string, changed: () => void): Disposer {
    const folder = dirname(path);
    const entry = this.folders.get(folder) ?? this.open(folder);
    const listener = { name: basename(path), changed };
    entry?.listeners.add(listener);
    return () => {
      if (!entry?.listeners.delete(listener) || entry.listeners.size > 0) return;
      entry.watcher.close();
      if (this.folders.get(folder) === entry) this.folders.delete(folder);
    };
  }

  private open(folder: string): { watcher: FSWatcher; listeners: Set<Listener> } | null {
    const listeners = new Set<Listener>();
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => {
        // An event in the folder's own name may be its removal, after which this watch is deaf.
        const itself = name === basename(folder);
        if (itself && this.folders.get(folder)?.watcher === watcher) this.folders.delete(folder);
        for (const listener of listeners) if (itself || !name || name === listener.name) listener.changed();
      });
      watcher.on('error', () => watcher.close());
      const entry = { watcher, listeners };
      this.folders.set(folder, entry);
      return entry;
    } catch {
      // The folder is missing or the system is out of watches. Commands and saving still look at the file.
      return null;
    }
  }
}
