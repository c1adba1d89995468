import { homedir } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import type { Buffer } from '../buffer/buffer';
import { decodeText } from '../files/decode-text';
import { FileFormat } from '../files/format';
import { readFile } from '../files/load';
import { writeFile } from '../files/save';
import type { Editor } from './editor';
import { openThroughHandler } from './file-handlers';

/** The absolute form of a name that may be relative to `directory` or start with `~`. */
export function expandFileName(name: string, directory: string): string {
  return resolve(
    directory,
    name.replace(/^~(?=\/|$)/, () => homedir()),
  );
}

/** The buffer that visits a file. A big file's comes back after its first chunk, and loads on. */
export async function visitFile(editor: Editor, name: string): Promise<Buffer> {
  const path = expandFileName(name, editor.buffer.directory);
  const existing = editor.buffers.all().find((buffer) => buffer.file === path);
  if (existing) return existing;
  const handled = await openThroughHandler(editor, path);
  if (handled) return handled;
  const reading = readFile(path);
  const buffer = editor.buffers.create(basename(path), { directory: dirname(path) });
  buffer.file = path;
  if (reading) {
    buffer.adopt(reading.text, 0);
    Object.assign(buffer.part(FileFormat), reading.format);
  } else editor.message('(New file)');
  if (reading?.rest) {
    const { rest } = reading;
    const load = async (): Promise<void> => {
      try {
        for await (const { text, kept, format } of rest) {
          if (!buffer.live) break;
          buffer.adopt(text, kept);
          Object.assign(buffer.part(FileFormat), format);
        }
      } catch (error) {
        // Half a file must never be saved over the whole.
        editor.buffers.kill(buffer);
        editor.reportError(error);
      }
      buffer.loading = null;
      buffer.touch();
    };
    const loading = (buffer.loading = load());
    editor.scheduler.spawn(`loading ${buffer.name}`, () => loading);
  }
  editor.modes.set(buffer, editor.modes.forFile(path, buffer.slice(0, 200)));
  editor.hooks.run('find-file', buffer);
  return buffer;
}

/** Writes a buffer to a file, which it visits from then on. */
export async function saveBuffer(editor: Editor, buffer: Buffer, path: string): Promise<void> {
  await buffer.loading;
  await editor.hooks.runInTurn('before-save', buffer);
  buffer.history.boundary();
  const { text, state } = buffer;
  await writeFile(path, text, buffer.part(FileFormat));
  if (buffer.file !== path) {
    Object.assign(buffer, { file: path, directory: dirname(path) });
    if (buffer.name !== basename(path)) buffer.name = editor.buffers.uniqueName(basename(path));
    editor.modes.set(buffer, editor.modes.forFile(path, buffer.slice(0, 200)));
  }
  buffer.savedState = state;
  editor.message(`Wrote ${path}`);
  editor.hooks.run('after-save', buffer);
}

/** A buffer with no file that holds what is piped to the process. It is not shown. */
export async function visitStandardInput(editor: Editor): Promise<Buffer> {
  const blocks: Uint8Array[] = [];
  for await (const block of process.stdin) blocks.push(block as Uint8Array);
  const text = await decodeText(globalThis.Buffer.concat(blocks));
  return editor.buffers.create('*stdin*', { text, directory: editor.host.cwd });
}
