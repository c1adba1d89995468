// Converting between tabs and spaces.
import {
  applyInBatches,
  type Buffer,
  type Edit,
  nextLineStart,
  requireCopyable,
  requireRegion,
  slicedCommand,
  stringWidth,
  tabWidth,
  type Work,
} from '../../api';

/** Rewrites each run of blanks in the region, given the columns at which it starts and ends. */
function* rewriteBlanks(buffer: Buffer, rewrite: (run: string, left: number, right: number) => string): Work {
  const { from, to } = requireRegion(buffer);
  const tab = buffer.get(tabWidth);
  const edits: Edit[] = [];
  for (let line = buffer.lineStart(from); line < to; line = nextLineStart(buffer, line)) {
    const end = Math.min(to, buffer.lineEnd(line));
    requireCopyable(end - line);
    let column = 0;
    for (const { 0: part, index } of buffer.slice(line, end).matchAll(/[ \t]+|[^ \t]+/g)) {
      const left = column;
      const blank = part[0] === ' ' || part[0] === '\t';
      column += blank ? stringWidth(' '.repeat(left % tab) + part, tab) - (left % tab) : stringWidth(part);
      const insert = blank && line + index + part.length > from ? rewrite(part, left, column) : part;
      if (insert !== part)
        edits.push({ from: line + index, to: line + index + part.length, insert, inPlace: true });
      yield;
    }
  }
  yield* applyInBatches(buffer, edits);
}

export const untabify = slicedCommand({
  name: 'untabify',
  doc: 'Replace the tabs in the region with spaces, keeping the columns.',
  work: ({ buffer }) => rewriteBlanks(buffer, (_, left, right) => ' '.repeat(right - left)),
});

export const tabify = slicedCommand({
  name: 'tabify',
  doc: 'Replace runs of spaces in the region with tabs where they fit, keeping the columns.',
  work({ buffer }) {
    const tab = buffer.get(tabWidth);
    return rewriteBlanks(buffer, (run, left, right) => {
      const tabs = Math.floor(right / tab) - Math.floor(left / tab);
      return run.length > 1 && tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(right % tab) : run;
    });
  },
});
