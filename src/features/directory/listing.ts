import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  abbreviateFileName,
  type Buffer,
  clamp,
  concat,
  type Editor,
  type FaceSpan,
  keymapsAt,
  keysFor,
  type RichText,
  Slicer,
  styled,
  Text,
  UserError,
} from '../../api';
import { type Entry, faceOf, NAME_COLUMN, printable, readEntries } from './entries';

/** How many lines are added to the text between two looks at the clock. */
const BATCH_LINES = 500;

/** The commands that the header line names, with a word for each. */
const HINTS = {
  'find-file': 'open',
  'up-directory': 'up',
  'create-empty-file': 'new file',
  'create-directory': 'new folder',
  'do-rename': 'rename',
  'do-copy': 'copy',
  'do-delete': 'delete',
  'toggle-read-only': 'edit',
};

export type Mark = '*' | 'D' | ' ';

/** A buffer that lists a folder: a heading, and then a line for each entry. */
export class Listing {
  entries: readonly Entry[] = [];
  /** Whether the newest files come first, in place of the order of names. */
  byTime = false;
  hidesDetails = false;
  private readonly marks = new Map<string, Mark>();

  constructor(readonly buffer: Buffer) {}

  get directory(): string {
    return this.buffer.directory;
  }

  /** The column in which the names start. */
  get nameColumn(): number {
    return this.hidesDetails ? 2 : NAME_COLUMN;
  }

  /** The index of the entry on point's line; -1 on the heading. */
  get index(): number {
    return this.buffer.text.lineAt(this.buffer.point) - 1;
  }

  /** Whether point is on a name. */
  get pointOnName(): boolean {
    const { buffer } = this;
    const { point } = buffer;
    return (
      this.index >= 0 && point >= buffer.lineStart(point) + this.nameColumn && point < buffer.lineEnd(point)
    );
  }

  /** Reads the folder again, keeping the marks, and point on its name. */
  async refresh(signal?: AbortSignal, read?: readonly Entry[]): Promise<void> {
    const { buffer, marks } = this;
    const slicer = new Slicer(signal);
    const listed = read ?? (await readEntries(this.directory, slicer));
    const newness = ({ name, time }: Entry): number => (name === '..' ? Infinity : time);
    const entries = this.byTime ? listed.toSorted((a, b) => newness(b) - newness(a)) : listed;
    const kept = new Set<string>();
    let text = Text.of(
      `${printable(abbreviateFileName(this.directory))}:${this.byTime ? ' newest first' : ''}\n`,
    );
    for (let index = 0; index < entries.length; index += BATCH_LINES) {
      const batch = entries.slice(index, index + BATCH_LINES);
      for (const { name } of batch) if (marks.has(name)) kept.add(name);
      const lines = batch.map((entry) => this.lineOf(entry));
      text = text.replace(text.length, text.length, lines.join(''));
      if (slicer.due) await slicer.pause();
    }
    if (!buffer.live) return;
    for (const name of marks.keys()) if (!kept.has(name)) marks.delete(name);
    const { index } = this;
    const name = this.entries[index]?.name;
    const fresh = this.entries.length === 0;
    this.entries = entries;
    buffer.widen();
    this.write(0, buffer.length, text);
    if (!this.goTo(name)) this.goToIndex(fresh ? 1 : index);
  }

  /** As `refresh`, for when the folder itself may have gone. */
  async refreshIfThere(): Promise<void> {
    if (existsSync(this.directory)) await this.refresh();
  }

  lineOf(entry: Entry): string {
    return `${this.markOf(entry)}${this.hidesDetails ? ` ${entry.text.slice(NAME_COLUMN - 1)}` : entry.text}\n`;
  }

  markOf({ name }: Entry): Mark {
    return this.marks.get(name) ?? ' ';
  }

  /** Puts point on a name, if it is listed. */
  goTo(name: string | undefined): boolean {
    const index = this.entries.findIndex((entry) => entry.name === name);
    if (index >= 0) this.goToIndex(index);
    return index >= 0;
  }

  move(count: number): void {
    this.goToIndex(this.index + count);
  }

  pathAtPoint(): string {
    return join(this.directory, this.entryAtPoint().name);
  }

  /** Marks `count` lines from point's on, or before it if negative, and moves past them. */
  mark(mark: Mark, count: number): void {
    const { index } = this;
    const [first, end] = [index, index + count]
      .sort((a, b) => a - b)
      .map((each) => clamp(each, 0, this.entries.length));
    const names = this.entries.slice(first, end).map((entry) => (entry.name === '..' ? null : entry.name));
    for (const name of names) if (name !== null) this.marks.set(name, mark);
    const lines = this.entries.slice(first, end).map((entry) => this.lineOf(entry));
    this.write(this.startOf(first), this.startOf(end), lines.join(''));
    this.goToIndex(index + count);
  }

  unmarkAll(signal: AbortSignal): Promise<void> {
    this.marks.clear();
    return this.refresh(signal, this.entries);
  }

  /** Gives each file the mark that `choose` says. If that fails, none changes. */
  async remark(
    choose: (entry: Entry, mark: Mark) => Mark | Promise<Mark>,
    signal: AbortSignal,
  ): Promise<void> {
    const slicer = new Slicer(signal);
    const chosen = new Map<string, Mark>();
    for (const entry of this.entries) {
      if (entry.name !== '..') chosen.set(entry.name, await choose(entry, this.markOf(entry)));
      if (slicer.due) await slicer.pause();
    }
    for (const [name, mark] of chosen) this.marks.set(name, mark);
    await this.refresh(undefined, this.entries);
  }

  /** Keeps a mark on a file that has been renamed, and off whichever file gets its old name. */
  passMark(from: string, to: string | null): void {
    const mark = this.marks.get(from) ?? ' ';
    this.marks.delete(from);
    if (to !== null) this.marks.set(to, mark);
  }

  /** Leaves the chosen files out, until the folder is read again. */
  omitChosen(signal: AbortSignal): Promise<void> {
    const names = new Set(this.chosenNames());
    return this.refresh(
      signal,
      this.entries.filter(({ name }) => !names.has(name)),
    );
  }

  /** The paths that have a mark. */
  marked(mark: Mark): string[] {
    return this.entries
      .filter(({ name }) => this.marks.get(name) === mark)
      .map(({ name }) => join(this.directory, name));
  }

  /** The paths that a command acts on: the marked ones, or else point's. */
  chosen(): string[] {
    const marked = this.marked('*');
    if (marked.length === 0 && this.entryAtPoint().name === '..')
      throw new UserError('That is the folder above this one');
    return marked.length > 0 ? marked : [this.pathAtPoint()];
  }

  chosenNames(): string[] {
    return this.chosen().map((path) => basename(path));
  }

  /** The faces of the lines in a range. */
  spans(from: number, to: number): FaceSpan[] {
    const { text } = this.buffer;
    const spans: FaceSpan[] = [];
    for (let line = text.lineAt(from); line <= Math.min(text.lineAt(to), this.entries.length); line++) {
      const start = text.startOfLine(line);
      const end = text.lineEnd(start);
      if (line === 0) {
        spans.push({ from: start, to: end, face: 'dired-header' });
        continue;
      }
      const entry = this.entries[line - 1];
      const face = { '*': 'dired-marked', D: 'dired-flagged', ' ': faceOf(entry) }[this.markOf(entry)];
      spans.push({ from: start + 1, to: start + this.nameColumn, face: 'shadow' });
      if (face) spans.push({ from: start + this.nameColumn, to: end, face });
    }
    return spans;
  }

  private entryAtPoint(): Entry {
    const entry = this.entries[this.index] as Entry | undefined;
    if (!entry) throw new UserError('There is no file on this line');
    return entry;
  }

  private startOf(index: number): number {
    return this.buffer.text.startOfLine(index + 1);
  }

  private goToIndex(index: number): void {
    this.buffer.point = this.startOf(clamp(index, 0, this.entries.length - 1)) + this.nameColumn;
  }

  /** In place, so that windows stay scrolled to where they were. */
  private write(from: number, to: number, insert: string | Text): void {
    const { buffer } = this;
    buffer.withoutReadOnly(() => buffer.apply([{ from, to, insert, inPlace: true }]));
    buffer.modified = false;
  }
}

/** Colours the listings of one editor as they are drawn, so that a huge one stores no faces. */
class Colouring {
  constructor(editor: Editor) {
    editor.display.decorators.define({
      name: 'dired',
      priority: -10,
      spans: ({ buffer }, from, to) => listingOf(buffer)?.spans(from, to) ?? [],
    });
  }
}

function hints(editor: Editor, buffer: Buffer): RichText {
  const keymaps = keymapsAt(editor, buffer, 0);
  const parts = Object.entries(HINTS).flatMap(([name, word]) =>
    keysFor(editor, `dired-${name}`, keymaps)
      .slice(0, 1)
      .map((key) => concat(' ', styled(key, 'help-key-binding'), ` ${word} `)),
  );
  return concat(...parts);
}

/** The listing that a buffer holds. */
export function listingOf(buffer: Buffer): Listing | undefined {
  return buffer.mode.name === 'dired-mode' ? buffer.peek(Listing) : undefined;
}

export function requireListing(buffer: Buffer): Listing {
  const listing = listingOf(buffer);
  if (!listing) throw new UserError('This buffer does not list a folder');
  return listing;
}

/** The listing of a folder, up to date. It is made if there is none, but not shown. */
export async function openListing(editor: Editor, directory: string): Promise<Listing> {
  // First, so that a folder which can't be read leaves no buffer behind.
  const entries = await readEntries(directory, new Slicer());
  let listing = editor.buffers
    .all()
    .map(listingOf)
    .find((each) => each?.directory === directory);
  if (!listing) {
    const buffer = editor.buffers.create(`${basename(directory)}/`, { mode: 'dired-mode', directory });
    editor.part(Colouring);
    buffer.set('truncate-lines', true);
    buffer.set('header-line-format', hints(editor, buffer));
    listing = buffer.part(Listing);
  }
  await listing.refresh(undefined, entries);
  return listing;
}
