// Staging from a file's own buffer.
import {
  activeRegion,
  type Buffer,
  type CommandContext,
  decodeAsFile,
  diffLines,
  encodeAsFile,
  Slicer,
  type Text,
  UserError,
} from '../../api';
import { refreshMarks } from '../git';
import { bytesOf, nameInRepository } from '../git-diff';
import { gitAction, offerToSave, type Repository, requireFilters } from '../git-process';
import { stageFiles } from './staging';
import { contentsOf, joinLines, linesOf, putInIndex } from './versions';

const MAX_STAGED_UNITS = 16 << 20;

const latin1 = (bytes: Uint8Array): string => globalThis.Buffer.from(bytes).toString('latin1');

/** `old` with those of its differences from `fresh` that touch the lines from `first` to `last`. */
async function withHunks(
  old: string,
  fresh: string,
  [first, last]: readonly number[],
  slicer: Slicer,
): Promise<string> {
  const [oldLines, lines] = [linesOf(old), linesOf(fresh)];
  // Deleted lines belong to the line after them, where their mark is, and at the end to the last line too.
  const lastLine = Math.max(0, lines.length - 1);
  const hunks = (await diffLines(oldLines, lines, slicer)).filter(
    ({ from, to }) => Math.min(from, lastLine) <= last && Math.max(to - 1, from) >= first,
  );
  if (hunks.length === 0) throw new UserError('This line has not changed');
  const parts = hunks.flatMap(({ from, to, oldFrom }, at) => [
    oldLines.slice(hunks[at - 1]?.oldTo ?? 0, oldFrom),
    lines.slice(from, to),
  ]);
  return joinLines([...parts, oldLines.slice(hunks.at(-1)!.oldTo)].flat());
}

/** The index's version of a file, with the hunks of `text` that touch some lines. */
async function stagedWith(
  repository: Repository,
  buffer: Buffer,
  text: Text,
  old: string,
  lines: readonly number[],
): Promise<string> {
  const slicer = new Slicer(repository.task.signal);
  const input = encodeAsFile(buffer, text);
  const raw = latin1(input);
  const object = await repository.text(
    ['hash-object', '-w', `--path=${nameInRepository(buffer)}`, '--stdin'],
    { input },
  );
  let clean = await contentsOf(repository, object);
  // Git leaves the line ends of a file that it already holds with CRLF, but `hash-object` does not look at the index.
  if (old.includes('\r\n') && clean === raw.replaceAll('\r\n', '\n')) clean = raw;
  if (!clean.includes('\0') && clean.split('\n').length === text.lineCount)
    return withHunks(old, clean, lines, slicer);
  // Its lines do not end in a line feed of one byte, so they are compared as text, if that loses nothing.
  const decoded = await decodeAsFile(buffer, bytesOf(old));
  if (clean !== raw || latin1(encodeAsFile(buffer, decoded)) !== old)
    throw new UserError('This file can only be staged whole');
  return latin1(encodeAsFile(buffer, await withHunks(decoded, text.toString(), lines, slicer)));
}

export function stageHunk(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const { text, point } = buffer;
  const name = nameInRepository(buffer);
  if (text.length > MAX_STAGED_UNITS)
    throw new UserError('This file is so big that it can only be staged whole');
  const { from, to } = activeRegion(buffer) ?? { from: point, to: point };
  const lines = [text.lineAt(from), text.lineAt(Math.max(from, to - 1))];
  buffer.markActive = false;
  return gitAction(context, 'add', async (repository) => {
    const [mode, object, stage] = (await repository.text(['ls-files', '--stage', '--', name])).split(/\s/);
    if (!mode.startsWith('100')) throw new UserError('Git does not track this file');
    if (stage !== '0') throw new UserError('A file with a conflict can only be staged whole');
    await requireFilters(repository, [name]);
    const old = await contentsOf(repository, object);
    await putInIndex(repository, name, mode, await stagedWith(repository, buffer, text, old, lines));
    refreshMarks(editor, buffer);
    editor.message('Staged the change');
  });
}

export async function stageFile(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const name = nameInRepository(buffer);
  await offerToSave(context, (each) => each === name);
  await gitAction(context, 'add', async (repository) => {
    await stageFiles(repository, [{ section: 'unstaged', name, code: 'M' }]);
    refreshMarks(editor, buffer);
    editor.message(`Staged ${name}`);
  });
}
