// Offers back what an editor that died had not saved.
import { createReadStream } from 'node:fs';
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import { changedSpan, editsBetween } from '../../files/difference';
import { findCodec } from '../../files/codec';
import type { FileFormat } from '../../files/format';
import { readFile } from '../../files/load';
import { writeFile } from '../../files/save';
import type { Bounds } from '../../files/state/folder';
import {
  fingerprint,
  type JournalHeader,
  readEdits,
  readHeader,
  type StoredEdit,
} from '../../files/state/journal';
import { VisitedFile } from '../../files/visited';
import { Text } from '../../text/text';
import { keyHint } from '../input/active-keymaps';
import type { Editor } from '../editor';
import { abbreviateFileName } from '../prompts/file-name';
import { Journal, JOURNALS } from './journalling';
import { applyAnywhere, applyWithFormat, revertToFile } from './reverting';
import { askWithDifference } from './show-difference';
import { BACKUPS, DISCARDED, DISCARDED_BOUNDS, State, stateOf } from './state';

const BACKUP_BOUNDS: Bounds = { files: 100, bytes: 2 ** 32, days: 90 };

/** A journal whose editor no longer runs. */
export interface Orphan extends JournalHeader {
  /** Its name in the state folder. */
  readonly journal: string;
  readonly time: Date;
}

/** Sets a journal or backup aside, and returns a sentence that says where it is. */
function setAside(editor: Editor, name: string): string {
  return `It is kept for ${DISCARDED_BOUNDS.days} days as ${abbreviateFileName(editor.part(State).setAside(name))}`;
}

async function readOrphans(editor: Editor, journals: readonly string[]): Promise<Orphan[]> {
  const found: Orphan[] = [];
  for (const journal of journals) {
    const header = await readHeader(editor.part(State).folder.path(journal));
    if (header !== 'damaged') found.push(...(header ? [{ ...header, journal }] : []));
    else if (journal.startsWith(JOURNALS))
      editor.message(`A journal of unsaved edits is damaged. ${setAside(editor, journal)}`);
  }
  return found.sort((a, b) => b.time.getTime() - a.time.getTime());
}

/** The journals left behind, of one file or of all, the newest first. One that can't be read is set aside and named. */
export async function orphans(editor: Editor, file?: string): Promise<Orphan[]> {
  const found = await readOrphans(editor, stateOf(editor)?.leftBehind(JOURNALS, file) ?? []);
  return found.filter((orphan) => file === undefined || orphan.file === file);
}

/** The journals that have been set aside, the latest first. */
export function discarded(editor: Editor): Promise<Orphan[]> {
  return readOrphans(editor, stateOf(editor)?.folder.list(DISCARDED) ?? []);
}

async function formatIn({ format }: JournalHeader): Promise<FileFormat | null> {
  const codec = format && (await findCodec(format.encoding));
  return codec ? { codec, byteOrderMark: format.byteOrderMark, lineEnd: format.lineEnd } : null;
}

/** A local time, to the minute. */
export function describeTime(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 16)
    .replace('T', ' ');
}

/** Says that there is work to recover, unless there is other news. */
export function mentionRecovery(editor: Editor): void {
  if (editor.echo.messages.length === 0)
    editor.message(
      `There is unsaved work from an earlier session: ${keyHint(editor, 'recover-session')} lists it`,
    );
}

async function replay(start: Text, edits: readonly StoredEdit[]): Promise<Text> {
  const slicer = new Slicer();
  let text = start;
  for (const edit of edits) {
    text = text.replace(...edit);
    if (slicer.due) await slicer.pause();
  }
  return text;
}

/** All that is left of edits to a text that is gone: what they inserted, in the order of its places. */
async function insertions(length: number, edits: readonly StoredEdit[]): Promise<Text> {
  const slicer = new Slicer();
  const filler = Text.of('\0'.repeat(1 << 16));
  let blank = filler;
  while (blank.length < length) blank = blank.replace(0, 0, blank);
  const edited = await replay(blank.subtext(0, length), edits);
  let text = Text.of('');
  for (const chunk of edited.chunks()) {
    const separator = text.length === 0 || text.charCodeAt(text.length - 1) === 10 ? '' : '\n';
    // oxlint-disable-next-line no-control-regex
    text = text.replace(
      text.length,
      text.length,
      chunk.replace(/\0+/g, (_, at: number) => (at === 0 ? separator : '\n')),
    );
    if (slicer.due) await slicer.pause();
  }
  return text;
}

/** One journal on its way back. */
class Recovery {
  constructor(
    private readonly editor: Editor,
    private readonly orphan: Orphan,
    private readonly edits: readonly StoredEdit[],
    private readonly torn: boolean,
  ) {}

  /** For a journal that has given all that it can. What follows any damage may still be worth reading by hand. */
  retire(): string {
    const { editor, orphan } = this;
    if (this.torn)
      return `The journal of ${orphan.name} is damaged or cut short. ${setAside(editor, orphan.journal)}`;
    editor.part(State).folder.remove(orphan.journal);
    return '';
  }

  /** Recovers into a new buffer with no file. `fallback` is its format if the journal names none. */
  async apart(name: string, text: Text, fallback?: FileFormat): Promise<void> {
    const { buffers, modes, windows } = this.editor;
    const { mode, directory } = this.orphan;
    const format = (await formatIn(this.orphan)) ?? fallback;
    const buffer = buffers.create(name, { directory, mode: modes.major.find(mode) });
    if (format) Object.assign(buffer.part(VisitedFile), { format, saved: { text: buffer.text, format } });
    applyAnywhere(buffer, [{ from: 0, to: 0, insert: text }]);
    buffer.point = 0;
    windows.switchTo(buffer);
    await this.finish(buffer);
  }

  /** Recovers the edits to a buffer's file, after asking unless `agreed`. */
  async into(buffer: Buffer, agreed: boolean): Promise<void> {
    const { editor, orphan, edits } = this;
    const { saved, stamp } = buffer.part(VisitedFile);
    const unchanged = orphan.base === (await fingerprint(saved.text, stamp));
    const complete = orphan.whole || orphan.length === saved.text.length;
    const text = complete
      ? await replay(orphan.whole ? Text.of('') : saved.text, edits)
      : await insertions(orphan.length, edits);
    if (complete && !(await changedSpan(saved.text, text))) {
      const news = this.retire() || (agreed ? `${buffer.name} already holds those edits` : '');
      return news ? editor.message(news) : undefined;
    }
    const fits = unchanged && !buffer.modified;
    const { text: asked } = buffer;
    const when = describeTime(orphan.time);
    const question = fits
      ? `Recover unsaved edits to ${buffer.name} from ${when}?`
      : `${buffer.name} has changed since its unsaved edits of ${when}. Recover ${complete ? 'them' : 'the text they added'} in another buffer?`;
    const answer =
      agreed && fits
        ? 'y'
        : await askWithDifference(
            editor,
            `${question} (y, n for later, x to discard, d for the difference) `,
            'ynx',
            () =>
              Promise.resolve([
                { label: 'the file', text: saved.text },
                { label: 'the recovered text', text },
              ]),
            'x',
          );
    if (answer === 'x') editor.message(`Discarded the journal. ${setAside(editor, orphan.journal)}`);
    if (answer !== 'y') return;
    const format = orphan.converted ? await formatIn(orphan) : null;
    if (!fits || buffer.text !== asked) return this.apart(`${buffer.name} (recovered)`, text, saved.format);
    await this.patch(buffer, text, format ?? buffer.part(VisitedFile).format);
    await this.finish(buffer);
  }

  /** As one step of undo. */
  private async patch(buffer: Buffer, text: Text, format: FileFormat): Promise<void> {
    const slicer = new Slicer();
    // Comparing a huge text would take all that lies between its first and last edits for new.
    const changes = this.orphan.whole
      ? [await editsBetween(buffer.text, text)]
      : this.edits.map(([from, to, insert]) => [{ from, to, insert }]);
    buffer.history.boundary();
    const release = buffer.history.hold();
    try {
      for (const change of changes) {
        applyWithFormat(buffer, change, format);
        if (slicer.due) await slicer.pause();
      }
    } finally {
      release();
      buffer.history.boundary();
    }
    const [from, , insert] = this.edits[this.edits.length - 1];
    buffer.point = from + insert.length;
  }

  /** The old journal goes only once the buffer's own holds the same. */
  private async finish(buffer: Buffer): Promise<void> {
    const kept = ((await buffer.peek(Journal)?.flush()) ?? buffer.length === 0) ? this.retire() : '';
    const part = this.torn ? ' in part' : '';
    this.editor.message(`Recovered ${buffer.name}${part}. It is not saved yet${kept && `. ${kept}`}`);
  }
}

/** Recovers a journal into the buffer of its file, or with none into a new buffer. */
export async function recover(
  editor: Editor,
  orphan: Orphan,
  buffer: Buffer | null,
  agreed: boolean,
): Promise<void> {
  const { edits, torn } = await readEdits(editor.part(State).folder.path(orphan.journal), orphan);
  const recovery = new Recovery(editor, orphan, edits, torn);
  if (edits.length === 0) {
    const news = recovery.retire() || (agreed ? `The journal of ${orphan.name} holds no edits` : '');
    if (news) editor.message(news);
  } else if (buffer) await recovery.into(buffer, agreed);
  else
    await recovery.apart(
      orphan.name,
      orphan.whole ? await replay(Text.of(''), edits) : await insertions(orphan.length, edits),
    );
}

/** A backup that outlives its editor means that a write in place may have stopped half way. */
async function offerBackups(editor: Editor, state: State, buffer: Buffer, path: string): Promise<void> {
  for (const name of state.leftBehind(BACKUPS, path)) {
    const backup = state.folder.path(name);
    const old = name.endsWith('.part') ? null : await readFile(backup);
    if (old && (await changedSpan(old.text, buffer.text))) {
      const question = `A save of ${buffer.name} was cut short, so it may be damaged. Restore its old content?`;
      const answer = await askWithDifference(
        editor,
        `${question} (y, n for later, x to discard, d for the difference) `,
        'ynx',
        () =>
          Promise.resolve([
            { label: 'the file', text: buffer.text },
            { label: 'its old content', text: old.text },
          ]),
        'yx',
      );
      if (answer === 'n') continue;
      if (answer === 'x') editor.message(`Discarded the old content. ${setAside(editor, name)}`);
      else {
        await writeFile(path, () => createReadStream(backup), {
          replaces: buffer.part(VisitedFile).stamp,
          backups: () => [state.folder.prepare(state.newName(BACKUPS, path))],
        });
        await revertToFile(buffer);
      }
    }
    state.folder.remove(name);
  }
  const left = new Set(state.leftBehind(BACKUPS));
  state.folder.prune(BACKUPS, BACKUP_BOUNDS, (name) => left.has(name));
}

/** Marks a buffer whose journals have been asked about. */
export class Offered {
  done = false;
}

/** Asks about each backup and journal that was left for a buffer's file, and resolves with whether there was any. */
export async function offerRecovery(editor: Editor, buffer: Buffer): Promise<boolean> {
  const state = stateOf(editor);
  const path = buffer.live && buffer.part(VisitedFile).realPath;
  if (!state || !path) return false;
  const backups = state.leftBehind(BACKUPS, path).length;
  await offerBackups(editor, state, buffer, path);
  if (buffer.part(Offered).done) return true;
  const found = await orphans(editor, path);
  for (const orphan of found) await recover(editor, orphan, buffer, false);
  return backups + found.length > 0;
}
