// The motions that go by the text alone.
import { awaited, type Buffer, escapeRegExp, skipBlanksBackward, type Work } from '../../api';
import type { Act } from './act';
import { effectOf, motion } from './compose';
import { partnerOf, unmatched } from './pairs';
import { paragraphBound, sentenceStart } from './sentences';
import {
  after,
  alongLine,
  atColumn,
  atLineEnd,
  atLineStart,
  before,
  beforeInLine,
  type Direction,
  firstNonBlank,
  lastLine,
  lastPosition,
  linesAway,
  onCharacter,
  onEmptyLine,
  seek,
  startOfLine,
} from './text';
import { isBlankAt, nextWordStart, previousWordEnd, wordEndFrom, wordStartFrom } from './words';

const LINES = { kind: 'lines' } as const;
const INCLUSIVE = { kind: 'inclusive' } as const;

/** A motion that needs no scanning. */
export function quickMotion(
  name: string,
  doc: string,
  traits: Parameters<typeof motion>[2],
  move: (act: Act) => number | null,
): ReturnType<typeof motion> {
  return motion(name, doc, traits, function* (act) {
    yield;
    return move(act);
  });
}

/** The goal column in the line that holds `pos`. */
export function atGoal(act: Act, pos: number | null): number | null {
  if (pos === null) return null;
  act.goal = act.vim.goal(act.buffer);
  const found = atColumn(act.buffer, pos, act.goal);
  return act.operator ? onCharacter(act.buffer, found) : found;
}

function textOfLine({ buffer }: Act, count: number): number | null {
  const line = linesAway(buffer, buffer.point, count);
  return line === null ? null : firstNonBlank(buffer, line);
}

/** For an operator, a motion that ends past a line's last character ends on it and takes it. */
function endingOnText(act: Act, pos: number): number {
  const { buffer, vim } = act;
  if (vim.selection || vim.typing || pos <= buffer.point || onCharacter(buffer, pos) === pos) return pos;
  act.kind = 'inclusive';
  return onCharacter(buffer, pos);
}

/** Takes `count` steps. A step that gives null fails the motion. */
function* steps(act: Act, step: (pos: number, last: boolean) => Work<number | null>): Work<number | null> {
  let pos: number | null = act.buffer.point;
  for (let left = act.count; left > 0 && pos !== null; left--, yield) {
    const next: number | null = yield* step(pos, left === 1);
    if (next === pos && left < act.count) break;
    pos = next;
  }
  return pos;
}

export const left = motion('vim-left', 'Go left in the line.', {}, function* ({ buffer, count, operator }) {
  return atLineStart(buffer, buffer.point) && !operator
    ? null
    : yield* alongLine(buffer, buffer.point, -count);
});

export const right = motion('vim-right', 'Go right in the line.', {}, function* (act) {
  const { buffer, vim } = act;
  const pos = yield* alongLine(buffer, buffer.point, act.count);
  if (act.operator) return pos;
  return (vim.selection || vim.typing ? pos : onCharacter(buffer, pos)) === buffer.point ? null : pos;
});

export const lines = quickMotion('vim-lines', 'Take whole lines, from this one down.', LINES, (act) => {
  const line = linesAway(act.buffer, act.buffer.point, act.count - 1);
  const effect = effectOf(act.operator);
  if (effect === 'yank' || effect === 'delete' || effect === 'shift') return atGoal(act, line);
  return textOfLine(act, act.count - 1);
});

export const lineEnd = quickMotion('vim-line-end', 'Go to the end of the line.', INCLUSIVE, (act) => {
  const { buffer } = act;
  const line = linesAway(buffer, buffer.point, act.count - 1);
  act.goal = Infinity;
  if (line === null) return null;
  return act.operator ? onCharacter(buffer, buffer.lineEnd(line)) : buffer.lineEnd(line);
});

function* wrapping(act: Act, direction: Direction): Work<number | null> {
  const { buffer, vim, operator } = act;
  const removes = effectOf(operator) === 'delete' || effectOf(operator) === 'change';
  let pos = buffer.point;
  for (let remaining = act.count; remaining > 0; remaining--, yield) {
    let next = direction > 0 ? after(buffer, pos) : before(buffer, pos);
    const pastText = atLineEnd(buffer, next) && !atLineStart(buffer, next);
    if (pastText && direction < 0 && removes) act.keepsLineFeed = true;
    else if (pastText && !vim.selection && !(operator && direction > 0))
      next = direction > 0 ? next + 1 : before(buffer, next);
    if (next === pos || next > lastPosition(buffer)) break;
    pos = next;
  }
  return pos === buffer.point && !operator ? null : pos;
}

function* toWordEnd(act: Act, big: boolean, staying: boolean): Work<number | null> {
  const { buffer } = act;
  let first = staying;
  const pos = yield* steps(act, function* (at) {
    const end = yield* wordEndFrom(buffer, first ? at : after(buffer, at), big);
    first = false;
    act.fellShort = end === null;
    return end ?? lastPosition(buffer);
  });
  act.kind = 'inclusive';
  return endingOnText(act, pos!);
}

function wordMotions(word: string, what: string, big: boolean): object[] {
  return [
    motion(`vim-next-${word}`, `Go to the start of the next ${what}.`, {}, function* (act) {
      const { buffer, operator } = act;
      // A change leaves the blanks after the last word.
      if (effectOf(operator) === 'change' && !isBlankAt(buffer, buffer.point))
        return yield* toWordEnd(act, big, true);
      const pos = yield* steps(act, (at, last) => {
        act.fellShort = after(buffer, at) >= lastPosition(buffer) && !atLineEnd(buffer, at);
        return nextWordStart(buffer, at, big, last && operator !== null);
      });
      return endingOnText(act, pos!);
    }),
    motion(`vim-${word}-end`, `Go to the end of the ${what}.`, INCLUSIVE, (act) =>
      toWordEnd(act, big, false),
    ),
    motion(`vim-previous-${word}`, `Go back to the start of a ${what}.`, {}, function* (act) {
      const { buffer } = act;
      if (buffer.point <= buffer.start) return null;
      return yield* steps(act, (at) => wordStartFrom(buffer, before(buffer, at), big));
    }),
    motion(`vim-previous-${word}-end`, `Go to the end of the previous ${what}.`, INCLUSIVE, function* (act) {
      const { buffer } = act;
      if (buffer.point <= buffer.start) return null;
      return yield* steps(act, (at) => previousWordEnd(buffer, at, big));
    }),
  ];
}

interface Find {
  readonly character: string;
  readonly direction: Direction;
  /** Whether it stops next to the character. */
  readonly till: boolean;
}

class LastFind {
  find: Find | null = null;
}

function* findInLine(act: Act, { character, direction, till }: Find, again: boolean): Work<number | null> {
  const { buffer } = act;
  const { point } = buffer;
  const end = buffer.lineEnd(point);
  const [from, limit] =
    direction > 0 ? [Math.min(end, after(buffer, point)), end] : [point, buffer.lineStart(point)];
  const beside = (at: number): number =>
    !till ? at : direction > 0 ? before(buffer, at) : after(buffer, at);
  let remaining = act.count;
  const found = yield* seek(buffer, from, limit, new RegExp(escapeRegExp(character), 'gu'), (at) =>
    again && act.count === 1 && beside(at) === point ? false : --remaining === 0,
  );
  act.kind = direction > 0 ? 'inclusive' : 'exclusive';
  return found === null ? null : beside(found);
}

function finding(name: string, doc: string, direction: Direction, till: boolean): object {
  return motion(name, doc, {}, function* (act) {
    const find = { character: yield* awaited(act.readCharacter()), direction, till };
    if (!act.repeating) act.editor.part(LastFind).find = find;
    return yield* findInLine(act, find, false);
  });
}

function findingAgain(name: string, doc: string, turn: Direction): object {
  return motion(name, doc, {}, function* (act) {
    const { find } = act.editor.part(LastFind);
    return (
      find && (yield* findInLine(act, { ...find, direction: (find.direction * turn) as Direction }, true))
    );
  });
}

function* byParagraphs(act: Act, direction: Direction): Work<number | null> {
  const { buffer } = act;
  let pos = buffer.point;
  act.notable = true;
  for (let remaining = act.count; remaining > 0; remaining--, yield) {
    const found = yield* paragraphBound(buffer, pos, direction);
    if (found === null && remaining > 1) return null;
    pos = found ?? (direction > 0 ? lastPosition(buffer) : buffer.start);
  }
  if (direction < 0 || onEmptyLine(buffer, pos)) return pos;
  act.kind = 'inclusive';
  return onCharacter(buffer, pos);
}

function* bySentences(act: Act, direction: Direction): Work<number | null> {
  const { buffer } = act;
  act.notable = true;
  const pos = yield* steps(act, function* (at) {
    const next = yield* sentenceStart(buffer, at, direction);
    return next === at && (direction > 0 || act.count > 1) ? null : next;
  });
  return pos === null ? null : endingOnText(act, pos);
}

function toUnmatched(name: string, brackets: string, direction: Direction): object {
  const doc = `Go to the ${direction > 0 ? 'next' : 'previous'} unmatched \`${brackets[direction > 0 ? 1 : 0]}\`.`;
  return motion(name, doc, { jump: true }, function* (act) {
    const pos = yield* steps(act, function* (at) {
      return (yield* unmatched(act.buffer, at, brackets, direction)) ?? at;
    });
    return pos === act.buffer.point ? null : pos;
  });
}

function lastNonBlank(buffer: Buffer, line: number): number {
  return beforeInLine(buffer, skipBlanksBackward(buffer, buffer.lineEnd(line)));
}

export const motions = [
  left,
  right,
  lines,
  lineEnd,
  motion('vim-backward', 'Go back a character, into the line above if need be.', {}, (act) =>
    wrapping(act, -1),
  ),
  motion('vim-forward', 'Go on a character, into the line below if need be.', {}, (act) => wrapping(act, 1)),
  quickMotion('vim-down', 'Go down a line.', LINES, (act) =>
    atGoal(act, linesAway(act.buffer, act.buffer.point, act.count)),
  ),
  quickMotion('vim-up', 'Go up a line.', LINES, (act) =>
    atGoal(act, linesAway(act.buffer, act.buffer.point, -act.count)),
  ),
  quickMotion('vim-next-line', 'Go to the text of the next line.', LINES, (act) =>
    textOfLine(act, act.count),
  ),
  quickMotion('vim-previous-line', 'Go to the text of the line above.', LINES, (act) =>
    textOfLine(act, -act.count),
  ),
  quickMotion('vim-line-start', 'Go to the start of the line.', {}, ({ buffer }) =>
    buffer.lineStart(buffer.point),
  ),
  quickMotion('vim-first-non-blank', "Go to the start of the line's text.", {}, (act) => textOfLine(act, 0)),
  quickMotion('vim-last-non-blank', "Go to the end of the line's text.", INCLUSIVE, ({ buffer, count }) => {
    const line = linesAway(buffer, buffer.point, count - 1);
    return line === null ? null : lastNonBlank(buffer, line);
  }),
  quickMotion('vim-column', 'Go to the column that the count gives.', {}, (act) => {
    const pos = atColumn(act.buffer, act.buffer.point, (act.goal = act.count - 1));
    return act.operator ? onCharacter(act.buffer, pos) : pos;
  }),
  quickMotion(
    'vim-first-line',
    'Go to the first line, or the one that the count gives.',
    { ...LINES, jump: true },
    (act) => atGoal(act, startOfLine(act.buffer, act.count - 1)),
  ),
  quickMotion(
    'vim-last-line',
    'Go to the last line, or the one that the count gives.',
    { ...LINES, jump: true },
    (act) => atGoal(act, startOfLine(act.buffer, act.counted ? act.count - 1 : Infinity)),
  ),
  motion(
    'vim-match',
    'Go to the partner of the next bracket in the line. With a count, go that many percent into the buffer.',
    { ...INCLUSIVE, jump: true },
    function* (act) {
      const { buffer, count } = act;
      act.notable = true;
      if (!act.counted) return yield* partnerOf(buffer, onCharacter(buffer, buffer.point));
      act.kind = 'lines';
      return count > 100
        ? null
        : atGoal(act, startOfLine(buffer, Math.ceil((count * (lastLine(buffer) + 1)) / 100) - 1));
    },
  ),
  wordMotions('word', 'word', false),
  wordMotions('big-word', 'run of non-blanks', true),
  finding('vim-find', 'Go to the next character typed, in this line.', 1, false),
  finding('vim-find-backward', 'Go back to the next character typed, in this line.', -1, false),
  finding('vim-till', 'Go to just before the next character typed, in this line.', 1, true),
  finding('vim-till-backward', 'Go back to just after the next character typed, in this line.', -1, true),
  findingAgain('vim-find-again', 'Repeat the last search for a character.', 1),
  findingAgain('vim-find-reversed', 'Repeat the last search for a character, the other way.', -1),
  motion('vim-next-paragraph', 'Go to the end of the paragraph.', { jump: true }, (act) =>
    byParagraphs(act, 1),
  ),
  motion('vim-previous-paragraph', 'Go to the start of the paragraph.', { jump: true }, (act) =>
    byParagraphs(act, -1),
  ),
  motion('vim-next-sentence', 'Go to the next sentence.', { jump: true }, (act) => bySentences(act, 1)),
  motion('vim-previous-sentence', 'Go back to the start of a sentence.', { jump: true }, (act) =>
    bySentences(act, -1),
  ),
  toUnmatched('vim-open-parenthesis', '()', -1),
  toUnmatched('vim-close-parenthesis', '()', 1),
  toUnmatched('vim-open-brace', '{}', -1),
  toUnmatched('vim-close-brace', '{}', 1),
];
