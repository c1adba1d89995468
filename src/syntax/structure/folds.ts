import type { Range } from '../../base/ranges';
import type { Text } from '../../text/text';
import type { BufferSyntax } from '../buffer-syntax';
import { isCloser, isComment, isOpener, nodesAround, type RuledNode } from './nodes';

/** No indentation, and no run of blank lines at the end of a node, is followed further than this. */
const REACH_UNITS = 512;

function indentationAt(text: Text, pos: number): number {
  const start = text.lineStart(pos);
  return text.slice(start, start + REACH_UNITS).search(/[^ \t]|$/);
}

function folds({ node, rules }: RuledNode): boolean {
  if (isComment(node) || rules.folds?.test(node.type)) return true;
  if (rules.defuns?.types.test(node.type) && (rules.defuns.test?.(node) ?? true)) return true;
  return isOpener(node.firstChild) && isCloser(node.lastChild);
}

/** What folding a node hides: all after its first line, but for a last line that only closes it. */
function hiddenBy({ node }: RuledNode, text: Text): Range | null {
  const from = text.lineEnd(node.startIndex);
  const tail = text.slice(Math.max(node.startIndex, node.endIndex - REACH_UNITS), node.endIndex);
  const end = node.endIndex - (tail.length - tail.trimEnd().length);
  if (end <= from) return null;
  const indentation = indentationAt(text, end);
  const lastLine = text.lineStart(end) + indentation;
  const closes =
    indentation <= indentationAt(text, node.startIndex) &&
    node.descendantForIndex(lastLine, lastLine + 1)?.isNamed === false;
  return { from, to: closes ? lastLine : end };
}

/**
 * The text that folding at `pos` hides: that of the largest block that starts on its line, else, if `enclosing`,
 * that of the innermost block around it.
 */
export function foldAt(syntax: BufferSyntax, pos: number, enclosing: boolean): Range | null {
  const { text } = syntax.buffer;
  const [lineStart, lineEnd] = [text.lineStart(pos), text.lineEnd(pos)];
  const hidden = (nodes: RuledNode[]): Range[] =>
    nodes.filter(folds).flatMap((each) => hiddenBy(each, text) ?? []);
  // A block that starts on this line and goes on holds the line's line feed.
  const starting = nodesAround(syntax, { from: lineEnd, to: lineEnd + 1 }).filter(
    ({ node }) => node.startIndex >= lineStart,
  );
  const own = hidden(starting).at(-1);
  if (own || !enclosing) return own ?? null;
  const inside = Math.max(0, Math.min(Math.max(pos, lineStart + indentationAt(text, pos)), lineEnd - 1));
  return hidden(nodesAround(syntax, { from: inside, to: inside + 1 })).at(0) ?? null;
}
