import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  abbreviateFileName,
  type Buffer,
  command,
  type Editor,
  type MajorMode,
  inWords,
  readFileName,
  saveBuffer,
  Text,
  UserError,
} from '../../api';
import { currentStamp, hasUnsavedWork, loadLate, readAgain } from '../../api/internal';

/** Asks where to write. A folder stands for the file in it with the buffer's name. */
async function readTarget(
  editor: Editor,
  buffer: Buffer,
  prompt: string,
  own: string | null,
): Promise<string> {
  const nameInFolder = basename(buffer.file ?? buffer.name);
  let path = await readFileName(editor, prompt, { directory: buffer.directory, nameInFolder });
  if (path.includes('\0')) throw new UserError("A file's name can't hold a NUL character");
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) path = join(path, nameInFolder);
  // An answer is about the file as it was when the question was asked.
  for (let asked: string | null = null, count = 0; path !== own && count < 2; count++) {
    const stamp = currentStamp(path);
    if (stamp === null || stamp === asked) break;
    const question = `${abbreviateFileName(path)} ${asked ? 'has just changed' : 'exists'}. Overwrite it?`;
    if (!(await editor.minibuffer.confirm(question, { destructive: true })))
      throw new UserError(`Did not write ${path}`);
    asked = stamp;
  }
  return path;
}

/** Saves a buffer to its file, asking for a name if it has none. */
export async function saveSomewhere(editor: Editor, buffer: Buffer, signal?: AbortSignal): Promise<void> {
  await saveBuffer(
    editor,
    buffer,
    buffer.file ?? (await readTarget(editor, buffer, `Save ${buffer.name} as: `, null)),
    signal,
  );
}

/** Asks about saving each of `buffers` that has unsaved work. With `all` it saves without asking. */
export async function offerToSave(
  editor: Editor,
  buffers: readonly Buffer[],
  signal: AbortSignal,
  all = false,
): Promise<void> {
  let asking = !all;
  for (const buffer of buffers.filter((each) => each.modified && hasUnsavedWork(each))) {
    if (asking) {
      const { askWithDifference } = await loadLate.showDifference();
      const what = buffer.file ? `file ${abbreviateFileName(buffer.file)}` : `buffer ${buffer.name}`;
      const answer = await askWithDifference(
        editor,
        `Save ${what}? (y, n, ! for all, q for none, d for the difference) `,
        'yn!q',
        async () => [
          {
            label: 'the file',
            text:
              buffer.file && currentStamp(buffer.file) ? (await readAgain(buffer, signal)).text : Text.of(''),
          },
          { label: 'the buffer', text: buffer.text },
        ],
      );
      if (answer === 'q') return;
      if (answer === 'n') continue;
      asking = answer === 'y';
    }
    await saveSomewhere(editor, buffer, signal);
  }
}

export const saveBufferCommand = command({
  name: 'save-buffer',
  title: 'Save',
  destructive: true,
  doc: 'Save the buffer to its file, asking for a name if it has none.',
  async run({ editor, buffer, signal }) {
    const { saveCommand } = buffer.mode as MajorMode;
    if (saveCommand && !buffer.file) await editor.run(saveCommand);
    else if (buffer.modified || !buffer.file || currentStamp(buffer.file) === null)
      await saveSomewhere(editor, buffer, signal);
    else editor.message('(No changes need to be saved)');
  },
});

export const writeFile = command({
  name: 'write-file',
  title: 'Save As',
  destructive: true,
  doc: 'Save the buffer under another name, which it has from then on.',
  async run({ editor, buffer, signal }) {
    await saveBuffer(
      editor,
      buffer,
      await readTarget(editor, buffer, inWords(editor, 'Write file: ', 'Save as: '), buffer.file),
      signal,
    );
  },
});

export const writeRegion = command({
  name: 'write-region',
  destructive: true,
  doc: 'Write the region to a file.',
  async run({ editor, buffer, signal }) {
    if (!buffer.region) throw new UserError('The mark is not set now, so there is no region');
    const path = await readTarget(editor, buffer, 'Write region to file: ', null);
    const { writePart } = await loadLate.saving();
    await writePart(editor, buffer, path, buffer.region, signal);
  },
});

export const saveSomeBuffers = command({
  name: 'save-some-buffers',
  destructive: true,
  doc: 'Offer to save each file that has unsaved changes. With an argument, save them all without asking.',
  whileLoading: true,
  async run({ editor, prefix, signal }) {
    const unsaved = editor.buffers.all().filter(({ file, modified }) => file && modified);
    if (unsaved.length === 0) editor.message('(No files need saving)');
    else await offerToSave(editor, unsaved, signal, prefix !== null);
  },
});

export const saveAllBuffers = command({
  name: 'save-all-buffers',
  title: 'Save All',
  doc: 'Save every open file that has unsaved changes, without asking.',
  destructive: true,
  async run({ editor, signal }) {
    const unsaved = editor.buffers.documents().filter(hasUnsavedWork);
    await offerToSave(editor, unsaved, signal, true);
    if (unsaved.length !== 1)
      editor.message(unsaved.length === 0 ? '(No files need saving)' : `Saved ${unsaved.length} files`);
  },
});
