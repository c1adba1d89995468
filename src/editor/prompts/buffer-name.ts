import type { Buffer } from '../../buffer/buffer';
import type { Editor } from '../editor';
import { abbreviateFileName } from './file-name';

/** The buffers to choose from. The log is always one, though it is made only when first needed. */
export function listedBuffers({ echo, buffers }: Editor): Buffer[] {
  const { messages } = echo;
  return [...new Set([...buffers.all(), messages])];
}

/** Asks for a buffer's name, which may be a new one. */
export function readBufferName(editor: Editor, prompt: string, fallback: Buffer): Promise<string> {
  const [current, ...others] = listedBuffers(editor);
  const completion = [...new Set([fallback, ...others, current])].map(({ name, file, mode, modified }) => ({
    text: name,
    annotation: file ? `${abbreviateFileName(file)}${modified ? ' (modified)' : ''}` : mode.label,
  }));
  return editor.minibuffer.read({
    prompt: `${prompt} (default ${fallback.name}): `,
    default: fallback.name,
    completion,
    preselect: true,
    preview(name) {
      const source = editor.buffers.find(name);
      return source && { source };
    },
    history: 'buffer-name',
  });
}
