// Markers, overlays and runs of text properties, kept so that an edit costs the logarithm of their number.
//
// The tree is a treap: in order by start, and a heap by random priority, which keeps it balanced. Each node knows the
// greatest end below it, so a search skips every subtree that ends before the range it wants. An edit maps only the
// intervals that it touches. A subtree that lies wholly after it is moved by noting a `shift` at its root, and that is
// pushed down when somebody next descends there. So a node's own numbers are true only once its ancestors' shifts are
// added, and whatever relinks nodes must push down first.
import { type Edit, mapThroughEdit } from './change';

/** A range that follows edits while it is in an `IntervalTree`. */
export class Interval<T> {
  // `start`, `end` and `maxEnd` are true once every ancestor's pending `shift` is added.
  start = 0;
  end = 0;
  maxEnd = 0;
  shift = 0;
  priority = 0;
  left: Interval<T> | null = null;
  right: Interval<T> | null = null;
  parent: Interval<T> | null = null;

  constructor(
    readonly value: T,
    readonly frontAdvance: boolean,
    readonly rearAdvance: boolean,
  ) {}

  get from(): number {
    return this.start + this.pendingShift();
  }

  get to(): number {
    return this.end + this.pendingShift();
  }

  private pendingShift(): number {
    let shift = 0;
    for (let above = this.parent; above; above = above.parent) shift += above.shift;
    return shift;
  }
}

type Link<T> = Interval<T> | null;

function shiftAll<T>(node: Link<T>, distance: number): void {
  if (!node) return;
  node.start += distance;
  node.end += distance;
  node.maxEnd += distance;
  node.shift += distance;
}

function pushDown<T>(node: Interval<T>): void {
  if (node.shift === 0) return;
  shiftAll(node.left, node.shift);
  shiftAll(node.right, node.shift);
  node.shift = 0;
}

function link<T>(node: Interval<T>, left: Link<T>, right: Link<T>): Interval<T> {
  node.left = left;
  node.right = right;
  node.maxEnd = node.end;
  if (left) {
    left.parent = node;
    if (left.maxEnd > node.maxEnd) node.maxEnd = left.maxEnd;
  }
  if (right) {
    right.parent = node;
    if (right.maxEnd > node.maxEnd) node.maxEnd = right.maxEnd;
  }
  return node;
}

function join<T>(left: Link<T>, right: Link<T>): Link<T> {
  if (!left || !right) return left ?? right;
  if (left.priority > right.priority) {
    pushDown(left);
    return link(left, left.left, join(left.right, right));
  }
  pushDown(right);
  return link(right, join(left, right.left), right.right);
}

/** The intervals that start before `pos`, and the rest. */
function split<T>(node: Link<T>, pos: number): [Link<T>, Link<T>] {
  if (!node) return [null, null];
  pushDown(node);
  const goesLeft = node.start < pos;
  const halves = split(goesLeft ? node.right : node.left, pos);
  if (goesLeft) halves[0] = link(node, node.left, halves[0]);
  else halves[1] = link(node, halves[1], node.right);
  return halves;
}

function collect<T>(node: Link<T>, from: number, to: number, into: Interval<T>[]): void {
  if (!node || node.maxEnd < from) return;
  pushDown(node);
  collect(node.left, from, to, into);
  if (node.start > to) return;
  if (node.end >= from) into.push(node);
  collect(node.right, from, to, into);
}

/** Maps every interval that the edit touches. Returns whether starts may now be out of order. */
function mapAll<T>(node: Link<T>, edit: Edit): boolean {
  if (!node || node.maxEnd < edit.from) return false;
  pushDown(node);
  let reordered = mapAll(node.left, edit);
  if (node.start > edit.to) {
    const distance = edit.insert.length - (edit.to - edit.from);
    node.start += distance;
    node.end += distance;
    shiftAll(node.right, distance);
  } else {
    reordered ||= node.frontAdvance && node.start === edit.from && edit.from === edit.to;
    node.end = mapThroughEdit(node.end, edit, node.rearAdvance);
    node.start = Math.min(node.end, mapThroughEdit(node.start, edit, node.frontAdvance));
    if (mapAll(node.right, edit)) reordered = true;
  }
  link(node, node.left, node.right);
  return reordered;
}

function firstStartAfter<T>(root: Link<T>, pos: number): number {
  let best = Infinity;
  for (let node = root; node; node = node.start > pos ? node.left : node.right) {
    pushDown(node);
    if (node.start > pos) best = node.start;
  }
  return best;
}

/** The greatest start or end before `pos`, if it beats `best`. */
function lastEdgeBefore<T>(node: Link<T>, pos: number, best: number): number {
  if (!node || node.maxEnd <= best) return best;
  if (node.maxEnd < pos) return node.maxEnd;
  pushDown(node);
  if (node.start >= pos) return lastEdgeBefore(node.left, pos, best);
  const own = Math.max(best, node.end < pos ? node.end : node.start);
  return lastEdgeBefore(node.left, pos, lastEdgeBefore(node.right, pos, own));
}

/**
 * Intervals ordered by start, in a treap with lazy shifts and a subtree maximum. An edit or a query costs
 * O(log n) plus the intervals that it touches.
 */
export class IntervalTree<T> {
  size = 0;
  private root: Link<T> = null;
  private seed = 0x2545f491;

  add(interval: Interval<T>, from: number, to: number): void {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    interval.priority = this.seed >>> 2;
    interval.start = from;
    interval.end = to;
    interval.shift = 0;
    const [before, after] = split(this.root, from + 1);
    this.setRoot(join(join(before, link(interval, null, null)), after));
    this.size++;
  }

  /** Takes out an interval that is in this tree. It keeps its last position. */
  remove(interval: Interval<T>): void {
    const path: Interval<T>[] = [];
    for (let node: Link<T> = interval; node; node = node.parent) path.push(node);
    for (let index = path.length - 1; index >= 0; index--) pushDown(path[index]);
    let subtree = join(interval.left, interval.right);
    for (let index = 1; index < path.length; index++) {
      const node = path[index];
      subtree =
        node.left === path[index - 1] ? link(node, subtree, node.right) : link(node, node.left, subtree);
    }
    interval.parent = interval.left = interval.right = null;
    this.setRoot(subtree);
    this.size--;
  }

  /** The intervals that overlap or touch `from`..`to`, by start. Their `start` and `end` are up to date. */
  touching(from: number, to: number): Interval<T>[] {
    const found: Interval<T>[] = [];
    collect(this.root, from, to, found);
    return found;
  }

  /** The least start or end after `pos`, or Infinity. */
  nextEdge(pos: number): number {
    let best = firstStartAfter(this.root, pos);
    for (const { end } of this.touching(pos + 1, pos)) best = Math.min(best, end);
    return best;
  }

  /** The greatest start or end before `pos`, or -Infinity. */
  previousEdge(pos: number): number {
    return lastEdgeBefore(this.root, pos, -Infinity);
  }

  /** Moves every interval as the edit requires. */
  map(edit: Edit): void {
    if (!this.root) return;
    const reordered = mapAll(this.root, edit);
    if (!reordered) return;
    // Only intervals that started at the insertion can have passed each other. They are still neighbours.
    const [before, rest] = split(this.root, edit.from);
    const [mixed, after] = split(rest, edit.from + edit.insert.length + 1);
    const intervals: Interval<T>[] = [];
    collect(mixed, -Infinity, Infinity, intervals);
    let sorted: Link<T> = null;
    for (const interval of intervals.sort((a, b) => a.start - b.start))
      sorted = join(sorted, link(interval, null, null));
    this.setRoot(join(join(before, sorted), after));
  }

  private setRoot(root: Link<T>): void {
    this.root = root;
    if (root) root.parent = null;
  }
}
