// Keeps unsaved edits in the state folder. A key only adds to a list; a timer writes the list out.
//
// A journal is a header followed by changes. Replaying them on its base gives the buffer's text as of the last write.
// The base is the saved file, known by a fingerprint, or else nothing, and then the first change inserts the whole text.
// That second form is used for small texts, and whenever the file can't be relied on. A buffer's writes run one at a
// time, each is synced, and a change leaves the list only after it is written. Saving discards the journal.
import { promises as fs } from 'node:fs';
import type { Disposer } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import type { Change, ChangeEvent } from '../../buffer/change';
import { type FileFormat, sameFormat } from '../../files/format';
import { currentStamp } from '../../files/stamp';
import type { Bounds } from '../../files/state/folder';
import { changeLines, fingerprint, headerLine } from '../../files/state/journal';
import { VisitedFile } from '../../files/visited';
import type { Text } from '../../text/text';
import type { Editor } from '../editor';
import { displayWarning } from '../widgets/warnings';
import { type State, stateOf } from './state';

export const JOURNALS = 'recovery';
/** From the first unwritten edit to the start of writing, which leaves half a second for the disk. */
const FLUSH_MS = 500;
/** The journal of a text up to this long starts with that text, so that it outlives any change to the file. */
const SMALL_TEXT_UNITS = 1 << 16;
/** No longer text is ever copied into a journal. */
const MAX_WHOLE_UNITS = 1 << 26;
/** A journal that has grown by this much, and is far bigger than its text, starts again from that text. */
const COMPACT_BYTES = 1 << 22;
const MAX_JOURNAL_BYTES = 1 << 28;
const WRITE_UNITS = 1 << 16;
/** For the journals that nobody has recovered. */
const BOUNDS: Bounds = { files: 200, bytes: 1 << 30, days: 90 };

/** Whether killing a buffer would lose what someone has typed, or the last copy of a file that has been deleted. */
export function hasUnsavedWork(buffer: Buffer): boolean {
  const { file, length } = buffer;
  if (buffer.modified) return file !== null || (length > 0 && buffer.history.enabled);
  return (
    file !== null && length > 0 && Boolean(buffer.peek(VisitedFile)?.stamp) && currentStamp(file) === null
  );
}

interface JournalFile {
  readonly name: string;
  readonly firstBytes: number;
  readonly format: FileFormat;
  bytes: number;
}

/** Writes lines from `position` on, syncs them, and returns where they end. */
async function writeLines(path: string, position: number, lines: Iterable<string>): Promise<number> {
  const handle = await fs.open(path, position === 0 ? 'wx' : 'r+', 0o600);
  try {
    let end = position;
    let batch = '';
    const write = async (): Promise<void> => {
      for (let bytes = new TextEncoder().encode(batch); bytes.length > 0;) {
        const { bytesWritten } = await handle.write(bytes, 0, bytes.length, end);
        end += bytesWritten;
        bytes = bytes.subarray(bytesWritten);
      }
      batch = '';
    };
    for (const line of lines) {
      batch += line;
      if (batch.length >= WRITE_UNITS) await write();
      if (end > MAX_JOURNAL_BYTES) return end;
    }
    await write();
    await handle.datasync();
    return end;
  } finally {
    await handle.close();
  }
}

function* linesOf(changes: readonly Change[], header?: string): Generator<string> {
  if (header) yield header;
  for (const change of changes) yield* changeLines(change);
}

/** One buffer's journal. */
export class Journal {
  private editor: Editor | null = null;
  /** The changes not yet written, and the text before them. */
  private unwritten: { readonly start: Text; readonly changes: Change[] } | null = null;
  private file: JournalFile | null = null;
  private wantsWhole = false;
  /** Set when the edits have outgrown a journal, until the buffer is saved. */
  private givenUp = false;
  private cancelTimer: Disposer | null = null;
  private work: Promise<unknown> = Promise.resolve();

  constructor(private readonly buffer: Buffer) {}

  record(editor: Editor, { edits, before }: ChangeEvent): void {
    this.editor = editor;
    if (this.givenUp) return;
    (this.unwritten ??= { start: before, changes: [] }).changes.push(edits);
    this.schedule();
  }

  /** Forgets the edits so far, because the file now holds them. */
  restart(): void {
    this.discard();
    if (!this.buffer.modified) return;
    this.unwritten = { start: this.buffer.text, changes: [] };
    this.schedule();
  }

  /** Makes the journal hold the whole text, because the file that its edits were made to has changed, moved or gone. */
  standAlone(editor: Editor): void {
    if (!hasUnsavedWork(this.buffer) || this.buffer.length > MAX_WHOLE_UNITS) return;
    this.editor = editor;
    this.wantsWhole = true;
    this.unwritten ??= { start: this.buffer.text, changes: [] };
    this.schedule();
  }

  /** Removes the journal. */
  discard(): void {
    this.dispose();
    this.unwritten = null;
    this.givenUp = this.wantsWhole = false;
    const remove = (): void => this.replaceFile(null);
    remove();
    // A write that is under way may yet make a file.
    const removed = this.work.then(remove);
    this.work = removed;
    this.editor?.scheduler.spawn('removing a journal', () => removed);
  }

  /** Writes what is unwritten, and resolves with whether the journal is then complete. */
  flush(): Promise<boolean> {
    this.dispose();
    const written = this.work.then(() => this.write());
    this.work = written.catch(() => {});
    return written;
  }

  dispose(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
  }

  private schedule(): void {
    this.cancelTimer ??=
      this.editor?.scheduler.after(FLUSH_MS, 'journalling', async () => {
        await this.flush();
      }) ?? null;
  }

  private replaceFile(file: JournalFile | null): void {
    if (this.file && this.editor) stateOf(this.editor)?.folder.remove(this.file.name);
    this.file = file;
  }

  private async write(): Promise<boolean> {
    const { buffer, editor, unwritten, file } = this;
    const state = editor && stateOf(editor);
    if (!state || !unwritten) return !this.givenUp;
    if (!hasUnsavedWork(buffer)) {
      const visited = buffer.part(VisitedFile);
      // Undo has led back to the file's text by another tree, from which the next journal will start.
      if (buffer.state === visited.savedState) visited.saved = { ...visited.saved, text: buffer.text };
      this.unwritten = null;
      this.replaceFile(null);
      return true;
    }
    const { text } = buffer;
    const changes = unwritten.changes.slice();
    const bloated = file && file.bytes > file.firstBytes * 2 + COMPACT_BYTES && file.bytes > text.length * 2;
    const reformatted = file && !sameFormat(file.format, buffer.part(VisitedFile).format);
    try {
      if ((this.wantsWhole || bloated || reformatted) && text.length <= MAX_WHOLE_UNITS)
        await this.begin(state, text, [], true);
      else if (file)
        file.bytes = await writeLines(state.folder.path(file.name), file.bytes, linesOf(changes));
      else await this.begin(state, unwritten.start, changes, false);
    } catch (error) {
      state.folder.report(error);
      // If the journal itself has gone, appending would fail for ever.
      this.wantsWhole = file !== null;
      return false;
    }
    if (this.unwritten !== unwritten) return true;
    const later = unwritten.changes.slice(changes.length);
    this.unwritten = later.length > 0 ? { start: text, changes: later } : null;
    if (!this.file || this.file.bytes > MAX_JOURNAL_BYTES) {
      [this.givenUp, this.unwritten] = [true, null];
      displayWarning(
        editor,
        'files/journal',
        `The changes to ${buffer.name} are too large to keep for recovery. Save them.`,
      );
    }
    return !this.givenUp;
  }

  /** Starts a new file, unless it would have to hold too long a text. */
  private async begin(
    state: State,
    start: Text,
    changes: readonly Change[],
    forceWhole: boolean,
  ): Promise<void> {
    const { buffer } = this;
    const { saved, stamp, realPath, outside, format } = buffer.part(VisitedFile);
    const stale = start !== saved.text || (outside !== null && start.length <= MAX_WHOLE_UNITS);
    const whole = forceWhole || !buffer.file || stale || start.length <= SMALL_TEXT_UNITS;
    if (whole && start.length > MAX_WHOLE_UNITS) return;
    const file = realPath ?? buffer.file;
    const header = headerLine({
      file,
      name: buffer.name,
      directory: buffer.directory,
      mode: buffer.mode.name,
      base: await fingerprint(saved.text, stamp),
      length: saved.text.length,
      whole,
      format: { encoding: format.codec.name, byteOrderMark: format.byteOrderMark, lineEnd: format.lineEnd },
      converted: !sameFormat(format, saved.format),
    });
    const name = state.newName(JOURNALS, file);
    const all = whole ? [[{ from: 0, to: 0, insert: start }], ...changes] : changes;
    state.presence.announce();
    try {
      const bytes = await writeLines(state.folder.prepare(name), 0, linesOf(all, header));
      this.replaceFile({ name, bytes, firstBytes: bytes, format });
    } catch (error) {
      state.folder.remove(name);
      throw error;
    }
    if (whole) this.wantsWhole = false;
    const orphans = new Set(state.leftBehind(JOURNALS));
    if (orphans.size > 0) state.folder.prune(JOURNALS, BOUNDS, (each) => orphans.has(each));
  }
}

/** Notes a change for recovery, if the buffer is one whose text people write. */
export function journalChange(editor: Editor, buffer: Buffer, event: ChangeEvent): void {
  if (editor.host.folders.state === null || buffer.loading) return;
  const journal = buffer.peek(Journal);
  if (journal) return journal.record(editor, event);
  const loaded = event.after === buffer.peek(VisitedFile)?.saved.text;
  if (!loaded && (buffer.file || buffer.history.enabled) && editor.buffers.all().includes(buffer))
    buffer.part(Journal).record(editor, event);
}

/** Writes every journal now. */
export async function flushJournals(editor: Editor): Promise<void> {
  await Promise.all(editor.buffers.all().flatMap((buffer) => buffer.peek(Journal)?.flush() ?? []));
}

/** Removes every journal, for when the user has chosen to lose what is unsaved. */
export function discardJournals(editor: Editor): Promise<void> {
  for (const buffer of editor.buffers.all()) buffer.peek(Journal)?.discard();
  return flushJournals(editor);
}
