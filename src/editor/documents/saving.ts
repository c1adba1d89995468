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
import { writeFile } from '../../files/save';
import { currentStamp } from '../../files/stamp';
import { VisitedFile } from '../../files/visited';
import type { Text } from '../../text/text';
import type { Editor } from '../editor';
import { withProgress } from '../widgets/progress';
import { setVisitedFile } from './after-visit';
import { Journal } from './journalling';
import { isSavedVersion, readAgain } from './reverting';
import { obeyEditorConfig, tidyForSaving } from './editorconfig';
import { askWithDifference } from './show-difference';
import { BACKUPS, stateOf } from './state';

function refusal(path: string, why: string): UserError {
  return new UserError(`Did not save ${path}: ${why}`);
}

/** Asks before writing over what someone else has written. */
async function confirmOverwriting(
  editor: Editor,
  buffer: Buffer,
  path: string,
  signal?: AbortSignal,
): Promise<void> {
  const stamp = currentStamp(path);
  if (stamp === null || stamp === buffer.part(VisitedFile).stamp) return;
  const version = await readAgain(buffer, signal).catch(() => null);
  if (version && (await isSavedVersion(buffer, version, signal))) return;
  const question = `${buffer.name} has changed on disk. Save anyway? (y, n, or d for the difference) `;
  const answer = await askWithDifference(
    editor,
    question,
    'yn',
    async () => [
      { label: 'the file', text: (version ?? (await readAgain(buffer, signal))).text },
      { label: 'the buffer', text: buffer.text },
    ],
    'y',
  );
  if (answer === 'n') throw refusal(path, 'it has changed on disk');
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
    for (const _ of encodeText(text, format, buffer.part(VisitedFile).saved.format.codec))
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

/** Resolves with the file's new stamp. */
function write(
  editor: Editor,
  buffer: Buffer,
  path: string,
  { text, format }: Content,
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
    writeFile(path, () => encodeText(text, format, readIn), {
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
  await confirmProtected(editor, path);
  await write(
    editor,
    buffer,
    path,
    { text, format: await formatFor(editor, buffer, text, from, signal) },
    signal,
  );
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
  await buffer.loading;
  if (buffer.file !== file) throw refusal(path, 'the buffer holds only part of the file');
  if (buffer.file === path) {
    await visited.saving;
    await confirmOverwriting(editor, buffer, path, signal);
  } else await obeyEditorConfig(buffer, path);
  await confirmProtected(editor, path);
  await editor.hooks.runInTurn('before-save', buffer);
  await tidyForSaving(buffer, new Slicer(signal));
  buffer.history.boundary();
  const { text, state } = buffer;
  const format = await formatFor(editor, buffer, text, 0, signal);
  while (visited.saving) await visited.saving;
  const written = write(editor, buffer, path, { text, format }, signal);
  visited.saving = written.catch(() => {}).finally(() => (visited.saving = null));
  visited.agree({ text, format }, state, await written);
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
