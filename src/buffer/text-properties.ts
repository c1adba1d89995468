import type { Range } from '../base/ranges';
import { describeValue } from '../base/suggest';
import type { Buffer } from './buffer';
import type { Edit } from './change';
import { Interval, IntervalTree } from './interval-tree';
import type { Properties, PropertySpan } from './styled-text';

/** A stretch of text on which one property has one value. */
export interface PropertyRun extends Range {
  readonly value: unknown;
}

/** Properties that typed text never takes from the character before it. */
const NEVER_STICKY: readonly string[] = ['display', 'front-sticky', 'rear-nonsticky'];

/** Whether a value of `front-sticky` or `rear-nonsticky`, true or a list of names, covers a property. */
function covers(value: unknown, name: string): boolean {
  return Array.isArray(value) ? value.includes(name) : Boolean(value);
}

/** The properties that belong to a buffer's characters. Each property has a tree of disjoint runs. */
export class TextProperties {
  private readonly trees = new Map<string, IntervalTree<unknown>>();

  /** @internal */
  constructor(private readonly buffer: Buffer) {}

  /** Whether no text has any property. */
  get empty(): boolean {
    return this.trees.size === 0;
  }

  /** Whether any text has the property `name`. */
  has(name: string): boolean {
    return this.trees.has(name);
  }

  /** Every property of the character after `pos`. */
  at(pos: number): Properties {
    const all = [...this.trees.keys()].map((name) => [name, this.get(pos, name)] as const);
    return Object.fromEntries(all.filter(([, value]) => value !== undefined));
  }

  /**
   * The properties that stick to text typed at `pos`: those of the character before, unless its
   * `rear-nonsticky` covers them, and those of the character after that its `front-sticky` covers.
   */
  inheritedAt(pos: number): Properties {
    const inherited: Record<string, unknown> = {};
    const frontSticky = this.get(pos, 'front-sticky');
    const rearNonsticky = this.get(pos - 1, 'rear-nonsticky');
    for (const name of this.trees.keys()) {
      if (NEVER_STICKY.includes(name)) continue;
      const behind = covers(rearNonsticky, name) ? undefined : this.get(pos - 1, name);
      const ahead = covers(frontSticky, name) ? this.get(pos, name) : undefined;
      if ((behind ?? ahead) === undefined) continue;
      inherited[name] = behind ?? ahead;
      // Otherwise the next character typed in front of this one would not stick.
      if (behind === undefined) inherited['front-sticky'] = frontSticky;
    }
    return inherited;
  }

  /** The value of `name` on the character after `pos`. */
  get(pos: number, name: string): unknown {
    return this.trees.get(name)?.touching(pos + 1, pos)[0]?.value;
  }

  /** The whole runs of `name` that overlap a range, in order. */
  runs(from: number, to: number, name: string): PropertyRun[] {
    const found = this.trees.get(name)?.touching(from + 1, to - 1) ?? [];
    return found.map(({ start, end, value }) => ({ from: start, to: end, value }));
  }

  /** Sets properties on a range. The value `undefined` removes one. */
  put(from: number, to: number, properties: Properties): void {
    const { buffer } = this;
    if (typeof properties !== 'object')
      return buffer.warn(
        `\`properties.put\` takes an object of properties, not ${describeValue(properties)}`,
      );
    const start = Math.max(0, buffer.toPosition(from, "A property's start"));
    const end = Math.min(buffer.length, buffer.toPosition(to, "A property's end"));
    if (from > to) buffer.warn('`properties.put` does nothing to a range that ends before it starts');
    this.putInside(start, end, properties);
  }

  private putInside(from: number, to: number, properties: Properties): void {
    if (from >= to) return;
    for (const name in properties) {
      this.buffer.checkProperty(name, properties[name]);
      this.set(from, to, name, properties[name]);
    }
    this.buffer.restyle(from, to);
  }

  /** Where `name` next changes after `pos`, or Infinity. */
  nextChange(pos: number, name: string): number {
    return this.trees.get(name)?.nextEdge(pos) ?? Infinity;
  }

  /** Where `name` last changed before `pos`, or -Infinity. */
  previousChange(pos: number, name: string): number {
    return this.trees.get(name)?.previousEdge(pos) ?? -Infinity;
  }

  /** Every property in a range, at offsets from its start. */
  spans(from: number, to: number): PropertySpan[] {
    if (from >= to) return [];
    return [...this.trees.keys()].flatMap((name) =>
      this.runs(from, to, name).map((run) => ({
        from: Math.max(run.from, from) - from,
        to: Math.min(run.to, to) - from,
        properties: { [name]: run.value },
      })),
    );
  }

  /** @internal */
  map(edit: Edit): void {
    const { from, to, insert, inPlace } = edit;
    for (const [name, tree] of this.trees) {
      // Text inserted between runs cuts and empties none, and most text is added there.
      if (from === to && tree.touching(from + 1, from - 1).length === 0) {
        if (tree.nextEdge(from) < Infinity) tree.map(edit);
        continue;
      }
      if (!inPlace) this.set(from, to, name, undefined);
      tree.map(edit);
      for (const run of tree.touching(from, from + insert.length))
        if (run.start === run.end) tree.remove(run);
      // A deletion can bring equal runs together.
      if (insert.length === 0 && from > 0) this.set(from - 1, from, name, this.get(from - 1, name));
    }
    for (const span of edit.spans ?? [])
      this.putInside(from + Math.max(0, span.from), from + Math.min(span.to, insert.length), span.properties);
  }

  /** Gives a range one value, cutting the runs it overlaps and joining equal neighbours. */
  private set(from: number, to: number, name: string, value: unknown): void {
    const tree = this.trees.get(name) ?? new IntervalTree<unknown>();
    const add = (start: number, end: number, held: unknown): void => {
      if (start < end && held !== undefined) tree.add(new Interval(held, true, false), start, end);
    };
    let start = from;
    let end = to;
    for (const run of tree.touching(from, to)) {
      if (run.value !== value && (run.end === from || run.start === to)) continue;
      tree.remove(run);
      if (run.value === value) {
        start = Math.min(start, run.start);
        end = Math.max(end, run.end);
      } else {
        add(run.start, Math.min(run.end, from), run.value);
        add(Math.max(run.start, to), run.end, run.value);
      }
    }
    add(start, end, value);
    if (tree.size > 0) this.trees.set(name, tree);
    else this.trees.delete(name);
  }
}
