// Sending keys and text to a terminal's program, and getting keys past it.
import {
  activeKeymaps,
  Clipboard,
  type CommandContext,
  type Editor,
  isMouseKey,
  KillRing,
  modeLineage,
  requireCopyable,
  spellKeys,
  textOfKill,
  UserError,
} from '../../api';
import { encodeKey, encodePaste } from './encoding';
import type { Terminal } from './terminal';
import { showScreen, terminalOf } from './terminals';

/** The current terminal, with its screen shown. */
function receiver({ editor, buffer }: CommandContext): Terminal {
  const terminal = terminalOf(editor, buffer);
  if (terminal.exit) throw new UserError(`The shell in ${buffer.name} has ended`);
  showScreen(editor, terminal);
  return terminal;
}

function type(terminal: Terminal, key: string): void {
  const text = encodeKey(key, terminal.emulator.xterm.modes);
  // An interrupt must not wait behind a paste that the program is not reading.
  if (text === '\x03') terminal.pty.discardInput();
  terminal.type(text);
}

async function asking<T>({ echo }: Editor, question: string, read: () => Promise<T>): Promise<T> {
  echo.question = question;
  try {
    return await read();
  } finally {
    echo.question = null;
  }
}

export function sendKey(context: CommandContext): void {
  type(receiver(context), context.event?.key ?? context.keys.at(-1) ?? '');
}

export function sendFirstKey(context: CommandContext): void {
  type(receiver(context), context.keys.at(0) ?? '');
}

export async function sendNextKey(context: CommandContext): Promise<void> {
  const { editor } = context;
  const terminal = receiver(context);
  const key = await asking(editor, 'Key for the program: ', async () => {
    for (;;) {
      const event = await editor.loop.readEvent();
      if (!isMouseKey(event.key)) return event.key;
    }
  });
  type(terminal, key);
}

export async function runEditorKey({ editor, buffer }: CommandContext): Promise<void> {
  const own = modeLineage(buffer.mode).map((name) => editor.keymaps.get(name));
  const keymaps = activeKeymaps(editor).filter((keymap) => !own.includes(keymap));
  const { command, keys, events } = await asking(editor, 'Keys for the editor: ', () =>
    editor.loop.readKeySequence(keymaps),
  );
  if (!command) throw new UserError(`${spellKeys(editor, keys.join(' '))} is undefined`);
  editor.loop.submit(command, { keys, event: events.at(-1) });
}

export async function paste(context: CommandContext): Promise<void> {
  const { editor, event } = context;
  let text = event?.text;
  if (text === undefined) {
    await editor.part(Clipboard).fetch();
    const kill = textOfKill(editor.part(KillRing).rotate(0));
    requireCopyable(kill.length);
    text = kill.toString();
  }
  const terminal = receiver(context);
  terminal.type(encodePaste(text, terminal.emulator.xterm.modes));
}
