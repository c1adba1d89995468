// Sentences and paragraphs.
import { type Buffer, type Range, skipBlanks, skipBlanksBackward, type Work } from '../../api';
import {
  after,
  atLineEnd,
  atLineStart,
  before,
  type Direction,
  isSpace,
  lastPosition,
  onEmptyLine,
  onLastLine,
  seek,
  skipUntil,
} from './text';
import { stepOverLineEnd } from './words';

/** How many closing quotes and brackets may follow a sentence's full stop. */
const MAX_CLOSERS = 16;
const SENTENCE_END = /[.!?][)\]"']*$/;

/** The empty line that next bounds a paragraph, from the line that holds `pos`. Null at the buffer's edge. */
export function* paragraphBound(buffer: Buffer, pos: number, direction: Direction): Work<number | null> {
  const start = buffer.lineStart(pos);
  const text = onEmptyLine(buffer, start) ? yield* skipUntil(buffer, start, direction, /[^\n]/g) : start;
  const limit = direction > 0 ? buffer.end : buffer.start;
  return yield* seek(buffer, text, limit, /(?<![^\n])\n/g, (at) => atLineStart(buffer, at));
}

/** Whether a sentence starts with the character at `pos`, which is not blank. */
function startsSentence(buffer: Buffer, pos: number): boolean {
  let end = skipBlanksBackward(buffer, pos);
  while (end > buffer.start && atLineStart(buffer, end)) {
    if (atLineStart(buffer, end - 1)) return true;
    end = skipBlanksBackward(buffer, end - 1);
  }
  if (end <= buffer.start) return true;
  return end < pos && SENTENCE_END.test(buffer.slice(Math.max(buffer.start, end - MAX_CLOSERS), end));
}

/** The start of the next or the previous sentence. A run of empty lines counts as one. */
export function* sentenceStart(buffer: Buffer, pos: number, direction: Direction): Work<number> {
  const from = onEmptyLine(buffer, pos) ? yield* skipUntil(buffer, pos, direction, /[^\n]/g) : null;
  if (from !== null && direction > 0) return skipBlanks(buffer, from);
  const limit = direction > 0 ? lastPosition(buffer) : buffer.start;
  const origin = from ?? (direction > 0 ? Math.min(limit, after(buffer, pos)) : pos);
  const found = yield* seek(buffer, origin, limit, /(?<![^ \t\n])[^ \t]/gu, (at, character) =>
    character === '\n' ? atLineStart(buffer, at) : startsSentence(buffer, at),
  );
  return found ?? limit;
}

/** The start of the blanks before `pos`, which may run over line ends but not over empty lines. */
function blanksBefore(buffer: Buffer, pos: number): number {
  for (let at = pos; ;) {
    const previous = stepOverLineEnd(buffer, at, -1);
    if (previous === at || !isSpace(buffer.charAfter(previous))) return at;
    at = previous;
  }
}

/** The text of `is` or `as` at `pos`. The blanks between two sentences count as a piece of their own. */
export function* sentencesAround(buffer: Buffer, pos: number, count: number, around: boolean): Work<Range> {
  const following = yield* sentenceStart(buffer, pos, 1);
  const inGap = isSpace(buffer.charAfter(pos)) && blanksBefore(buffer, following) <= pos;
  let from = inGap ? blanksBefore(buffer, pos) : yield* sentenceStart(buffer, following, -1);
  const pieces = around ? 2 * count : count;
  let next = inGap ? following : from;
  for (
    let left = inGap ? pieces >> 1 : (pieces + 1) >> 1;
    left > 0 && next < lastPosition(buffer);
    left--, yield
  )
    next = yield* sentenceStart(buffer, next, 1);
  const endsInText = inGap === (pieces % 2 === 0);
  const to = endsInText ? Math.max(from, blanksBefore(buffer, next)) : next;
  if (around && !inGap && blanksBefore(buffer, to) === to) from = blanksBefore(buffer, from);
  return { from, to };
}

function isBlankLine(buffer: Buffer, start: number): boolean {
  return atLineEnd(buffer, skipBlanks(buffer, start));
}

/** The start of the furthest line in a row that are all blank, or all not, as the one at `start` is. */
function* runOfLines(buffer: Buffer, start: number, direction: Direction): Work<number> {
  const blank = isBlankLine(buffer, start);
  for (let at = start, seen = 1; ; seen++) {
    const next = adjacentLine(buffer, at, direction);
    if (next === null || isBlankLine(buffer, next) !== blank) return at;
    at = next;
    if (seen % 256 === 0) yield;
  }
}

function adjacentLine(buffer: Buffer, start: number, direction: Direction): number | null {
  if (direction > 0) return onLastLine(buffer, start) ? null : buffer.lineEnd(start) + 1;
  return start <= buffer.start ? null : buffer.lineStart(before(buffer, start));
}

/** The start of the last line of `count` more paragraphs beyond the line at `start`. Null if there are too few. */
export function* moreParagraphs(
  buffer: Buffer,
  start: number,
  count: number,
  direction: Direction,
  around: boolean,
): Work<number | null> {
  let at = start;
  for (let piece = 0; piece < (around ? 2 * count : count); piece++, yield) {
    const next = adjacentLine(buffer, at, direction);
    if (next !== null) at = yield* runOfLines(buffer, next, direction);
    else if (!around || piece % 2 === 0) return null;
  }
  return at;
}

/** The starts of the first and last lines of `ip` or `ap` at `pos`. */
export function* paragraphsAround(
  buffer: Buffer,
  pos: number,
  count: number,
  around: boolean,
): Work<Range | null> {
  const line = buffer.lineStart(pos);
  let from = yield* runOfLines(buffer, line, -1);
  let to: number | null = yield* runOfLines(buffer, line, 1);
  const blank = isBlankLine(buffer, line);
  if (around) to = (yield* moreParagraphs(buffer, to, 1, 1, false)) ?? (blank ? null : to);
  if (to !== null) to = yield* moreParagraphs(buffer, to, count - 1, 1, around);
  if (to === null) return null;
  if (around && !blank && !isBlankLine(buffer, to))
    from = (yield* moreParagraphs(buffer, from, 1, -1, false)) ?? from;
  return { from, to };
}
