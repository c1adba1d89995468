// The state of the file tree.
//
// The buffer has a line for each of `rows`, the first being the root. Folders are read afresh as a whole whenever
// anything may have changed, one reading at a time, and point then goes back to the path that it was on. Only the
// folders that are unfolded are read and watched.
import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type Buffer,
  clamp,
  type CommandContext,
  concat,
  decorator,
  type Disposer,
  type Editor,
  type FaceSpan,
  fileNameBytes,
  keyHint,
  onHook,
  Slicer,
  UserError,
  type Window,
} from '../../api';
import { statusMarks } from '../git';
import { type Entry, type Marks, readRows, rowText } from './rows';

/** Changes on disk are gathered for this long. */
const SETTLE_MS = 200;
const MAX_WATCHED = 200;

export class FileTree {
  root = '';
  readonly unfolded = new Set<string>();
  private buffer: Buffer | null = null;
  private rows: Entry[] = [];
  private marks: Marks = new Map();
  private reading: Promise<void> = Promise.resolve();
  private readonly watchers = new Map<string, FSWatcher>();
  private uninstall: Disposer | null = null;
  private cancelTimer: Disposer | null = null;
  private gitRun = new AbortController();
  /** The width that the text was made for, and the file that the tree last unfolded to. */
  private width = 0;
  private followed: string | null = null;
  /** Whether the tree has the keys, or had them before a prompt opened. */
  private selectedLast = false;

  constructor(private readonly editor: Editor) {}

  get window(): Window | undefined {
    return this.buffer ? this.editor.windows.showing(this.buffer) : undefined;
  }

  get entryAtPoint(): Entry {
    return this.rows[this.index];
  }

  /** The path at point, if that is one to rename or delete. */
  get pathToChange(): string {
    const { path, depth, note } = this.entryAtPoint;
    if (depth < 0 || note !== undefined) throw new UserError('Choose a file or folder in the tree first');
    return path;
  }

  async open(root: string, { select = true } = {}): Promise<void> {
    const { editor } = this;
    const buffer = (this.buffer = this.buffer?.live
      ? this.buffer
      : editor.buffers.create('*Files*', { mode: 'file-tree-mode', hidden: true }));
    if (root !== this.root) [this.rows, this.marks] = [[{ path: root, folder: true, depth: -1 }], new Map()];
    this.root = buffer.directory = root;
    const size = Math.max(
      1,
      Math.min(buffer.get<number>('file-tree-width'), Math.floor(editor.host.columns / 3)),
    );
    const window =
      this.window ?? editor.windows.displayInSide(buffer, { side: 'left', size, modeLine: false });
    window.viewport.framed = false;
    this.uninstall ??= editor.install(
      onHook('pre-redisplay', () => this.keepUp()),
      onHook('after-save', () => this.refreshSoon()),
      onHook(
        'draw',
        (_, grid) => void (grid.cursorHidden ||= editor.window === this.window && !editor.echo.hasCursor),
      ),
      decorator({ name: 'file tree', spans: (drawn) => (drawn === this.window ? this.highlight() : []) }),
    );
    await this.refresh();
    if (!select || !window.live) return;
    editor.windows.select(window);
    if (this.index === 0) this.move(1);
    const hints = {
      open: 'opens',
      'new-file': 'makes a file',
      rename: 'renames',
      delete: 'deletes',
      close: 'closes',
    };
    editor.echo.show(
      Object.entries(hints)
        .map(([name, does]) => `${keyHint(editor, `file-tree-${name}`)} ${does}`)
        .join(', '),
    );
  }

  /** Reads the folders now, and git's marks in the background. */
  refresh(): Promise<void> {
    const { editor, root } = this;
    this.gitRun.abort();
    const { signal } = (this.gitRun = new AbortController());
    editor.scheduler.spawn("reading git's status", async () => {
      const marks = editor.options.get('git-marks') ? await statusMarks(editor, root, signal) : new Map();
      if (signal.aborted) return;
      this.marks = marks;
      this.draw();
    });
    return this.read();
  }

  /** Unfolds the folders above a path, and puts point on it. */
  async reveal(path: string, { again = true } = {}): Promise<void> {
    if (!path.startsWith(join(this.root, '/'))) return again ? this.refresh() : undefined;
    for (let folder = dirname(path); folder.length > this.root.length; folder = dirname(folder))
      this.unfolded.add(folder);
    if (again) await this.refresh();
    else if (this.indexOf(path) < 0) await this.read();
    if (this.indexOf(path) >= 0) this.index = this.indexOf(path);
  }

  move(rows: number): void {
    this.index += rows;
  }

  /** Puts point on the row under the mouse, and says whether there is one. */
  pointAtMouse({ editor, event }: CommandContext): boolean {
    const { window } = this;
    if (!window || event?.row === undefined) return false;
    const prompt = editor.minibuffer.active;
    if (prompt) {
      prompt.finish(null);
      editor.loop.unread(event);
      return false;
    }
    const index = window.buffer.text.lineAt(window.viewport.start) + event.row - window.bounds.top;
    editor.windows.select(window);
    if (index < this.rows.length) this.index = index;
    return index < this.rows.length;
  }

  async activate(): Promise<void> {
    const { path, folder, depth, note } = this.entryAtPoint;
    if (!folder || note !== undefined) return this.editor.windows.switchTo(await this.editor.visit(path));
    if (depth >= 0 && !this.unfolded.delete(path)) this.unfolded.add(path);
    await this.read();
  }

  async unfold(): Promise<void> {
    const { path, folder, depth } = this.entryAtPoint;
    if (folder && depth >= 0 && !this.unfolded.has(path)) await this.activate();
    else if (this.rows.at(this.index + 1)?.depth === depth + 1) this.move(1);
  }

  async fold(): Promise<void> {
    const { path, note } = this.entryAtPoint;
    if (note === undefined && this.unfolded.has(path)) await this.activate();
    else this.index = this.indexOf(note === undefined ? dirname(path) : path);
  }

  dispose(): void {
    this.uninstall?.();
    this.cancelTimer?.();
    this.uninstall = this.cancelTimer = this.followed = null;
    this.gitRun.abort();
    this.watchOnly([]);
  }

  private get index(): number {
    const { window } = this;
    return window ? Math.min(window.buffer.text.lineAt(window.point), this.rows.length - 1) : 0;
  }

  private set index(index: number) {
    const { window } = this;
    if (window) window.point = window.buffer.text.startOfLine(clamp(index, 0, this.rows.length - 1));
  }

  private indexOf(path: string | null): number {
    return this.rows.findIndex((row) => row.path === path);
  }

  private read(): Promise<void> {
    const work = async (): Promise<void> => {
      const { root } = this;
      const rows: Entry[] = [{ path: root, folder: true, depth: -1 }];
      await readRows(root, 0, this.unfolded, rows, new Slicer());
      if (root !== this.root || !this.window || this.editor.closed) return;
      const { index, entryAtPoint } = this;
      this.rows = rows;
      const same = this.indexOf(entryAtPoint.path);
      this.draw(same < 0 ? index : same);
      const open = rows.filter(({ path, note }) => this.unfolded.has(path) && note === undefined);
      this.watchOnly([root, join(root, '.git'), ...open.map(({ path }) => path)].slice(0, MAX_WATCHED));
    };
    return (this.reading = this.reading.then(work, work));
  }

  private draw(index = this.index): void {
    const { window, rows, marks } = this;
    if (!window) return;
    const { buffer, viewport } = window;
    const top = buffer.text.lineAt(viewport.start);
    const away = viewport.cellOf(window.point) === null && index === this.index;
    this.width = window.bounds.width;
    const lines = rows.map((row) =>
      concat(rowText(row, this.unfolded.has(row.path), marks, this.width - 1), '\n'),
    );
    buffer.withoutReadOnly(() => {
      buffer.delete(0, buffer.length);
      for (let at = 0; at < lines.length; at += 1000)
        buffer.insert(buffer.length, concat(...lines.slice(at, at + 1000)));
    });
    buffer.modified = false;
    viewport.start = buffer.text.startOfLine(Math.min(top, rows.length - 1));
    this.index = index;
    if (away) viewport.detach(window.point);
  }

  private highlight(): FaceSpan[] {
    const { editor, window } = this;
    const focused = editor.window === window || (editor.window.isMinibuffer && this.selectedLast);
    const index = focused ? this.index : this.indexOf(editor.windows.main.buffer.file);
    if (index < 0 || !window) return [];
    const { text } = window.buffer;
    return [
      {
        from: text.startOfLine(index),
        to: text.startOfLine(index + 1),
        face: focused ? 'file-tree-selected' : 'file-tree-current',
      },
    ];
  }

  /** Before each frame: follows the window's width, its closing, and the file being edited. */
  private keepUp(): void {
    const { editor, window } = this;
    if (!window) return this.dispose();
    if (!editor.window.isMinibuffer) this.selectedLast = editor.window === window;
    if (window.bounds.width !== this.width) this.draw();
    const { file } = editor.windows.main.buffer;
    if (file === this.followed || this.selectedLast) return;
    this.followed = file;
    if (file)
      editor.scheduler.spawn('following the file in the tree', () => this.reveal(file, { again: false }));
  }

  private refreshSoon(): void {
    this.cancelTimer ??= this.editor.scheduler.after(SETTLE_MS, 'reading the tree', () => {
      this.cancelTimer = null;
      return this.refresh();
    });
  }

  private watchOnly(folders: readonly string[]): void {
    for (const [folder, watcher] of this.watchers)
      if (!folders.includes(folder) && this.watchers.delete(folder)) watcher.close();
    for (const folder of this.editor.host.interactive ? folders : []) {
      if (this.watchers.has(folder)) continue;
      try {
        const watcher = watch(fileNameBytes(folder), { persistent: false }, () => this.refreshSoon());
        this.watchers.set(
          folder,
          watcher.on('error', () => {}),
        );
      } catch {
        // It has gone, or the system has no more watches to give. `file-tree-refresh` still works.
      }
    }
  }
}
