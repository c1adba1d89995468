import { describeError, Quit } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import type { Ingest } from '../../files/ingest';
import { VisitedFile } from '../../files/visited';
import type { Editor } from '../editor';

/** Puts a buffer in the mode for its file's name and its text. */
export function chooseMode(editor: Editor, buffer: Buffer): void {
  editor.modes.set(buffer, editor.modes.forFile(buffer.file ?? buffer.name, buffer.text));
}

/** Makes a buffer hold what has been read so far. */
export function takeContent(buffer: Buffer, content: Ingest): void {
  if (!buffer.live) return;
  const visited = buffer.part(VisitedFile);
  visited.format = content.format;
  visited.agree(content, buffer.state, visited.stamp);
  buffer.adopt(content.text, content.kept);
}

/** Part of a file must never be saved over the whole, so what was read no longer visits it. */
function keepPart(editor: Editor, buffer: Buffer, error: unknown): void {
  const what = buffer.file ?? 'standard input';
  const note = 'the buffer holds only its start';
  if (buffer.file) {
    buffer.file = buffer.part(VisitedFile).realPath = null;
    buffer.name = editor.buffers.uniqueName(`${buffer.name} (partial)`);
    buffer.readOnly = true;
  }
  if (error instanceof Quit) editor.message(`Stopped reading ${what}: ${note}`);
  else {
    editor.reportError(error);
    editor.message(`Could not read all of ${what} (${describeError(error)}): ${note}`);
  }
}

/** Runs `work`, which fills a buffer. Meanwhile the buffer can't be edited, and quitting stops the work. */
export function loadInBackground(
  editor: Editor,
  buffer: Buffer,
  work: (signal: AbortSignal) => Promise<void>,
): void {
  const visited = buffer.part(VisitedFile);
  const { signal } = (visited.loader = new AbortController());
  const loading = (buffer.loading = work(signal)
    .catch((error: unknown) => {
      if (buffer.live) keepPart(editor, buffer, error);
    })
    .finally(() => {
      buffer.loading = visited.loader = null;
      buffer.touch();
    }));
  editor.scheduler.spawn(`loading ${buffer.name}`, () => loading);
}
