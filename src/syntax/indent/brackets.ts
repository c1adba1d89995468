// Finds the brackets that are open at a position, in sound trees and in broken ones.
import type { Node } from 'web-tree-sitter';
import { firstIndex } from '../../base/ranges';
import { lineage } from './ancestry';
import type { OpenLevel } from './rules';

export const COMMON_BRACKETS = { '(': ')', '[': ']', '{': '}' };

/** Brackets are looked for among this many children at each end of a sound node, and of a broken one. */
const SOUND_ENDS = 8;
const BROKEN_ENDS = 1000;
/** A closer with no opener among this many open brackets is a stray one. */
const STRAY_DEPTH = 3;

/** The children of a node, or of a long list only the `count` at each end: its middle is whole items. */
function endsOf(node: Node, count: number): Node[] {
  const { childCount } = node;
  if (childCount <= 2 * count) return node.children;
  return Array.from({ length: 2 * count }, (_, index) =>
    node.child(index < count ? index : childCount - 2 * count + index)!,
  );
}

/** The children of a node, with each broken one replaced by its own pieces. */
function piecesOf(node: Node): Node[] {
  const pieces: Node[] = [];
  const waiting = endsOf(node, BROKEN_ENDS).toReversed();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.hasError) waiting.push(...endsOf(next, BROKEN_ENDS).toReversed());
    else if (!next.isExtra || !next.isNamed) pieces.push(next);
  }
  return pieces;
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
      let index = firstIndex(brackets.length, (each) => brackets[each].node.startIndex >= limit);
      while (--index >= 0) {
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
      found = (node.hasError ? piecesOf(node) : endsOf(node, SOUND_ENDS))
        .map((piece) => ({ node: piece, type: piece.type }))
        .filter(({ type }) => this.closers.has(type) || this.closerOf(type) !== undefined);
      this.byNode.set(node.id, found);
    }
    return found;
  }
}
