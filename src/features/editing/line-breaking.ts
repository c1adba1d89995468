// Breaking text into lines. Only the gaps between words are edited, so markers and properties stay with their words.
import {
  type Buffer,
  columnAt,
  type Edit,
  fillColumn,
  isWhitespace,
  nextLineStart,
  type Range,
  requireCopyable,
  sentenceEndDoubleSpace,
  skipBlanks,
  skipWhile,
  stringWidth,
  tabWidth,
  type Work,
} from '../../api';
import { scriptOf } from '../../api/internal';
import { endsSentence, lineHead } from './prose';

/** Indentation, and the marks of quotations and lists. */
const PROSE_MARGIN = /^[ \t]*(?:[-–!|#%;>*·•‣⁃◦]+[ \t]*)*/;
/** Chinese and Japanese lines may break between any two characters, but not before these, nor after an opening bracket. */
const NO_BREAK_BEFORE = '、。，．！？：；）」』】〉》ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々';
const NO_BREAK_AFTER = '（「『【〈《';

/** Text to fill as one paragraph. */
export interface Block extends Range {
  /** What each line after the first starts with. */
  readonly prefix: string;
  /** Matches what is margin, and not text, at the start of those lines as they are now. */
  readonly margin: RegExp;
}

/** The margin at the start of a line of prose. */
export function proseMargin(buffer: Buffer, line: number): string {
  return PROSE_MARGIN.exec(lineHead(buffer, line))![0];
}

/** Blanks as wide as `text`. */
export function blanksFor(buffer: Buffer, text: string): string {
  return /^[ \t]*$/.test(text) ? text : ' '.repeat(stringWidth(text, buffer.get(tabWidth)));
}

/** Matches a prefix, however it is spaced, or else any indentation. */
function marginLike(prefix: string): RegExp {
  const marks = prefix.trim().split(/[ \t]+/);
  const source = marks
    .map((mark) => mark.replace(/[^\w]/g, (character) => `[\\${character}]`))
    .join('[ \\t]*');
  return new RegExp(`^[ \\t]*(?:${source}[ \\t]*)?`);
}

/** A paragraph of prose, whose second line shows what its lines start with. */
export function proseBlock(buffer: Buffer, { from, to }: Range): Block {
  const line = buffer.lineStart(from);
  const first = proseMargin(buffer, line);
  const next = nextLineStart(buffer, line);
  let prefix = blanksFor(buffer, first);
  if (next < to) {
    const second = proseMargin(buffer, next);
    let at = 0;
    const agrees = (second.match(/[^ \t]+/g) ?? []).every((mark) => (at = first.indexOf(mark, at) + 1) > 0);
    let common = 0;
    while (common < first.length && first[common] === second[common]) common++;
    prefix = agrees ? second : first.slice(0, common);
  }
  const margin = marginLike(prefix);
  return { from: Math.max(from, line + margin.exec(lineHead(buffer, line))![0].length), to, prefix, margin };
}

function isUnspaced(character: string): boolean {
  const code = character.codePointAt(0) ?? 0;
  return (
    code >= 0x2e80 &&
    (/^(han|hiragana|katakana)$/.test(scriptOf(code) ?? '') || (code >= 0xff00 && code < 0xff60))
  );
}

/** Where the word at `pos` ends, or where it may first be broken. */
function* wordEnd(buffer: Buffer, pos: number, limit: number): Work<number> {
  let previous = '';
  const continues = (code: number): boolean => {
    if (isWhitespace(code)) return false;
    const [before, character] = [previous, String.fromCodePoint(code)];
    previous = character;
    if (before === '' || !(isUnspaced(before) || isUnspaced(character))) return true;
    return NO_BREAK_BEFORE.includes(character) || NO_BREAK_AFTER.includes(before) || scriptOf(code) === null;
  };
  return yield* skipWhile(buffer, pos, 1, continues, limit);
}

/** Where the next word starts, past blanks, line breaks and margins. */
function* gapEnd(buffer: Buffer, pos: number, { to, margin }: Block): Work<number> {
  let at = skipBlanks(buffer, pos);
  for (; at < to && buffer.charAfter(at) === '\n'; yield)
    at = skipBlanks(buffer, at + 1 + (margin.exec(lineHead(buffer, at + 1))?.[0].length ?? 0));
  return Math.min(at, to);
}

/** What separates the words on each side of a gap when they share a line. */
function* spacing(buffer: Buffer, from: number, to: number): Work<string> {
  const gap = buffer.slice(from, to);
  if (gap === '') return '';
  if (gap[0] === '\n' && isUnspaced(buffer.charBefore(from)) && isUnspaced(buffer.charAfter(to))) return '';
  return gap !== ' ' && buffer.get(sentenceEndDoubleSpace) && (yield* endsSentence(buffer, from))
    ? '  '
    : ' ';
}

/** The edits that fill a block. */
export function* fillEdits(buffer: Buffer, block: Block): Work<Edit[]> {
  const { to, prefix } = block;
  const limit = buffer.get(fillColumn);
  const indent = stringWidth(prefix, buffer.get(tabWidth));
  const edits: Edit[] = [];
  let end = Math.min(to, skipBlanks(buffer, block.from));
  let column = columnAt(buffer, end);
  for (let first = true; end < to; first = false, yield) {
    const start = yield* gapEnd(buffer, end, block);
    if (start === to) {
      const trailing = Math.min(to, skipBlanks(buffer, end));
      if (trailing > end && trailing === buffer.lineEnd(end))
        edits.push({ from: end, to: trailing, insert: '' });
      break;
    }
    const next = yield* wordEnd(buffer, start, to);
    requireCopyable(next - end);
    const width = stringWidth(buffer.slice(start, next));
    let insert = first ? '' : yield* spacing(buffer, end, start);
    // Where two spaces end a sentence, a break after a stop with one would turn into such an end.
    const breakable =
      !first && !(insert === ' ' && buffer.get(sentenceEndDoubleSpace) && buffer.charBefore(end) === '.');
    if (breakable && column + insert.length + width > limit) [insert, column] = [`\n${prefix}`, indent];
    else column += insert.length;
    column += width;
    if (!first && insert !== buffer.slice(end, start)) edits.push({ from: end, to: start, insert });
    end = next;
  }
  return edits;
}
