// Commands that work on whole lines.
import {
  activeRegion,
  applyInBatches,
  awaited,
  type Buffer,
  command,
  type CommandContext,
  counted,
  type Edit,
  excerpt,
  insertExcerpt,
  joinKills,
  keepRegion,
  type Kill,
  nextLineStart,
  option,
  overLines,
  type Range,
  rangeBetween,
  readRegexp,
  requireCopyable,
  requireRegion,
  requireUnchanged,
  searchIn,
  slicedCommand,
  smartRegexp,
  wholeLines,
  type Work,
} from '../../api';
import { edgeError, replacementBy } from '../../api/internal';
import { sorted } from './sorting';

export const sortFoldCase = option({
  name: 'sort-fold-case',
  doc: 'Whether `sort-lines` ignores case.',
  type: 'boolean',
  default: false,
});

/** A line without its line break, or the part of one that is in the region. */
interface Line extends Range {
  readonly text: string;
}

function* linesIn(buffer: Buffer, { from, to }: Range): Work<Line[]> {
  requireCopyable(to - from);
  const lines: Line[] = [];
  for (let start = from; start < to; yield) {
    const end = Math.min(to, buffer.lineEnd(start));
    lines.push({ from: start, to: end, text: buffer.slice(start, end) });
    start = end + 1;
  }
  return lines;
}

/** More lines than this are rewritten a block at a time: an edit for each would keep the garbage collector busy. */
const MANY_LINES = 10_000;
const BLOCK_LINES = 250;

/** Puts lines in another order. `place` says where point and the mark go. */
function* reorder(
  buffer: Buffer,
  lines: readonly Line[],
  order: readonly Line[],
  place: (pos: number) => number,
): Work {
  const edits: Edit[] = [];
  const step = lines.length > MANY_LINES ? BLOCK_LINES : 1;
  for (let index = 0; index < lines.length; index += step, yield) {
    const [old, fresh] = [lines.slice(index, index + step), order.slice(index, index + step)];
    if (old.every((line, at) => line === fresh[at])) continue;
    const range = { from: old[0].from, to: old[old.length - 1].to };
    if (fresh.every(({ from, to }) => buffer.properties.spans(from, to).length === 0))
      edits.push({ ...range, insert: fresh.map(({ text }) => text).join('\n') });
    else edits.push(...old.map((line, at) => replacementBy(line, excerpt(buffer, fresh[at]))));
  }
  const [point, mark] = [place(buffer.point), place(buffer.mark!)];
  yield* applyInBatches(buffer, edits);
  [buffer.point, buffer.mark, buffer.markActive] = [point, mark, false];
}

export const sortLines = slicedCommand({
  name: 'sort-lines',
  title: 'Sort Lines',
  destructive: true,
  doc: 'Sort the lines of the region. With an argument, in descending order.',
  *work({ buffer, prefix }) {
    const lines = yield* linesIn(buffer, requireRegion(buffer));
    const fold = buffer.get(sortFoldCase);
    const order = yield* sorted(lines, ({ text }) => (fold ? text.toLowerCase() : text), prefix !== null);
    yield* reorder(buffer, lines, order, (pos) => pos);
  },
});

export const reverseRegion = slicedCommand({
  name: 'reverse-region',
  destructive: true,
  doc: 'Reverse the order of the lines that lie wholly in the region.',
  *work({ buffer }) {
    const region = requireRegion(buffer);
    const from =
      region.from === buffer.lineStart(region.from) ? region.from : nextLineStart(buffer, region.from);
    const to = region.to === buffer.lineEnd(region.to) ? region.to : buffer.lineStart(region.to);
    const lines = yield* linesIn(buffer, { from, to });
    const end = lines.at(-1)?.to ?? from;
    yield* reorder(buffer, lines, lines.toReversed(), (pos) => (pos > from && pos <= end ? from : pos));
  },
});

export const deleteDuplicateLines = slicedCommand({
  name: 'delete-duplicate-lines',
  destructive: true,
  doc: 'Delete the lines of the region that repeat an earlier one. With an argument, keep the last of each instead.',
  *work({ editor, buffer, prefix }) {
    const { from, to } = requireRegion(buffer);
    const lines = yield* linesIn(buffer, { from: buffer.lineStart(from), to });
    const seen = new Set<string>();
    const edits: Edit[] = [];
    for (const line of prefix === null ? lines : lines.toReversed()) {
      if (seen.has(line.text) && line.to === buffer.lineEnd(line.to))
        edits.push({ from: line.from, to: nextLineStart(buffer, line.to), insert: '' });
      seen.add(line.text);
      yield;
    }
    yield* applyInBatches(buffer, prefix === null ? edits : edits.toReversed());
    editor.message(`Deleted ${counted(edits.length, 'duplicate line')}`);
  },
});

/** The runs of whole lines that a regular expression matches in. */
async function matchingLines(
  { editor, buffer, signal }: CommandContext,
  source: string,
  range: Range,
): Promise<Range[]> {
  const runs: { from: number; to: number }[] = [];
  const search = searchIn(editor, buffer, smartRegexp(buffer, source), { signal });
  for await (const matches of search.batches(range.from, range.to)) {
    for (const match of matches) {
      const last = runs.at(-1);
      if (last && match.to < last.to) continue;
      const lines = wholeLines(buffer, match);
      if (last && lines.from <= last.to) last.to = lines.to;
      else runs.push({ ...lines });
    }
  }
  return runs;
}

function* filterLines(context: CommandContext, keep: boolean): Work {
  const { editor, buffer } = context;
  buffer.apply([]);
  const source = yield* awaited(readRegexp(editor, `${keep ? 'Keep' : 'Delete'} lines that match`));
  const region = activeRegion(buffer);
  let { from, to } = region ?? { from: buffer.point, to: buffer.end };
  if (keep) {
    // A line that is only partly in range has not been judged whole, so it stays.
    if (from > buffer.lineStart(from)) from = nextLineStart(buffer, from);
    if (to < buffer.end) to = Math.max(from, buffer.lineStart(to));
  }
  const { version } = buffer;
  const runs = yield* awaited(matchingLines(context, source, { from, to }));
  requireUnchanged(buffer, version);
  const gaps = (): Range[] =>
    [...runs, { from: to, to }].map((run, index) => ({
      from: runs[index - 1]?.to ?? from,
      to: Math.min(to, run.from),
    }));
  const doomed = (keep ? gaps() : runs).filter((range) => range.from < range.to);
  const { lineCount } = buffer.text;
  if (region) buffer.point = region.from;
  const unterminated = doomed.at(-1)?.to === buffer.end && buffer.charBefore(buffer.end) !== '\n';
  yield* applyInBatches(
    buffer,
    doomed.map((range) => ({ ...range, insert: '' })),
  );
  editor.message(`Deleted ${counted(lineCount - buffer.text.lineCount + Number(unterminated), 'line')}`);
}

export const keepLines = slicedCommand({
  name: 'keep-lines',
  destructive: true,
  doc: 'Delete the lines that do not match a regular expression: those after point, or those of the active region.',
  work: (context) => filterLines(context, true),
});

export const flushLines = slicedCommand({
  name: 'flush-lines',
  destructive: true,
  doc: 'Delete the lines that match a regular expression: those after point, or those of the active region.',
  work: (context) => filterLines(context, false),
});

/** The lines of the active region, or point's line, without the last line break. */
function selectedLines(buffer: Buffer): Range {
  const { from, to } = activeRegion(buffer) ?? rangeBetween(buffer.point, buffer.point);
  return { from: buffer.lineStart(from), to: buffer.lineEnd(to > from ? to - 1 : to) };
}

/** Inserts copies after a range, leaving point and the mark where they are. */
function* duplicate({ buffer, count }: CommandContext, range: Range, separator: string): Work {
  const { point } = buffer;
  const copy = joinKills(separator, excerpt(buffer, range));
  let copies: Kill = '';
  if (count > 1) requireCopyable((range.to - range.from + 1) * count);
  for (let left = count; left > 0; left--, yield) copies = joinKills(copies, copy);
  insertExcerpt(buffer, range.to, copies);
  buffer.point = point;
  keepRegion(buffer);
}

export const duplicateLine = slicedCommand({
  name: 'duplicate-line',
  title: 'Duplicate Line',
  linewise: true,
  doc: 'Insert a copy of this line, or of the lines of the active region, below. An argument says how many copies.',
  work: (context) => duplicate(context, selectedLines(context.buffer), '\n'),
});

export const duplicateDwim = slicedCommand({
  name: 'duplicate-dwim',
  doc: 'Insert a copy of the active region after it, or with none, a copy of this line below.',
  work(context) {
    const region = activeRegion(context.buffer);
    return duplicate(context, region ?? selectedLines(context.buffer), region ? '' : '\n');
  },
});

/** Carries lines past `count` others by moving those others, so that markers in the lines go with them. */
function moveLines(buffer: Buffer, count: number): void {
  if (count === 0) return;
  const { from, to } = selectedLines(buffer);
  // The empty line after a final line break is no line to pass, or to move.
  const last = buffer.charBefore(buffer.end) === '\n' ? buffer.end - 1 : buffer.end;
  if (count < 0 ? from === buffer.start : to >= last) throw edgeError(count);
  if (from > last) throw edgeError(1);
  const offsets = [buffer.point - from, (buffer.mark ?? 0) - from];
  const active = activeRegion(buffer) !== null;
  const others =
    count < 0
      ? { from: overLines(buffer, from, count), to: from - 1 }
      : { from: to + 1, to: Math.min(last, buffer.lineEnd(overLines(buffer, to, count))) };
  const passed = excerpt(buffer, others);
  if (count < 0)
    buffer.apply([
      replacementBy(rangeBetween(others.from, from), ''),
      replacementBy(rangeBetween(to, to), joinKills('\n', passed)),
    ]);
  else
    buffer.apply([
      replacementBy(rangeBetween(from, from), joinKills(passed, '\n')),
      replacementBy(rangeBetween(to, others.to), ''),
    ]);
  const start = count < 0 ? others.from : from + others.to - to;
  buffer.point = start + offsets[0];
  if (active) buffer.mark = start + offsets[1];
  keepRegion(buffer);
}

export const moveLinesUp = command({
  name: 'move-lines-up',
  title: 'Move Line Up',
  linewise: 'up',
  doc: 'Move this line, or the lines of the active region, up.',
  run: ({ buffer, count }) => moveLines(buffer, -count),
});

export const moveLinesDown = command({
  name: 'move-lines-down',
  title: 'Move Line Down',
  linewise: 'down',
  doc: 'Move this line, or the lines of the active region, down.',
  run: ({ buffer, count }) => moveLines(buffer, count),
});
