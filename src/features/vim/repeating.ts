// Doing things again: the dot, and macros.
import {
  awaited,
  type InputEvent,
  isMouseKey,
  keyFor,
  literalOf,
  requireCopyable,
  UserError,
  type Work,
} from '../../api';
import { Act, action, LastChange, quickAction, refusal } from './act';
import { finishTyping, retype, Typing } from './insertion';
import { Registers } from './registers';

/** In a macro's text, a key that is no character stands between two of these, as JSON. */
const KEY_QUOTE = '\x80';
/** A macro may call macros to this depth. */
const MAX_DEPTH = 5000;

export class Macros {
  recording: { readonly register: string; readonly events: InputEvent[] } | null = null;
  lastPlayed: string | null = null;
  /** Runs an ex command line, for the `:` register. */
  runLine: ((act: Act, line: string) => Work) | null = null;

  hear(event: InputEvent): void {
    if (!isMouseKey(event.key)) this.recording?.events.push(event);
  }
}

function keyOf(character: string): string {
  return { '\n': 'C-j', '\t': 'TAB', '\x1b': 'ESC' }[character] ?? keyFor(character);
}

function textOf({ key, text }: InputEvent): string {
  const literal = literalOf(key);
  if (literal !== null && literal !== KEY_QUOTE && keyOf(literal) === key) return literal;
  return KEY_QUOTE + JSON.stringify([key, text ?? '']).replaceAll(KEY_QUOTE, '\\u0080') + KEY_QUOTE;
}

/** The keys that a text stands for. */
export function eventsOf(text: string): InputEvent[] {
  const string = String.raw`"(?:[^"\\\0-\x1f]|\\["\\bfnrt]|\\u[\da-f]{4})*"`;
  return Array.from(
    text.matchAll(new RegExp(String.raw`\x80(\[${string},${string}\])\x80|[^]`, 'gu')),
    (match) => {
      const [key, pasted] = match[1] ? (JSON.parse(match[1]) as string[]) : [keyOf(match[0]), ''];
      return pasted === '' ? { key } : { key, text: pasted };
    },
  );
}

/** Runs work whose commands are all undone together. */
export function* asOneStep<T>({ vim }: Act, work: Work<T>): Work<T> {
  if (vim.depth >= MAX_DEPTH) throw new UserError('Macros are nested too deeply');
  vim.depth++;
  try {
    return yield* work;
  } finally {
    vim.depth--;
  }
}

function* playMacro(act: Act): Work {
  const { editor, count } = act;
  const macros = editor.part(Macros);
  const typed = yield* awaited(act.readCharacter());
  const name = typed === '@' ? macros.lastPlayed : typed;
  if (name === null) throw new UserError('No macro has been run yet');
  const { text } = yield* awaited(editor.part(Registers).require(name));
  requireCopyable(text.length * 64);
  macros.lastPlayed = name;
  const events = eventsOf(text.toString());
  for (let left = count; left > 0 && !act.signal.aborted; left--, yield) {
    if (name === ':') yield* macros.runLine!(new Act(act.call), text.toString());
    else if (!(yield* awaited(editor.loop.play(events)))) return;
  }
}

export const repeatCommands = [
  action(
    'vim-repeat',
    'Make the last change again.',
    function* ({ editor, call, typedCount, register, vim }) {
      const { change } = editor.part(LastChange);
      if (!change) throw refusal();
      const { suspended } = vim;
      if (typedCount > 0) change.count = typedCount;
      // Putting from a numbered register goes on to the next.
      change.register =
        register ?? change.register?.replace(/[1-8]/, (digit) => String(Number(digit) + 1)) ?? null;
      const act = new Act(call, change.count, change.register, change.answers, true);
      yield* change.body(act);
      if (!vim.typing) return;
      const { insertion } = editor.part(Typing);
      try {
        yield* retype(act, change.typed);
        if (insertion) insertion.typed = [...change.typed];
      } finally {
        yield* finishTyping(act);
        vim.suspended = suspended;
      }
    },
  ),
  quickAction('vim-record', 'Record keys into the register named next, or stop recording.', async (act) => {
    const { editor, call } = act;
    const macros = editor.part(Macros);
    const { recording } = macros;
    if (recording) {
      const text = recording.events.slice(0, -Math.max(1, call.keys.length)).map(textOf).join('');
      macros.recording = null;
      editor.part(Registers).write(recording.register, { text, kind: 'characters' });
      return;
    }
    const register = await act.readCharacter();
    if (!/^[a-zA-Z\d"]$/.test(register)) throw new UserError(`Can't record into register ${register}`);
    macros.recording = { register, events: [] };
  }),
  action('vim-play', 'Run the keys in the register named next.', (act) => asOneStep(act, playMacro(act))),
];
