// Breaking text into lines. Only the gaps between words are edited, so markers and properties stay with their words.
import {
  type Buffer,
  columnAt,
  type Edit,
  fillColumn,
  isWhitespace,
  nextLineStart,
  type Paragraph,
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
import { endsSentence, lineHead, textEnd } from './prose';

/** Indentation, and the marks of quotations and lists. */
const PROSE_MARGIN = /^[ \t]*(?:[-–!|#%;>*·•‣⁃◦]+[ \t]*)*/;
/** Chinese and Japanese lines may break between any two characters, but not before these, nor after an opening bracket. */
const NO_BREAK_BEFORE = '、。，．！？：；）」』】〉》ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々';
const NO_BREAK_AFTER = '（「『【〈《';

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
export function proseBlock(buffer: Buffer, { from, to }: Range): Paragraph {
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
  const end = yield* skipWhile(buffer, pos, 1, continues, limit);
  return end > pos + 1 && breakAt(buffer, end - 1) === '\r\n' ? end - 1 : end;
}

/** The line break that starts at `pos`, or nothing. */
function breakAt(buffer: Buffer, pos: number): string {
  const character = buffer.charAfter(pos);
  if (character === '\n') return character;
  return character === '\r' && buffer.charAfter(pos + 1) === '\n' ? '\r\n' : '';
}

/** Where the next word starts, past blanks, line breaks and margins. */
function* gapEnd(buffer: Buffer, pos: number, { to, margin }: Paragraph): Work<number> {
  let at = skipBlanks(buffer, pos);
  for (; at < to && breakAt(buffer, at) !== ''; yield) {
    const line = nextLineStart(buffer, at);
    at = skipBlanks(buffer, line + (margin.exec(lineHead(buffer, line))?.[0].length ?? 0));
  }
  return Math.min(at, to);
}

/** What separates the words on each side of a gap when they share a line. */
function* spacing(buffer: Buffer, from: number, to: number): Work<string> {
  const gap = buffer.slice(from, to);
  if (gap === '') return '';
  if (breakAt(buffer, from) !== '' && isUnspaced(buffer.charBefore(from)) && isUnspaced(buffer.charAfter(to)))
    return '';
  return gap !== ' ' && buffer.get(sentenceEndDoubleSpace) && (yield* endsSentence(buffer, from))
    ? '  '
    : ' ';
}

/** The edits that fill a paragraph. */
export function* fillEdits(buffer: Buffer, paragraph: Paragraph): Work<Edit[]> {
  const { to, prefix, gap = () => 'free' } = paragraph;
  const limit = buffer.get(fillColumn);
  const widthOf = (text: string): number => stringWidth(text, buffer.get(tabWidth));
  const edits: Edit[] = [];
  let end = Math.min(to, skipBlanks(buffer, paragraph.from));
  let column = columnAt(buffer, end);
  /** The last gap at which this line may break: where its edit is or would be, and the column after it. */
  let chance: (Range & { index: number; edited: boolean; column: number }) | null = null;
  for (let first = true; end < to; first = false, yield) {
    const start = yield* gapEnd(buffer, end, paragraph);
    if (start === to) {
      const trailing = Math.min(to, skipBlanks(buffer, end));
      if (trailing > end && trailing === textEnd(buffer, end) && gap(end, trailing) === 'free')
        edits.push({ from: end, to: trailing, insert: '' });
      break;
    }
    const next = yield* wordEnd(buffer, start, to);
    requireCopyable(next - end);
    const old = buffer.slice(end, start);
    const kind = first ? 'kept' : gap(end, start);
    const insert = kind === 'kept' ? old : kind === 'space' ? ' ' : yield* spacing(buffer, end, start);
    if (insert.includes('\n')) [column, chance] = [columnAt(buffer, start), null];
    else column += widthOf(insert);
    // Where two spaces end a sentence, a break after a stop with one would turn into such an end.
    const abbreviates =
      insert === ' ' && buffer.get(sentenceEndDoubleSpace) && buffer.charBefore(end) === '.';
    if (kind === 'space' || (kind === 'free' && !abbreviates))
      chance = { from: end, to: start, index: edits.length, edited: insert !== old, column };
    if (insert !== old) edits.push({ from: end, to: start, insert });
    column += widthOf(buffer.slice(start, next));
    if (chance && column > limit) {
      // Where line ends are mixed, a line's parts end as it did.
      const lineBreak = breakAt(buffer, textEnd(buffer, chance.from)) || '\n';
      const edit = { from: chance.from, to: chance.to, insert: lineBreak + prefix };
      const needed = edit.insert === buffer.slice(edit.from, edit.to) ? [] : [edit];
      edits.splice(chance.index, chance.edited ? 1 : 0, ...needed);
      [column, chance] = [widthOf(prefix) + column - chance.column, null];
    }
    end = next;
  }
  return edits;
}
