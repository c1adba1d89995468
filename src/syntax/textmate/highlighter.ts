import type { Range } from '../../base/ranges';
import type { Scheduler } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import type { Highlighter } from '../../buffer/providers';
import type { FaceSpan } from '../../faces/face';
import type { SyntaxChange } from '../edits';
import { FeatureChoice } from '../highlight/features';
import { CELL_UNITS, MAX_CELLS, SpanCache } from '../highlight/span-cache';
import type { Colours } from './colours';

/** Colours a whole buffer with one TextMate grammar. A frame gets the faces it had, moved with the edits. */
export class TextMateHighlighter implements Highlighter {
  private readonly cache = new SpanCache();
  /** The cells that were drawn with faces that are not exact, oldest first. */
  private readonly wanted = new Set<number>();
  private chosen: FeatureChoice | null = null;
  private refreshing = false;

  constructor(
    private readonly buffer: Buffer,
    private readonly grammar: string,
    private readonly colours: Colours,
    private readonly scheduler: Scheduler,
  ) {}

  spans(from: number, to: number): FaceSpan[] {
    const { cache, wanted } = this;
    const range = { from, to: Math.min(to, this.buffer.length, from + (MAX_CELLS - 1) * CELL_UNITS) };
    const { level, add } = this.features();
    if (range.from >= range.to || (level === 0 && add.length === 0)) return [];
    if (cache.knowledge(range) !== 'exact') {
      for (let index = Math.floor(from / CELL_UNITS); index * CELL_UNITS < range.to; index++)
        if (wanted.add(index).size > MAX_CELLS) wanted.delete(wanted.values().next().value!);
      if (!this.refreshing) this.scheduler.spawn('highlighting', () => this.refresh());
    }
    return cache.spans(range);
  }

  async ready(from: number, to: number): Promise<void> {
    for (let index = Math.floor(from / CELL_UNITS); index * CELL_UNITS < to; index++) {
      let outcome;
      while ((outcome = this.settle(index, false)) instanceof Promise) await outcome;
      if (outcome) this.buffer.touch();
    }
  }

  follow(change: SyntaxChange): void {
    this.cache.follow(change);
    this.wanted.clear();
  }

  private features(): FeatureChoice {
    if (this.chosen && !this.chosen.outdated) return this.chosen;
    this.cache.outdate();
    return (this.chosen = new FeatureChoice(this.buffer));
  }

  private cell(index: number): Range {
    const { length } = this.buffer;
    return { from: Math.min(length, index * CELL_UNITS), to: Math.min(length, (index + 1) * CELL_UNITS) };
  }

  /** Text with no faces at all comes first, and gets them from a guess, since the exact ones may take seconds. */
  private async refresh(): Promise<void> {
    const { buffer, cache, wanted } = this;
    let changed = false;
    this.refreshing = true;
    try {
      await this.scheduler.clock.giveWay();
      while (wanted.size > 0) {
        const unseen = [...wanted].find((index) => cache.knowledge(this.cell(index)) === 'missing');
        const outcome = this.settle(unseen ?? wanted.values().next().value!, unseen !== undefined);
        if (!(outcome instanceof Promise)) changed ||= outcome;
        else {
          if (changed) buffer.touch();
          changed = false;
          await outcome;
        }
      }
    } finally {
      this.refreshing = false;
    }
    if (changed) buffer.touch();
  }

  /** Gives a cell its faces and says whether they look different, or else takes a step towards them. */
  private settle(index: number, hurried: boolean): boolean | Promise<void> {
    const range = this.cell(index);
    const features = this.features();
    let changed = false;
    if (this.cache.knowledge(range) !== 'exact') {
      const spans = this.colours.request({ grammar: this.grammar, range, hurried }, features);
      if (spans instanceof Promise) return spans;
      changed = this.cache.put(range, spans, !hurried);
    }
    if (!hurried) this.wanted.delete(index);
    return changed;
  }
}
