import { realpathSync } from 'node:fs';
import type { Editor } from '../editor';
import { stateOf } from './state';

const FILE = 'trusted-folders.json';
const MAX_FOLDERS = 1000;

/** The folders whose own programs the user allows to run. A folder's trust does not extend to projects inside it. */
export class TrustedFolders {
  /** The answers given in this run, which hold even if they can't be stored. */
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly editor: Editor) {}

  has(folder: string): boolean {
    const real = realpathSync(folder);
    return this.answers.get(real) ?? this.stored().includes(real);
  }

  set(folder: string, trusted: boolean): void {
    const real = realpathSync(folder);
    this.answers.set(real, trusted);
    const folders = [...(trusted ? [real] : []), ...this.stored().filter((each) => each !== real)];
    stateOf(this.editor)?.folder.write(FILE, { folders: folders.slice(0, MAX_FOLDERS) });
  }

  private stored(): readonly unknown[] {
    const folders = stateOf(this.editor)?.folder.read(FILE)?.folders;
    return Array.isArray(folders) ? folders : [];
  }
}
