// Finds the brackets that are open at a position, in sound trees and in broken ones.
import type { Node } from 'web-tree-sitter';
import { lineage } from './ancestry';
import type { OpenLevel } from './rules';

export const COMMON_BRACKETS = { '(': ')', '[': ']', '{': '}' };

/** A sound node with more children than this is a list, and has its brackets near its ends. */
const LIST_CHILDREN = 16;
/** A closer with no opener among this many open brackets is a stray one. */
const STRAY_DEPTH = 3;

/** The children of a node, with each broken one replaced by its own pieces. */
function piecesOf(node: Node, into: Node[] = []): Node[] {
  for (const child of node.children) {
    if (child.hasError && child.childCount > 0) piecesOf(child, into);
    else if (!child.hasError && (!child.isExtra || !child.isNamed)) into.push(child);
  }
  return into;
}

function endsOf(node: Node): Node[] {
  if (node.childCount <= LIST_CHILDREN) return node.children;
  const head = Array.from({ length: LIST_CHILDREN / 2 }, (_, index) => node.child(index)!);
  return [...head, node.lastChild!];
}

interface Bracket {
  readonly node: Node;
  readonly type: string;
}

/** The brackets of one tree. */
export class Brackets {
  private readonly closers: ReadonlySet<string>;
  private readonly byNode = new Map<number, readonly Bracket[]>();

  constructor(private readonly pairs: Readonly<Record<string, string>>) {
    this.closers = new Set(Object.values(pairs));
  }

  /** Whether a node of that type ends what `opener` began. */
  closes(opener: Node, type: string): boolean {
    return this.pairs[opener.type] === type;
  }

  /** The innermost bracket open at `pos`, which is directly inside `parent`. */
  openAt(parent: Node, pos: number): Node | null {
    let limit = pos;
    const closed: string[] = [];
    for (const node of lineage(parent)) {
      const brackets = this.within(node);
      for (let index = countBefore(brackets, limit) - 1; index >= 0; index--) {
        const { node: bracket, type } = brackets[index];
        const closer = this.closerOf(type);
        if (closer === undefined) closed.push(type);
        else if (closed.length === 0) return bracket;
        else if (closed.includes(closer)) closed.length = closed.lastIndexOf(closer);
      }
      limit = node.startIndex;
    }
    return null;
  }

  /** What is still open at the end of a tree, outermost first. */
  levels(root: Node): OpenLevel[] {
    const levels: { opener: Node | null; pieces: Node[] }[] = [{ opener: null, pieces: [] }];
    for (const piece of piecesOf(root)) {
      const { type } = piece;
      const open = this.closers.has(type)
        ? levels.findLastIndex(({ opener }) => opener !== null && this.closes(opener, type))
        : -1;
      if (open > 0 && levels.length - open <= STRAY_DEPTH) levels.length = open;
      else if (this.closerOf(type) !== undefined) {
        levels.push({ opener: piece, pieces: [] });
        continue;
      }
      levels.at(-1)!.pieces.push(piece);
    }
    return levels;
  }

  private closerOf(type: string): string | undefined {
    return Object.hasOwn(this.pairs, type) ? this.pairs[type] : undefined;
  }

  private within(node: Node): readonly Bracket[] {
    let found = this.byNode.get(node.id);
    if (!found) {
      found = (node.hasError ? piecesOf(node) : endsOf(node))
        .map((piece) => ({ node: piece, type: piece.type }))
        .filter(({ type }) => this.closers.has(type) || this.closerOf(type) !== undefined);
      this.byNode.set(node.id, found);
    }
    return found;
  }
}

function countBefore(brackets: readonly Bracket[], pos: number): number {
  let [low, high] = [0, brackets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (brackets[middle].node.startIndex < pos) low = middle + 1;
    else high = middle;
  }
  return low;
}
