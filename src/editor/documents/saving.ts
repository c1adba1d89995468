import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../base/errors';
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import { UTF8 } from '../../files/codec';
import { encodeText, Unencodable } from '../../files/encode';
import type { FileFormat } from '../../files/format';
import type { Content } from '../../files/ingest';
import { followLinks, isWritable } from '../../files/paths';
import { type FileVersion, readFile } from '../../files/load';
import { ChangedMeanwhile, writeFile } from '../../files/save';
import { currentStamp } from '../../files/stamp';
import { VisitedFile } from '../../files/visited';
import { Text } from '../../text/text';
import type { Editor } from '../editor';
import { withProgress } from '../widgets/progress';
import { setVisitedFile } from './after-visit';
import { Journal } from './journalling';
import { detachFromFile } from './paging';
import { isSavedVersion, readAgain } from './reverting';
import { obeyEditorConfig, tidyForSaving } from './editorconfig';
import { askWithDifference } from './show-difference';
import { BACKUPS, stateOf } from './state';

function refusal(path: string, why: string): UserError {
  return new UserError(`Did not save ${path}: ${why}`);
}

/** The one version of a file that a save may write over: the one that the user knows of. */
class Consent {
  private questions = 0;

  constructor(
    private readonly editor: Editor,
    private readonly buffer: Buffer,
    private readonly path: string,
    /** That version's stamp. Null if there was no file, and undefined once any version may be written over. */
    public stamp: string | null | undefined,
  ) {}

  /** Asks if the file is now another version, and throws if the answer is no. */
  async renew(signal?: AbortSignal): Promise<void> {
    const { editor, buffer, path } = this;
    const stamp = currentStamp(path);
    if (stamp === null || this.stamp === undefined || stamp === this.stamp) return;
    const own = buffer.file === path;
    const read = (): Promise<FileVersion | null> =>
      own ? readAgain(buffer, signal) : readFile(path, {}, signal);
    const version = await read().catch(() => null);
    this.stamp = stamp;
    if (own && version && (await isSavedVersion(buffer, version, signal))) return;
    // A file that is written all the time, as a log is, could otherwise never be saved.
    const restless = ++this.questions > 2;
    const news = restless
      ? 'keeps changing on disk'
      : `has changed on disk${this.questions > 1 ? ' again' : ''}`;
    const answer = await askWithDifference(
      editor,
      `${own ? buffer.name : basename(path)} ${news}. Save anyway? (y, n, or d for the difference) `,
      'yn',
      async () => [
        { label: 'the file', text: (version ?? (await read()))?.text ?? Text.of('') },
        { label: 'the buffer', text: buffer.text },
      ],
      'y',
    );
    if (answer === 'n') throw refusal(path, 'it has changed on disk');
    if (restless) this.stamp = undefined;
  }

  /** Runs `attempt` until it has not been overtaken by someone else's write, asking after each time that it has. */
  async writing<T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (;;) {
      await this.renew(signal);
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof ChangedMeanwhile)) throw error;
      }
    }
  }
}

/** A rename would get round a file's write protection, which only its owner may choose to do. */
async function confirmProtected(editor: Editor, path: string): Promise<void> {
  if (currentStamp(path) === null || isWritable(path)) return;
  const replaceable = statSync(path).uid === process.geteuid?.() && isWritable(dirname(followLinks(path)));
  if (!replaceable) throw new UserError(`Could not save ${path}: permission denied`);
  if (
    !(await editor.minibuffer.confirm(`${basename(path)} is write-protected. Save anyway?`, {
      destructive: true,
    }))
  )
    throw refusal(path, 'it is write-protected');
}

async function findUnencodable(
  buffer: Buffer,
  { text, format }: Content,
  signal?: AbortSignal,
): Promise<Unencodable | null> {
  const slicer = new Slicer(signal);
  try {
    for (const _ of encodeText(text, format, buffer.part(VisitedFile).saved.format.codec, true))
      if (slicer.due) await slicer.pause();
    return null;
  } catch (error) {
    if (error instanceof Unencodable) return error;
    throw error;
  }
}

/** The buffer's format if it holds `text`, which is the buffer's from `offset` on; else UTF-8, if the user agrees. */
async function formatFor(
  editor: Editor,
  buffer: Buffer,
  text: Text,
  offset: number,
  signal?: AbortSignal,
): Promise<FileFormat> {
  const { format } = buffer.part(VisitedFile);
  const problem = await findUnencodable(buffer, { text, format }, signal);
  if (!problem) return format;
  const pos = offset + problem.position;
  if (pos < buffer.start || pos >= buffer.end) buffer.widen();
  editor.windows.switchTo(buffer);
  buffer.point = pos;
  const message = `${problem.message}, on line ${buffer.text.lineAt(pos) + 1}`;
  const unicode = { ...format, codec: UTF8, byteOrderMark: false };
  const highlight = buffer.makeOverlay(pos, pos + problem.character.length);
  highlight.put('face', 'isearch');
  try {
    const possible =
      format.codec !== UTF8 && !(await findUnencodable(buffer, { text, format: unicode }, signal));
    if (possible && (await editor.minibuffer.confirm(`${message}. Save as UTF-8?`, { destructive: true })))
      return unicode;
    throw new UserError(`Not saved: ${message}`);
  } finally {
    highlight.delete();
  }
}

/** A text can't be read from the file that it is written to, nor go on being read from one that it has left. */
async function keepForSaving(buffer: Buffer): Promise<void> {
  await detachFromFile(buffer);
  await buffer.text.keep();
}

/** Resolves with the file's new stamp. */
function write(
  editor: Editor,
  buffer: Buffer,
  path: string,
  { text, format }: Content,
  consent: Consent,
  signal?: AbortSignal,
): Promise<string> {
  const state = stateOf(editor);
  const readIn = buffer.part(VisitedFile).saved.format.codec;
  const backups = (): string[] => {
    const kept = state?.folder.attempt(() => state.folder.prepare(state.newName(BACKUPS, followLinks(path))));
    const spare = join(tmpdir(), `quire-backup-${Math.random().toString(36).slice(2)}`);
    return kept ? [kept, spare] : [spare];
  };
  const max = text.length * format.codec.unit + 1;
  return withProgress(editor, `Saving ${basename(path)}`, { max, quiet: true }, (progress) =>
    writeFile(path, () => encodeText(text, format, readIn, true), {
      replaces: consent.stamp,
      backups,
      signal,
      onTemporary: (temporary) => state?.presence.announce({ temporary }),
      onProgress: (bytes) => progress.update(bytes),
    }),
  );
}

/** Writes part of a buffer to a file, which the buffer does not come to visit. */
export async function writePart(
  editor: Editor,
  buffer: Buffer,
  path: string,
  { from, to }: { from: number; to: number },
  signal?: AbortSignal,
): Promise<void> {
  const text = buffer.text.subtext(from, to);
  const consent = new Consent(editor, buffer, path, currentStamp(path));
  await confirmProtected(editor, path);
  if (followLinks(path) === buffer.part(VisitedFile).realPath) await keepForSaving(buffer);
  const format = await formatFor(editor, buffer, text, from, signal);
  await consent.writing(() => write(editor, buffer, path, { text, format }, consent, signal), signal);
  editor.message(`Wrote ${path}`);
}

export async function save(
  editor: Editor,
  buffer: Buffer,
  path: string,
  signal?: AbortSignal,
): Promise<void> {
  const visited = buffer.part(VisitedFile);
  const { file } = buffer;
  const consent = new Consent(editor, buffer, path, currentStamp(path));
  await buffer.loading;
  if (buffer.file !== file) throw refusal(path, 'the buffer holds only part of the file');
  if (buffer.file === path) {
    await visited.saving;
    consent.stamp = visited.stamp;
    await consent.renew(signal);
  } else await obeyEditorConfig(buffer, path);
  await confirmProtected(editor, path);
  await editor.hooks.runInTurn('before-save', buffer);
  await tidyForSaving(buffer, new Slicer(signal));
  buffer.history.boundary();
  const { text, state } = buffer;
  await keepForSaving(buffer);
  const format = await formatFor(editor, buffer, text, 0, signal);
  await consent.writing(async () => {
    while (visited.saving) await visited.saving;
    const written = write(editor, buffer, path, { text, format }, consent, signal);
    visited.saving = written.catch(() => {}).finally(() => (visited.saving = null));
    visited.agree({ text, format }, state, await written);
  }, signal);
  visited.format = format;
  visited.chosenCodec &&= format.codec;
  if (!buffer.live) return;
  if (buffer.file !== path) buffer.readOnly = false;
  buffer.savedState = state;
  buffer.touch();
  buffer.peek(Journal)?.restart();
  setVisitedFile(editor, buffer, path);
  editor.message(`Wrote ${path}`);
  editor.hooks.run('after-save', buffer);
}
