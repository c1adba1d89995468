// The piece tree. A text is a B-tree whose leaves are pieces, each a stretch of a chunk of a file or of inserted text.
// Every node knows its length and its number of line feeds, so finding an offset or a line is one descent.
//
// Nodes never change. An edit builds new nodes along the paths to its two ends and shares all the rest, so it costs the
// logarithm of the size, and an old root stays a valid snapshot. All pieces are at the same depth, no branch has more
// than `MAX_CHILDREN`, and a branch left with too few is merged with a neighbour.
import { countNewlines, Piece, SMALL_PIECE } from './piece';

export const MAX_CHILDREN = 16;
const MIN_CHILDREN = 4;

export type TreeNode = Branch | Piece;

/** An immutable B-tree node. Its children are pieces at height 1, and branches above that. */
export class Branch {
  constructor(
    readonly height: number,
    readonly children: readonly TreeNode[],
    readonly length: number,
    readonly newlines: number,
  ) {}
}

function branchOf(height: number, children: readonly TreeNode[]): Branch {
  let length = 0;
  let newlines = 0;
  for (const child of children) {
    length += child.length;
    newlines += child.newlines;
  }
  return new Branch(height, children, length, newlines);
}

/** Shares `children` evenly among as few branches as can hold them. */
function group(height: number, children: readonly TreeNode[]): Branch[] {
  const count = Math.ceil(children.length / MAX_CHILDREN);
  if (count === 1) return [branchOf(height, children)];
  const edge = (index: number): number => Math.floor((index * children.length) / count);
  return Array.from({ length: count }, (_, index) =>
    branchOf(height, children.slice(edge(index), edge(index + 1))),
  );
}

function rootOf(branches: Branch[]): Branch {
  let level = branches;
  while (level.length > 1) level = group(level[0].height + 1, level);
  let root = level.at(0) ?? branchOf(1, []);
  while (root.height > 1 && root.children.length === 1) root = root.children[0] as Branch;
  return root;
}

/** A balanced tree of `pieces`. */
export function buildTree(pieces: readonly Piece[]): Branch {
  return rootOf(group(1, pieces));
}

function pushPiece(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  if (last && last.length + piece.length <= SMALL_PIECE) {
    const text = last.text + piece.text;
    pieces[pieces.length - 1] = new Piece(text, 0, text.length, last.newlines + piece.newlines);
  } else pieces.push(piece);
}

function pushBranch(branches: Branch[], branch: Branch): void {
  const last = branches.at(-1);
  if (last && Math.min(last.children.length, branch.children.length) < MIN_CHILDREN) {
    branches.splice(-1, 1, ...group(branch.height, [...last.children, ...branch.children]));
  } else branches.push(branch);
}

function splicePieces(node: Branch, from: number, to: number, inserted: readonly Piece[]): Branch[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (const piece of node.children as Piece[]) {
    if (start >= from) break;
    pushPiece(pieces, piece.cut(0, Math.min(piece.length, from - start)));
    start += piece.length;
  }
  for (const piece of inserted) pushPiece(pieces, piece);
  start = 0;
  for (const piece of node.children as Piece[]) {
    if (start + piece.length > to) pushPiece(pieces, piece.cut(Math.max(0, to - start), piece.length));
    start += piece.length;
  }
  return group(1, pieces);
}

function spliceBranch(node: Branch, from: number, to: number, inserted: readonly Piece[]): Branch[] {
  if (node.height === 1) return splicePieces(node, from, to, inserted);
  const branches: Branch[] = [];
  let start = 0;
  let placed = false;
  for (const child of node.children as Branch[]) {
    const end = start + child.length;
    if (end < from || (placed && start >= to)) pushBranch(branches, child);
    else if (!placed || end > to) {
      const childTo = Math.min(child.length, to - start);
      const parts = spliceBranch(child, Math.max(0, from - start), childTo, placed ? [] : inserted);
      for (const part of parts) pushBranch(branches, part);
      placed = true;
    }
    start = end;
  }
  return group(node.height, branches);
}

/** The tree with `from`..`to` replaced by `inserted`. It shares all untouched nodes with `root`. */
export function splice(root: Branch, from: number, to: number, inserted: readonly Piece[]): Branch {
  return rootOf(spliceBranch(root, from, to, inserted));
}

/** The common case of `splice`, an edit inside one small piece, which only copies a path. Else null. */
export function editSmallPiece(node: Branch, from: number, to: number, insert: string): Branch | null {
  const { children } = node;
  for (let index = 0, start = 0; index < children.length; index++) {
    const child = children[index];
    const end = start + child.length;
    if (to > end) {
      start = end;
      continue;
    }
    if (from < start) return null;
    const edited =
      node.height > 1
        ? editSmallPiece(child as Branch, from - start, to - start, insert)
        : editPiece(child as Piece, from - start, to - start, insert);
    if (!edited) return null;
    const copy = children.slice();
    copy[index] = edited;
    const length = node.length + edited.length - child.length;
    return new Branch(node.height, copy, length, node.newlines + edited.newlines - child.newlines);
  }
  return null;
}

function editPiece(piece: Piece, from: number, to: number, insert: string): Piece | null {
  const length = piece.length - (to - from) + insert.length;
  if (length === 0 || length > SMALL_PIECE || piece.length > SMALL_PIECE) return null;
  const { text } = piece;
  const newlines = piece.newlines - countNewlines(text, from, to) + countNewlines(insert);
  return new Piece(text.slice(0, from) + insert + text.slice(to), 0, length, newlines);
}

/** Appends to `into` the pieces that make up `from`..`to`. */
export function collectPieces(node: Branch, from: number, to: number, into: Piece[]): Piece[] {
  let start = 0;
  for (const child of node.children) {
    if (start >= to) break;
    if (start + child.length > from) {
      const childFrom = Math.max(0, from - start);
      const childTo = Math.min(child.length, to - start);
      if (child instanceof Piece) into.push(child.cut(childFrom, childTo));
      else collectPieces(child, childFrom, childTo, into);
    }
    start += child.length;
  }
  return into;
}
