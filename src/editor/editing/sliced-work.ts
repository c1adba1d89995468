// Editing work is written as generators, so that it ends at once when it is short and yields to input when it is long.
import { UserError } from '../../base/errors';
import { Slicer } from '../../base/scheduler';
import { runAtOnce } from '../../base/steps';
import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';
import { type Command, command, type CommandContext } from '../command';
import type { Installable } from '../extension';

/** How many edits of a long change, and how much new text, go in between two chances to pause. */
const BATCH_EDITS = 512;
const BATCH_UNITS = 1 << 16;

/** Work that yields nothing where it may be paused, and a promise where it must wait. */
export type Work<T = void> = Generator<Promise<unknown> | void, T, void>;

/** The value of a promise, inside work. */
export function* awaited<T>(promise: Promise<T>): Work<T> {
  let value!: T;
  yield promise.then((result) => (value = result));
  return value;
}

/** Runs work that never waits to its end, without a pause. */
export function finish<T>(work: Work<T>): T {
  return runAtOnce(work as Generator<void, T>);
}

/** Throws if the buffer has changed since it had `version`, because positions found back then no longer hold. */
export function requireUnchanged(buffer: Buffer, version: number): void {
  if (buffer.version !== version) throw new UserError('Stopped, because something else changed the buffer');
}

async function pause(slicer: Slicer, buffer: Buffer): Promise<void> {
  const { version } = buffer;
  await slicer.pause();
  requireUnchanged(buffer, version);
}

async function resume(work: Work, first: Promise<unknown>, slicer: Slicer, buffer: Buffer): Promise<void> {
  try {
    await first;
    for (let step = work.next(); !step.done; step = work.next()) {
      if (step.value) await step.value;
      else if (slicer.due) await pause(slicer, buffer);
    }
  } finally {
    // Work that was stopped gets to tidy up.
    work.return();
  }
}

/** Runs a command's work. There is a promise only if the work waits or outlasts a slice. */
export function performWork(context: CommandContext, work: Work): void | Promise<void> {
  let slicer: Slicer | undefined;
  for (let step = work.next(); !step.done; step = work.next()) {
    slicer ??= new Slicer(context.signal);
    if (step.value || slicer.due)
      return resume(work, step.value ?? pause(slicer, context.buffer), slicer, context.buffer);
  }
}

/** Declares a command whose body is work. */
export function slicedCommand({
  work,
  ...declaration
}: Omit<Command, 'run'> & { readonly work: (context: CommandContext) => Work }): Command & Installable {
  return command({ ...declaration, run: (context) => performWork(context, work(context)) });
}

/** Makes a change of any number of edits, a batch at a time. */
export function* applyInBatches(buffer: Buffer, edits: readonly Edit[]): Work {
  const { length } = buffer;
  for (let index = 0; index < edits.length;) {
    if (index > 0) yield;
    const shift = buffer.length - length;
    const batch: Edit[] = [];
    for (let units = 0; index < edits.length && batch.length < BATCH_EDITS && units < BATCH_UNITS; index++) {
      const edit = edits[index];
      batch.push({ ...edit, from: edit.from + shift, to: edit.to + shift });
      units += edit.insert.length;
    }
    buffer.apply(batch);
  }
}
