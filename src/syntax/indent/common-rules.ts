// Rules that many languages share.
import { restOfLine, textStart } from './columns';
import type { IndentLine } from './line';
import type { AnchorPoint, IndentRule } from './rules';

/** Stars line up under the first one. Other text in a comment is laid out by its writer. */
function inBlockComment(line: IndentLine): AnchorPoint {
  const { text, content } = line;
  const start = line.closest(({ type }) => type.endsWith('comment') && type !== 'doc_comment')!.startIndex;
  const second = textStart(text, text.lineEnd(start) + 1);
  const underStar = { column: line.column(start) + 1 };
  if (content.startsWith('*')) {
    if (restOfLine(text, second).startsWith('*')) return underStar;
    return content.startsWith('*/') && line.cause !== 'region' ? start : 'keep';
  }
  if (!line.fresh) return 'keep';
  return second === line.pos ? underStar : line.above;
}

/** For the inner lines of comments written with a slash and a star. */
export const BLOCK_COMMENT_RULE: IndentRule = [['parent-is', /comment$/], inBlockComment, 0];

/** A closing bracket goes under the start of its opener's line, and what is between them one step further in. */
export const BRACKET_RULES: readonly IndentRule[] = [
  ['closes-bracket', 'bracket-bol', 0],
  ['in-brackets', 'bracket-bol', 1],
];
