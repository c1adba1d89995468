// Trees as text for people to read.
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { concat, type RichText, styled } from '../../buffer/styled-text';
import type { BufferSyntax } from '../buffer-syntax';
import { rangeOf } from '../embedding';
import type { BufferParser } from '../parser';
import { fieldOf, pathTo } from './nodes';

const MAX_TREE_LINES = 2000;
const MAX_TREE_DEPTH = 200;

function nameOf(node: Node): string {
  return `${node.isMissing ? 'MISSING ' : ''}${node.isNamed ? node.type : JSON.stringify(node.type)}`;
}

function labelOf(parent: Node | undefined, node: Node): string {
  const field = parent && fieldOf(parent, node);
  return field ? `${field}: ` : '';
}

/**
 * `parent field: (node field: (child))`, where `node` is the largest one that starts at `pos`, else the smallest
 * around it. It is in bold.
 */
export function describeNodeAt(syntax: BufferSyntax, pos: number): RichText | null {
  const { tree } = syntax.parserAt(pos);
  if (!tree) return null;
  const path = pathTo(tree.rootNode, { from: pos, to: Math.min(pos + 1, syntax.buffer.length) });
  const starting = path.findIndex((node, depth) => depth > 0 && node.startIndex === pos);
  const first = starting < 0 ? path.length - 1 : starting;
  const chain = path.slice(first, first + MAX_TREE_DEPTH);
  const parts = chain.flatMap((node, index) => [
    `${first + index > 0 ? ' ' : ''}${labelOf(path[first + index - 1], node)}(`,
    index === 0 ? styled(nameOf(node), 'bold') : nameOf(node),
  ]);
  return concat(first > 0 ? path[first - 1].type : '', ...parts, ')'.repeat(chain.length));
}

/** A node's line in the listing of a tree. */
export interface TreeLine extends Range {
  readonly text: RichText;
}

/** A line for each node that meets a region, with embedded trees below the nodes that hold them. */
export function listTree(syntax: BufferSyntax, region: Range): TreeLine[] {
  const lines: TreeLine[] = [];
  const listed = new Set<BufferParser>();
  const listParser = (parser: BufferParser, depth: number): void => {
    listed.add(parser);
    if (parser.tree) list(parser, parser.tree.rootNode, `${parser.language.name} `, depth);
  };
  const list = (parser: BufferParser, node: Node, label: string, depth: number): void => {
    const face =
      node.isError || node.isMissing
        ? 'error'
        : node.isNamed
          ? 'font-lock-type-face'
          : 'font-lock-string-face';
    const { row, column } = node.startPosition;
    const range = rangeOf(node);
    const place = styled(` ${row + 1}:${column + 1}`, 'shadow');
    lines.push({
      ...range,
      text: concat(' '.repeat(depth), styled(label, 'shadow'), styled(nameOf(node), face), place, '\n'),
    });
    if (depth >= MAX_TREE_DEPTH) return;
    let child = range.from < region.from ? node.firstChildForIndex(region.from) : node.firstChild;
    for (; child && child.startIndex < region.to && lines.length < MAX_TREE_LINES; child = child.nextSibling)
      list(parser, child, labelOf(node, child), depth + 1);
    for (const embedded of parser.children) {
      const { ranges } = embedded;
      const inside = range.from <= ranges[0].from && ranges[ranges.length - 1].to <= range.to;
      if (
        inside &&
        !listed.has(embedded) &&
        ranges[0].from < region.to &&
        ranges[ranges.length - 1].to > region.from
      )
        listParser(embedded, depth + 1);
    }
  };
  for (const parser of syntax.parsers) listParser(parser, 0);
  return lines;
}
