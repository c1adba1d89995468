// Words: runs of characters of one class. Each function takes `big` for the words that only blanks divide.
import type { Buffer, Range, Work } from '../../api';
import {
  after,
  atLineEnd,
  atLineStart,
  before,
  type Direction,
  lastPosition,
  onEmptyLine,
  seek,
  skipUntil,
} from './text';

const BLANKS = ' \\t\\n\\xa0\\u1680\\u2000-\\u200b\\u2028\\u2029\\u202f\\u205f\\u3000';
/** Scripts that are written without spaces, where a change of script is the best sign of a new word. */
const SCRIPTS = ['\\p{sc=Han}', '\\u3040-\\u309f', '\\u30a0-\\u30ff', '\\p{sc=Hangul}'];
const EMOJI = '\\p{Emoji_Presentation}\\u2600-\\u27bf';
/** What keywords are made of, as the inside of a character class. */
export const KEYWORD = '\\p{L}\\p{N}\\p{M}_';
/** Vim takes the letters of mathematics for signs. */
const SIGNS = '\\u{1d400}-\\u{1d7ff}';
/** The source of a pattern for one character of a keyword, in a script that puts spaces between its words. */
export const SPACED_LETTER = `(?![${SCRIPTS.join('')}${SIGNS}])[${KEYWORD}]`;
const JOINERS = '\\p{M}\\u200d';

/** A class of characters: what belongs to it, and what ends a run of it. */
interface WordClass {
  readonly member: RegExp;
  readonly stop: RegExp;
}

function wordClass(members: string, except = ''): WordClass {
  return {
    member: new RegExp(`(?![${except}])[${members}]`, 'u'),
    stop: new RegExp(`[^${members}${JOINERS}]${except && `|[${except}]`}`, 'gu'),
  };
}

const BLANK = wordClass(BLANKS);
const NOT_BLANK: WordClass = { member: /[^]/, stop: new RegExp(`[${BLANKS}]`, 'gu') };
const PUNCTUATION: WordClass = {
  member: /[^]/,
  stop: new RegExp(`(?![${JOINERS}${SIGNS}])[${BLANKS}${KEYWORD}${EMOJI}]`, 'gu'),
};
const CLASSES = [
  ...[...SCRIPTS, EMOJI].map((each) => wordClass(each)),
  wordClass(KEYWORD, SCRIPTS.join('') + SIGNS),
];
const BLANKS_IN_LINE = new RegExp(`[^${BLANKS}]|\\n`, 'gu');

function classAt(buffer: Buffer, pos: number, big: boolean): WordClass {
  const character = buffer.charAfter(pos);
  if (character === '' || BLANK.member.test(character)) return BLANK;
  return big ? NOT_BLANK : (CLASSES.find(({ member }) => member.test(character)) ?? PUNCTUATION);
}

export function isBlankAt(buffer: Buffer, pos: number): boolean {
  return classAt(buffer, pos, true) === BLANK;
}

function isKeywordAt(buffer: Buffer, pos: number): boolean {
  return CLASSES.includes(classAt(buffer, pos, false));
}

/** Whether a keyword is at `pos`, in a script that puts spaces between its words. */
export function isSpacedWordAt(buffer: Buffer, pos: number): boolean {
  return classAt(buffer, pos, false) === CLASSES.at(-1);
}

/** The far edge of the word, or of the blanks in one line, that the character at `pos` belongs to. */
export function runEdge(buffer: Buffer, pos: number, direction: Direction, big: boolean): Work<number> {
  const kind = classAt(buffer, pos, big);
  return skipUntil(buffer, pos, direction, kind === BLANK ? BLANKS_IN_LINE : kind.stop);
}

/** The nearest character that is not blank, from the one at `pos` on. An empty line may count as one. */
function* overBlanks(buffer: Buffer, pos: number, direction: Direction, emptyLines: boolean): Work<number> {
  const stops = (at: number): boolean => !isBlankAt(buffer, at) || (emptyLines && onEmptyLine(buffer, at));
  if (stops(pos)) return pos;
  const limit = direction > 0 ? lastPosition(buffer) : buffer.start;
  const found = yield* seek(buffer, pos, limit, BLANKS_IN_LINE, stops);
  if (found === null) return limit;
  return direction > 0 ? found : before(buffer, after(buffer, found));
}

/** The start of the next word. With `inLine`, the end of the line comes first. */
export function* nextWordStart(buffer: Buffer, from: number, big: boolean, inLine: boolean): Work<number> {
  if (from >= lastPosition(buffer)) return from;
  if (atLineEnd(buffer, from)) return inLine ? from + 1 : yield* overBlanks(buffer, from + 1, 1, true);
  const end = isBlankAt(buffer, from) ? from : yield* runEdge(buffer, from, 1, big);
  return yield* inLine ? skipUntil(buffer, end, 1, BLANKS_IN_LINE) : overBlanks(buffer, end, 1, true);
}

/** The last character of the word at `pos`, or else of the next. Null if there is none. */
export function* wordEndFrom(
  buffer: Buffer,
  pos: number,
  big: boolean,
  emptyLines = false,
): Work<number | null> {
  const start = yield* overBlanks(buffer, pos, 1, emptyLines);
  if (!isBlankAt(buffer, start)) return before(buffer, yield* runEdge(buffer, start, 1, big));
  return emptyLines && onEmptyLine(buffer, start) ? start : null;
}

/** The start of the word at `pos`, or else of the one before. */
export function* wordStartFrom(buffer: Buffer, pos: number, big: boolean): Work<number> {
  const end = yield* overBlanks(buffer, pos, -1, true);
  return isBlankAt(buffer, end) ? end : yield* runEdge(buffer, end, -1, big);
}

/** The last character of the word before the one at `pos`. */
export function* previousWordEnd(buffer: Buffer, pos: number, big: boolean): Work<number> {
  const start = isBlankAt(buffer, pos) ? pos : yield* runEdge(buffer, pos, -1, big);
  return yield* overBlanks(buffer, before(buffer, start), -1, true);
}

/** Where a text object of words ends: on a character, which is part of it unless `exclusive`. */
interface WordsEnd {
  readonly end: number;
  readonly exclusive: boolean;
}

/** The end of one more piece of a text object: a word or its blanks, or with `around` one of each. */
function* pieceEnd(buffer: Buffer, pos: number, big: boolean, around: boolean): Work<WordsEnd | null> {
  if (isBlankAt(buffer, pos) === around) {
    const end = yield* wordEndFrom(buffer, around ? after(buffer, pos) : pos, big, true);
    return end === null ? null : { end, exclusive: false };
  }
  const next = yield* nextWordStart(buffer, pos, big, true);
  const exclusive = atLineStart(buffer, next);
  return { end: exclusive ? next : before(buffer, next), exclusive };
}

/** The next character, passing over the end of a line that has text. */
export function stepOverLineEnd(buffer: Buffer, pos: number, direction: Direction): number {
  const step = direction > 0 ? after : before;
  const next = step(buffer, pos);
  return atLineEnd(buffer, next) && !atLineStart(buffer, next) ? step(buffer, next) : next;
}

/** Takes `count` more pieces after the character at `pos`. */
export function* moreWords(
  buffer: Buffer,
  pos: number,
  count: number,
  big: boolean,
  around: boolean,
): Work<WordsEnd | null> {
  let found: WordsEnd | null = { end: pos, exclusive: false };
  for (let left = count; left > 0 && found; left--, yield) {
    const next = stepOverLineEnd(buffer, found.end, 1);
    found =
      next > lastPosition(buffer) || next === found.end ? null : yield* pieceEnd(buffer, next, big, around);
  }
  return found;
}

/** Takes `count` more pieces before the character at `pos`, and gives the new start. */
export function* earlierWords(
  buffer: Buffer,
  pos: number,
  count: number,
  big: boolean,
  around: boolean,
): Work<number | null> {
  let at = pos;
  for (let left = count; left > 0; left--, yield) {
    if (at <= buffer.start) return null;
    at = stepOverLineEnd(buffer, at, -1);
    const blank = isBlankAt(buffer, at);
    if (blank && around) at = yield* wordStartFrom(buffer, before(buffer, at), big);
    else at = yield* runEdge(buffer, at, -1, big);
    if (around && !blank) at = yield* skipUntil(buffer, at, -1, BLANKS_IN_LINE);
  }
  return at;
}

/** The text of `iw` or `aw` at `pos`. */
export function* wordsAround(
  buffer: Buffer,
  pos: number,
  count: number,
  big: boolean,
  around: boolean,
): Work<(Range & WordsEnd) | null> {
  let from = yield* runEdge(buffer, pos, -1, big);
  const first = yield* pieceEnd(buffer, from, big, around);
  if (!first) return null;
  const end = first.exclusive ? from : first.end;
  const last = yield* moreWords(buffer, end, count - 1, big, around);
  if (!last) return null;
  // With no blanks after the words, those before them go, unless they are the indentation.
  if (around && !isBlankAt(buffer, pos) && (last.exclusive || !isBlankAt(buffer, last.end))) {
    const blanks = yield* skipUntil(buffer, from, -1, BLANKS_IN_LINE);
    if (!atLineStart(buffer, blanks)) from = blanks;
  }
  return {
    ...last,
    from,
    to: last.exclusive || atLineEnd(buffer, last.end) ? last.end : after(buffer, last.end),
  };
}

/** The keyword at or after `pos` in its line, or failing that, the next run of other characters. */
export function* wordAtCursor(buffer: Buffer, pos: number, big = false): Work<Range | null> {
  const end = buffer.lineEnd(pos);
  const visible = new RegExp(`[^${BLANKS}]`, 'gu');
  const keyword = big ? null : yield* seek(buffer, pos, end, visible, (at) => isKeywordAt(buffer, at));
  const found = keyword ?? (yield* seek(buffer, pos, end, visible));
  if (found === null) return null;
  return { from: yield* runEdge(buffer, found, -1, big), to: yield* runEdge(buffer, found, 1, big) };
}
