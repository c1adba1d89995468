import { type Clock, monotonicMs } from './clock';
import { Quit } from './errors';
import type { Disposer } from './registry';

/** How long a slice of long work may hold the event loop. */
const SLICE_MS = 4;

/** Resolves after the event loop has had a turn to read input. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Cuts long work into slices: `if (slicer.due) await slicer.pause()`. */
export class Slicer {
  private deadline: number;

  constructor(
    private readonly signal?: AbortSignal,
    private readonly sliceMs = SLICE_MS,
  ) {
    this.deadline = monotonicMs() + sliceMs;
  }

  /** Whether this slice has used its time. */
  get due(): boolean {
    return monotonicMs() >= this.deadline;
  }

  /** Lets input and redisplay run. Throws `Quit` once the signal is aborted. */
  async pause(): Promise<void> {
    await nextTurn();
    if (this.signal?.aborted) throw new Quit();
    this.deadline = monotonicMs() + this.sliceMs;
  }
}

/** Counts the work in progress, so that idleness is known and never guessed from time. */
export class Scheduler {
  private readonly jobs = new Set<{ label: string }>();
  private readonly timers = new Set<Disposer>();
  private waiters: (() => void)[] = [];
  private closed = false;

  constructor(
    readonly clock: Clock,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** The labels of the work in progress. */
  get pending(): string[] {
    return [...this.jobs].map((job) => job.label);
  }

  /** Counts as busy until the result is called. */
  hold(label: string): Disposer {
    const job = { label };
    this.jobs.add(job);
    return () => {
      this.jobs.delete(job);
      if (this.jobs.size === 0 && this.waiters.length > 0) for (const wake of this.waiters.splice(0)) wake();
    };
  }

  /** Runs `work` as a counted job that nobody awaits. Its failure is reported, not thrown. */
  spawn(label: string, work: () => void | Promise<void>): void {
    const release = this.hold(label);
    void (async () => {
      try {
        await work();
      } catch (error) {
        this.onError(error);
      } finally {
        release();
      }
    })();
  }

  /** Spawns `work` after a delay, unless cancelled. The wait itself does not count as busy. */
  after(delayMs: number, label: string, work: () => void | Promise<void>): Disposer {
    if (this.closed) return () => {};
    const stop = this.clock.setTimer(delayMs, () => {
      this.timers.delete(stop);
      this.spawn(label, work);
    });
    this.timers.add(stop);
    return () => {
      this.timers.delete(stop);
      stop();
    };
  }

  /** Resolves when no job is running. */
  async settled(): Promise<void> {
    // The first await lets a job that has just ended start its successor.
    await Promise.resolve();
    while (this.jobs.size > 0) await new Promise<void>((resolve) => this.waiters.push(resolve));
  }

  /** Cancels every timer, now and from now on. */
  close(): void {
    this.closed = true;
    for (const stop of this.timers) stop();
    this.timers.clear();
  }
}
