import { mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeError } from '../../base/errors';
import type { Editor } from '../../editor/editor';

const FORMAT_VERSION = 1;
const MAX_FOLDERS = 1000;

/** The folders whose own programs the user allows to run. A folder's trust does not extend to projects inside it. */
export class TrustedFolders {
  private readonly path: string | null;
  /** The answers given in this run, which hold even if they can't be stored. */
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly editor: Editor) {
    const { state } = editor.host.folders;
    this.path = state && join(state, 'trusted-folders.json');
  }

  has(folder: string): boolean {
    const real = realpathSync(folder);
    return this.answers.get(real) ?? this.stored().includes(real);
  }

  set(folder: string, trusted: boolean): void {
    const real = realpathSync(folder);
    this.answers.set(real, trusted);
    if (!this.path) return;
    const folders = [...(trusted ? [real] : []), ...this.stored().filter((each) => each !== real)].slice(
      0,
      MAX_FOLDERS,
    );
    const temporary = `${this.path}.${process.pid}`;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      writeFileSync(temporary, JSON.stringify({ version: FORMAT_VERSION, folders }), { mode: 0o600 });
      renameSync(temporary, this.path);
    } catch (error) {
      this.editor.message(`This choice lasts only until you quit: ${describeError(error)}`);
    }
  }

  private stored(): string[] {
    try {
      const { version, folders } = JSON.parse(readFileSync(this.path ?? '', 'utf8')) as {
        version: number;
        folders: string[];
      };
      return version === FORMAT_VERSION && Array.isArray(folders) ? folders : [];
    } catch {
      return [];
    }
  }
}
