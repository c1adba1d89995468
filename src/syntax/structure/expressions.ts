import type { Node } from 'web-tree-sitter';
import type { BufferSyntax } from '../buffer-syntax';
import { isCloser, isComment, isOpener, nodesAround } from './nodes';

/** How many blanks, comments and operators are passed over in search of an expression. */
const MAX_SKIPPED = 4096;
/** How many siblings are passed over in search of a bracket's partner. */
const MAX_SIBLINGS = 512;
/** A longer token is prose, through which motion goes by words. */
const MAX_TOKEN_UNITS = 256;

/** The far edge of a node, going in a direction. */
function farEdge(node: Node, direction: 1 | -1): number {
  return direction > 0 ? node.endIndex : node.startIndex;
}

function partnerOf(bracket: Node, parent: Node, direction: 1 | -1): Node | null {
  const [opens, closes] = direction > 0 ? [isOpener, isCloser] : [isCloser, isOpener];
  const [first, last] =
    direction > 0 ? [parent.firstChild, parent.lastChild] : [parent.lastChild, parent.firstChild];
  if (first?.id === bracket.id && closes(last) && !parent.isError) return last;
  let node: Node | null = bracket;
  for (let depth = 1, count = 0; node && count < MAX_SIBLINGS; count++) {
    node = direction > 0 ? node.nextSibling : node.previousSibling;
    if (opens(node)) depth++;
    else if (closes(node) && --depth === 0) return node;
  }
  return null;
}

/**
 * The far side of the next expression: a name, a literal, a bracketed list or whatever the language takes whole.
 * Null where the tree can't say: inside a token, at the end of a list, or among unbalanced brackets.
 */
export async function overExpression(
  syntax: BufferSyntax,
  start: number,
  direction: 1 | -1,
  signal: AbortSignal,
): Promise<number | null> {
  const { buffer } = syntax;
  const back = direction > 0 ? -1 : 1;
  for (let pos = start, skipped = 0; skipped < MAX_SKIPPED; skipped++) {
    const at = direction > 0 ? pos : pos - 1;
    if (at < buffer.start || at >= buffer.end) return null;
    if (/\s/.test(buffer.slice(at, at + 1))) {
      pos += direction;
      continue;
    }
    if (!(await syntax.update(at, at + 1, signal))) return null;
    const around = nodesAround(syntax, { from: at, to: at + 1 });
    const starting = around.filter(({ node }) => farEdge(node, back) === pos);
    const whole = starting.find(({ node, rules }) => node.isNamed && rules.expressions?.test(node.type));
    if (whole) return farEdge(whole.node, direction);
    const token = (starting.find(({ node }) => isComment(node)) ?? starting.at(0))?.node;
    if (!token || (token.childCount > 0 && !isComment(token))) return null;
    if ((direction > 0 ? isCloser : isOpener)(token)) return null;
    if (isOpener(token) || isCloser(token)) {
      const partner = around.length > 1 ? partnerOf(token, around[1].node, direction) : null;
      return partner && !partner.isMissing ? farEdge(partner, direction) : null;
    }
    pos = farEdge(token, direction);
    if (isComment(token)) continue;
    if (token.endIndex - token.startIndex > MAX_TOKEN_UNITS || /[\s"'`]/.test(token.text)) return null;
    if (token.isNamed || /\w/.test(token.type)) return pos;
  }
  return null;
}
