import { type Buffer, command, type CommandContext, pushMark, type Range, UserError } from '../../api';
import { loadLate } from '../../api/internal';
import { parsedSyntax } from './parsed';

/** The selections that expanding has passed through, smallest first. The last is the present one. */
class Expansions {
  steps: Range[] = [];
  version = 0;
}

function selectionOf(buffer: Buffer): Range {
  return (buffer.markActive && buffer.region) || { from: buffer.point, to: buffer.point };
}

function stepsIn(buffer: Buffer): Range[] {
  const state = buffer.part(Expansions);
  const now = selectionOf(buffer);
  const last = state.steps.at(-1);
  if (state.version !== buffer.version || last?.from !== now.from || last.to !== now.to) state.steps = [now];
  state.version = buffer.version;
  return state.steps;
}

async function resize({ buffer, signal }: CommandContext, count: number): Promise<void> {
  const { largerRange, smallerRange } = await loadLate.selection();
  for (let left = Math.abs(count); left > 0; left--) {
    const steps = stepsIn(buffer);
    const now = selectionOf(buffer);
    const syntax = await parsedSyntax(buffer, signal, now.from);
    if (count < 0) steps.pop();
    const next = count > 0 ? largerRange(syntax, now) : (steps.pop() ?? smallerRange(syntax, now));
    if (!next || next.from < buffer.start || next.to > buffer.end)
      throw new UserError(`There is nothing ${count > 0 ? 'larger' : 'smaller'} to select`);
    steps.push(next);
    if (!buffer.markActive) pushMark(buffer);
    buffer.mark = next.to;
    buffer.point = next.from;
    buffer.markActive = next.from < next.to;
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
