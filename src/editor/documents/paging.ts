// A buffer whose big file has not been edited is only a view of that file, and takes each new version of it whole, with
// no step of undo: the old text may be gone. The first edit or save ends that, and starts a private copy of the file.
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import type { ChangeEvent } from '../../buffer/change';
import { sharedLength } from '../../files/difference';
import type { FileVersion } from '../../files/load';
import { VisitedFile } from '../../files/visited';
import type { Editor } from '../editor';
import { Journal } from './journalling';

/** Makes a buffer's text its own, so that it outlives any change to the file. */
export function detachFromFile(buffer: Buffer): Promise<void> | undefined {
  const visited = buffer.peek(VisitedFile);
  const file = visited?.paged?.file;
  if (visited) visited.paged = null;
  return file?.keep();
}

/** After a change: the text that was edited, and any that came from another big file, must no longer depend on files. */
export function keepEditedText(editor: Editor, buffer: Buffer, { edits, after }: ChangeEvent): void {
  const visited = buffer.peek(VisitedFile);
  if (after === visited?.saved.text) return;
  if (visited?.paged) editor.scheduler.spawn(`copying ${buffer.name}`, () => detachFromFile(buffer));
  for (const { insert } of edits)
    if (typeof insert !== 'string')
      editor.scheduler.spawn(`copying into ${buffer.name}`, () => insert.keep());
}

/** How much of a buffer's text a version starts with. It is only worked out where an undo history depends on it. */
export async function keptIn(
  version: FileVersion,
  { text, history }: Buffer,
  signal?: AbortSignal,
): Promise<number> {
  if (history.groups.length === 0 || version.text.length < text.length) return 0;
  const shared = await sharedLength(text, version.text, text.length, false, new Slicer(signal));
  return shared === text.length ? shared : 0;
}

/** Makes an unmodified buffer a view of `version`, which starts with `kept` units of its text. Positions keep their offsets. */
export function viewVersion(buffer: Buffer, version: FileVersion, kept: number): void {
  const visited = buffer.part(VisitedFile);
  if (kept === 0) buffer.history.clear();
  visited.format = version.format;
  visited.paged = version.paged;
  visited.agree(version, buffer.state, version.stamp);
  buffer.adopt(version.text, kept);
  buffer.peek(Journal)?.restart();
}
