// Finds the files of a project that match a query, as their buffers would.
//
// ripgrep only names the candidates. Each is then searched by the editor's own engine, in the text of its buffer if it
// has one, and otherwise in the text that opening it would give.
import { existsSync, promises as fs, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import {
  type Buffer,
  type Child,
  compilePattern,
  counted,
  decodeText,
  describeError,
  type Editor,
  followLinks,
  isBug,
  type Pattern,
  patternFor,
  type Query,
  Quit,
  readFileText,
  type Search,
  searchInText,
  Slicer,
  type Text,
  UserError,
} from '../../api';
import { requiredBytes } from './prefilter';
import { complaintOf, namesFrom, startRipgrep } from './ripgrep';

/** A file with a NUL this near its start is binary. */
const SNIFFED_BYTES = 4096;
/** A bigger binary file is not read to learn whether it has a match. */
const MAX_BINARY_BYTES = 1 << 20;
const BINARY = 'it is a binary file';

/** A file that has a match. */
export interface FoundFile {
  /** The path that its buffer has, or would have. */
  readonly path: string;
  /** Its name from the folder that is searched. */
  readonly name: string;
  readonly search: Search;
}

function realPath(path: string): string {
  try {
    return followLinks(path);
  } catch {
    return path;
  }
}

async function startsAsBinary(path: string): Promise<boolean> {
  const file = await fs.open(path);
  try {
    const { buffer } = await file.read(new Uint8Array(SNIFFED_BYTES), 0, SNIFFED_BYTES, 0);
    return (await decodeText(buffer)).includes('\0');
  } finally {
    await file.close();
  }
}

async function textOnDisk(path: string, signal: AbortSignal): Promise<Text | null> {
  if (/[\udc80-\udcff]/u.test(path)) throw new UserError('its name is not valid UTF-8');
  if (statSync(path).size > MAX_BINARY_BYTES && (await startsAsBinary(path))) throw new UserError(BINARY);
  return readFileText(path, signal);
}

/** One search of the files under a folder, or under `only` some of its entries. */
export class ProjectSearch {
  private skipped = 0;
  private readonly pattern: Pattern;

  private constructor(
    private readonly editor: Editor,
    private readonly root: string,
    private readonly query: Query,
    private readonly signal: AbortSignal,
    readonly child: Child,
    private readonly only?: readonly string[],
  ) {
    this.pattern = compilePattern(query);
  }

  static async start(
    editor: Editor,
    root: string,
    query: Query,
    signal: AbortSignal,
    only?: readonly string[],
  ): Promise<ProjectSearch> {
    const bytes = requiredBytes(query);
    const args = bytes
      ? ['--files-with-matches', '--text', '--encoding=none', `--regexp=${bytes}`]
      : ['--files'];
    return new ProjectSearch(
      editor,
      root,
      query,
      signal,
      await startRipgrep(editor, root, args, signal, only),
      only,
    );
  }

  /** What to add to a result so that it counts the skipped files. */
  get skippedNote(): string {
    return this.skipped > 0 ? `; skipped ${counted(this.skipped, 'file')} (see *Messages*)` : '';
  }

  /** Counts and logs a file that an error kept out of the result. Quitting and bugs are thrown on. */
  skip(path: string, error: unknown): void {
    if (error instanceof Quit || isBug(error)) throw error;
    this.editor.echo.log(`Skipped ${path}: ${describeError(error)}`);
    this.skipped++;
  }

  /** The files with a match, in the order of their paths, and then the buffers whose match is not on disk. */
  async *files(): AsyncGenerator<FoundFile> {
    const { editor, root, child, signal } = this;
    const slicer = new Slicer(signal);
    const complaint = complaintOf(child, (name, why) => this.skip(name, new UserError(why)));
    const realRoot = join(realPath(root), '/');
    const open = new Map<string, Buffer>();
    for (const buffer of editor.buffers.all()) {
      const real = buffer.file === null ? '' : realPath(buffer.file);
      if (real.startsWith(realRoot)) open.set(relative(realRoot, real), buffer);
    }
    try {
      for await (const name of namesFrom(child, root)) {
        const found = await this.look(name, open.get(name));
        open.delete(name);
        if (found) yield found;
        if (slicer.due) await slicer.pause();
      }
    } finally {
      child.kill();
    }
    if (signal.aborted) throw new Quit();
    if (await complaint) throw new UserError(`ripgrep: ${await complaint}`);
    for (const [name, buffer] of open) {
      if (this.only && !this.only.includes(name.split('/')[0])) continue;
      const found =
        buffer.live && (buffer.modified || !existsSync(join(root, name))) && (await this.look(name, buffer));
      if (found) yield found;
    }
  }

  private async look(name: string, open: Buffer | undefined): Promise<FoundFile | null> {
    const { editor, signal } = this;
    await open?.loading;
    const buffer = open?.live && open.file ? open : null;
    const path = buffer?.file ?? join(this.root, name);
    try {
      const text = buffer?.text ?? (await textOnDisk(path, signal));
      if (!text) return null;
      const search = searchInText(editor, text, buffer ? patternFor(buffer, this.query) : this.pattern, {
        signal,
      });
      if (!(await search.first(0, text.length))) return null;
      if (!buffer && text.slice(0, SNIFFED_BYTES).includes('\0')) throw new UserError(BINARY);
      return { path, name, search };
    } catch (error) {
      this.skip(path, error);
      return null;
    }
  }
}
