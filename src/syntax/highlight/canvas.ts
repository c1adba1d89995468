import type { Range } from '../../base/ranges';
import type { FaceRef, FaceSpan } from '../../faces/face';
import type { Override } from '../language';

/** The face of each unit of a short range, while rules are applied to it. */
export class Canvas implements Range {
  /** Indexes into `palette`; 0 is no face. */
  private readonly cells: Uint16Array;
  private readonly palette: FaceRef[] = [''];

  constructor(
    readonly from: number,
    readonly to: number,
  ) {
    this.cells = new Uint16Array(to - from);
  }

  paint(from: number, to: number, face: FaceRef, override: Override): void {
    const { cells, palette } = this;
    const start = Math.max(from, this.from) - this.from;
    const end = Math.min(to, this.to) - this.from;
    if (override === 'no') for (let at = start; at < end; at++) if (cells[at] !== 0) return;
    const plain = this.indexOf(face);
    const merges = override === 'append' || override === 'prepend';
    for (let at = start, below = 0, merged = plain; at < end; at++) {
      if (cells[at] === 0 || override === 'yes') cells[at] = plain;
      else if (merges) {
        if (cells[at] !== below) {
          below = cells[at];
          merged = this.indexOf(override === 'append' ? [palette[below], face] : [face, palette[below]]);
        }
        cells[at] = merged;
      }
    }
  }

  /** Takes every face off a range. */
  clear(from: number, to: number): void {
    this.cells.fill(0, Math.max(0, from - this.from), Math.max(0, to - this.from));
  }

  /** The runs that have a face, in order. */
  spans(): FaceSpan[] {
    const { cells, palette, from } = this;
    const spans: FaceSpan[] = [];
    for (let start = 0, end = 1; start < cells.length; start = end++) {
      while (end < cells.length && cells[end] === cells[start]) end++;
      if (cells[start] !== 0) spans.push({ from: from + start, to: from + end, face: palette[cells[start]] });
    }
    return spans;
  }

  private indexOf(face: FaceRef): number {
    const index = this.palette.indexOf(face, 1);
    return index > 0 ? index : this.palette.push(face) - 1;
  }
}
