// Keeps Node's queue of immediates going when one of them is aborted.
//
// Node runs the immediates that are due as one linked list, and notes its place after each. If the first never returns,
// no place is noted: the rest are forgotten, and Node spins waiting for them. If a later one never returns, Node comes
// back to that one, finds it already run, and throws, again and again.
import { executionAsyncResource } from 'node:async_hooks';

interface QueuedImmediate extends Pick<NodeJS.Immediate, 'unref'> {
  _onImmediate?: ((...values: unknown[]) => void) | null;
  _idleNext?: QueuedImmediate | null;
  _idlePrev?: QueuedImmediate | null;
  _destroyed?: boolean;
  readonly _argv?: unknown[];
}

const nothing = (): void => {};

function requeueAfter(running: QueuedImmediate): void {
  for (let due = running._idleNext; due; due = due._idleNext) {
    if (due._onImmediate) setImmediate(due._onImmediate, ...(due._argv ?? []));
    due.unref();
  }
}

/** Lets Node run an immediate once more, now doing nothing. */
function revive(running: QueuedImmediate): void {
  running._destroyed = false;
  running._onImmediate = nothing;
  // Node will count it off a second time. One that is counted but cut out of the queue makes up for that.
  const [before, spare, after] = [1, 2, 3].map((): QueuedImmediate => setImmediate(nothing));
  spare.unref();
  before._idleNext = after;
  after._idlePrev = before;
}

/** Call this on top of code that is about to be aborted. */
export function rescueImmediates(): void {
  const running = executionAsyncResource() as QueuedImmediate;
  if (!('_onImmediate' in running)) return;
  if (running._idlePrev) revive(running);
  else requeueAfter(running);
}
