import type { Buffer } from '../buffer/buffer';
import { plainText, type RichText } from '../buffer/styled-text';
import type { Editor } from './editor';
import { specialMode } from './standard-modes';

const MESSAGES_BUFFER = '*Messages*';
const MAX_LOGGED_LINES = 1000;

/** The bottom of the screen while it shows a message, and the log of messages. */
export class EchoArea {
  /** Whether the cursor sits after the message, as it does for a question. */
  hasCursor = false;
  private shown: RichText = '';

  /** @internal */
  constructor(private readonly editor: Editor) {}

  /** The message on show; empty if there is none. */
  get current(): RichText {
    return this.shown;
  }

  /** The buffer that holds the log. */
  get messages(): Buffer {
    return this.editor.buffers.obtain(MESSAGES_BUFFER, { mode: specialMode });
  }

  /** Shows text until the next key, without logging it. */
  show(text: RichText): void {
    this.shown = text;
    this.editor.display.invalidate();
  }

  clear(): void {
    if (this.shown !== '') this.show('');
  }

  /** Adds text to the log, without showing it. */
  log(text: RichText): void {
    const buffer = this.messages;
    buffer.withoutReadOnly(() => {
      buffer.widen();
      buffer.insert(buffer.length, `${plainText(text)}\n`);
      buffer.delete(0, buffer.text.startOfLine(buffer.text.lineCount - 1 - MAX_LOGGED_LINES));
    });
    buffer.modified = false;
  }
}
