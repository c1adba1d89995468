// The commands that enter insert mode, and those that are its keys.
import {
  awaited,
  characterOf,
  columnAt,
  indentationAt,
  indentTabsMode,
  type Installable,
  literalOf,
  requireCopyable,
  skipBlanksBackward,
  standardIndent,
  tabWidth,
  UserError,
  whitespaceBetween,
  type Work,
} from '../../api';
import { type Act, action, type Body, change, refusal } from './act';
import {
  dropUnusedIndent,
  endLastLine,
  finishTyping,
  indentNewLine,
  openLine,
  startTyping,
  typeText,
  Typing,
} from './insertion';
import { autoIndent } from './options';
import { Registers } from './registers';
import {
  after,
  afterInLine,
  atColumn,
  atLineEnd,
  atLineStart,
  before,
  indentEnd,
  lastPosition,
  linesAway,
  onCharacter,
} from './text';
import { runEdge } from './words';

function entering(name: string, doc: string, where: (act: Act) => number, replace = false): Installable {
  return change(name, doc, function* (act) {
    act.buffer.point = where(act);
    yield* startTyping(act, { count: act.count, replace });
  });
}

function opening(name: string, doc: string, below: boolean): Installable {
  return change(name, doc, function* (act) {
    yield* openLine(act, below);
    yield* startTyping(act, { count: act.count, between: breakLine }, true);
  });
}

export const enteringCommands = [
  entering('vim-insert', 'Type before the cursor.', ({ buffer }) => buffer.point),
  entering('vim-append', 'Type after the cursor.', ({ buffer }) => afterInLine(buffer, buffer.point)),
  entering('vim-insert-at-text', "Type before the line's text.", ({ buffer }) =>
    indentEnd(buffer, buffer.point),
  ),
  entering('vim-insert-at-line-start', 'Type in the first column.', ({ buffer }) =>
    buffer.lineStart(buffer.point),
  ),
  entering('vim-append-to-line', 'Type at the end of the line.', ({ buffer }) =>
    buffer.lineEnd(buffer.point),
  ),
  entering(
    'vim-insert-again',
    'Type where typing last stopped.',
    (act) => act.marks.get('^') ?? act.buffer.point,
  ),
  entering('vim-replace', 'Type over the text.', ({ buffer }) => buffer.point, true),
  opening('vim-open-below', 'Type in a new line below.', true),
  opening('vim-open-above', 'Type in a new line above.', false),
];

/** Declares a key of insert mode whose work, and not its outcome, is what the dot repeats. */
function keystroke(name: string, doc: string, body: Body): Installable {
  return action(name, doc, function* (act) {
    yield* body(act);
    act.editor.part(Typing).log(body);
  });
}

/** Declares a key of insert mode that types some text. */
function typing(name: string, doc: string, textFor: (act: Act) => string | Promise<string>): Installable {
  return action(name, doc, function* (act) {
    const text = yield* awaited(Promise.resolve(textFor(act)));
    yield* typeText(act, text);
    act.editor.part(Typing).log(text);
  });
}

export function* breakLine(act: Act): Work {
  const { buffer } = act;
  const { insertion } = act.editor.part(Typing);
  const { indenter } = buffer.providers;
  const column = Math.min(indentationAt(buffer, buffer.point), columnAt(buffer, buffer.point));
  act.beginChange();
  if (indenter?.breakLine && buffer.get(autoIndent)) {
    yield* awaited(indenter.breakLine(act.signal));
    endLastLine(act);
  } else {
    if (insertion?.onlyIndented && indentEnd(buffer, buffer.point) === buffer.point)
      act.replace(buffer.lineStart(buffer.point), buffer.point, '');
    yield* typeText(act, '\n');
    yield* indentNewLine(act, column);
  }
  if (insertion) insertion.onlyIndented = true;
}

/** Deletes back to `from`. In replace mode, what was typed over comes back. */
function eraseTo(act: Act, from: number): void {
  const { buffer } = act;
  const { insertion } = act.editor.part(Typing);
  if (!insertion?.options.replace) act.replace(from, buffer.point, '');
  else
    while (buffer.point > from) {
      const at = before(buffer, buffer.point);
      const old = insertion.overwritten.pop();
      if (old !== undefined) act.replace(at, buffer.point, old);
      buffer.point = at;
    }
  if (insertion && columnAt(buffer, buffer.point) <= 1) insertion.onlyIndented = false;
}

/** Declares a key that deletes backwards. It stops once where the typing began, and at a line's start joins lines. */
function erasing(name: string, doc: string, reach: (act: Act) => Work<number>): Installable {
  return keystroke(name, doc, function* (act) {
    const { buffer } = act;
    const { point } = buffer;
    if (point <= buffer.start) return act.editor.echo.ring();
    const start = act.editor.part(Typing).insertion?.start.position ?? point;
    const from = atLineStart(buffer, point) ? point - 1 : yield* reach(act);
    eraseTo(act, from < start && start < point ? start : from);
  });
}

function shifting(name: string, doc: string, direction: number): Installable {
  return keystroke(name, doc, function* (act) {
    const { buffer } = act;
    const { point } = buffer;
    const step = buffer.get(standardIndent);
    const round = direction > 0 ? Math.floor : Math.ceil;
    const column = Math.max(0, (round(indentationAt(buffer, point) / step) + direction) * step);
    const [line, end] = [buffer.lineStart(point), indentEnd(buffer, point)];
    const inside = columnAt(buffer, point) + column - indentationAt(buffer, point);
    const indent = whitespaceBetween(buffer, 0, column);
    act.replace(line, end, indent);
    buffer.point =
      point >= end ? point - end + line + indent.length : atColumn(buffer, line, Math.max(0, inside));
    yield;
  });
}

function characterBeside({ buffer }: Act, lines: number): string {
  const line = linesAway(buffer, buffer.point, lines);
  const pos = line === null ? null : atColumn(buffer, line, columnAt(buffer, buffer.point));
  if (pos === null || atLineEnd(buffer, pos)) throw refusal();
  return buffer.slice(pos, after(buffer, pos));
}

/** The radix and the most digits of a character's code, by the letter that announces it. */
const CODES: Readonly<Record<string, readonly [number, number] | undefined>> = {
  u: [16, 4],
  U: [16, 8],
  x: [16, 2],
  X: [16, 2],
  o: [8, 3],
  O: [8, 3],
};

async function readLiteral(act: Act): Promise<string> {
  const first = await act.readEvent();
  const [radix, most] = CODES[first.key] ?? (/^\d$/.test(first.key) ? [10, 3] : [0, 0]);
  if (radix === 0) return first.text ?? literalOf(first.key) ?? first.key;
  let digits = radix === 10 ? first.key : '';
  while (digits.length < most) {
    const event = await act.readEvent();
    if (event.key.length > 1 || Number.isNaN(parseInt(event.key, radix))) {
      act.editor.loop.unread(event);
      break;
    }
    digits += event.key;
  }
  if (digits === '') return first.key;
  const code = parseInt(digits, radix);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
    throw new UserError(`${digits} is no character's code`);
  return String.fromCodePoint(code);
}

export async function registerText(act: Act, name: string): Promise<string> {
  const { text } = await act.editor.part(Registers).require(name === '"' ? null : name);
  requireCopyable(text.length);
  return text.toString();
}

/** Reads a register's name. Vim's ways to ask for its text unchanged are passed over, since it always is. */
export async function readRegisterName(act: Act): Promise<string> {
  const name = await act.readCharacter();
  return '\x12\x0f\x10'.includes(name) ? act.readCharacter() : name;
}

/** Makes a paste of a register's text, for a buffer that gives pastes to a program. */
function* sendRegister(act: Act, name: string): Work {
  act.editor.loop.unread({ key: '<paste>', text: yield* awaited(registerText(act, name)) });
}

export const insertKeys = [
  action('vim-send-register', "Paste a register into a terminal's program.", (act) =>
    sendRegister(act, act.register ?? '"'),
  ),
  action(
    'vim-send-named-register',
    "Paste the register named next into a terminal's program.",
    function* (act) {
      yield* sendRegister(act, yield* awaited(readRegisterName(act)));
    },
  ),
  keystroke('vim-newline', 'Break the line, and indent the new one.', breakLine),
  keystroke('vim-tab', 'Type a tab, or blanks up to the next stop.', (act) => {
    const { buffer } = act;
    const step = buffer.get(buffer.providers.indenter ? standardIndent : tabWidth);
    return typeText(
      act,
      buffer.get(indentTabsMode) ? '\t' : ' '.repeat(step - (columnAt(buffer, buffer.point) % step)),
    );
  }),
  erasing(
    'vim-backspace',
    'Delete the character before the cursor, or in code a step of indentation.',
    function* ({ buffer }) {
      const { point } = buffer;
      yield;
      if (!buffer.providers.indenter || point > indentEnd(buffer, point)) return before(buffer, point);
      const step = buffer.get(standardIndent);
      return atColumn(buffer, point, Math.floor((columnAt(buffer, point) - 1) / step) * step);
    },
  ),
  erasing('vim-erase-word', 'Delete the word before the cursor.', function* ({ buffer }) {
    const end = skipBlanksBackward(buffer, buffer.point);
    return atLineStart(buffer, end) ? end : yield* runEdge(buffer, before(buffer, end), -1, false);
  }),
  erasing(
    'vim-erase-line',
    'Delete what was typed in this line, or else all before the cursor.',
    function* ({ buffer }) {
      const text = indentEnd(buffer, buffer.point);
      yield;
      return text < buffer.point && buffer.get(autoIndent) ? text : buffer.lineStart(buffer.point);
    },
  ),
  keystroke('vim-erase-forward', 'Delete the character after the cursor.', function* (act) {
    const { buffer } = act;
    if (buffer.point < lastPosition(buffer)) act.replace(buffer.point, after(buffer, buffer.point), '');
    yield;
  }),
  shifting('vim-indent-line', 'Indent the line by one more step.', 1),
  shifting('vim-dedent-line', 'Indent the line by one step less.', -1),
  typing(
    'vim-overtype',
    'Type the character over the one at the cursor.',
    ({ call }) => characterOf(call.event?.key ?? '') ?? '',
  ),
  typing('vim-insert-register', 'Type the text of a register.', async (act) =>
    registerText(act, await readRegisterName(act)),
  ),
  typing('vim-insert-last', 'Type the text that was last typed.', (act) => registerText(act, '.')),
  typing('vim-insert-literal', 'Type the next key as it is, or a character by its code.', readLiteral),
  typing('vim-copy-above', 'Type the character that is above the cursor.', (act) => characterBeside(act, -1)),
  typing('vim-copy-below', 'Type the character that is below the cursor.', (act) => characterBeside(act, 1)),
  action('vim-break-undo', 'Start a new step of undo.', function* ({ vim }) {
    vim.endSteps();
    yield;
  }),
  action('vim-toggle-replace', 'Switch between insert and replace mode.', function* ({ editor, vim }) {
    const { insertion } = editor.part(Typing);
    if (!insertion) return;
    insertion.options = { replace: vim.typing === 'insert' };
    vim.typing = vim.typing === 'insert' ? 'replace' : 'insert';
    yield editor.part(Typing).restart();
  }),
  action('vim-one-command', 'Run one command of normal mode, and go on typing.', function* (act) {
    const { buffer, vim, editor } = act;
    const mode = vim.typing;
    if (!mode) return;
    dropUnusedIndent(act);
    editor.part(Typing).stop();
    vim.endSteps();
    const { point } = buffer;
    const column = columnAt(buffer, point);
    buffer.point = onCharacter(buffer, point);
    vim.aim(buffer, column);
    vim.suspended = {
      typing: mode,
      lineEnd: buffer.point < point ? buffer.lineStart(point) : null,
      fresh: true,
    };
    yield;
  }),
  action('vim-stop-typing', 'Go back to normal mode.', finishTyping),
];
