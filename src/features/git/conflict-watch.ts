// Notices the start of a merge conflict in a file, so that the feature for conflicts is loaded only where there is one.
import { type Buffer, type Editor, Slicer, type Text } from '../../api';

const MARK = '<<<<<<<';
/** Bigger files are not searched. `smerge-mode` can still be turned on in them. */
const MAX_SEARCHED_UNITS = 16 << 20;

async function holdsMark(text: Text | string): Promise<boolean> {
  if (typeof text === 'string') return text.includes(MARK);
  const slicer = new Slicer();
  let tail = '';
  for (const chunk of text.chunks()) {
    if (chunk.includes(MARK) || (tail + chunk.slice(0, MARK.length)).includes(MARK)) return true;
    tail = (tail + chunk.slice(-MARK.length)).slice(-MARK.length);
    if (slicer.due) await slicer.pause();
  }
  return false;
}

/** Looks at a file as it opens, and at what is later put in it, as when a merge changes it on disk. */
export function watchForConflicts(editor: Editor, buffer: Buffer): void {
  if (!buffer.live) return;
  const look = (texts: () => readonly (Text | string)[]): void =>
    editor.scheduler.spawn('looking for conflicts', async () => {
      await buffer.loading;
      if (buffer.length > MAX_SEARCHED_UNITS) return;
      for (const text of texts())
        if (await holdsMark(text)) return (await import('../git-conflicts')).noticeConflicts(editor, buffer);
    });
  look(() => [buffer.text]);
  buffer.onChange(({ edits }) => {
    if (buffer.loading || buffer.minorModes.has('smerge-mode')) return;
    const long = edits.filter(({ insert }) => insert.length >= MARK.length);
    if (long.length > 0) look(() => long.map(({ insert }) => insert));
  });
}
