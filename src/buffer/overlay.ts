import { UserError } from '../base/errors';
import { clamp } from '../base/ranges';
import type { Buffer } from './buffer';
import type { Edit } from './change';
import { Interval, IntervalTree } from './interval-tree';
import type { Properties } from './styled-text';

export interface OverlayOptions {
  /** Text inserted at the start goes outside the overlay. */
  readonly frontAdvance?: boolean;
  /** Text inserted at the end goes inside the overlay. */
  readonly rearAdvance?: boolean;
}

/** Properties on a range of a buffer. Unlike text properties, they are not copied or undone with the text. */
export class Overlay {
  private home: Buffer | null = null;
  private readonly interval: Interval<Overlay>;
  private readonly values = new Map<string, unknown>();

  /** @internal */
  constructor(
    private lastHome: Buffer,
    options: OverlayOptions,
  ) {
    this.interval = new Interval<Overlay>(this, options.frontAdvance ?? false, options.rearAdvance ?? false);
  }

  /** Null once deleted, as are `start` and `end`. */
  get buffer(): Buffer | null {
    return this.home;
  }

  get start(): number | null {
    return this.home && this.interval.from;
  }

  get end(): number | null {
    return this.home && this.interval.to;
  }

  /** A copy of all its properties. */
  get properties(): Properties {
    return Object.fromEntries(this.values);
  }

  get(name: string): unknown {
    return this.values.get(name);
  }

  put(name: string, value: unknown): this {
    this.values.set(name, value);
    this.home?.overlays.changed();
    if (name === 'evaporate') this.evaporateIfEmpty();
    return this;
  }

  /** Puts the overlay on a range, by default in the buffer it was last in. Revives a deleted overlay. */
  move(from: number, to: number, buffer: Buffer = this.lastHome): this {
    if (!buffer.live) throw new UserError(`Can't put an overlay in the killed buffer ${buffer.name}`);
    this.delete();
    this.home = this.lastHome = buffer;
    const start = clamp(Math.min(from, to), 0, buffer.length);
    buffer.overlays.tree.add(this.interval, start, clamp(Math.max(from, to), 0, buffer.length));
    buffer.overlays.changed();
    this.evaporateIfEmpty();
    return this;
  }

  /** Takes the overlay out of its buffer. It keeps its properties. */
  delete(): void {
    this.home?.overlays.tree.remove(this.interval);
    this.home?.overlays.changed();
    this.home = null;
  }

  /** @internal */
  evaporateIfEmpty(): void {
    if (this.values.get('evaporate') && this.start === this.end) this.delete();
  }
}

/** Lowest precedence first: by `priority`, then the inner of two nested overlays wins. */
function byPrecedence(a: Interval<Overlay>, b: Interval<Overlay>): number {
  const priority = Number(a.value.get('priority') ?? 0) - Number(b.value.get('priority') ?? 0);
  return priority || a.start - b.start || b.end - a.end;
}

/** The overlays of one buffer. Lists are in order of precedence, lowest first. */
export class Overlays {
  /** @internal */
  readonly tree = new IntervalTree<Overlay>();

  /** @internal */
  constructor(
    private readonly buffer: Buffer,
    /** @internal */ readonly changed: () => void,
  ) {}

  get size(): number {
    return this.tree.size;
  }

  /** Those that hold the character after `pos`. */
  at(pos: number): Overlay[] {
    return this.ordered(this.tree.touching(pos + 1, pos));
  }

  /** Those that share a character with the range, and empty ones at its start, inside it or at the buffer's end. */
  in(from: number, to: number): Overlay[] {
    const reachesEnd = to >= this.buffer.length;
    const meets = ({ start, end }: Interval<Overlay>): boolean =>
      start === end ? start === from || start < to || reachesEnd : start < to && end > from;
    return this.ordered(this.tree.touching(from, to).filter(meets));
  }

  /** The next position after `pos` where an overlay starts or ends, or the end of the accessible text. */
  nextChange(pos: number): number {
    return Math.min(this.buffer.end, this.tree.nextEdge(pos));
  }

  /** The last position before `pos` where an overlay starts or ends, or the start of the accessible text. */
  previousChange(pos: number): number {
    return Math.max(this.buffer.start, this.tree.previousEdge(pos));
  }

  /** @internal */
  map(edit: Edit): void {
    if (this.tree.size === 0) return;
    this.tree.map(edit);
    if (edit.from === edit.to) return;
    for (const { value } of this.tree.touching(edit.from, edit.from + edit.insert.length))
      value.evaporateIfEmpty();
  }

  private ordered(intervals: Interval<Overlay>[]): Overlay[] {
    return intervals.sort(byPrecedence).map((interval) => interval.value);
  }
}
