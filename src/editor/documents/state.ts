import { renameSync, utimesSync } from 'node:fs';
import { basename } from 'node:path';
import { describeError } from '../../base/errors';
import { type Bounds, StateFolder } from '../../files/state/folder';
import { checksum } from '../../files/state/hashes';
import { Presence } from '../../files/state/presence';
import type { Editor } from '../editor';
import { displayWarning } from '../widgets/warnings';

/** The folder for the old content of files that are being written in place. */
export const BACKUPS = 'backups';
/** The folder for journals and backups that were discarded or found damaged. */
export const DISCARDED = 'discarded';
export const DISCARDED_BOUNDS: Bounds = { files: 100, bytes: 1 << 30, days: 14 };

/** An editor's state folder, and its own record there. */
export class State {
  readonly folder: StateFolder;
  readonly presence: Presence;
  private warned = false;

  constructor(editor: Editor) {
    const root = editor.host.folders.state;
    if (root === null) throw new TypeError('This editor has no state folder');
    this.folder = new StateFolder(root, (error) => {
      if (this.warned) return;
      this.warned = true;
      const loss = 'Unsaved edits may not survive a crash, and history may not be kept';
      displayWarning(editor, 'files/state', `Can't write to ${root}: ${describeError(error)}. ${loss}.`);
    });
    this.presence = new Presence(this.folder);
  }

  /** A new name in a folder of state, for something of this editor's that is about `file`. */
  newName(folder: string, file: string | null): string {
    return `${folder}/${checksum(file ?? '')}.${this.presence.id}.${Math.random().toString(36).slice(2, 10)}`;
  }

  /** The names from `newName` that editors which no longer run have left: all, or those that may be about `file`. */
  leftBehind(folder: string, file?: string): string[] {
    const names = this.folder
      .list(folder)
      .filter((name) => file === undefined || name.startsWith(`${folder}/${checksum(file)}.`));
    if (names.length === 0) return [];
    const running = new Set([this.presence.id, ...this.presence.others().map(({ id }) => id)]);
    return names.filter((name) => !running.has(name.split('.')[1]));
  }

  /** Moves a file of state to where it is no longer offered, but is kept for a time. Returns the path that it has now. */
  setAside(name: string): string {
    const { folder } = this;
    const moved = folder.attempt(() => {
      const path = folder.prepare(`${DISCARDED}/${basename(name)}`);
      renameSync(folder.path(name), path);
      utimesSync(path, new Date(), new Date());
      return path;
    });
    folder.prune(DISCARDED, DISCARDED_BOUNDS);
    return moved ?? folder.path(name);
  }

  dispose(): void {
    this.presence.withdraw();
  }
}

/** Null if the editor keeps no state. */
export function stateOf(editor: Editor): State | null {
  return editor.host.folders.state === null || editor.closed ? null : editor.part(State);
}
