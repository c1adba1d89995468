// A node finds its parent by a descent from the root, so a long climb, as up a sum of a thousand lines, needs care.
import type { Node } from 'web-tree-sitter';

/** A climb takes this many steps by `parent`, and then gets all the rest from one descent. */
const SHORT_CLIMB = 4;

/** A node and its ancestors, innermost first. */
export function* lineage(node: Node): Generator<Node> {
  let inner = node;
  yield inner;
  for (let step = 0; step < SHORT_CLIMB; step++) {
    const { parent } = inner;
    if (!parent) return;
    yield (inner = parent);
  }
  const path: Node[] = [];
  for (
    let outer: Node | null = inner.tree.rootNode;
    outer && outer.id !== inner.id;
    outer = outer.childWithDescendant(inner)
  )
    path.push(outer);
  yield* path.reverse();
}

/** Says whether a climb ends at `node`, whose parent is `outer`. */
export type Stop = (node: Node, outer: Node | null) => boolean;

/** Remembers where the climbs in one tree ended, since the next line's mostly joins the path of the last. */
export class Climbs {
  private readonly ends = new WeakMap<Stop, Map<number, Node | null>>();

  /** The first of `start` and its ancestors at which `stop` holds. */
  from(start: Node, stop: Stop): Node | null {
    const known = this.ends.get(stop) ?? this.ends.set(stop, new Map()).get(stop)!;
    const passed: number[] = [];
    const path = lineage(start);
    let node: Node | null = path.next().value as Node;
    while (node && !known.has(node.id)) {
      const outer = (path.next().value as Node | undefined) ?? null;
      if (stop(node, outer)) break;
      passed.push(node.id);
      node = outer;
    }
    const end = node && known.has(node.id) ? known.get(node.id)! : node;
    for (const id of passed) known.set(id, end);
    return end;
  }
}
