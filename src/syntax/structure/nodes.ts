// Ways to find nodes that stay quick in deep trees and wide ones.
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import type { BufferSyntax } from '../buffer-syntax';
import { extentOf } from '../embedding';
import type { LanguageRules } from '../language';
import type { BufferParser } from '../parser';
import { meets } from '../ranges';
import { matchesIn } from '../run-query';

/** A node, with the rules of its language. */
export interface RuledNode {
  readonly node: Node;
  readonly rules: LanguageRules;
}

/** The nodes that hold a range, from the root inwards. */
export function pathTo(root: Node, { from, to }: Range): Node[] {
  const target = root.descendantForIndex(from, to) ?? root;
  const path = [root];
  for (let node: Node | null = root; node.id !== target.id && (node = node.childWithDescendant(target));)
    path.push(node);
  return path;
}

/** The parsers at a position, from the innermost outwards. */
export function parsersAt(syntax: BufferSyntax, pos: number): BufferParser[] {
  const parsers: BufferParser[] = [];
  for (let parser: BufferParser | null = syntax.parserAt(pos); parser; parser = parser.host)
    parsers.push(parser);
  return parsers;
}

/** The nodes that hold a range, from the innermost outwards and on through the host languages. */
export function nodesAround(syntax: BufferSyntax, range: Range): RuledNode[] {
  return parsersAt(syntax, range.from).flatMap(({ tree, loaded }) =>
    (tree ? pathTo(tree.rootNode, range).reverse() : [])
      .filter((node) => node.startIndex <= range.from && range.to <= node.endIndex)
      .map((node) => ({ node, rules: loaded?.rules ?? {} })),
  );
}

/** Every parser that meets a region, hosts first. */
export function parsersIn(parsers: readonly BufferParser[], region: Range): BufferParser[] {
  return parsers
    .filter(({ ranges }) => ranges.length === 0 || meets(extentOf(ranges), region))
    .flatMap((parser) => [parser, ...parsersIn(parser.children, region)]);
}

/** The nodes that a query captures in a region of a parser's tree. */
export function capturedIn({ tree, loaded }: BufferParser, query: string, region: Range): Node[] {
  if (!tree || !loaded) return [];
  return matchesIn(loaded.grammar.query(query), tree.rootNode, region).flatMap(({ captures }) =>
    captures.map(({ node }) => node),
  );
}

export function isComment({ type }: Node): boolean {
  return type.endsWith('comment');
}

/** Whether a node is an opening bracket, such as `(` or `${`. */
export function isOpener(node: Node | null): boolean {
  return node !== null && !node.isNamed && /^[$<>]?[([{]+\|?$/.test(node.type);
}

export function isCloser(node: Node | null): boolean {
  return node !== null && !node.isNamed && /^\|?[)\]}]+$/.test(node.type);
}

/** The name of the field that a node fills in its parent. */
export function fieldOf(parent: Node, node: Node): string | undefined {
  const fills = (field: string | null): field is string =>
    field !== null && parent.childForFieldName(field)?.id === node.id;
  return parent.tree.language.fields.find(fills);
}
