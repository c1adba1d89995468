import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';
import type { BufferSyntax } from '../buffer-syntax';
import { afterBlanks, endsLine } from './columns';
import { blanksTo, indentationEdit } from './edits';
import { Planner } from './planner';
import type { RuleSets } from './rule-sets';

/** Lines changed at once. More than a tree takes one by one, and few enough to take a few milliseconds. */
const BATCH_LINES = 256;
/** The share of the work that is deciding columns; the rest is making the edits. */
const PLANNING_SHARE = 0.75;
/** How a parser recovers from errors depends on blanks, so broken code is indented until it settles. */
const MAX_PASSES = 4;

type Progress = (share: number) => void;

function checkUnchanged(buffer: Buffer, version: number): void {
  if (buffer.version !== version) throw new UserError(`${buffer.name} changed while it was being indented`);
}

async function plan(planner: Planner, { from, to }: Range, onProgress: Progress): Promise<void> {
  const { text, slicer, columns } = planner;
  const first = text.lineStart(from) === from ? from : text.lineEnd(from) + 1;
  for (let start = first; start < to; start = text.lineEnd(start) + 1) {
    const pos = afterBlanks(text, start);
    if (!endsLine(text, pos)) {
      const pending = planner.decideInRegion(pos);
      const verdict = pending instanceof Promise ? await pending : pending;
      if (typeof verdict === 'number') columns.moved.set(start, verdict);
    }
    if (!slicer.due) continue;
    onProgress((PLANNING_SHARE * (start - from)) / (to - from));
    await slicer.pause();
  }
}

/** Makes the planned edits, and returns whether there were any. */
async function apply(
  buffer: Buffer,
  { columns, slicer, text }: Planner,
  onProgress: Progress,
): Promise<boolean> {
  const batch: Edit[] = [];
  let done = 0;
  for (const [start, column] of columns.moved) {
    const edit = indentationEdit(
      buffer,
      start + buffer.length - text.length,
      blanksTo(column, columns.style),
    );
    if (edit) batch.push(edit);
    if (++done === columns.moved.size || batch.length === BATCH_LINES) buffer.apply(batch.splice(0));
    if (!slicer.due) continue;
    const { version } = buffer;
    onProgress(PLANNING_SHARE + ((1 - PLANNING_SHARE) * done) / columns.moved.size);
    await slicer.pause();
    checkUnchanged(buffer, version);
  }
  return buffer.text !== text;
}

/** Reindents the lines that start in a range, from one parse. Blank lines stay as they are. */
export async function indentRegion(
  syntax: BufferSyntax,
  ruleSets: RuleSets,
  region: Range,
  signal: AbortSignal,
  onProgress: Progress,
): Promise<void> {
  const { buffer } = syntax;
  const from = Math.max(region.from, buffer.start);
  let to = Math.min(region.to, buffer.end);
  for (let pass = 0; pass < MAX_PASSES && from < to; pass++) {
    const { version } = buffer;
    const report = pass === 0 ? onProgress : () => {};
    const planner = await Planner.open(syntax, ruleSets, { from, to }, signal);
    if (!planner) throw new UserError(`Can't indent ${buffer.name}: ${syntax.obstacle}`);
    try {
      checkUnchanged(buffer, version);
      await plan(planner, { from, to }, report);
      checkUnchanged(buffer, version);
      const lastLine = planner.text.lineAt(to - 1);
      if (!(await apply(buffer, planner, report)) || !planner.sawErrors) break;
      to = Math.min(buffer.end, buffer.text.startOfLine(lastLine + 1));
    } finally {
      planner.dispose();
    }
  }
  onProgress(1);
}
