// Selecting, deleting, opening and copying whole lines.
import {
  activateMark,
  activeRegion,
  type Buffer,
  columnAt,
  command,
  excerpt,
  insertExcerpt,
  joinKills,
  keepRegion,
  nextLineStart,
  positionAtColumn,
  type Range,
  selectTemporarily,
  skipBlanks,
} from '../../api';

/** The lines of the selection, or point's line, without the last line break. */
function chosenLines(buffer: Buffer): Range {
  const { from, to } = activeRegion(buffer) ?? { from: buffer.point, to: buffer.point };
  return { from: buffer.lineStart(from), to: buffer.lineEnd(to > from ? to - 1 : to) };
}

export const lineCommands = [
  command({
    name: 'select-line',
    title: 'Select Line',
    doc: 'Select this line. Repeat to take in the next.',
    atEachCursor: true,
    run({ buffer }) {
      const region = activeRegion(buffer);
      const start = buffer.lineStart(region?.from ?? buffer.point);
      buffer.point = nextLineStart(buffer, region?.to ?? buffer.point);
      if (!region) return selectTemporarily(buffer, start);
      buffer.mark = start;
      activateMark(buffer, { byShift: true });
    },
  }),
  command({
    name: 'delete-lines',
    title: 'Delete Line',
    doc: 'Delete this line, or the selected lines. The clipboard stays as it is.',
    destructive: true,
    linewise: true,
    run({ buffer }) {
      const column = columnAt(buffer, buffer.point);
      const { from, to } = chosenLines(buffer);
      if (to < buffer.end) buffer.delete(from, to + 1);
      else buffer.delete(Math.max(buffer.start, from - 1), to);
      buffer.point = positionAtColumn(buffer, buffer.lineStart(Math.min(from, buffer.end)), column).pos;
    },
  }),
  command({
    name: 'insert-line-below',
    title: 'Insert Line Below',
    doc: 'Start an indented line under this one, without breaking it.',
    linewise: true,
    run({ editor, buffer }) {
      buffer.apply([]);
      buffer.markActive = false;
      buffer.point = buffer.lineEnd(buffer.point);
      return editor.run('newline');
    },
  }),
  command({
    name: 'insert-line-above',
    title: 'Insert Line Above',
    doc: 'Start an indented line over this one.',
    linewise: true,
    run({ buffer, signal }) {
      const start = buffer.lineStart(buffer.point);
      const indentation = buffer.slice(start, skipBlanks(buffer, start));
      buffer.insert(start, `${indentation}\n`);
      buffer.point = start + indentation.length;
      return buffer.providers.indenter?.indentLine(buffer.point, signal);
    },
  }),
  command({
    name: 'duplicate-line-down',
    title: 'Copy Line Down',
    doc: 'Insert a copy of this line, or of the selected lines, and go on in the lower one.',
    linewise: true,
    run({ buffer }) {
      const { point, mark, markActive } = buffer;
      const lines = chosenLines(buffer);
      const size = lines.to - lines.from + 1;
      insertExcerpt(buffer, lines.from, joinKills(excerpt(buffer, lines), '\n'));
      buffer.point = point + size;
      if (markActive && mark !== null) buffer.mark = mark + size;
      keepRegion(buffer);
    },
  }),
];
