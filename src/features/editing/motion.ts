import {
  type Buffer,
  clamp,
  columnAt,
  command,
  type Command,
  type CommandContext,
  edgeOf,
  graphemeStart,
  type Installable,
  jumpTo,
  type Mover,
  option,
  overLines,
  positionAtColumn,
  previousGrapheme,
  readNumber,
  reveal,
  skipBlanks,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { edgeError, scanCharacters, scanWords, Selection } from '../../api/internal';
import { expressions, innerLists, lists, outerLists } from './expressions';
import { scanPages, scanParagraphs, scanSentences } from './prose';

/** How many screen rows are laid out between two chances to pause. */
const ROWS_AT_ONCE = 64;
const VERTICAL = { role: 'vertical-motion' } as const;
const TO_ONE_PLACE = { atEachCursor: false };

export const lineMoveVisual = option({
  name: 'line-move-visual',
  doc: 'Whether `next-line` and `previous-line` go by screen rows, and not by lines of the text.',
  type: 'boolean',
  default: true,
});

export const goalColumn = option<number | null>({
  name: 'goal-column',
  doc: 'The column that vertical motion always aims for; null for the one where it began.',
  type: ['integer', 'null'],
  minimum: 0,
  default: null,
});

/** The column that a run of vertical motion aims for. */
export class Goal {
  column = 0;
}

/** Declares a motion command and its opposite. Each is a name and its documentation. */
function bothWays(
  forward: readonly [string, string],
  backward: readonly [string, string],
  move: (context: CommandContext, count: number) => Work,
  traits: Partial<Command> = {},
): Installable[] {
  return [forward, backward].map(([name, doc], index) =>
    slicedCommand({
      name,
      topic: 'motion',
      doc,
      ...traits,
      motion: true,
      work: (context) => move(context, index === 0 ? context.count : -context.count),
    }),
  );
}

function by(moverFor: (context: CommandContext) => Mover): (context: CommandContext, count: number) => Work {
  return function* (context, count) {
    const { buffer } = context;
    buffer.point = yield* moverFor(context)(buffer, buffer.point, count);
  };
}

function runIntoEdge(buffer: Buffer, direction: number): never {
  buffer.point = edgeOf(buffer, direction);
  throw edgeError(direction);
}

function* byCharacters({ buffer }: CommandContext, count: number): Work {
  buffer.point = (yield* scanCharacters(buffer, buffer.point, count)) ?? runIntoEdge(buffer, count);
}

function* outOfSelection(context: CommandContext, count: number): Work {
  const { buffer } = context;
  const { region } = buffer;
  if (!buffer.part(Selection).justEnded || !region || region.from === region.to)
    yield* byCharacters(context, count);
  else buffer.point = count < 0 ? region.from : region.to;
}

export const selectionMotion = bothWays(
  ['forward-char-or-deselect', 'Move forward a character, or end the selection and go to its end.'],
  ['backward-char-or-deselect', 'Move back a character, or end the selection and go to its start.'],
  outOfSelection,
);

function goalFor({ editor, lastCommand }: CommandContext, present: () => number, afresh = false): number {
  const goal = editor.part(Goal);
  if (afresh || editor.commands.find(lastCommand ?? '')?.role !== VERTICAL.role) goal.column = present();
  return goal.column;
}

/** Moves point by lines of the text to a column, or as near before it as the line allows. */
export function moveLines(buffer: Buffer, count: number, column: number): void {
  const { text } = buffer;
  const line = text.lineAt(buffer.point) + count;
  if (line < text.lineAt(buffer.start) || line > text.lineAt(buffer.end)) runIntoEdge(buffer, count);
  const reached = positionAtColumn(buffer, overLines(buffer, buffer.point, count), column);
  buffer.point = reached.column > column ? previousGrapheme(text, reached.pos) : reached.pos;
}

function byLines(context: CommandContext, count: number, afresh = false): void {
  const { buffer } = context;
  moveLines(
    buffer,
    count,
    buffer.get(goalColumn) ?? goalFor(context, () => columnAt(buffer, buffer.point), afresh),
  );
}

/** With `afresh`, it aims for point's column even in a run of vertical motion. */
function* byRows(context: CommandContext, count: number, afresh = false): Work {
  const { buffer, window } = context;
  if (!buffer.get(lineMoveVisual) || buffer.get(goalColumn) !== null) return byLines(context, count, afresh);
  const column = goalFor(context, () => window.viewport.columnOf(buffer.point), afresh);
  for (let left = count; left !== 0;) {
    const rows = clamp(left, -ROWS_AT_ONCE, ROWS_AT_ONCE);
    const { pos, moved } = window.viewport.moveRows(buffer.point, rows, column);
    buffer.point = moved === rows ? pos : runIntoEdge(buffer, count);
    left -= rows;
    if (left !== 0) yield;
  }
}

function* byRowsOutOfSelection(context: CommandContext, count: number): Work {
  const { buffer } = context;
  const { region } = buffer;
  const edge = region && (count < 0 ? region.from : region.to);
  if (!buffer.part(Selection).justEnded || edge === null || edge === buffer.point)
    return yield* byRows(context, count);
  buffer.point = edge;
  yield* byRows(context, count, true);
}

/** Goes to an end of the buffer, or with a number, to the line that many tenths of the way from it. */
function toEdge({ buffer, prefix, count }: CommandContext, direction: number): void {
  const edge = edgeOf(buffer, direction);
  const size = buffer.end - buffer.start;
  if (prefix === null) jumpTo(buffer, edge);
  else if (typeof prefix === 'object') buffer.point = edge;
  else {
    const pos = edge - direction * Math.trunc((size * count) / 10);
    jumpTo(buffer, overLines(buffer, clamp(pos, buffer.start, buffer.end), 1));
  }
}

function motion(
  name: string,
  doc: string,
  run: (context: CommandContext) => void,
  traits: Partial<Command> = {},
): Installable {
  return command({ name, topic: 'motion', doc, ...traits, motion: true, run });
}

export const motionCommands = [
  bothWays(
    ['forward-char', 'Move forward a character.'],
    ['backward-char', 'Move back a character.'],
    byCharacters,
  ),
  bothWays(['next-line', 'Move down a row.'], ['previous-line', 'Move up a row.'], byRows, VERTICAL),
  bothWays(
    ['next-line-or-deselect', 'Move down a row, from the end of the selection if there is one.'],
    ['previous-line-or-deselect', 'Move up a row, from the start of the selection if there is one.'],
    byRowsOutOfSelection,
    VERTICAL,
  ),
  bothWays(
    ['forward-word', 'Move to the end of the next word.'],
    ['backward-word', 'Move to the start of the previous word.'],
    by(() => scanWords),
  ),
  bothWays(
    ['forward-sentence', 'Move to the end of the sentence.'],
    ['backward-sentence', 'Move to the start of the sentence.'],
    by(() => scanSentences),
  ),
  bothWays(
    ['forward-paragraph', 'Move to the end of the paragraph.'],
    ['backward-paragraph', 'Move to the start of the paragraph.'],
    by(() => scanParagraphs),
  ),
  bothWays(
    ['forward-page', 'Move past the next form feed that starts a line.'],
    ['backward-page', 'Move to the start of the page.'],
    by(() => scanPages),
  ),
  bothWays(
    ['forward-sexp', 'Move over the next expression: a symbol, a string or something in brackets.'],
    ['backward-sexp', 'Move back over an expression: a symbol, a string or something in brackets.'],
    by(expressions),
  ),
  bothWays(
    ['forward-list', 'Move over the next pair of brackets.'],
    ['backward-list', 'Move back over a pair of brackets.'],
    by(lists),
  ),
  bothWays(
    ['up-list', 'Move forward out of the enclosing brackets.'],
    ['backward-up-list', 'Move back out of the enclosing brackets.'],
    by(outerLists),
  ),
  slicedCommand({
    name: 'down-list',
    topic: 'motion',
    doc: 'Move into the next pair of brackets.',
    motion: true,
    work: (context) => by(innerLists)(context, context.count),
  }),
  motion(
    'next-logical-line',
    'Move down a line of the text, however many rows it takes.',
    (context) => byLines(context, context.count),
    VERTICAL,
  ),
  motion(
    'previous-logical-line',
    'Move up a line of the text, however many rows it takes.',
    (context) => byLines(context, -context.count),
    VERTICAL,
  ),
  motion('move-beginning-of-line', 'Move to the start of the line.', ({ buffer, count }) => {
    buffer.point = buffer.lineStart(overLines(buffer, buffer.point, count - 1));
  }),
  motion('move-end-of-line', 'Move to the end of the line.', ({ buffer, count }) => {
    const { text, point, start } = buffer;
    const pastStart = text.lineAt(point) + count - 1 < text.lineAt(start);
    buffer.point = pastStart ? start : buffer.lineEnd(overLines(buffer, point, count - 1));
  }),
  motion('back-to-indentation', 'Move to the first non-blank character of the line.', ({ buffer }) => {
    buffer.point = skipBlanks(buffer, buffer.lineStart(buffer.point));
  }),
  motion(
    'beginning-of-line-or-indentation',
    'Move to the first non-blank character of the line, or from there to its start.',
    ({ buffer }) => {
      const start = buffer.lineStart(buffer.point);
      const text = skipBlanks(buffer, start);
      buffer.point = buffer.point === text ? start : text;
    },
  ),
  motion(
    'beginning-of-buffer',
    'Move to the start of the buffer. With a number, move that many tenths of the way from it.',
    (context) => toEdge(context, -1),
    TO_ONE_PLACE,
  ),
  motion(
    'end-of-buffer',
    'Move to the end of the buffer. With a number, move that many tenths of the way from it.',
    (context) => toEdge(context, 1),
    TO_ONE_PLACE,
  ),
];

export const setGoalColumn = command({
  name: 'set-goal-column',
  topic: 'motion',
  doc: "Make vertical motion in this buffer always aim for point's column. With an argument, stop that.",
  run({ editor, buffer, prefix }) {
    const column = prefix === null ? columnAt(buffer, buffer.point) : null;
    buffer.set(goalColumn, column);
    editor.message(column === null ? 'No goal column' : `Goal column ${column + 1}`);
  },
});

export const gotoLine = command({
  name: 'goto-line',
  title: 'Go to Line',
  topic: 'motion',
  doc: 'Go to a line by its number. `12:5` names a column too.',
  async run({ editor, buffer, prefix, count }) {
    const answer =
      prefix === null
        ? await editor.minibuffer.read({ prompt: 'Go to line: ', history: 'goto-line' })
        : `${count}`;
    const match = /^\s*(-?\d+)(?:[:,](\d+))?\s*$/.exec(answer);
    if (!match) throw new UserError(`Not a line number: ${answer}`);
    const { text } = buffer;
    const start = text.startOfLine(Number(match[1]) - 1);
    reveal(buffer, start);
    const pos = Math.min(start + Math.max(0, Number(match[2] ?? 1) - 1), buffer.lineEnd(start));
    jumpTo(buffer, graphemeStart(text, pos));
  },
});

export const gotoChar = command({
  name: 'goto-char',
  topic: 'motion',
  doc: 'Go to a position by its number, the first being 1.',
  async run(context) {
    context.buffer.point = (await readNumber(context, 'Go to position: ')) - 1;
  },
});

export const moveToColumn = command({
  name: 'move-to-column',
  topic: 'motion',
  doc: 'Move to the place in this line that has a given number of columns before it.',
  async run(context) {
    const { buffer } = context;
    buffer.point = positionAtColumn(
      buffer,
      buffer.point,
      await readNumber(context, 'Move past columns: '),
    ).pos;
  },
});
