import type { Disposer } from './registry';

/** The source of time for everything that waits. */
export interface Clock {
  /** Milliseconds since an arbitrary start. */
  now(): number;
  /** Calls `callback` once after `delayMs`. The result cancels it. */
  setTimer(delayMs: number, callback: () => void): Disposer;
  /** Resolves once the terminal has had the processor for long enough to show the last frame, or for `ms`. */
  giveWay(ms?: number): Promise<void>;
}

/** The system tends to wake the terminal on the writer's own core, where it waits behind any further work. */
const GIVE_WAY_MS = 3;

/** Milliseconds of real time. Unlike `performance.now`, this loads no module at start-up. */
export function monotonicMs(): number {
  return process.uptime() * 1000;
}

/** Real time. Its timers never keep the process alive. */
export const systemClock: Clock = {
  now: monotonicMs,
  giveWay: (ms = GIVE_WAY_MS) => new Promise((resolve) => setTimeout(resolve, ms)),
  setTimer(delayMs, callback) {
    const timer = setTimeout(callback, delayMs).unref();
    return () => clearTimeout(timer);
  },
};

/** Time that passes only when told to, so that tests never sleep. */
export class VirtualClock implements Clock {
  private time = 0;
  private readonly timers = new Set<{ due: number; callback: () => void }>();

  now(): number {
    return this.time;
  }

  setTimer(delayMs: number, callback: () => void): Disposer {
    const timer = { due: this.time + delayMs, callback };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  giveWay(): Promise<void> {
    return new Promise((resolve) => setImmediate(resolve));
  }

  /** Moves time on, firing timers in order and awaiting `settle` after each. */
  async advance(ms: number, settle?: () => Promise<void>): Promise<void> {
    const end = this.time + ms;
    for (;;) {
      const next = [...this.timers].sort((a, b) => a.due - b.due).at(0);
      if (!next || next.due > end) break;
      this.timers.delete(next);
      this.time = Math.max(this.time, next.due);
      next.callback();
      if (settle) await settle();
    }
    this.time = end;
  }
}
