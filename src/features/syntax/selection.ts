import { type Buffer, command, type CommandContext, pushMark, type Range, UserError } from '../../api';
import { loadLate } from '../../api/internal';
import { OutsideStructure } from './outside';
import { parsedSyntax } from './parsed';

/** The selections that expanding has passed through, smallest first. The last is the present one. */
class Expansions {
  steps: Range[] = [];
  version = 0;
  /** With no tree: the ranges around the first step, or until they have come, how many steps are owed. */
  outside: readonly Range[] | { owed: number } | null = null;
}

function selectionOf(buffer: Buffer): Range {
  return (buffer.markActive && buffer.region) || { from: buffer.point, to: buffer.point };
}

function stepsIn(buffer: Buffer): Range[] {
  const state = buffer.part(Expansions);
  const now = selectionOf(buffer);
  const last = state.steps.at(-1);
  if (state.version !== buffer.version || last?.from !== now.from || last.to !== now.to)
    [state.steps, state.outside] = [[now], null];
  state.version = buffer.version;
  return state.steps;
}

/** Takes one step. `find` gives the next range in that direction, where no earlier step does. */
function step(buffer: Buffer, count: number, find: (now: Range) => Range | null | undefined): void {
  const steps = stepsIn(buffer);
  const now = selectionOf(buffer);
  const next = (count < 0 && steps.at(-2)) || find(now);
  if (!next || next.from < buffer.start || next.to > buffer.end)
    throw new UserError(`There is nothing ${count > 0 ? 'larger' : 'smaller'} to select`);
  if (count < 0) steps.splice(-2);
  steps.push(next);
  if (!buffer.markActive) pushMark(buffer);
  buffer.mark = next.to;
  buffer.point = next.from;
  buffer.markActive = next.from < next.to;
}

/** No key waits for the ranges: presses are counted until they come, and dropped if the selection has changed by then. */
function resizeWithoutTree(
  buffer: Buffer,
  count: number,
  ask: NonNullable<OutsideStructure['askEnclosing']>,
): void {
  const state = buffer.part(Expansions);
  const [first] = stepsIn(buffer);
  const known = state.outside;
  if (known && 'owed' in known) return void (known.owed += count);
  if (!known && count > 0) {
    const waiting = (state.outside = { owed: count });
    return ask(first.from, (ranges) => {
      if (!buffer.live || stepsIn(buffer)[0] !== first) return;
      state.outside = ranges;
      if (ranges) resizeWithoutTree(buffer, Math.max(0, waiting.owed), ask);
    });
  }
  const larger = (now: Range): Range | undefined =>
    known?.find(({ from, to }) => from <= now.from && to >= now.to && to - from > now.to - now.from);
  for (let left = Math.abs(count); left > 0; left--) step(buffer, count, count > 0 ? larger : () => null);
}

async function resize({ buffer, signal }: CommandContext, count: number): Promise<void> {
  const ask = buffer.peek(OutsideStructure)?.askEnclosing;
  if (ask) return resizeWithoutTree(buffer, count, ask);
  const { largerRange, smallerRange } = await loadLate.selection();
  for (let left = Math.abs(count); left > 0; left--) {
    const syntax = await parsedSyntax(buffer, signal, selectionOf(buffer).from);
    step(buffer, count, (now) => (count > 0 ? largerRange : smallerRange)(syntax, now));
  }
}

export const expandRegion = command({
  name: 'expand-region',
  title: 'Expand Selection',
  doc: 'Select the next larger piece of syntax: a word, the inside of brackets, an expression, a statement.',
  run: (context) => resize(context, context.count),
});

export const contractRegion = command({
  name: 'contract-region',
  title: 'Shrink Selection',
  doc: 'Take back a step of `expand-region`, or select the first piece of syntax inside the region.',
  run: (context) => resize(context, -context.count),
});
