import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import type { Text } from '../../text/text';
import type { BufferSyntax } from '../buffer-syntax';
import { rangeOf } from '../embedding';
import { isCloser, isOpener, nodesAround } from './nodes';

/** How far a word, or a run of blanks, is followed. */
const REACH_UNITS = 256;

function trimmed(text: Text, { from, to }: Range): Range {
  const start = from + text.slice(from, Math.min(to, from + REACH_UNITS)).search(/\S|$/);
  const tail = text.slice(Math.max(start, to - REACH_UNITS), to);
  return { from: start, to: to - (tail.length - tail.trimEnd().length) };
}

function wordAt(text: Text, pos: number): Range {
  const before = /[\p{L}\p{M}\p{N}_$]*$/u.exec(text.slice(pos - REACH_UNITS, pos))![0];
  const after = /^[\p{L}\p{M}\p{N}_$]*/u.exec(text.slice(pos, pos + REACH_UNITS))![0];
  return { from: pos - before.length, to: pos + after.length };
}

/** What is between a node's brackets or quotes, if it has them, and then the node. */
function stepsOf(node: Node): Range[] {
  const { firstChild: first, lastChild: last } = node;
  if (!first || !last || first.id === last.id) return [rangeOf(node)];
  const enclosed =
    (isOpener(first) && isCloser(last)) || (/^["'`]+$/.test(first.type) && first.type === last.type);
  return enclosed ? [{ from: first.endIndex, to: last.startIndex }, rangeOf(node)] : [rangeOf(node)];
}

/** The smallest unit of syntax that holds more than `range`: a word, the inside of brackets, or a node. */
export function largerRange(syntax: BufferSyntax, range: Range): Range | undefined {
  const { text, length } = syntax.buffer;
  const { from, to } = range;
  const nodes = nodesAround(syntax, { from, to: Math.min(length, Math.max(to, from + 1)) });
  const steps = nodes.flatMap(({ node }) => (node.isNamed ? stepsOf(node) : []));
  return [wordAt(text, from), ...steps.map((step) => trimmed(text, step)), { from: 0, to: length }].find(
    (step) => step.from <= from && to <= step.to && step.to - step.from > to - from,
  );
}

/** The first node that is inside `range` and smaller than it. */
export function smallerRange(syntax: BufferSyntax, range: Range): Range | undefined {
  let node: Node | null | undefined = nodesAround(syntax, range).at(0)?.node;
  while (node && (node.startIndex < range.from || node.endIndex - node.startIndex >= range.to - range.from))
    node = node.firstNamedChildForIndex(range.from);
  return node && node.endIndex <= range.to ? rangeOf(node) : undefined;
}
