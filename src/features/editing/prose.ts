// Where a move by sentences, paragraphs or pages ends.
import {
  type Buffer,
  isWhitespace,
  nextLineStart,
  type Option,
  paragraphSeparate,
  paragraphStart,
  type Range,
  sentenceEndDoubleSpace,
  skipBlanks,
  skipWhile,
  UserError,
  type Work,
} from '../../api';
import { repeatedly } from '../../api/internal';

/** How much of a line is looked at to tell what kind it is. */
const HEAD_UNITS = 256;
const FORM_FEED = 12;
const STOPS = '.?!…‽';
/** These end a sentence with no space after them. */
const WIDE_STOPS = '。．？！';
const CLOSERS = ']"\'”’)}»›';

/** The start of the line that starts at `start`, as much as tells what kind of line it is. */
export function lineHead(buffer: Buffer, start: number): string {
  return buffer.slice(start, Math.min(textEnd(buffer, start), start + HEAD_UNITS));
}

/** The end of the line of `pos`, but before the CR of a CRLF, which only a file with mixed line ends shows. */
export function textEnd(buffer: Buffer, pos: number): number {
  const end = buffer.lineEnd(pos);
  return end < buffer.end && buffer.charBefore(end) === '\r' ? end - 1 : end;
}

function patternOf(buffer: Buffer, option: Option<string>): RegExp | null {
  const source = buffer.get(option);
  try {
    return source === '' ? null : new RegExp(`^(?:${source})`);
  } catch {
    throw new UserError(`\`${option.name}\` is not a valid regular expression`);
  }
}

/** Tells a buffer's paragraphs apart. Its methods take the start of a line. */
export class Paragraphs {
  private readonly starter: RegExp | null;
  private readonly separator: RegExp | null;

  constructor(private readonly buffer: Buffer) {
    this.starter = patternOf(buffer, paragraphStart);
    this.separator = patternOf(buffer, paragraphSeparate);
  }

  /** Whether the line belongs to no paragraph. */
  separates(line: number): boolean {
    const { buffer } = this;
    let end = skipBlanks(buffer, line);
    while (buffer.charAfter(end) === '\f') end = skipBlanks(buffer, end + 1);
    return end === textEnd(buffer, line) || (this.separator?.test(lineHead(buffer, line)) ?? false);
  }

  /** Whether the line starts a paragraph even straight after another. */
  starts(line: number): boolean {
    return this.buffer.charAfter(line) === '\f' || (this.starter?.test(lineHead(this.buffer, line)) ?? false);
  }

  /** The start of the line after the paragraph that holds or follows `pos`. */
  *after(pos: number): Work<number> {
    const { buffer } = this;
    let line = buffer.lineStart(pos);
    for (; line < buffer.end && this.separates(line); yield) line = nextLineStart(buffer, line);
    do {
      line = nextLineStart(buffer, line);
      yield;
    } while (line < buffer.end && !this.separates(line) && !this.starts(line));
    return line;
  }

  /** The start of the paragraph that holds or precedes `pos`, or of the empty line before it. */
  *before(pos: number): Work<number> {
    const { buffer } = this;
    const above = (line: number): number => buffer.lineStart(line - 1);
    const followsEmptyLine = (line: number): boolean =>
      buffer.charBefore(line) === '\n' && above(line) === line - 1;
    if (pos <= buffer.start) return pos;
    if (followsEmptyLine(pos) && !this.separates(pos)) return pos - 1;
    let line = above(pos);
    for (; line > buffer.start && this.separates(line); yield) line = above(line);
    for (; line > buffer.start && !this.starts(line) && !this.separates(above(line)); yield)
      line = above(line);
    return followsEmptyLine(line) ? line - 1 : line;
  }
}

/** The far side of the `count`th paragraph from `pos`. */
export function scanParagraphs(buffer: Buffer, pos: number, count: number): Work<number> {
  const paragraphs = new Paragraphs(buffer);
  return repeatedly(pos, count, (at, direction) =>
    direction > 0 ? paragraphs.after(at) : paragraphs.before(at),
  );
}

const among =
  (characters: string) =>
  (code: number): boolean =>
    characters.includes(String.fromCodePoint(code));

const isStop = among(STOPS + WIDE_STOPS);

/** If the stop at `pos` ends a sentence: the place after it and its closing quotes and brackets. */
function* sentenceEndAt(buffer: Buffer, pos: number): Work<number | null> {
  if (among(WIDE_STOPS)(buffer.text.charCodeAt(pos)))
    return yield* skipWhile(buffer, pos, 1, among(WIDE_STOPS));
  const end = yield* skipWhile(buffer, pos + 1, 1, among(CLOSERS));
  const gap = buffer.get(sentenceEndDoubleSpace) ? /^([ \xa0]?(\n|$)|\t|[ \xa0]{2})/ : /^([ \xa0\t\n]|$)/;
  return gap.test(buffer.slice(end, Math.min(buffer.end, end + 2))) ? end : null;
}

/** Whether a sentence ends just before `pos`. */
export function* endsSentence(buffer: Buffer, pos: number): Work<boolean> {
  return isStop(buffer.text.charCodeAt((yield* skipWhile(buffer, pos, -1, among(CLOSERS))) - 1));
}

function* sentenceAfter(buffer: Buffer, pos: number, paragraphs: Paragraphs): Work<number> {
  let limit = buffer.end;
  for (let from = pos; from < buffer.end; from++) {
    const next = yield* paragraphs.after(from);
    const end = buffer.charBefore(next) === '\n' ? next - 1 : next;
    if (end <= from) continue;
    limit = end;
    break;
  }
  for (let at = pos; ; at++, yield) {
    at = yield* skipWhile(buffer, at, 1, (code) => !isStop(code), limit);
    const end = at < limit ? yield* sentenceEndAt(buffer, at) : limit;
    if (end !== null) return end;
  }
}

function* sentenceBefore(buffer: Buffer, pos: number, paragraphs: Paragraphs): Work<number> {
  let limit = pos;
  for (let from = pos; limit >= pos;) {
    if (from <= buffer.start) return from < pos ? from : yield* skipWhile(buffer, from, 1, isWhitespace);
    from = yield* paragraphs.before(from);
    limit = yield* skipWhile(buffer, from, 1, isWhitespace);
  }
  for (let at = pos; ; at--, yield) {
    at = yield* skipWhile(buffer, at, -1, (code) => !isStop(code), limit);
    if (at <= limit) return limit;
    const end = yield* sentenceEndAt(buffer, at - 1);
    const start = end === null ? pos : yield* skipWhile(buffer, end, 1, isWhitespace);
    if (start < pos) return start;
  }
}

/** The far end of the `count`th sentence from `pos`. */
export function scanSentences(buffer: Buffer, pos: number, count: number): Work<number> {
  const paragraphs = new Paragraphs(buffer);
  return repeatedly(pos, count, (at, direction) =>
    (direction > 0 ? sentenceAfter : sentenceBefore)(buffer, at, paragraphs),
  );
}

/** The start of the page `count` on from that of `pos`. A form feed at the start of a line ends a page. */
export function scanPages(buffer: Buffer, pos: number, count: number): Work<number> {
  return repeatedly(pos, count, function* (from, direction) {
    for (let at = direction > 0 ? from : Math.max(buffer.start, from - 1); ; at += direction) {
      at = yield* skipWhile(buffer, at, direction, (code) => code !== FORM_FEED);
      if (direction > 0 ? at >= buffer.end : at <= buffer.start) return at;
      const feed = direction > 0 ? at : at - 1;
      if (feed === buffer.lineStart(feed)) return feed + 1;
    }
  });
}

/** Point's page, or the one `offset` pages on, with the form feed that ends it. */
export function* pageAt(buffer: Buffer, offset: number): Work<Range> {
  const { point } = buffer;
  const start = yield* scanPages(buffer, Math.min(buffer.end, point + 1), -1);
  const from = yield* scanPages(buffer, start, offset);
  return { from, to: yield* scanPages(buffer, from, 1) };
}
