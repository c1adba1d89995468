// Replaying a recording on files that the recording itself has changed, or that are not there.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Editor } from '../editor/editor';

/** A file's text when it was opened during a recording, and when it was last saved. */
export interface RecordedFile {
  readonly opened: string;
  readonly saved?: string;
}

/** Makes each file's first buffer hold what it held in the recording. The disk is left alone. */
export function rewindFiles(editor: Editor, files: Readonly<Record<string, RecordedFile>>): void {
  const waiting = new Map(
    Object.entries(files).map(([name, file]) => [resolve(editor.host.cwd, name), file]),
  );
  editor.hooks.add('find-file', (_, buffer) => {
    const path = buffer.file ?? '';
    const recorded = waiting.get(path);
    if (!recorded) return;
    waiting.delete(path);
    const text = buffer.text.toString();
    if (text === recorded.opened) return;
    if (existsSync(path) && text !== recorded.saved) {
      if (recorded.saved === undefined) return;
      throw new Error(`${path} has changed since the recording, which would save over it`);
    }
    const { enabled } = buffer.history;
    buffer.history.enabled = false;
    buffer.withoutReadOnly(() => buffer.replace(0, buffer.length, recorded.opened));
    buffer.history.enabled = enabled;
    buffer.point = 0;
    buffer.modified = false;
    // What a mode works out from the text, such as the indent step, must come from this one.
    editor.modes.set(buffer, editor.modes.forFile(path, recorded.opened));
  });
}
