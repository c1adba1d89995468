import { UserError } from '../base/errors';
import { clamp } from '../base/ranges';
import { describeValue } from '../base/suggest';
import type { Buffer } from './buffer';
import type { Edit } from './change';
import { Interval, IntervalTree } from './interval-tree';
import type { Properties } from './styled-text';

/** What an overlay does when text is inserted at its ends. */
export interface OverlayOptions {
  /** Text inserted at the start goes outside the overlay. */
  readonly frontAdvance?: boolean;
  /** Text inserted at the end goes inside the overlay. */
  readonly rearAdvance?: boolean;
}

/**
 * The properties that layout and editing look for. The overlays that have one are kept in a tree of their
 * own, so that looking costs nothing for all the others.
 */
const INDEXED: ReadonlySet<string> = new Set([
  'invisible',
  'display',
  'before-string',
  'after-string',
  'line-height',
  'line-spacing',
  'read-only',
  'modification-hooks',
  'insert-in-front-hooks',
  'insert-behind-hooks',
]);

const OPTION_NAMES = ['frontAdvance', 'rearAdvance'];

/** Properties on a range of a buffer. Unlike text properties, they are not copied or undone with the text. */
export class Overlay {
  readonly frontAdvance: boolean;
  readonly rearAdvance: boolean;
  private home: Buffer | null = null;
  private readonly interval: Interval<Overlay>;
  private readonly values = new Map<string, unknown>();
  /** Its entry in the tree of each indexed property that it has. */
  private entries: Map<string, Interval<Overlay>> | null = null;

  /** @internal */
  constructor(
    private lastHome: Buffer,
    options: OverlayOptions,
    /** @internal Among overlays that are otherwise equal, the one made last wins. */
    readonly serial: number,
  ) {
    this.frontAdvance = Boolean(options.frontAdvance);
    this.rearAdvance = Boolean(options.rearAdvance);
    lastHome.checkKeys('an overlay', options, OPTION_NAMES);
    this.interval = new Interval<Overlay>(this, this.frontAdvance, this.rearAdvance);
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

  /** Sets a property. The value `undefined` removes it. */
  put(name: string, value: unknown): this {
    if (typeof name !== 'string')
      this.lastHome.warn(`\`overlay.put\` takes a name and a value, not ${describeValue(name)}`);
    else this.lastHome.checkProperty(name, value);
    if (value === undefined) this.values.delete(name);
    else this.values.set(name, value);
    if (!this.home) return this;
    if (INDEXED.has(name)) this.index(this.home, name, value !== undefined);
    this.home.restyle(this.interval.from, this.interval.to);
    if (name === 'evaporate') this.evaporateIfEmpty();
    return this;
  }

  /** Puts the overlay on a range, by default in the buffer it was last in. Revives a deleted overlay. */
  move(from: number, to: number, buffer: Buffer = this.lastHome): this {
    if (!buffer?.overlays)
      throw new TypeError(`An overlay can only move to a buffer, not to ${describeValue(buffer)}`);
    if (!buffer.live) throw new UserError(`Can't put an overlay in the killed buffer ${buffer.name}`);
    from = buffer.toPosition(from, "An overlay's start");
    to = buffer.toPosition(to, "An overlay's end");
    this.delete();
    this.home = this.lastHome = buffer;
    const start = clamp(Math.min(from, to), 0, buffer.length);
    const end = clamp(Math.max(from, to), 0, buffer.length);
    buffer.overlays.tree.add(this.interval, start, end);
    for (const name of this.values.keys()) if (INDEXED.has(name)) this.index(buffer, name, true);
    buffer.restyle(start, end);
    this.evaporateIfEmpty();
    return this;
  }

  /** Takes the overlay out of its buffer. It keeps its properties. */
  delete(): void {
    const { home } = this;
    if (!home) return;
    for (const name of this.entries?.keys() ?? []) this.index(home, name, false);
    home.overlays.tree.remove(this.interval);
    home.restyle(this.interval.start, this.interval.end);
    this.home = null;
  }

  /** Whether it counts in a window: it does in all unless its `window` property names one. */
  appliesIn(window: object | null | undefined): boolean {
    const only = this.values.get('window');
    return !only || window === undefined || only === window;
  }

  /** Such as `#<overlay from 3 to 7 in notes.txt>`. */
  toString(): string {
    return this.home
      ? `#<overlay from ${this.start} to ${this.end} in ${this.home.name}>`
      : '#<overlay in no buffer>';
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  /** @internal */
  evaporateIfEmpty(): void {
    if (this.values.get('evaporate') && this.start === this.end) this.delete();
  }

  private index({ overlays: { indexes } }: Buffer, name: string, wanted: boolean): void {
    const entry = this.entries?.get(name);
    if (wanted === (entry !== undefined)) return;
    const tree = indexes.get(name) ?? new IntervalTree<Overlay>();
    if (entry) {
      tree.remove(entry);
      this.entries?.delete(name);
    } else {
      const made = new Interval<Overlay>(this, this.frontAdvance, this.rearAdvance);
      tree.add(made, this.interval.from, this.interval.to);
      (this.entries ??= new Map()).set(name, made);
    }
    if (tree.size > 0) indexes.set(name, tree);
    else indexes.delete(name);
  }
}

/** Lowest precedence first: by `priority`, then the inner of two nested overlays wins. */
function byPrecedence(a: Interval<Overlay>, b: Interval<Overlay>): number {
  const priority = Number(a.value.get('priority') ?? 0) - Number(b.value.get('priority') ?? 0);
  return priority || a.start - b.start || b.end - a.end || a.value.serial - b.value.serial;
}

function ordered(intervals: Interval<Overlay>[]): Overlay[] {
  return intervals.sort(byPrecedence).map((interval) => interval.value);
}

/** The overlays of one buffer. Lists are in order of precedence, lowest first. */
export class Overlays {
  /** @internal */
  readonly tree = new IntervalTree<Overlay>();
  /** @internal By property name. */
  readonly indexes = new Map<string, IntervalTree<Overlay>>();

  /** @internal */
  constructor(private readonly buffer: Buffer) {}

  get size(): number {
    return this.tree.size;
  }

  /** Those that hold the character after `pos`. */
  at(pos: number): Overlay[] {
    return ordered(this.tree.touching(pos + 1, pos));
  }

  /** Those that share a character with the range, and empty ones at its start, inside it or at the buffer's end. */
  in(from: number, to: number): Overlay[] {
    const reachesEnd = to >= this.buffer.length;
    const meets = ({ start, end }: Interval<Overlay>): boolean =>
      start === end ? start === from || start < to || reachesEnd : start < to && end > from;
    return ordered(this.tree.touching(from, to).filter(meets));
  }

  /** Those with the property `name` that overlap or touch a range. */
  having(name: string, from: number, to: number): Overlay[] {
    const found = this.treeFor(name)?.touching(from, to);
    return found ? ordered(found.filter(({ value }) => value.get(name) !== undefined)) : [];
  }

  /** The one that gives the character after `pos` the property `name`, in a window or in any. */
  supplying(pos: number, name: string, window?: object | null): Overlay | undefined {
    if (!this.treeFor(name)) return undefined;
    return this.having(name, pos + 1, pos).findLast((overlay) => overlay.appliesIn(window));
  }

  /** The next position after `pos` where an overlay starts or ends, or the end of the accessible text. */
  nextChange(pos: number): number {
    return Math.min(this.buffer.end, this.tree.nextEdge(pos));
  }

  /** The last position before `pos` where an overlay starts or ends, or the start of the accessible text. */
  previousChange(pos: number): number {
    return Math.max(this.buffer.start, this.tree.previousEdge(pos));
  }

  /** @internal A tree that holds at least the overlays with the property `name`; none if it would be empty. */
  treeFor(name: string): IntervalTree<Overlay> | undefined {
    return this.tree.size === 0 ? undefined : INDEXED.has(name) ? this.indexes.get(name) : this.tree;
  }

  /** @internal */
  map(edit: Edit): void {
    if (this.tree.size === 0) return;
    this.tree.map(edit);
    for (const tree of this.indexes.values()) tree.map(edit);
    if (edit.from === edit.to) return;
    for (const { value } of this.tree.touching(edit.from, edit.from + edit.insert.length))
      value.evaporateIfEmpty();
  }
}
