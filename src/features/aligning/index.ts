// Lining up the lines of the region.
import {
  applyInBatches,
  columnAt,
  command,
  type CommandContext,
  type Edit,
  type Pattern,
  performWork,
  type Range,
  readRegexp,
  requireRegion,
  requireUnchanged,
  searchIn,
  skipBlanks,
  skipBlanksBackward,
  Slicer,
  smartRegexp,
  UserError,
} from '../../api';

/** The blanks before a match, and the column at which they start. */
interface Gap extends Range {
  readonly column: number;
}

/** The gap before each line's match of that number, counting from 0. */
async function findGaps(
  { editor, buffer, signal }: CommandContext,
  pattern: Pattern,
  { from, to }: Range,
  number: number,
): Promise<Gap[]> {
  const slicer = new Slicer(signal);
  const gaps: Gap[] = [];
  let [lineEnd, seen] = [-1, 0];
  for await (const batch of searchIn(editor, buffer, pattern, { signal }).batches(from, to))
    for (const match of batch) {
      if (match.from > lineEnd) [lineEnd, seen] = [buffer.lineEnd(match.from), 0];
      const gap = { from: skipBlanksBackward(buffer, match.from), to: skipBlanks(buffer, match.from) };
      // The blanks that a pattern finds at the start or the end of a line are no gap between two things.
      const blank = gap.to >= match.to && (gap.to === lineEnd || gap.from === buffer.lineStart(gap.from));
      const again = gap.to === gaps.at(-1)?.to;
      if (!blank && !again && seen++ === number) gaps.push({ ...gap, column: columnAt(buffer, gap.from) });
      if (slicer.due) await slicer.pause();
    }
  return gaps;
}

async function align(context: CommandContext): Promise<void> {
  const { editor, buffer, prefix } = context;
  buffer.apply([]);
  requireRegion(buffer);
  const text = await readRegexp(
    editor,
    prefix === null ? 'Align at regexp' : 'Align at every match of regexp',
  );
  const pattern = smartRegexp(buffer, text);
  const region = requireRegion(buffer);
  const from = buffer.lineStart(region.from);
  const last = region.to > from && region.to === buffer.lineStart(region.to) ? region.to - 1 : region.to;
  const after = buffer.length - buffer.lineEnd(last);
  for (let number = 0; number === 0 || prefix !== null; number++) {
    const { version } = buffer;
    const gaps = await findGaps(context, pattern, { from, to: buffer.length - after }, number);
    requireUnchanged(buffer, version);
    if (gaps.length === 0 && number === 0) throw new UserError(`No line of the region matches "${text}"`);
    if (gaps.length === 0 || gaps.every(({ column }) => column === 0)) break;
    const goal = gaps.reduce((most, { column }) => Math.max(most, column), 0) + 1;
    const edits: Edit[] = gaps
      .map((gap) => ({ from: gap.from, to: gap.to, insert: ' '.repeat(goal - gap.column) }))
      .filter((edit) => buffer.slice(edit.from, edit.to) !== edit.insert);
    await performWork(context, applyInBatches(buffer, edits));
  }
  buffer.markActive = false;
}

export const alignRegexp = command({
  name: 'align-regexp',
  title: 'Align Lines',
  doc: "Line up the region's lines at the first match of a regular expression in each. With an argument, at every match.",
  run: align,
});
