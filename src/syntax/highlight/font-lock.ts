import { describeError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import { Slicer } from '../../base/scheduler';
import type { Highlighter } from '../../buffer/providers';
import type { FaceSpan } from '../../faces/face';
import type { BufferSyntax } from '../buffer-syntax';
import { SYNTAX_SLICE_MS } from '../parse-job';
import type { BufferParser } from '../parser';
import { tooDense } from '../readiness';
import type { Colours } from '../textmate/colours';
import { layOver, type StandIn, standInsFor } from '../textmate/stand-ins';
import { checkFeatures, FeatureChoice } from './features';
import type { TreePainter } from './paint-trees';
import { MIN_PREVIEWED_UNITS, previewParser } from './preview';
import { CELL_UNITS, MAX_CELLS, SpanCache } from './span-cache';

/** How long one request may spend on text that has just come into view, before the rest is left for later. */
const FRAME_BUDGET_MS = 10;
/** Where each edit means parsing and painting the whole screen afresh, that waits for such a pause in typing. */
const TYPING_PAUSE_MS = 120;

/** Highlights what is asked for. It answers from its cache, and catches up with edits after their frame. */
export class FontLock implements Highlighter {
  private readonly cache = new SpanCache();
  /** The cells that were drawn with faces that are not exact, oldest first. */
  private readonly wanted = new Set<number>();
  private features: FeatureChoice | null = null;
  private preview: BufferParser | null = null;
  private refreshing = false;
  /** Whether the text has changed since `refresh` last waited for a pause. */
  private edited = false;
  private revision = 0;
  /** Set while a TextMate grammar works on a cell that needs it. */
  private tokenizing: Promise<void> | null = null;

  constructor(
    private readonly syntax: BufferSyntax,
    private readonly painter: TreePainter,
    private readonly colours: Colours,
  ) {
    syntax.onChange((change) => {
      this.cache.follow(change);
      this.wanted.clear();
      this.edited = true;
      this.dropPreview();
    });
  }

  spans(from: number, to: number): FaceSpan[] {
    if (!this.prepare()) return [];
    const range = { from, to: Math.min(to, this.syntax.buffer.length, from + (MAX_CELLS - 1) * CELL_UNITS) };
    if (range.from >= range.to) return [];
    if (this.cache.knowledge(range) !== 'exact') this.request(range);
    return this.cache.spans(range);
  }

  async ready(from: number, to: number): Promise<void> {
    const slicer = new Slicer();
    for (let index = Math.floor(from / CELL_UNITS); index * CELL_UNITS < to; index++) {
      while (this.prepare() && this.cache.knowledge(this.cell(index)) !== 'exact') {
        if (this.settle(index, slicer)) this.syntax.buffer.touch();
        await (this.syntax.awaited ?? this.tokenizing);
        if (slicer.due) await slicer.pause();
      }
    }
  }

  /** Frees what is not the buffer's syntax's to free. */
  dispose(): void {
    this.dropPreview();
  }

  /** Notices changes to options and rules. False if the buffer is not parsed. */
  private prepare(): boolean {
    const { syntax } = this;
    if (syntax.refusal) return false;
    const revision = syntax.revision + syntax.languages.revision + syntax.languages.host.faceRevision();
    if (revision !== this.revision) this.cache.outdate();
    this.revision = revision;
    if (this.features && !this.features.outdated) return true;
    this.features = new FeatureChoice(syntax.buffer);
    this.cache.outdate();
    try {
      checkFeatures(this.features);
    } catch (error) {
      syntax.languages.host.warn(describeError(error));
    }
    return true;
  }

  private cell(index: number): Range {
    const { length } = this.syntax.buffer;
    return { from: Math.min(length, index * CELL_UNITS), to: Math.min(length, (index + 1) * CELL_UNITS) };
  }

  /** Fills in what has no faces at all if that is quick, and leaves the rest until after the frame. */
  private request({ from, to }: Range): void {
    const { syntax, cache, wanted } = this;
    const deadline = new Slicer(undefined, FRAME_BUDGET_MS);
    for (let index = Math.floor(from / CELL_UNITS); index * CELL_UNITS < to; index++) {
      const cell = this.cell(index);
      const shown = { from: Math.max(from, cell.from), to: Math.min(to, cell.to) };
      if (cache.knowledge(shown) === 'missing' && !deadline.due && syntax.primary.tree)
        this.paint(cell, syntax.parsers, !syntax.stale && syntax.advance(cell, deadline));
      if (cache.knowledge(shown) === 'exact') continue;
      if (wanted.add(index).size > MAX_CELLS) wanted.delete(wanted.values().next().value!);
    }
    if (wanted.size === 0 || this.refreshing) return;
    this.refreshing = true;
    syntax.languages.host.scheduler.spawn('highlighting', () => this.refresh());
  }

  private async refresh(): Promise<void> {
    const { syntax } = this;
    const slicer = new Slicer(undefined, SYNTAX_SLICE_MS);
    let changed = false;
    try {
      await syntax.languages.host.scheduler.clock.giveWay();
      while (this.wanted.size > 0 && this.prepare()) {
        if (this.edited && this.inParts) {
          this.edited = false;
          await syntax.languages.host.scheduler.clock.giveWay(TYPING_PAUSE_MS);
          continue;
        }
        const unseen = this.nextToPreview();
        if (unseen) changed = this.previewCell(unseen, slicer) || changed;
        else {
          // The previewed faces are shown while the whole parse runs.
          if (changed && !syntax.primary.tree) {
            syntax.buffer.touch();
            changed = false;
          }
          changed = this.settle(this.wanted.values().next().value!, slicer) || changed;
        }
        await syntax.awaited;
        if (slicer.due) await slicer.pause();
      }
    } finally {
      this.refreshing = false;
      this.dropPreview();
    }
    if (changed) syntax.buffer.touch();
  }

  /** Works towards exact faces for a cell. True if it got there and they look different. */
  private settle(index: number, deadline: Slicer): boolean {
    const cell = this.cell(index);
    const parsers = this.inParts ? this.parsersAround(cell) : this.syntax.parsers;
    if (!this.syntax.advance(cell, deadline, parsers)) return false;
    this.wanted.delete(index);
    return cell.from < cell.to && this.paint(cell, parsers, true);
  }

  private nextToPreview(): Range | undefined {
    const { buffer, primary } = this.syntax;
    if (this.inParts || primary.tree || buffer.length < MIN_PREVIEWED_UNITS) return undefined;
    return [...this.wanted]
      .map((index) => this.cell(index))
      .find((cell) => this.cache.knowledge(cell) === 'missing');
  }

  /** Whether keeping a whole tree current costs too much, so that faces come from the text around each cell. */
  private get inParts(): boolean {
    const { buffer, primary, stale } = this.syntax;
    return tooDense(buffer) || (primary.sluggish && stale);
  }

  private parsersAround(cell: Range): BufferParser[] {
    const covered = this.preview?.ranges[0];
    if (!covered || cell.from < covered.from || cell.to > covered.to) this.dropPreview();
    return [(this.preview ??= previewParser(this.syntax, cell))];
  }

  private previewCell(cell: Range, deadline: Slicer): boolean {
    const parsers = this.parsersAround(cell);
    return this.syntax.advance(cell, deadline, parsers) && this.paint(cell, parsers, false);
  }

  private dropPreview(): void {
    this.preview?.clear();
    this.preview = null;
  }

  private paint(cell: Range, parsers: readonly BufferParser[], exact: boolean): boolean {
    const { cache, colours, syntax } = this;
    const { text } = syntax.buffer;
    let spans = this.painter.spans(parsers, text, cell, this.features!);
    // The tree of a part of the text has errors at its edges, which mean nothing.
    const standIns =
      exact && parsers === syntax.parsers ? standInsFor(syntax.languages, parsers, text, cell) : [];
    for (const standIn of standIns) {
      const above = this.tokenizing ?? colours.request(standIn, this.features!);
      if (!(above instanceof Promise)) {
        spans = layOver(text, cell, spans, standIn, above);
        continue;
      }
      this.tokenizing ??= this.tokenize(standIn, above);
      // The old faces may have come from that grammar, and must not blink while it catches up.
      const keepsOld = colours.hasAnswered(standIn.grammar) && cache.knowledge(cell) !== 'missing';
      return !keepsOld && cache.put(cell, spans, false);
    }
    return cache.put(cell, spans, exact);
  }

  /** Works until a stand-in's faces are known or the text changes, and then has the buffer drawn again. */
  private async tokenize(standIn: StandIn, firstStep: Promise<void>): Promise<void> {
    const { buffer, languages } = this.syntax;
    const { text } = buffer;
    const release = languages.host.scheduler.hold('highlighting');
    try {
      for (let step: unknown = firstStep; step instanceof Promise;) {
        await step;
        step = buffer.text === text && this.colours.request(standIn, this.features!);
      }
    } finally {
      this.tokenizing = null;
      buffer.touch();
      release();
    }
  }
}
