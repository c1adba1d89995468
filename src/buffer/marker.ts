import { clamp } from '../base/ranges';
import { Interval, type IntervalTree } from './interval-tree';

/** What a marker needs of its buffer. */
interface MarkerHome {
  readonly length: number;
  toPosition(value: unknown, what: string): number;
}

/** A position that follows edits. Delete it when done: until then the buffer keeps it up to date. */
export class Marker {
  private readonly interval: Interval<Marker>;
  private attached = true;

  /** @internal */
  constructor(
    private readonly home: MarkerHome,
    private readonly tree: IntervalTree<Marker>,
    at: number,
    /** Whether text inserted exactly here goes before the marker. */
    readonly advance: boolean,
  ) {
    this.interval = new Interval<Marker>(this, advance, advance);
    const pos = clamp(home.toPosition(at, 'A marker'), 0, home.length);
    tree.add(this.interval, pos, pos);
  }

  /** Setting it revives a deleted marker. */
  get position(): number {
    return this.interval.from;
  }

  set position(at: number) {
    const pos = clamp(this.home.toPosition(at, 'A marker'), 0, this.home.length);
    if (this.attached && pos === this.position) return;
    this.delete();
    this.tree.add(this.interval, pos, pos);
    this.attached = true;
  }

  /** Its position, so that it counts as that in sums and comparisons. */
  valueOf(): number {
    return this.position;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  toString(): string {
    return this.attached ? `#<marker at ${this.position}>` : '#<marker in no buffer>';
  }

  get deleted(): boolean {
    return !this.attached;
  }

  /** Stops following edits. */
  delete(): void {
    if (this.attached) this.tree.remove(this.interval);
    this.attached = false;
  }
}
