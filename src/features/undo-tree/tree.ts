// A buffer's undo history as a tree.
//
// The history is a list of groups in which an undo is a change like any other. Call the moment before the group at
// index i "moment i", and the present the last moment. An ordinary group leads to a new text, which is a child of the
// text before it. A group that an undo made leads back to the text of an earlier moment. So each node of the tree is
// one text and stands for one or more moments. Going to a node takes back groups until one of its moments is reached,
// and skips any stretch of the list that ends at the text that it began with.
import type { Buffer, Slicer, Text, Work } from '../../api';

/** How much of a change's text a node's summary quotes. */
const QUOTED_UNITS = 40;

export interface UndoNode {
  readonly parent: UndoNode | null;
  /** The oldest first. */
  readonly children: UndoNode[];
  /** In order. */
  readonly moments: number[];
  text: Text;
  /** The start of what the step to this node added, and of what it removed. */
  added: string;
  removed: string;
  /** Whether the file holds this text. */
  saved: boolean;
}

export class UndoTree {
  private constructor(
    private readonly buffer: Buffer,
    /** The node of each moment. */
    private readonly nodes: readonly UndoNode[],
  ) {}

  static async of(buffer: Buffer, slicer: Slicer): Promise<UndoTree> {
    const groups = [...buffer.history.groups];
    let { text } = buffer;
    const nodes: UndoNode[] = [];
    for (let moment = 0; moment <= groups.length; moment++) {
      const undid = moment > 0 ? groups[moment - 1].undid : undefined;
      const parent = nodes.at(-1) ?? null;
      const node =
        undid === undefined
          ? { parent, children: [], moments: [], text, added: '', removed: '', saved: false }
          : nodes[undid];
      if (undid === undefined) parent?.children.push(node);
      node.moments.push(moment);
      node.saved ||= buffer.file !== null && (groups.at(moment)?.state ?? buffer.state) === buffer.savedState;
      nodes.push(node);
    }
    for (let moment = groups.length; moment > 0; moment--) {
      const node = nodes[moment];
      node.text = text;
      for (const { inverse } of groups[moment - 1].steps.toReversed())
        for (const { from, to, insert } of inverse.toReversed()) {
          if (node.moments[0] === moment) {
            node.added = (text.slice(from, Math.min(to, from + QUOTED_UNITS)) + node.added).slice(
              0,
              QUOTED_UNITS,
            );
            node.removed = (insert.slice(0, QUOTED_UNITS) + node.removed).slice(0, QUOTED_UNITS);
          }
          text = text.replace(from, to, insert);
          if (slicer.due) await slicer.pause();
        }
    }
    nodes[0].text = text;
    return new UndoTree(buffer, nodes);
  }

  get root(): UndoNode {
    return this.nodes[0];
  }

  /** The node of the text that the tree was made from. */
  get origin(): UndoNode {
    return this.nodes[this.nodes.length - 1];
  }

  /** Takes the buffer from `origin` to a node. That adds one group to its history, and drops none. */
  *travel(target: UndoNode): Work {
    const { history } = this.buffer;
    const goal = target.moments[target.moments.length - 1];
    history.boundary();
    for (let node = this.origin; node !== target; yield) {
      const moment = node.moments.find((each) => each > goal)!;
      yield* history.reverting(moment - 1);
      node = this.nodes[moment - 1];
    }
    history.boundary();
  }
}
