// The text that an operator works on.
import {
  type Buffer,
  columnAt,
  excerpt,
  positionAtColumn,
  type Range,
  requireCopyable,
  textOfKill,
  type VimRegion,
  type Work,
} from '../../api';
import { type Content, joined } from './registers';
import type { Selection, Shape } from './state';
import {
  after,
  atColumn,
  atLineEnd,
  before,
  columnAfter,
  foldedEdge,
  lastPosition,
  lineOf,
  lineStarts,
  pastLine,
} from './text';

/** A block's part of one line. The range covers every character that reaches into the block. */
export interface Row extends Range {
  /** The columns of a tab or wide character that stick out on the left, and on the right. */
  readonly outLeft: number;
  readonly outRight: number;
  /** The column at which the range ends, which is less than the block's left if the line is that short. */
  readonly endColumn: number;
}

export function rowAt(buffer: Buffer, line: number, left: number, right: number): Row {
  const from = atColumn(buffer, line, left);
  const end = positionAtColumn(buffer, line, right);
  return {
    from,
    to: end.pos,
    outLeft: atLineEnd(buffer, from) ? 0 : left - columnAt(buffer, from),
    outRight: Math.max(0, end.column - right),
    endColumn: end.column,
  };
}

export class Region implements VimRegion {
  readonly from: number;
  readonly to: number;
  /** A block's first column, and the one after its last. Infinity takes each line to its end. */
  left = 0;
  right = 0;
  /** Whether it was selected in visual mode. */
  visual = false;
  /** Whether it is a motion's that was pulled back from the start of a line. */
  pulledBack = false;
  /** Whether `v`, `V` or `C-v` chose its shape. */
  forced = false;
  /** The goal column when the motion ended. It is only worked out for whole lines. */
  goal = 0;

  /** For characters, `end` is past the last one. For the other shapes it is anywhere in the last line. */
  constructor(
    readonly buffer: Buffer,
    readonly kind: Shape,
    /** Where the cursor goes before the operator runs. */
    public start: number,
    readonly end: number,
  ) {
    this.from = kind === 'characters' ? start : foldedEdge(buffer, start, -1);
    this.to = kind === 'characters' ? end : pastLine(buffer, foldedEdge(buffer, end, 1));
  }

  /** The block with two characters at opposite corners. */
  static block(buffer: Buffer, one: number, other: number, toLineEnd: boolean): Region {
    const region = new Region(buffer, 'block', Math.min(one, other), Math.max(one, other));
    region.left = Math.min(columnAt(buffer, one), columnAt(buffer, other));
    region.right = toLineEnd ? Infinity : Math.max(columnAfter(buffer, one), columnAfter(buffer, other));
    region.start = atColumn(buffer, region.from, region.left);
    return region;
  }

  static selected({ buffer, anchor, shape }: Selection, toLineEnd: boolean, point = buffer.point): Region {
    const last = lastPosition(buffer);
    const fixed = Math.max(buffer.start, Math.min(anchor.position, last));
    const end = Math.min(last, Math.max(fixed, point));
    const region =
      shape === 'block'
        ? Region.block(buffer, fixed, point, toLineEnd)
        : shape === 'lines'
          ? new Region(buffer, shape, Math.min(buffer.lineStart(fixed), point), end)
          : new Region(buffer, shape, Math.min(fixed, point), Math.min(last, after(buffer, end)));
    region.visual = true;
    return region;
  }

  /** A position in the last line. A selected line feed belongs to the line that it ends. */
  get last(): number {
    const { buffer, kind, from, to } = this;
    if (kind === 'characters') return this.visual && to > from ? before(buffer, to) : to;
    return foldedEdge(buffer, this.end, 1);
  }

  get lineCount(): number {
    return lineOf(this.buffer, this.last) - lineOf(this.buffer, this.from) + 1;
  }

  lines(): Iterable<number> {
    return lineStarts(this.buffer, this.from, this.last);
  }

  /** All of the lines that it touches. */
  asLines(): Region {
    const { visual, goal } = this;
    return Object.assign(new Region(this.buffer, 'lines', this.start, this.last), { visual, goal });
  }

  *rows(): Generator<Row> {
    for (const line of this.lines()) yield rowAt(this.buffer, line, this.left, this.right);
  }

  ranges(): Iterable<Range> {
    return this.kind === 'block' ? this.rows() : [{ from: this.from, to: this.to }];
  }

  /** Its text, as a register holds it. */
  *content(): Work<Content> {
    const { buffer, kind, left, right } = this;
    if (kind !== 'block') {
      const text = textOfKill(excerpt(buffer, this));
      const unended = kind === 'lines' && (this.to === this.from || buffer.charBefore(this.to) !== '\n');
      return { kind, text: unended ? joined(text, '\n') : text };
    }
    const rows: string[] = [];
    let [widest, size] = [left, 0];
    for (const row of this.rows()) {
      widest = Math.max(widest, row.endColumn);
      requireCopyable((size += row.to - row.from + 1));
      rows.push(row.endColumn < left ? '\n' : this.textOf(row));
      yield;
    }
    const width = (right === Infinity ? widest : right) - left;
    // A line that stops short of the block gives a row of blanks.
    return { kind, width, text: rows.map((row) => (row === '\n' ? ' '.repeat(width) : row)).join('\n') };
  }

  /** Blanks stand for the part of a character that is only partly inside. */
  private textOf({ from, to, outLeft, outRight }: Row): string {
    const { buffer, left, right } = this;
    const start = outLeft > 0 ? after(buffer, from) : from;
    const end = outRight > 0 ? before(buffer, to) : to;
    if (start > end) return ' '.repeat(right - left);
    const lead = outLeft > 0 ? columnAt(buffer, start) - left : 0;
    const trail = outRight > 0 ? right - columnAt(buffer, end) : 0;
    return ' '.repeat(lead) + buffer.slice(start, end) + ' '.repeat(trail);
  }
}
