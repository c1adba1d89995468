// Brings a buffer to another version of its text by the least edits, which keeps point, markers and undo.
import { UserError } from '../../base/errors';
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import { type Change, mapPosition } from '../../buffer/change';
import type { Restorer } from '../../buffer/undo';
import { type Codec, UNICODE_CODECS } from '../../files/codec';
import { changedSpan, editsBetween } from '../../files/difference';
import { type FileFormat, sameFormat } from '../../files/format';
import { type FileVersion, readFile, type ReadOptions } from '../../files/load';
import { VisitedFile } from '../../files/visited';
import { Journal } from './journalling';
import { keptIn, viewVersion } from './paging';

/** Makes a change even if the buffer is read-only, or narrowed to another part. */
export function applyAnywhere(buffer: Buffer, change: Change): void {
  if (change.length === 0) return;
  const { narrowed, start, end } = buffer;
  buffer.widen();
  buffer.withoutReadOnly(() => buffer.apply(change));
  if (narrowed) buffer.narrow(mapPosition(start, change), mapPosition(end, change, true));
  // Setting point moves it out of a pair that new text has put around it.
  const { point } = buffer;
  buffer.point = point;
}

/**
 * Changes the text and its format together, and so does undo. A text that came back without its encoding and line ends
 * would be saved as other bytes than it had.
 */
export function applyWithFormat(buffer: Buffer, change: Change, format: FileFormat): void {
  const visited = buffer.part(VisitedFile);
  const swap = (next: FileFormat): Restorer => {
    const previous = visited.format;
    visited.format = next;
    return () => swap(previous);
  };
  const differs = !sameFormat(format, visited.format);
  applyAnywhere(buffer, change);
  const restore = swap(format);
  if (differs && change.length > 0) buffer.history.alsoUndo(restore);
}

/** The path of the buffer's file. Throws if it has none. */
export function fileOf(buffer: Buffer): string {
  if (!buffer.file) throw new UserError(`${buffer.name} is not visiting a file`);
  return buffer.file;
}

/** What the buffer's file holds now, read as it was before unless a codec is given. */
export async function readAgain(
  buffer: Buffer,
  signal?: AbortSignal,
  { codec, paged }: ReadOptions = {},
): Promise<FileVersion> {
  const { chosenCodec, saved } = buffer.part(VisitedFile);
  const fallback = UNICODE_CODECS.includes(saved.format.codec) ? null : saved.format.codec;
  const version = await readFile(fileOf(buffer), { codec: codec ?? chosenCodec, fallback, paged }, signal);
  if (!version) throw new UserError(`${buffer.file} does not exist`);
  return version;
}

/** Whether a version of the file is the one that the buffer last read or wrote, as after `touch`. */
export async function isSavedVersion(
  buffer: Buffer,
  version: FileVersion,
  signal?: AbortSignal,
): Promise<boolean> {
  const { text, format } = buffer.part(VisitedFile).saved;
  // A single line can't show which line ends it was saved with.
  const { lineEnd } = text.lineCount > 1 ? format : version.format;
  if (text.length !== version.text.length || !sameFormat({ ...format, lineEnd }, version.format))
    return false;
  return !(await changedSpan(text, version.text, new Slicer(signal)));
}

/** Makes `edits`, which lead to `version`, as one step of undo, and leaves the buffer unmodified. */
export function adoptVersion(buffer: Buffer, version: FileVersion, edits: Change): void {
  const visited = buffer.part(VisitedFile);
  buffer.history.boundary();
  applyWithFormat(buffer, edits, version.format);
  buffer.modified = false;
  visited.agree({ text: buffer.text, format: version.format }, buffer.state, version.stamp);
  buffer.peek(Journal)?.restart();
}

/** The edits that lead from a buffer's text to a version of its file. */
export async function editsTo(
  version: FileVersion,
  { text, file }: Buffer,
  signal?: AbortSignal,
): Promise<Change> {
  const edits = await editsBetween(text, version.text, new Slicer(signal));
  if (version.paged?.file.intact === false)
    throw new UserError(`${file} was rewritten while it was being read`);
  return edits;
}

/**
 * Replaces a buffer's text with its file's, read in `codec` from now on if one is given. Undo takes that back, except
 * in a file over 32 MiB that has not been edited.
 */
export async function revertToFile(buffer: Buffer, signal?: AbortSignal, codec?: Codec): Promise<void> {
  const visited = buffer.part(VisitedFile);
  await buffer.loading;
  const version = await readAgain(buffer, signal, { codec });
  for (;;) {
    const { text } = buffer;
    const way = await (visited.paged ? keptIn : editsTo)(version, buffer, signal);
    if (text !== buffer.text) continue;
    if (codec) visited.chosenCodec = codec;
    if (typeof way !== 'number') return adoptVersion(buffer, version, way);
    buffer.modified = false;
    return viewVersion(buffer, version, way);
  }
}
