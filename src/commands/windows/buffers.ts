import type { Buffer } from '../../buffer/buffer';
import { command } from '../../editor/command';
import type { Editor } from '../../editor/editor';

/** Asks for a buffer's name. */
export function readBufferName(editor: Editor, prompt: string, fallback: Buffer): Promise<string> {
  const completion = editor.buffers.all().map(({ name, file }) => ({ text: name, annotation: file ?? '' }));
  return editor.minibuffer.read({
    prompt: `${prompt} (default ${fallback.name}): `,
    default: fallback.name,
    completion,
    preselect: true,
    history: 'buffer-name',
  });
}

export const switchToBuffer = command({
  name: 'switch-to-buffer',
  doc: 'Show another buffer in this window. A new name makes a new buffer.',
  whileLoading: true,
  async run({ editor, buffer }) {
    const name = await readBufferName(editor, 'Switch to buffer', editor.buffers.other(buffer));
    editor.windows.switchTo(editor.buffers.obtain(name));
  },
});
