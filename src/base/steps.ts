// Work written once as a generator that yields where it may pause, to be run with or without pauses.
import { Slicer } from './scheduler';

export function runAtOnce<T>(steps: Generator<void, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets keys in meanwhile. Throws `Quit` once the signal is aborted. */
export async function runInSlices<T>(steps: Generator<void, T>, signal?: AbortSignal): Promise<T> {
  const slicer = new Slicer(signal);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (slicer.due) await slicer.pause();
  }
}
