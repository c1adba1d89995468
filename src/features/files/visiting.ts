import { basename } from 'node:path';
import {
  abbreviateFileName,
  type Buffer,
  type Command,
  command,
  type Editor,
  expandFileName,
  type Installable,
  inWords,
  readFileName,
  textMode,
  UserError,
} from '../../api';
import { fileOf, loadLate, Memory, readAgain, readFile, revertToFile } from '../../api/internal';
import { mayLose } from './leaving';

function finder(
  name: string,
  doc: string,
  { readOnly = false, elsewhere = false, title = '' },
): Command & Installable {
  return command({
    name,
    title: title || undefined,
    doc,
    whileLoading: true,
    async run({ editor }) {
      const prompt = `${inWords(editor, 'Find', 'Open')} file${readOnly ? ' read-only' : ''}${elsewhere ? ' in other window' : ''}: `;
      const buffer = await editor.visit(await readFileName(editor, prompt));
      if (readOnly) buffer.readOnly = true;
      if (elsewhere) editor.windows.displayElsewhere(buffer, { select: true });
      else editor.windows.switchTo(buffer);
    },
  });
}

export const finders = [
  finder('find-file', 'Open a file, or start a new one.', { title: 'Open File' }),
  finder('find-file-other-window', 'Open a file in another window.', {
    elsewhere: true,
    title: 'Open File in Other Window',
  }),
  finder('find-file-read-only', 'Open a file without allowing changes.', { readOnly: true }),
  finder('find-file-read-only-other-window', 'Open a file in another window without allowing changes.', {
    readOnly: true,
    elsewhere: true,
  }),
];

export const findAlternateFile = command({
  name: 'find-alternate-file',
  destructive: true,
  doc: 'Open a file in place of this buffer, which is killed.',
  whileLoading: true,
  async run({ editor, buffer, signal }) {
    const path = await readFileName(editor, 'Find alternate file: ', {
      initial: basename(buffer.file ?? ''),
    });
    if (path === buffer.file) return revertAsking(editor, buffer, () => revertToFile(buffer, signal));
    if (!(await mayLose(editor, buffer))) return;
    const next = await editor.visit(path);
    editor.windows.switchTo(next);
    if (next === buffer) return;
    editor.buffers.kill(buffer);
    if (next.file) editor.buffers.nameByFolder(next.file);
  },
});

export const newBuffer = command({
  name: 'new-buffer',
  title: 'New File',
  doc: 'Start an empty buffer, which gets a file when it is first saved.',
  whileLoading: true,
  run({ editor, buffer }) {
    editor.windows.switchTo(
      editor.buffers.create('untitled', { mode: textMode, directory: buffer.directory }),
    );
  },
});

export const recentfOpen = command({
  name: 'recentf-open',
  title: 'Open Recent',
  doc: 'Open a file that was open lately.',
  whileLoading: true,
  async run({ editor, buffer }) {
    const files = editor
      .part(Memory)
      .places()
      .flatMap(({ file }) => (file === buffer.file ? [] : abbreviateFileName(file)));
    if (files.length === 0) throw new UserError('There are no recent files');
    const name = await editor.minibuffer.read({
      prompt: 'Recent file: ',
      completion: files,
      requireMatch: true,
      preview: (answer) => ({ source: expandFileName(answer, buffer.directory) }),
      history: null,
    });
    editor.windows.switchTo(await editor.visit(expandFileName(name, buffer.directory)));
  },
});

export const insertFile = command({
  name: 'insert-file',
  doc: "Insert a file's text after point, and set the mark at its end.",
  async run({ editor, buffer, signal }) {
    if (buffer.readOnly) throw new UserError(`Buffer is read-only: ${buffer.name}`);
    const path = await readFileName(editor, 'Insert file: ');
    const version = await readFile(path, {}, signal);
    if (!version) throw new UserError(`${path} does not exist`);
    const { point } = buffer;
    buffer.apply([{ from: point, to: point, insert: version.text }]);
    buffer.mark = point + version.text.length;
    buffer.point = point;
  },
});

/** Runs `revert`, after asking if that would drop unsaved changes. */
export async function revertAsking(
  editor: Editor,
  buffer: Buffer,
  revert: () => Promise<void>,
): Promise<void> {
  const file = fileOf(buffer);
  await buffer.loading;
  if (
    buffer.modified &&
    !(await editor.minibuffer.confirm(`Discard your changes and reload ${buffer.name}?`, {
      destructive: true,
    }))
  )
    return;
  await revert();
  editor.message(`Reloaded ${file}`);
}

export const revertBuffer = command({
  name: 'revert-buffer',
  title: 'Revert File',
  destructive: true,
  doc: "Replace the buffer's text with its file's. Undo takes that back.",
  run: ({ editor, buffer, signal }) => revertAsking(editor, buffer, () => revertToFile(buffer, signal)),
});

export const diffBufferWithFile = command({
  name: 'diff-buffer-with-file',
  title: 'Compare with Saved',
  doc: 'Show how the buffer differs from its file.',
  async run({ editor, buffer, signal }) {
    const { showDifference } = await loadLate.showDifference();
    const { text } = await readAgain(buffer, signal);
    await showDifference(
      editor,
      { label: 'the file', text },
      { label: 'the buffer', text: buffer.text },
      signal,
    );
  },
});
