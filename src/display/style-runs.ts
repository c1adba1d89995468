import { firstIndex } from '../base/ranges';
import type { FaceRef, FaceSpan } from '../faces/face';
import type { Faces } from '../faces/faces';
import type { Style } from '../faces/style';

/** The style of every position, built by laying faces over each other. */
export class StyleRuns {
  private readonly ends: number[] = [];
  private readonly styles: Style[] = [];

  /** `lowest` must be in order and disjoint. */
  constructor(
    private readonly faces: Faces,
    base: Style,
    lowest: readonly FaceSpan[] = [],
  ) {
    let end = -1;
    for (const span of lowest) {
      if (span.from > end) this.push(span.from, base);
      this.push((end = span.to), faces.merge(base, span.face));
    }
    this.push(Infinity, base);
  }

  /** Lays `face` over a range. */
  paint(from: number, to: number, face: FaceRef): void {
    if (from >= to) return;
    const first = this.cutAt(from);
    const end = this.cutAt(to);
    for (let index = first; index < end; index++)
      this.styles[index] = this.faces.merge(this.styles[index], face);
  }

  /** The index of the run that holds `pos`. */
  indexAt(pos: number): number {
    return firstIndex(this.ends.length, (index) => this.ends[index] > pos);
  }

  endOf(index: number): number {
    return this.ends[index];
  }

  styleOf(index: number): Style {
    return this.styles[index];
  }

  at(pos: number): Style {
    return this.styles[this.indexAt(pos)];
  }

  private push(end: number, style: Style): void {
    this.ends.push(end);
    this.styles.push(style);
  }

  /** Makes a run start at `pos`, and returns its index. */
  private cutAt(pos: number): number {
    const index = this.indexAt(pos);
    if (this.ends[index - 1] === pos) return index;
    this.ends.splice(index, 0, pos);
    this.styles.splice(index, 0, this.styles[index]);
    return index + 1;
  }
}
