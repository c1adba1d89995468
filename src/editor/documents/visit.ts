import { basename, dirname, resolve } from 'node:path';
import { Quit, UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import { Ingest } from '../../files/ingest';
import { startReading, versionOf } from '../../files/load';
import { followLinks, isWritable, requireOpenableName } from '../../files/paths';
import { VisitedFile } from '../../files/visited';
import type { Editor } from '../editor';
import { openThroughHandler } from './file-handlers';
import { AfterVisit } from './after-visit';
import { chooseMode, loadInBackground, takeContent } from './loading';
import { ProgressReporter } from '../widgets/progress';

export { setVisitedFile } from './after-visit';

function homeFolder(): string {
  // The module is slow to load, and seldom needed.
  return process.env.HOME || (require('node:os') as typeof import('node:os')).homedir();
}

/** The absolute form of a name that may be relative to `directory` or start with `~`. */
export function expandFileName(name: string, directory: string): string {
  return resolve(directory, name.replace(/^~(?=\/|$)/, homeFolder));
}

function bufferOf(editor: Editor, path: string, realPath = path): Buffer | undefined {
  return editor.buffers
    .all()
    .find(
      (buffer) => buffer.file === path || (buffer.file && buffer.peek(VisitedFile)?.realPath === realPath),
    );
}

/** The buffer that visits a file. A big file's comes back after its first chunk, and loads on. */
export async function visitFile(editor: Editor, name: string): Promise<Buffer> {
  const path = expandFileName(name, editor.buffer.directory);
  requireOpenableName(path);
  const known = bufferOf(editor, path) ?? (await openThroughHandler(editor, path));
  if (known) return known;
  const reading = await startReading(path);
  const realPath = followLinks(path);
  const twin = bufferOf(editor, path, realPath);
  if (twin) {
    await reading?.rest?.(AbortSignal.abort()).catch(() => {});
    if (twin.file !== path) editor.message(`${path} and ${twin.file} are the same file`);
    return twin;
  }
  const buffer = editor.buffers.create(basename(path), { directory: dirname(path) });
  const { stamp = null, paged = null } = reading ? versionOf(reading) : {};
  Object.assign(buffer.part(VisitedFile), { realPath, stamp, paged });
  buffer.file = path;
  if (reading) takeContent(buffer, reading.content);
  else editor.message('(New file)');
  if (reading && !isWritable(path)) {
    buffer.readOnly = true;
    editor.message('The file is write-protected');
  }
  if (reading?.rest) {
    const { rest, content } = reading;
    const progress = new ProgressReporter(editor, `Loading ${buffer.name}`, { max: 1, quiet: true });
    const step = (share: number): void => {
      takeContent(buffer, content);
      if (editor.buffer === buffer) progress.update(share);
    };
    loadInBackground(editor, buffer, (signal) => rest(signal, step).finally(() => progress.cancel()));
  }
  chooseMode(editor, buffer);
  await editor.part(AfterVisit).add(buffer);
  editor.hooks.run('find-file', buffer);
  return buffer;
}

/** A buffer with no file that fills with what is piped to the process. It is not shown. */
export async function visitStandardInput(editor: Editor): Promise<Buffer> {
  const { stdin } = process;
  if (stdin.isTTY) throw new UserError('Standard input is a terminal: pipe something to `quire -`');
  const { readStream } = await import('../../files/stream');
  const buffer = editor.buffers.create('*stdin*', { directory: editor.host.cwd });
  const content = new Ingest({}, 0);
  loadInBackground(editor, buffer, (signal) =>
    readStream(stdin, content, signal, () => {
      if (signal.aborted) throw new Quit();
      const first = buffer.length === 0;
      takeContent(buffer, content);
      if (first) chooseMode(editor, buffer);
    }),
  );
  return buffer;
}

/** Says that point in a buffer has been asked for, so that the place remembered from last time does not replace it. */
export function keepPoint(buffer: Buffer): void {
  buffer.part(VisitedFile).placed = true;
}

/**
 * Writes a buffer to a file, which it visits from then on. It asks first if someone else has changed the file, and
 * throws a `UserError` unless the file is written.
 */
export async function saveBuffer(
  editor: Editor,
  buffer: Buffer,
  path: string,
  signal?: AbortSignal,
): Promise<void> {
  await (await import('./saving')).save(editor, buffer, path, signal);
}

/** Writes a range of a buffer to a file, in the buffer's encoding. The buffer does not come to visit the file. */
export async function writeRange(
  editor: Editor,
  buffer: Buffer,
  path: string,
  range: Range,
  signal?: AbortSignal,
): Promise<void> {
  await (await import('./saving')).writePart(editor, buffer, path, range, signal);
}
