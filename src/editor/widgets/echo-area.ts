import type { Buffer } from '../../buffer/buffer';
import { option } from '../../buffer/options';
import { concat, plainText, requireText, type RichText } from '../../buffer/styled-text';
import type { Editor } from '../editor';
import { specialMode } from '../standard-modes';

const MESSAGES_BUFFER = '*Messages*';
/** How long the visible bell lasts. */
const FLASH_MS = 120;

export const messageLogMax = option({
  name: 'message-log-max',
  doc: 'How many lines *Messages* keeps.',
  type: 'integer',
  minimum: 0,
  default: 1000,
});

export const visibleBell = option({
  name: 'visible-bell',
  doc: 'Whether the bell flashes the echo area.',
  type: 'boolean',
  default: false,
});

export const ringBellFunction = option<'beep' | 'ignore' | null>({
  name: 'ring-bell-function',
  doc: 'With "beep", the bell makes a sound, unless it is visible. With "ignore", it neither sounds nor flashes.',
  enum: [null, 'beep', 'ignore'],
  default: null,
});

/** Adds to a read-only log, in place of its text from `from` on. Windows that were at its end stay there. */
export function appendToLog(
  editor: Editor,
  buffer: Buffer,
  text: RichText,
  maxLines: number,
  from = buffer.length,
): void {
  const following = editor.windows
    .all()
    .filter((window) => window.buffer === buffer && window.point === buffer.length);
  const atEnd = buffer.point === buffer.length;
  buffer.withoutReadOnly(() => {
    buffer.widen();
    buffer.replace(from, buffer.length, text);
    buffer.delete(0, buffer.text.startOfLine(buffer.text.lineCount - 1 - maxLines));
  });
  if (atEnd) buffer.point = buffer.length;
  for (const window of following) window.point = buffer.length;
  buffer.modified = false;
}

/** The bottom of the screen while it shows a message, and the log of messages. */
export class EchoArea {
  /** Whether the cursor sits after the text, as it does for a question. */
  hasCursor = false;
  private shown: RichText = '';
  private asked: RichText | null = null;
  private flashes = 0;
  /** The last line logged, so that repeats of it can be counted. */
  private last: { text: string; count: number; length: number; buffer: Buffer; version: number } | null =
    null;

  /** @internal */
  constructor(private readonly editor: Editor) {}

  /** What the echo area shows: the message, after the question if there is one. Empty if nothing. */
  get current(): RichText {
    const { asked, shown } = this;
    return asked === null ? shown : shown === '' ? asked : concat(asked, ' [', shown, ']');
  }

  /** The message alone. */
  get message(): RichText {
    return this.shown;
  }

  /** The prompt of a command that reads keys itself. It stays until set to null, and no message hides it. */
  get question(): RichText | null {
    return this.asked;
  }

  set question(text: RichText | null) {
    this.asked = text;
    this.editor.display.invalidate();
  }

  /** Whether the visible bell is ringing. */
  get flashing(): boolean {
    return this.flashes > 0;
  }

  /** The buffer that holds the log. */
  get messages(): Buffer {
    return this.editor.buffers.obtain(MESSAGES_BUFFER, { mode: specialMode });
  }

  /** Shows text until the next key, without logging it. */
  show(text: RichText): void {
    requireText(text, 'A message');
    this.shown = text;
    this.editor.display.invalidate();
  }

  clear(): void {
    if (this.shown !== '') this.show('');
  }

  /** Clears the message if it is still `text`. */
  retract(text: RichText): void {
    if (this.shown === text) this.clear();
  }

  /** Adds text to the log, without showing it. A repeat of the last message is counted on its line. */
  log(message: RichText): void {
    const { messages: buffer, last, editor } = this;
    requireText(message, 'A message');
    const text = plainText(message);
    const repeated =
      last?.text === text && last.buffer === buffer && last.version === buffer.version ? last : null;
    const count = (repeated?.count ?? 0) + 1;
    const line = count > 1 ? `${text} [${count} times]\n` : `${text}\n`;
    const from = Math.max(0, buffer.length - (repeated?.length ?? 0));
    appendToLog(editor, buffer, line, editor.options.get(messageLogMax), from);
    this.last = { text, count, length: line.length, buffer, version: buffer.version };
  }

  /** Rings the bell: a sound, a flash or nothing, as the options say. */
  ring(): void {
    const { options, host } = this.editor;
    const how = options.get(ringBellFunction);
    if (how !== 'ignore' && options.get(visibleBell)) this.flash();
    else if (how === 'beep') host.bell();
  }

  /** Flashes the echo area, whatever the options say. */
  flash(): void {
    const { scheduler, display } = this.editor;
    this.flashes++;
    display.invalidate();
    scheduler.after(FLASH_MS, 'ending the flash', () => {
      this.flashes--;
      display.invalidate();
    });
  }
}
