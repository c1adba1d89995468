import type { Buffer } from '../../buffer/buffer';
import type { RichText } from '../../buffer/styled-text';
import type { Editor } from '../editor';
import type { MajorMode } from '../modes';
import type { Window } from '../windows/window';

/** How a temporary buffer is shown. */
export interface TemporaryBufferOptions {
  /** A child of `special-mode`, which is the default. */
  readonly mode?: MajorMode | string;
  /** Whether the cursor goes there. */
  readonly select?: boolean;
}

/** Shows `text` in a read-only buffer of that name, in a window that `quit-window` takes away again. */
export function showTemporaryBuffer(
  editor: Editor,
  name: string,
  text: RichText,
  { mode, select = false }: TemporaryBufferOptions = {},
): Window {
  const window = editor.windows.display(editor.buffers.fill(name, text, mode), { select, fit: true });
  window.point = window.viewport.start = 0;
  return window;
}

/**
 * Shows `text` at a position until the next key, leaving the buffer unchanged. The key then does what it
 * always does, unless it is `exitKey`.
 */
export async function showMomentarily(
  editor: Editor,
  buffer: Buffer,
  at: number,
  text: RichText,
  exitKey = 'SPC',
): Promise<void> {
  const overlay = buffer.makeOverlay(at, at).put('before-string', text);
  try {
    const event = await withTemporaryMessage(editor, `Type ${exitKey} to go on`, async () => {
      for (;;) {
        const next = await editor.loop.readEvent();
        if (next.key !== '<mouse-movement>') return next;
      }
    });
    if (event.key !== exitKey) editor.loop.unread(event);
  } finally {
    overlay.delete();
  }
}

/** Shows a message while `work` runs, and then the one that was there before. */
export async function withTemporaryMessage<T>(
  editor: Editor,
  text: RichText,
  work: () => T | Promise<T>,
): Promise<T> {
  const { echo, display } = editor;
  const before = echo.message;
  echo.show(text);
  display.update();
  try {
    return await work();
  } finally {
    if (echo.message === text) echo.show(before);
  }
}
