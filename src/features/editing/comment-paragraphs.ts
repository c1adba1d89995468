// Finding the paragraph of a comment that holds a line.
import {
  type Buffer,
  commentEnd,
  commentStart,
  escapeRegExp,
  nextLineStart,
  type Paragraph,
  skipBlanksBackward,
  type Work,
} from '../../api';
import { blanksFor } from './line-breaking';
import { lineHead, textEnd } from './prose';

/** Tags of documentation and items of lists, each of which starts a paragraph. */
const ITEM = /^(?:@\w|[-*+] |\d+[.)] )/;
const BULLET = /^(?:[-*+]|\d+[.)]) +/;
const BLOCK_END = '*/';

/** A line of a comment. */
interface CommentLine {
  readonly start: number;
  /** Everything before its text. */
  readonly margin: string;
  /** The comment's mark; `*` for any line of a starred block. */
  readonly mark: string;
  /** The start of its text. */
  readonly text: string;
}

/** Matches the margin of a comment line at `pos`; null if the mode has no comments whose every line is marked. */
function marginAt(buffer: Buffer, pos: number): RegExp | null {
  const syntax = buffer.providers.structure?.commentSyntaxAt(pos) ?? {
    start: buffer.get(commentStart),
    end: buffer.get(commentEnd),
  };
  const start = syntax.start.trim();
  const marks = start !== '' && syntax.end === '' ? [`${escapeRegExp(start)}+!?`] : [];
  if (start === '//' || start === '/*') marks.push(String.raw`/\*+!?`, String.raw`\*(?=[ \t]|$)`);
  return marks.length > 0 ? new RegExp(`^[ \\t]*(${marks.join('|')})[ \\t]*`) : null;
}

function commentLine(buffer: Buffer, start: number, margin: RegExp): CommentLine | null {
  const head = lineHead(buffer, start);
  const match = margin.exec(head);
  if (!match) return null;
  const text = head.slice(match[0].length);
  return {
    start,
    margin: match[0],
    mark: match[1].includes('*') ? '*' : match[1],
    text: text === BLOCK_END ? '' : text,
  };
}

function follows(buffer: Buffer, above: CommentLine, below: CommentLine): boolean {
  const end = skipBlanksBackward(buffer, textEnd(buffer, above.start));
  const closed =
    above.mark === '*' &&
    (buffer.slice(end - BLOCK_END.length, end) === BLOCK_END || below.margin.includes('/'));
  return (
    above.mark === below.mark && !closed && above.text !== '' && below.text !== '' && !ITEM.test(below.text)
  );
}

/** The paragraph of comment lines around `pos`; null if its line is not one. */
export function* commentBlock(buffer: Buffer, pos: number): Work<Paragraph | null> {
  const margin = marginAt(buffer, pos);
  const here = margin && commentLine(buffer, buffer.lineStart(pos), margin);
  if (!margin || !here) return null;
  let [first, last] = [here, here];
  for (; first.start > buffer.start; yield) {
    const above = commentLine(buffer, buffer.lineStart(first.start - 1), margin);
    if (!above || !follows(buffer, above, first)) break;
    first = above;
  }
  for (; buffer.lineEnd(last.start) < buffer.end; yield) {
    const below = commentLine(buffer, nextLineStart(buffer, last.start), margin);
    if (!below || !follows(buffer, last, below)) break;
    last = below;
  }
  const own = first.margin.replace(/\/\*+!?/, ' *') + blanksFor(buffer, BULLET.exec(first.text)?.[0] ?? '');
  const prefix =
    last.start === first.start
      ? own
      : commentLine(buffer, nextLineStart(buffer, first.start), margin)!.margin;
  return { from: first.start + first.margin.length, to: buffer.lineEnd(last.start), prefix, margin };
}
