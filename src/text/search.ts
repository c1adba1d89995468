// Searches a text of any size, a window at a time.
import type { Range } from '../base/ranges';
import { Slicer } from '../base/scheduler';
import { splitsPair } from './characters';
import type { Pattern } from './pattern';
import { type Match, type Scan, Scanner, ScanThread } from './scan';
import type { Text } from './text';

/** The fewest match starts that one window covers. */
const STRIDE_UNITS = 1 << 16;
/** How much a pattern sees on each side of where matches may lie, for `^`, `\b` and lookaround. */
const CONTEXT_UNITS = 1 << 10;
/** How far a window goes past its last start: for a pattern that may cross lines, and for one that can't. */
const ANY_REACH_UNITS = 1 << 20;
const LINE_REACH_UNITS = 1 << 24;
/** A window grows while a match runs to its end, up to this. */
const MAX_WINDOW_UNITS = 1 << 28;
/** A window is read from the text in parts of this size. */
const READ_UNITS = 1 << 18;
/** Batches of matches start small, because code that takes them is slow until it has been compiled, and grow. */
const FIRST_BATCH_MATCHES = 16;
const BATCH_MATCHES = 500;
/** Even a tame pattern takes too long over a window bigger than this. */
const MAX_UNGUARDED_UNITS = 1 << 18;

/** What a search sees, returns and answers to. */
export interface SearchOptions {
  /** The text that patterns can see, such as a buffer's accessible part. By default all of it. */
  readonly within?: Range;
  /** Whether matches bring their text and groups. */
  readonly groups?: boolean;
  readonly signal?: AbortSignal;
  /** Gives up, with `Quit`, on a window that takes longer than this. */
  readonly patienceMs?: number;
  /** Hears the position reached, each time that the search lets other work run. */
  readonly onProgress?: (pos: number) => void;
  /** @internal Making one costs a millisecond, so callers that search often keep theirs. */
  readonly scanner?: Scanner;
}

/** A stretch of the text as a string, and the source that keeps matches in it from passing the search's limit. */
interface View {
  readonly subject: string;
  readonly offset: number;
  readonly source: string;
}

/** Searches for one pattern in one snapshot. Matches lie wholly inside the ranges given. */
export class Search {
  private readonly within: Range;
  private readonly scanner: Scanner;
  private readonly slicer: Slicer;
  private readonly thread = new ScanThread();
  private slow = false;

  constructor(
    readonly text: Text,
    private readonly pattern: Pattern,
    private readonly options: SearchOptions = {},
  ) {
    this.within = options.within ?? { from: 0, to: text.length };
    this.scanner = options.scanner ?? new Scanner();
    this.slicer = new Slicer(options.signal);
  }

  /** The match that starts first. */
  async first(from: number, to: number): Promise<Match | null> {
    for await (const [match] of this.batches(from, to, 1)) return match;
    return null;
  }

  /** The match that starts exactly at `pos`. */
  async at(pos: number, to: number): Promise<Match | null> {
    try {
      const reach = Math.min(to, this.whole(this.reachFrom(pos), 1));
      const job = this.job(await this.view(pos, reach, reach), pos, pos + 1, 1);
      return (await this.run({ ...job, flags: `${job.flags}y` })).at(0) ?? null;
    } finally {
      this.thread.stop();
    }
  }

  /** The match that starts last. */
  async last(from: number, to: number): Promise<Match | null> {
    try {
      for (
        let end = to, stride = STRIDE_UNITS >> 4;
        end >= from;
        stride = Math.min(2 * stride, STRIDE_UNITS)
      ) {
        const reach = Math.min(to, this.whole(this.reachFrom(end), 1));
        const start = this.whole(Math.max(from, end - Math.max(stride, reach - end)));
        const view = await this.view(start, reach, reach);
        const [match] = await this.run({ ...this.job(view, start, end + 1, 1), last: true });
        if (match) return match;
        end = start - 1;
        if (this.slicer.due) await this.pause(start);
      }
      return null;
    } finally {
      this.thread.stop();
    }
  }

  /** The matches in order, a few at a time. They do not overlap. */
  async *batches(from: number, to: number, most = BATCH_MATCHES): AsyncGenerator<Match[]> {
    try {
      let size = Math.min(most, FIRST_BATCH_MATCHES);
      for (let pos = from, least = 0; pos <= to;) {
        const stride = Math.max(STRIDE_UNITS, this.reachFrom(pos) - pos);
        const stop = this.whole(Math.min(to + 1, pos + stride), 1);
        const reach = Math.min(to, Math.max(this.reachFrom(stop), pos + least));
        const view = await this.view(pos, reach, to);
        const canGrow = reach < to && 2 * (reach - pos) < MAX_WINDOW_UNITS;
        for (least = 0; pos < stop && least === 0;) {
          const matches = await this.run(this.job(view, pos, stop, size));
          const full = matches.length === size;
          size = Math.min(most, size + FIRST_BATCH_MATCHES);
          // A match that passes the window's reach might have gone further still.
          if (canGrow && matches.length > 0 && matches[matches.length - 1].to > reach)
            least = 2 * (reach - matches.pop()!.from);
          const final = matches.at(-1);
          if (final) pos = final.to > final.from ? final.to : this.whole(final.to + 1, 1);
          if (!full && least === 0) pos = Math.max(pos, stop);
          if (final) yield matches;
          if (this.slicer.due) await this.pause(pos);
        }
      }
    } finally {
      this.thread.stop();
    }
  }

  /** The matches in a short range, such as the screen's, or null if they can't be had at once. */
  attempt(from: number, to: number): Match[] | null {
    if (to - from > MAX_UNGUARDED_UNITS) return null;
    const { offset, end } = this.surroundings(from, to);
    const view = { subject: this.text.slice(offset, end), offset, source: this.pattern.source };
    return this.scanner.attempt(this.job(view, from, to, Infinity), this.pattern.untamed);
  }

  /** `pos`, moved out of a surrogate pair. */
  private whole(pos: number, direction = -1): number {
    return splitsPair(this.text, pos) ? pos + direction : pos;
  }

  /** How far the text must be read to judge a match that starts at `pos`. */
  private reachFrom(pos: number): number {
    const { reach } = this.pattern;
    if (reach === 'line') return Math.min(this.text.lineEnd(pos), pos + LINE_REACH_UNITS);
    return pos + (reach === 'any' ? ANY_REACH_UNITS : reach);
  }

  private surroundings(from: number, to: number): { offset: number; end: number } {
    return {
      offset: this.whole(Math.max(this.within.from, from - CONTEXT_UNITS)),
      end: this.whole(Math.min(this.within.to, to + CONTEXT_UNITS)),
    };
  }

  private async view(from: number, to: number, limit: number): Promise<View> {
    const { offset, end } = this.surroundings(from, to);
    let subject = '';
    for (let pos = offset; pos < end; pos += READ_UNITS) {
      if (pos > offset && this.slicer.due) await this.pause(from);
      subject += this.text.slice(pos, Math.min(end, pos + READ_UNITS));
    }
    const { source, flags } = this.pattern;
    if (end <= limit) return { subject, offset, source };
    // What lies past the limit can be looked at but not matched: a match must leave all of it over.
    const beyond = this.text.slice(limit, end);
    const count = flags.includes('u') ? Array.from(beyond).length : beyond.length;
    return { subject, offset, source: `(?:${source})(?=[^]{${count}})` };
  }

  private job({ subject, offset, source }: View, from: number, to: number, most: number): Scan {
    const { flags } = this.pattern;
    const groups = this.options.groups ?? false;
    return {
      source,
      flags,
      subject,
      offset,
      from: from - offset,
      to: to - offset,
      last: false,
      most,
      groups,
    };
  }

  private run(job: Scan): Match[] | Promise<Match[]> {
    const guarded =
      this.pattern.untamed || this.pattern.reach === 'any' || job.subject.length > MAX_UNGUARDED_UNITS;
    const matches = this.slow ? null : this.scanner.attempt(job, guarded);
    return matches ?? this.runElsewhere(job);
  }

  private async runElsewhere(job: Scan): Promise<Match[]> {
    const { signal, patienceMs, onProgress } = this.options;
    onProgress?.(job.offset + job.from);
    const { matches, slow } = await this.thread.run(job, signal, patienceMs);
    this.slow = slow;
    return matches;
  }

  private pause(pos: number): Promise<void> {
    this.options.onProgress?.(pos);
    return this.slicer.pause();
  }
}
