// Tree-sitter queries for extensions. Unlike those that highlight, they give every match, however long that takes.
import type { Node, Tree } from 'web-tree-sitter';
import { UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import { grammarOf } from './grammars';
import { BufferParser } from './parser';

/** A node that a query has captured. */
export interface QueryCapture extends Range {
  /** Without its `@`. */
  readonly name: string;
  /** In a buffer's tree, it is valid until the next `await`. */
  readonly node: Node;
}

function rootOf(target: Node | Tree | BufferParser): Node {
  if (!(target instanceof BufferParser)) return 'rootNode' in target ? target.rootNode : target;
  if (!target.tree)
    throw new UserError(`The ${target.language.name} parser has no tree yet: await its \`update\` first`);
  return target.tree.rootNode;
}

/**
 * What a query captures under a node, in a tree or in a parser's tree, in the order of the text. With a `range`, only the
 * nodes that meet it. Throws a `QueryError` if the query is malformed or has an unknown predicate.
 */
export function queryCaptures(
  target: Node | Tree | BufferParser,
  source: string,
  range?: Range,
): QueryCapture[] {
  const root = rootOf(target);
  const { from = 0, to = Infinity } = range ?? {};
  const options = range && {
    startIndex: from,
    endIndex: Math.max(from + 1, Math.min(to, root.endIndex + 1)),
  };
  return grammarOf(root.tree)
    .passingQuery(source)
    .captures(root, options)
    .map(({ name, node }) => ({ name, node, from: node.startIndex, to: node.endIndex }))
    .filter(
      (each) => !range || (each.from < Math.max(to, from + 1) && Math.max(each.to, each.from + 1) > from),
    );
}

/**
 * The ranges of those nodes, in order and fit for `setIncludedRanges`: a range inside another is left out, as are
 * captures whose names start with `_`.
 */
export function queryRanges(target: Node | Tree | BufferParser, source: string, range?: Range): Range[] {
  const ranges: Range[] = [];
  const captures = queryCaptures(target, source, range).filter(({ name }) => !name.startsWith('_'));
  for (const { from, to } of captures.sort((a, b) => a.from - b.from || b.to - a.to))
    if (from >= (ranges.at(-1)?.to ?? 0)) ranges.push({ from, to });
  return ranges;
}
