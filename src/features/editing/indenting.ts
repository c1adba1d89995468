// New lines and indentation. A mode with an indenter decides the columns; without one, the line above does.
import {
  activeRegion,
  applyInBatches,
  type Buffer,
  columnAt,
  command,
  type CommandContext,
  type Edit,
  indentationAt,
  type Installable,
  isBlank,
  keepRegion,
  keyHint,
  nextLineStart,
  option,
  positionAtColumn,
  type Range,
  rangeBetween,
  repeated,
  requireCopyable,
  requireRegion,
  skipBlanks,
  skipBlanksBackward,
  skipWhile,
  slicedCommand,
  standardIndent,
  tabWidth,
  textMode,
  whitespaceBetween,
  wholeLines,
  withProgress,
  UserError,
  type Work,
} from '../../api';
import { adoptIndentHabit } from '../../api/internal';
import { continueComment, newlineContinuesComments } from './comment-lines';
import { autoFill, autoFillMode } from './fill-commands';
import { insertAfterPoint } from './rectangle';

/** The keymap that is offered while lines are shifted by hand. */
const SHIFTING_KEYMAP = 'indent-rigidly-map';
const PERCENT = 100;

export const newlineIndents = option({
  name: 'newline-indents',
  doc: 'Whether `newline` indents the new line and trims the blanks at the break. It is off where blanks are data.',
  type: 'boolean',
  default: true,
});

/** Inserts whitespace at point up to a column. */
function indentTo(buffer: Buffer, column: number): void {
  buffer.insertAndInherit(buffer.point, whitespaceBetween(buffer, columnAt(buffer, buffer.point), column));
}

function isBlankLine(buffer: Buffer, pos: number): boolean {
  return skipBlanks(buffer, buffer.lineStart(pos)) === buffer.lineEnd(pos);
}

/** The indentation of the line above `line`; none if that is blank. */
function indentationAbove(buffer: Buffer, line: number): number {
  return line === buffer.start || isBlankLine(buffer, line - 1) ? 0 : indentationAt(buffer, line - 1);
}

/** Takes on the way that the file is indented. A tab in prose says nothing about that. */
function followHabit(buffer: Buffer): void {
  if (buffer.mode.name !== textMode.name) adoptIndentHabit(buffer);
}

/** The edit that gives a line an indentation, leaving alone as much of the old one as it can. */
function reindentation(buffer: Buffer, line: number, column: number): Edit {
  requireCopyable(column);
  const end = skipBlanks(buffer, line);
  const [old, wanted] = [buffer.slice(line, end), whitespaceBetween(buffer, 0, column)];
  let kept = 0;
  while (kept < old.length && old[kept] === wanted[kept]) kept++;
  return { from: line + kept, to: end, insert: wanted.slice(kept) };
}

function* breakLine({ buffer, signal }: CommandContext): Work {
  const { indenter } = buffer.providers;
  if (!buffer.get(newlineIndents)) return buffer.insertAndInherit(buffer.point, '\n');
  if (indenter?.breakLine) return yield indenter.breakLine(signal);
  const end = buffer.point;
  buffer.insertAndInherit(end, '\n');
  buffer.delete(skipBlanksBackward(buffer, end), end);
  const line = buffer.point;
  if (indenter) return yield indenter.indentLine(line, signal);
  const column = indentationAbove(buffer, line);
  if (indentationAt(buffer, line) !== column) buffer.apply([reindentation(buffer, line, column)]);
  buffer.point = skipBlanks(buffer, line);
}

export const newline = slicedCommand({
  name: 'newline',
  topic: 'indentation',
  joinsUndo: true,
  doc: 'Start a new line and indent it. An argument says how many.',
  replacesSelection: true,
  *work(context) {
    const { buffer, count } = context;
    if (count === 0) return;
    if (buffer.minorModes.has(autoFillMode.name)) yield* autoFill(context);
    if (count !== 1) buffer.insertAndInherit(buffer.point, repeated('\n', count).slice(1));
    else if (buffer.get(newlineContinuesComments) && (yield* continueComment(context, 'blocks'))) return;
    yield* breakLine(context);
  },
});

export const commentNewline = slicedCommand({
  name: 'default-indent-new-line',
  topic: 'indentation',
  doc: 'Start a new line and indent it. In a comment, go on with the comment.',
  replacesSelection: true,
  *work(context) {
    if (!(yield* continueComment(context, 'all'))) yield* breakLine(context);
  },
});

export const plainNewline = command({
  name: 'electric-newline-and-maybe-indent',
  topic: 'indentation',
  doc: 'Insert a line break, without indenting.',
  replacesSelection: true,
  run: ({ buffer }) => buffer.insertAndInherit(buffer.point, '\n'),
});

export const openLine = command({
  name: 'open-line',
  topic: 'indentation',
  doc: 'Insert a line break after point.',
  replacesSelection: true,
  run: ({ buffer, count }) => insertAfterPoint(buffer, buffer.point, repeated('\n', count)),
});

export const splitLine = command({
  name: 'split-line',
  topic: 'indentation',
  doc: 'Move the rest of the line straight down, onto a new line.',
  run({ buffer }) {
    const pos = (buffer.point = skipBlanks(buffer, buffer.point));
    insertAfterPoint(buffer, pos, `\n${whitespaceBetween(buffer, 0, columnAt(buffer, pos))}`);
  },
});

function toNextTabStop(buffer: Buffer): void {
  const tab = buffer.get(tabWidth);
  const column = (Math.floor(columnAt(buffer, buffer.point) / tab) + 1) * tab;
  buffer.delete(skipBlanksBackward(buffer, buffer.point), buffer.point);
  indentTo(buffer, column);
}

export const tabToTabStop = command({
  name: 'tab-to-tab-stop',
  topic: 'indentation',
  atEachCursor: true,
  doc: 'Insert whitespace up to the next tab stop.',
  run: ({ buffer }) => toNextTabStop(buffer),
});

/** Indents point to under the next word of the last line above that is not empty, or else to a tab stop. */
function* indentUnderWord(buffer: Buffer): Work {
  const above = yield* skipWhile(buffer, buffer.lineStart(buffer.point), -1, (code) => code === 10);
  if (above === buffer.start) return toNextTabStop(buffer);
  const column = columnAt(buffer, buffer.point);
  const under = positionAtColumn(buffer, above, column);
  const from = under.column > column ? under.pos - buffer.charBefore(under.pos).length : under.pos;
  const gap = yield* skipWhile(buffer, from, 1, (code) => !isBlank(code), above);
  if (gap === above) return toNextTabStop(buffer);
  const goal = columnAt(buffer, skipBlanks(buffer, gap));
  buffer.delete(skipBlanksBackward(buffer, buffer.point), buffer.point);
  indentTo(buffer, goal);
}

export const indentRelative = slicedCommand({
  name: 'indent-relative',
  topic: 'indentation',
  doc: 'Insert whitespace up to the next word of the line above.',
  work: ({ buffer }) => indentUnderWord(buffer),
});

/** Gives each line that starts in a range the indentation that `columnFor` makes of its own. Blank lines lose theirs. */
function* shiftLines(
  buffer: Buffer,
  { from, to }: Range,
  columnFor: (column: number, line: number) => number,
): Work {
  const edits: Edit[] = [];
  followHabit(buffer);
  for (let line = from === buffer.lineStart(from) ? from : nextLineStart(buffer, from); line < to; yield) {
    const end = skipBlanks(buffer, line);
    const column = end === buffer.lineEnd(line) ? 0 : Math.max(0, columnFor(columnAt(buffer, end), line));
    requireCopyable(column);
    const insert = whitespaceBetween(buffer, 0, column);
    if (insert !== buffer.slice(line, end)) edits.push({ from: line, to: end, insert });
    line = nextLineStart(buffer, line);
  }
  // Point and mark at the start of a line stay there, so that the region still holds whole lines.
  // From inside the old indentation, they go to the end of the new.
  const outside = (pos: number): number => edits.find((edit) => edit.from < pos && pos < edit.to)?.to ?? pos;
  buffer.point = outside(buffer.point);
  if (buffer.mark !== null) buffer.mark = outside(buffer.mark);
  const pointEdited = edits.some((edit) => edit.from === buffer.point);
  yield* applyInBatches(buffer, edits);
  if (pointEdited) buffer.point = buffer.lineStart(buffer.point);
}

function* indentLines({ editor, buffer, signal }: CommandContext, { from, to }: Range): Work {
  const { indenter } = buffer.providers;
  const start = buffer.lineStart(from);
  buffer.markActive = false;
  if (!indenter && from === to) return;
  if (indenter) {
    return yield withProgress(editor, 'Indenting', { max: PERCENT, quiet: true }, (progress) =>
      indenter.indentRegion(start, to, signal, (share) => progress.update(share * PERCENT)),
    );
  }
  // Levelling the lines would change what a diff, an INI file or an unknown language says.
  if (buffer.mode.name !== textMode.name && (buffer.file || buffer.mode.name !== 'fundamental-mode'))
    throw new UserError(
      `${buffer.mode.label} has no rules for indentation, so it is left as it is; ${keyHint(editor, 'indent-rigidly')} shifts lines`,
    );
  let column = indentationAbove(buffer, start);
  yield* shiftLines(buffer, { from: start, to }, (_, line) =>
    line > start && isBlankLine(buffer, line - 1) ? (column = 0) : column,
  );
}

export const indentForTabCommand = slicedCommand({
  name: 'indent-for-tab-command',
  topic: 'indentation',
  atEachCursor: true,
  doc: 'Indent the line, or the active region. In plain text, insert whitespace up to the next word of the line above.',
  *work(context) {
    const { buffer, lastCommand } = context;
    const { indenter } = buffer.providers;
    const region = activeRegion(buffer);
    if (region) return yield* indentLines(context, region);
    if (indenter)
      return yield indenter.indentLine(buffer.point, context.signal, lastCommand === context.command.name);
    followHabit(buffer);
    yield* indentUnderWord(buffer);
  },
});

export const indentRegion = slicedCommand({
  name: 'indent-region',
  title: 'Reindent Lines',
  topic: 'indentation',
  doc: 'Indent each line of the region. With an argument, indent them all to that column.',
  work(context) {
    const { buffer, prefix, count } = context;
    const region = requireRegion(buffer);
    return prefix === null ? indentLines(context, region) : shiftLines(buffer, region, () => count);
  },
});

function offerShifting({ editor }: CommandContext): void {
  const keymap = editor.keymaps.get(SHIFTING_KEYMAP);
  const [left, right] = ['left', 'right'].map((side) => keyHint(editor, `indent-rigidly-${side}`, [keymap]));
  editor.loop.transientKeymap = keymap;
  editor.echo.show(`Shift the lines with ${left} and ${right}; with shift held, by a step`);
}

export const indentRigidly = slicedCommand({
  name: 'indent-rigidly',
  topic: 'indentation',
  doc: 'Shift the lines that start in the region by as many columns as the argument says, or with none, by the arrow keys.',
  *work(context) {
    const { buffer, prefix, count } = context;
    const region = requireRegion(buffer);
    if (prefix === null) offerShifting(context);
    else yield* shiftLines(buffer, region, (column) => column + count);
  },
});

function shifting(name: string, doc: string, columns: (buffer: Buffer) => number): Installable {
  return slicedCommand({
    name,
    topic: 'indentation',
    linewise: true,
    doc,
    *work(context) {
      const { editor, buffer, count, lastCommand } = context;
      const byHand = lastCommand === indentRigidly.name;
      const lines = byHand
        ? requireRegion(buffer)
        : wholeLines(buffer, activeRegion(buffer) ?? rangeBetween(buffer.point, buffer.point));
      followHabit(buffer);
      yield* shiftLines(buffer, lines, (column) => column + count * columns(buffer));
      keepRegion(buffer);
      if (!byHand || !editor.keymaps.get(SHIFTING_KEYMAP).lookup(context.keys)) return;
      editor.loop.thisCommand = indentRigidly.name;
      offerShifting(context);
    },
  });
}

export const shiftCommands = [
  shifting(
    'indent-rigidly-left',
    'Shift the line, or those of the active region, left by a column.',
    () => -1,
  ),
  shifting(
    'indent-rigidly-right',
    'Shift the line, or those of the active region, right by a column.',
    () => 1,
  ),
  shifting(
    'indent-rigidly-left-to-tab-stop',
    'Shift the line, or those of the active region, left by a step of indentation.',
    (buffer) => -buffer.get(standardIndent),
  ),
  shifting(
    'indent-rigidly-right-to-tab-stop',
    'Shift the line, or those of the active region, right by a step of indentation.',
    (buffer) => buffer.get(standardIndent),
  ),
];

export const indentOrShift = slicedCommand({
  name: 'indent-or-shift-right',
  topic: 'indentation',
  atEachCursor: true,
  doc: 'Shift the selected lines right by a step. With no selection, indent the line, or if that changes nothing, insert a step.',
  *work(context) {
    const { editor, buffer } = context;
    if (activeRegion(buffer)) return yield editor.run('indent-rigidly-right-to-tab-stop');
    const { version, point } = buffer;
    // Each further press adds a step, so the line must not be put back first.
    if (context.lastCommand !== context.command.name)
      yield buffer.providers.indenter?.indentLine(point, context.signal);
    if (buffer.version !== version || buffer.point !== point) return;
    followHabit(buffer);
    const step = buffer.get(standardIndent);
    indentTo(buffer, (Math.floor(columnAt(buffer, buffer.point) / step) + 1) * step);
  },
});
