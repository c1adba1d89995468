import type { Edit as TreeEdit, Point } from 'web-tree-sitter';
import { firstIndex, type Range } from '../base/ranges';
import { type ChangeEvent, mapThroughEdit } from '../buffer/change';
import type { Text } from '../text/text';

/** A change with more edits than this reaches a tree as one edit that spans them all. */
const MAX_TREE_EDITS = 200;

/** A position as tree-sitter's row and column. */
export function pointAt(text: Text, pos: number): Point {
  const row = text.lineAt(pos);
  return { row, column: pos - text.startOfLine(row) };
}

function treeEditsOf({ edits, before, after }: ChangeEvent): TreeEdit[] {
  const whole = { from: edits[0].from, to: edits[edits.length - 1].to };
  const sized =
    edits.length <= MAX_TREE_EDITS
      ? edits
      : [{ ...whole, insert: { length: whole.to - whole.from + after.length - before.length } }];
  let shift = 0;
  return sized.map(({ from, to, insert }) => {
    const startIndex = from + shift;
    const newEndIndex = startIndex + insert.length;
    const start = pointAt(after, startIndex);
    const oldEnd = pointAt(before, to);
    const rows = oldEnd.row - before.lineAt(from);
    shift += insert.length - (to - from);
    return {
      startIndex,
      oldEndIndex: startIndex + to - from,
      newEndIndex,
      startPosition: start,
      oldEndPosition: {
        row: start.row + rows,
        column: rows === 0 ? start.column + to - from : oldEnd.column,
      },
      newEndPosition: pointAt(after, newEndIndex),
    } as TreeEdit;
  });
}

/** A change to a buffer, in the forms that trees and ranges need. Each is worked out on first use. */
export class SyntaxChange {
  private forTrees: TreeEdit[] | undefined;
  private shifts: Int32Array | undefined;

  constructor(readonly event: ChangeEvent) {}

  /** First to last, each in the positions that those before it leave. */
  get treeEdits(): readonly TreeEdit[] {
    return (this.forTrees ??= treeEditsOf(this.event));
  }

  /** Where a position goes, in time logarithmic in the number of edits. */
  map(pos: number, advance: boolean): number {
    const { edits } = this.event;
    const index = firstIndex(edits.length, (each) => edits[each].from > pos) - 1;
    return index < 0 ? pos : mapThroughEdit(pos, edits[index], advance) + this.shiftBefore(index);
  }

  /** Where ranges go. Text typed at an edge joins the range. */
  mapRanges(ranges: readonly Range[]): Range[] {
    let floor = 0;
    return ranges.map((range) => {
      const from = Math.max(floor, this.map(range.from, false));
      return { from, to: (floor = Math.max(from, this.map(range.to, true))) };
    });
  }

  private shiftBefore(index: number): number {
    if (index === 0) return 0;
    if (!this.shifts) {
      const { edits } = this.event;
      this.shifts = new Int32Array(edits.length);
      for (let each = 1; each < edits.length; each++) {
        const { from, to, insert } = edits[each - 1];
        this.shifts[each] = this.shifts[each - 1] + insert.length - (to - from);
      }
    }
    return this.shifts[index];
  }
}
