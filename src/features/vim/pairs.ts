// Things that come in pairs: brackets, quotes and tags.
import { type Buffer, escapeRegExp, type Range, type Work } from '../../api';
import { type Direction, seek } from './text';

/** Quotes are looked for this far along a line, and tags this far around the cursor. */
const QUOTE_REACH_UNITS = 1 << 14;
const TAG_REACH_UNITS = 1 << 19;

/** Two delimiters, and what lies between them. */
export interface Pair {
  readonly outer: Range;
  readonly inner: Range;
}

function isEscaped(buffer: Buffer, pos: number): boolean {
  let at = pos;
  while (buffer.charBefore(at) === '\\') at--;
  return (pos - at) % 2 === 1;
}

/** The strings in the line around `pos`, each with its quotes. An unpaired quote gives a range with no end. */
export function stringsNear(
  buffer: Buffer,
  pos: number,
  quote: string,
  start = buffer.lineStart(pos),
): Range[] {
  const from = Math.max(start, pos - QUOTE_REACH_UNITS);
  const line = buffer.slice(from, Math.min(buffer.lineEnd(pos), pos + QUOTE_REACH_UNITS));
  const strings: Range[] = [];
  for (let open = line.indexOf(quote); open >= 0;) {
    let close = open + 1;
    while (close < line.length && line[close] !== quote) close += line[close] === '\\' ? 2 : 1;
    strings.push({ from: from + open, to: close < line.length ? from + close + 1 : Infinity });
    open = line.indexOf(quote, close + 1);
  }
  return strings;
}

/** Makes a test of whether a bracket is quoted, as far as its line alone can tell. */
function quotedTest(buffer: Buffer): (pos: number) => boolean {
  let line = { from: 0, to: -1, strings: [] as Range[] };
  return (pos) => {
    if (buffer.charBefore(pos) === "'" && buffer.charAfter(pos + 1) === "'") return true;
    if (pos < line.from || pos > line.to) {
      const [from, to] = [buffer.lineStart(pos), buffer.lineEnd(pos)];
      const strings = to - from > QUOTE_REACH_UNITS ? [] : stringsNear(buffer, pos, '"');
      line = { from, to, strings: strings.at(-1)?.to === Infinity ? [] : strings };
    }
    return line.strings.some(({ from, to }) => from < pos && pos < to);
  };
}

/**
 * The first bracket beyond the character at `pos` that has no partner on the way: a closing one forwards, and an
 * opening one backwards. `brackets` is the two of them. Quoted ones count only if the search starts in quotes.
 */
export function unmatched(
  buffer: Buffer,
  pos: number,
  brackets: string,
  direction: Direction,
): Work<number | null> {
  const wanted = brackets[direction > 0 ? 1 : 0];
  const isQuoted = quotedTest(buffer);
  const fromQuotes = isQuoted(pos);
  const escaped = brackets.includes(buffer.charAfter(pos)) && isEscaped(buffer, pos);
  const [from, limit] = direction > 0 ? [Math.min(buffer.end, pos + 1), buffer.end] : [pos, buffer.start];
  let depth = 0;
  return seek(buffer, from, limit, new RegExp(`[${escapeRegExp(brackets)}]`, 'g'), (at, bracket) => {
    if (isEscaped(buffer, at) !== escaped || (!fromQuotes && isQuoted(at))) return false;
    depth += bracket === wanted ? -1 : 1;
    return depth < 0;
  });
}

/** The partner of the first bracket from `pos` on in its line. */
export function* partnerOf(buffer: Buffer, pos: number): Work<number | null> {
  const at = yield* seek(buffer, pos, buffer.lineEnd(pos), /[()[\]{}]/g);
  if (at === null) return null;
  const bracket = buffer.charAfter(at);
  const brackets = ['()', '[]', '{}'].find((each) => each.includes(bracket))!;
  return yield* unmatched(buffer, at, brackets, bracket === brackets[0] ? 1 : -1);
}

/** The `count`th pair of brackets around `pos`, or if there is none, the next that opens after it. */
export function* bracketsAround(
  buffer: Buffer,
  pos: number,
  brackets: string,
  count: number,
): Work<Pair | null> {
  const onOpener = buffer.charAfter(pos) === brackets[0];
  let open = onOpener ? pos : yield* unmatched(buffer, pos, brackets, -1);
  const inside = open !== null;
  open ??= pos;
  for (let left = inside ? count - 1 : count; left > 0 && open !== null; left--)
    open = yield* inside
      ? unmatched(buffer, open, brackets, -1)
      : unmatched(buffer, open, brackets[1] + brackets[0], 1);
  const close = open === null ? null : yield* unmatched(buffer, open, brackets, 1);
  if (open === null || close === null) return null;
  return { outer: { from: open, to: close + 1 }, inner: { from: open + 1, to: close } };
}

/** The quotes around `pos` in its line, or else the next. */
export function quotesAround(buffer: Buffer, pos: number, quote: string): Pair | null {
  let outer: Range | undefined;
  if (buffer.charAfter(pos) === quote) outer = stringsNear(buffer, pos, quote).find(({ to }) => to > pos);
  else {
    const start = Math.max(buffer.lineStart(pos), pos - QUOTE_REACH_UNITS);
    let open = pos - 1;
    while (open >= start && (buffer.charAfter(open) !== quote || isEscaped(buffer, open))) open--;
    outer = stringsNear(buffer, pos, quote, Math.max(start, open)).at(0);
  }
  return outer && outer.to !== Infinity ? { outer, inner: { from: outer.from + 1, to: outer.to - 1 } } : null;
}

/** The elements that hold the character at `pos`, innermost first. */
export function* tagsAround(buffer: Buffer, pos: number): Work<Pair[]> {
  const start = Math.max(buffer.start, pos - TAG_REACH_UNITS);
  const text = buffer.slice(start, Math.min(buffer.end, pos + TAG_REACH_UNITS));
  const open = new Map<string, Range[]>();
  const pairs: Pair[] = [];
  for (const match of text.matchAll(/<(\/?)([^\s<>/!?]*)(?=[\s/>])(?:=>|[^<>]){0,4096}>/g)) {
    const name = match[2].toLowerCase();
    const tag = { from: start + match.index, to: start + match.index + match[0].length };
    if (match[0].endsWith('/>') && match[0] !== '</>') continue;
    if (!open.has(name)) open.set(name, []);
    if (!match[1]) open.get(name)!.push(tag);
    const opener = match[1] ? open.get(name)!.pop() : undefined;
    if (opener && opener.from <= pos && pos < tag.to)
      pairs.push({ outer: { from: opener.from, to: tag.to }, inner: { from: opener.to, to: tag.from } });
    yield;
  }
  return pairs;
}
