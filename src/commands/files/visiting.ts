import { existsSync } from 'node:fs';
import type { Buffer } from '../../buffer/buffer';
import { command } from '../../editor/command';
import type { Editor } from '../../editor/editor';
import { modeLineSegment } from '../../editor/mode-line';
import { saveBuffer } from '../../editor/visit';
import { FileFormat } from '../../files/format';
import { readFileName } from '../prompts/file-name';

async function saveAs(editor: Editor, buffer: Buffer): Promise<void> {
  const path = await readFileName(editor, 'Write file: ');
  if (
    path !== buffer.file &&
    existsSync(path) &&
    !(await editor.minibuffer.confirm(`${path} exists. Overwrite it?`))
  )
    return;
  await saveBuffer(editor, buffer, path);
}

export const findFile = command({
  name: 'find-file',
  doc: 'Open a file, or start a new one.',
  whileLoading: true,
  async run({ editor }) {
    editor.windows.switchTo(await editor.visit(await readFileName(editor, 'Find file: ')));
  },
});

export const saveBufferCommand = command({
  name: 'save-buffer',
  doc: 'Save the buffer to its file, asking for a name if it has none.',
  async run({ editor, buffer }) {
    if (!buffer.file) await saveAs(editor, buffer);
    else if (buffer.modified || !existsSync(buffer.file)) await saveBuffer(editor, buffer, buffer.file);
    else editor.message('(No changes need to be saved)');
  },
});

export const writeFileCommand = command({
  name: 'write-file',
  doc: 'Save the buffer under another name.',
  run: ({ editor, buffer }) => saveAs(editor, buffer),
});

export const formatSegment = modeLineSegment({
  name: 'file-format',
  side: 'right',
  order: 30,
  render({ buffer }) {
    const { byteOrderMark, crlf } = buffer.part(FileFormat);
    return `UTF-8${byteOrderMark ? ' BOM' : ''}  ${crlf ? 'CRLF' : 'LF'}`;
  },
});
