// The operators that delete, copy, shift and convert text.
import {
  type Buffer,
  columnAt,
  downcase,
  downcaseChar,
  type Edit,
  indentationAt,
  type Range,
  requireCopyable,
  skipBlanks,
  skipBlanksBackward,
  standardIndent,
  upcase,
  upcaseChar,
  whitespaceBetween,
  type Work,
} from '../../api';
import type { Act } from './act';
import { type Operator, operator } from './compose';
import { endLastLine, indentNewLine, startTyping, Typing } from './insertion';
import { autoIndent } from './options';
import { Region } from './region';
import { Registers } from './registers';
import {
  atColumn,
  atLineEnd,
  beforeInLine,
  firstNonBlank,
  indentEnd,
  lastPosition,
  onEmptyLine,
} from './text';
import { ChangedLine } from './undo';

/** Case is converted this much at a time. */
const CONVERT_UNITS = 1 << 14;
/** A command that affects more lines than this says so. */
const REPORTED_LINES = 2;

export function report({ editor, vim }: Act, lines: number, what: string): void {
  if (lines > REPORTED_LINES && vim.depth === 0) editor.echo.show(`${lines} lines ${what}`);
}

/** Deletes whole lines. In a buffer with no final line feed, the new last line loses its own. */
export function removeLines(act: Act, { from, to }: Range): void {
  const { buffer } = act;
  const unended = to === buffer.end && lastPosition(buffer) === to && from > buffer.start;
  act.beginChange();
  act.marks.dropIn({ from, to });
  act.replace(unended && !onEmptyLine(buffer, from - 1) ? from - 1 : from, to, '');
}

/** Deletes a region, without keeping its text. */
export function* remove(act: Act, region: Region): Work {
  const { buffer } = act;
  if (region.kind === 'lines') return removeLines(act, region);
  if (region.kind === 'characters') {
    act.replace(region.from, region.to, '');
    // A last line that is emptied stays a line.
    if (region.from > lastPosition(buffer)) act.replace(region.from, region.from, '\n');
    buffer.point = region.from;
    return;
  }
  const edits: Edit[] = [];
  for (const { from, to, outLeft, outRight } of region.rows()) {
    if (from < to) edits.push({ from, to, insert: ' '.repeat(outLeft + outRight) });
    yield;
  }
  yield* act.apply(edits);
  buffer.point = atColumn(buffer, region.from, region.left);
}

function* cut(act: Act, region: Region): Work {
  act.beginChange();
  if (region.from === region.to) act.buffer.part(ChangedLine).note(act.buffer.text, region, true);
  else act.editor.part(Registers).deleted(act.register, yield* region.content(), act.notable);
}

/** A deletion over several lines that would leave only blanks takes the lines whole. */
function widened(buffer: Buffer, region: Region): Region {
  const { kind, from, to, visual, forced } = region;
  const whole =
    kind === 'characters' && !visual && !forced && region.lineCount > 1 && from <= indentEnd(buffer, from);
  return whole && atLineEnd(buffer, skipBlanks(buffer, to)) ? region.asLines() : region;
}

export const deleting = operator(
  'vim-delete',
  'Delete text into a register.',
  { effect: 'delete' },
  function* (act, given) {
    const { buffer, vim } = act;
    const region = widened(buffer, given);
    const { lineCount } = region;
    if (region.from === region.to && act.kind === 'inclusive') return;
    yield* cut(act, region);
    yield* remove(act, region);
    if (region.kind === 'lines') {
      if (given.pulledBack) buffer.point = firstNonBlank(buffer, region.from);
      else vim.moveToColumn(buffer, region.from, region.goal);
      vim.aim(buffer, null);
      report(act, lineCount, 'deleted');
    }
    act.marks.bracket(buffer.point, buffer.point);
  },
);

export const changing = operator(
  'vim-change',
  'Delete text, and type in its place.',
  { effect: 'change' },
  function* (act, region) {
    const { buffer } = act;
    const { kind, from, lineCount, left } = region;
    yield* cut(act, region);
    if (kind !== 'lines') {
      const unended = lastPosition(buffer) === buffer.end;
      yield* remove(act, region);
      act.editor.part(Typing).borrowedFeed = unended && lastPosition(buffer) < buffer.end;
      return yield* startTyping(
        act,
        kind === 'block' ? { block: { lines: lineCount, column: left, pads: false } } : {},
      );
    }
    const column = indentationAt(buffer, from);
    const kept = buffer.get(autoIndent) ? indentEnd(buffer, from) : from;
    act.replace(kept, buffer.lineEnd(region.last), '');
    buffer.point = kept;
    endLastLine(act);
    if (buffer.providers.indenter && column === 0) yield* indentNewLine(act, column);
    yield* startTyping(act, {}, true);
  },
);

export const yanking = operator(
  'vim-yank',
  'Copy text into a register.',
  { effect: 'yank', repeatable: false },
  function* (act, region) {
    const { buffer } = act;
    act.editor.part(Registers).yanked(act.register, yield* region.content());
    if (region.kind === 'lines') act.marks.bracket(region.from, region.last);
    else
      act.marks.bracket(
        region.start,
        region.kind === 'block' ? region.end : Math.max(region.from, beforeInLine(buffer, region.to)),
      );
    report(act, region.lineCount, 'yanked');
  },
);

/** Moves each line's text, or the text from a block's left edge on, by `steps` steps of indentation. */
export function* shift(act: Act, region: Region, steps: number): Work {
  const { buffer } = act;
  const distance = steps * buffer.get(standardIndent);
  const edge = region.kind === 'block' ? region.left : 0;
  const edits: Edit[] = [];
  requireCopyable(distance * region.lineCount);
  for (const line of region.lines()) {
    const at = atColumn(buffer, line, edge);
    const [from, to] = [steps > 0 ? skipBlanksBackward(buffer, at) : at, skipBlanks(buffer, at)];
    const insert = whitespaceBetween(
      buffer,
      columnAt(buffer, from),
      Math.max(edge, columnAt(buffer, to) + distance),
    );
    if (
      !onEmptyLine(buffer, line) &&
      (!atLineEnd(buffer, at) || columnAt(buffer, at) === edge) &&
      insert !== buffer.slice(from, to)
    )
      edits.push({ from, to, insert });
    yield;
  }
  const { lineCount, last } = region;
  const first = buffer.lineStart(region.from);
  act.marks.bracket(region.start, buffer.lineEnd(last));
  yield* act.apply(edits);
  act.marks.noteChange(first);
  report(act, lineCount, 'shifted');
}

function shifting(name: string, doc: string, direction: number): Operator {
  return operator(name, doc, { effect: 'shift' }, function* (act, region) {
    const { buffer, vim } = act;
    const line = buffer.lineStart(region.from);
    yield* shift(act, region, direction * act.count);
    vim.moveToColumn(buffer, line, region.kind === 'block' ? region.left : region.goal);
    vim.aim(buffer, null);
  });
}

/** Replaces each stretch of a region with what `convert` makes of it. */
export function* convertText(act: Act, ranges: Iterable<Range>, convert: (text: string) => string): Work {
  const { buffer } = act;
  const { point } = buffer;
  const edits: Edit[] = [];
  for (const range of ranges)
    for (let from = range.from, to = from; from < range.to; from = to, yield) {
      to = Math.min(range.to, from + CONVERT_UNITS);
      if ((buffer.text.charCodeAt(to) & 0xfc00) === 0xdc00 && to < range.to) to++;
      const old = buffer.slice(from, to);
      const insert = convert(old);
      if (insert === old) continue;
      // Whole lines that stay as they are don't count as changed.
      let same = 0;
      while (insert[same] === old[same]) same++;
      same = old.lastIndexOf('\n', same) + 1;
      edits.push({ from: from + same, to, insert: insert.slice(same), inPlace: true });
    }
  yield* act.apply(edits);
  buffer.point = point;
}

export function swapCase(text: string): string {
  return text.replace(/\p{L}/gu, (letter) =>
    downcaseChar(letter) === letter ? upcaseChar(letter) : downcaseChar(letter),
  );
}

function rot13(text: string): string {
  return text.replace(/[a-z]/gi, (letter) =>
    String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)),
  );
}

function converting(name: string, doc: string, convert: (text: string) => string): Operator {
  return operator(name, doc, {}, function* (act, region) {
    act.marks.bracket(
      region.kind === 'lines' ? region.from : region.start,
      Math.max(region.from, beforeInLine(act.buffer, region.kind === 'characters' ? region.to : region.last)),
    );
    yield* convertText(act, region.ranges(), convert);
  });
}

/** The region of whole lines between two line numbers, counted from 0. */
export function linesRegion(buffer: Buffer, first: number, last: number): Region {
  const start = (line: number): number => Math.max(buffer.start, buffer.text.startOfLine(line));
  return new Region(buffer, 'lines', start(first), start(last));
}

export const operators = [
  deleting,
  changing,
  yanking,
  shifting('vim-shift-right', 'Indent lines by one more step.', 1),
  shifting('vim-shift-left', 'Indent lines by one step less.', -1),
  converting('vim-upcase', 'Turn text into capitals.', upcase),
  converting('vim-downcase', 'Turn text into small letters.', (text) => downcase(text)),
  converting('vim-swap-case', 'Switch the case of each letter.', swapCase),
  converting('vim-rot13', 'Move each letter thirteen places along the alphabet.', rot13),
];
