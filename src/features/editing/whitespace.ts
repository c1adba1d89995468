// Commands that take whitespace away.
import {
  activeRegion,
  applyInBatches,
  type Buffer,
  command,
  type Edit,
  isBlank,
  isWhitespace,
  nextLineStart,
  repeated,
  skipBlanks,
  skipBlanksBackward,
  skipWhile,
  slicedCommand,
  type Work,
} from '../../api';
import { CLOSERS, OPENERS } from './expressions';
import { insertAfterPoint } from './rectangle';

/** What `cycle-spacing` found, so that it can put that back. */
class Spacing {
  original: { text: string; offset: number } | null = null;
  presses = 0;
}

function deleteBlanksAround(buffer: Buffer): void {
  buffer.delete(skipBlanksBackward(buffer, buffer.point), skipBlanks(buffer, buffer.point));
}

export const deleteHorizontalSpace = command({
  name: 'delete-horizontal-space',
  destructive: true,
  atEachCursor: true,
  doc: 'Delete the spaces and tabs around point. With an argument, only those before it.',
  run({ buffer, prefix }) {
    if (prefix === null) deleteBlanksAround(buffer);
    else buffer.delete(skipBlanksBackward(buffer, buffer.point), buffer.point);
  },
});

function* leaveSpaces(buffer: Buffer, count: number): Work {
  const test = count < 0 ? isWhitespace : isBlank;
  const from = yield* skipWhile(buffer, buffer.point, -1, test);
  const to = yield* skipWhile(buffer, buffer.point, 1, test);
  const kept = yield* skipWhile(buffer, from, 1, (code) => code === 32, Math.min(to, from + Math.abs(count)));
  const missing = repeated(' ', Math.abs(count) - (kept - from));
  buffer.point = kept;
  buffer.delete(kept, to);
  buffer.insert(kept, missing);
}

export const justOneSpace = slicedCommand({
  name: 'just-one-space',
  destructive: true,
  atEachCursor: true,
  doc: 'Leave one space around point, or as many as the argument says. A negative one deletes line breaks too.',
  work: ({ buffer, count }) => leaveSpaces(buffer, count),
});

export const cycleSpacing = slicedCommand({
  name: 'cycle-spacing',
  destructive: true,
  doc: 'Leave one space around point. Repeat to leave none, and again to put back what was there.',
  *work({ buffer, count, lastCommand, command: { name } }) {
    const state = buffer.part(Spacing);
    state.presses = lastCommand === name ? (state.presses + 1) % 3 : 0;
    const { point } = buffer;
    if (state.presses === 0) {
      const test = count < 0 ? isWhitespace : isBlank;
      const from = yield* skipWhile(buffer, point, -1, test);
      state.original = {
        text: buffer.slice(from, yield* skipWhile(buffer, point, 1, test)),
        offset: point - from,
      };
      yield* leaveSpaces(buffer, count);
    } else if (state.presses === 1) deleteBlanksAround(buffer);
    else if (state.original) {
      buffer.insert(point, state.original.text);
      buffer.point = point + state.original.offset;
    }
  },
});

/** Leaves one space at point, or none at the edge of a line or just inside a bracket. */
function fixUpSpace(buffer: Buffer): void {
  deleteBlanksAround(buffer);
  const { point } = buffer;
  if (!`\n${OPENERS}`.includes(buffer.charBefore(point)) && !`\n${CLOSERS}`.includes(buffer.charAfter(point)))
    insertAfterPoint(buffer, point, ' ');
}

export const fixupWhitespace = command({
  name: 'fixup-whitespace',
  doc: 'Leave one space at point, or none at the edge of a line or just inside a bracket.',
  run: ({ buffer }) => fixUpSpace(buffer),
});

export const deleteIndentation = slicedCommand({
  name: 'delete-indentation',
  title: 'Join Lines',
  destructive: true,
  atEachCursor: true,
  doc: 'Join this line to the one above. With an argument, join the next to this; with a region, join all its lines.',
  *work({ buffer, prefix }) {
    const region = prefix === null ? activeRegion(buffer) : null;
    if (region && buffer.lineEnd(region.from) >= region.to) {
      buffer.point = region.from;
      return;
    }
    if (prefix !== null) {
      const end = buffer.lineEnd(buffer.point);
      buffer.point = end + 1;
      if (buffer.charBefore(buffer.point) !== '\n') return;
    } else if (region) buffer.point = region.to;
    do {
      const line = (buffer.point = buffer.lineStart(buffer.point));
      if (line === buffer.start) return;
      buffer.delete(line - 1, line);
      fixUpSpace(buffer);
      yield;
    } while (region && buffer.lineStart(buffer.point) > region.from);
  },
});

export const deleteBlankLines = slicedCommand({
  name: 'delete-blank-lines',
  destructive: true,
  doc: 'On a blank line, delete the blank lines around it, or if it is alone, itself. On another line, delete those that follow.',
  *work({ buffer }) {
    const [start, end] = [buffer.lineStart(buffer.point), buffer.lineEnd(buffer.point)];
    const next = nextLineStart(buffer, end);
    const textAfter = yield* skipWhile(buffer, next, 1, isWhitespace);
    const following = textAfter === buffer.end ? textAfter : buffer.lineStart(textAfter);
    if (skipBlanks(buffer, start) < end) return buffer.delete(next, following);
    const textBefore = yield* skipWhile(buffer, start, -1, isWhitespace);
    const preceding = textBefore === buffer.start ? textBefore : nextLineStart(buffer, textBefore);
    const alone = preceding === start && following === next;
    if (alone || following === buffer.end) return buffer.delete(preceding, following);
    buffer.apply([
      { from: preceding, to: start, insert: '' },
      { from: next, to: following, insert: '' },
    ]);
    buffer.point = preceding;
  },
});

export const deleteTrailingWhitespace = slicedCommand({
  name: 'delete-trailing-whitespace',
  title: 'Trim Trailing Whitespace',
  destructive: true,
  doc: 'Delete the blanks at the ends of lines, and blank lines at the end of the buffer. With a region, only the blanks in it.',
  *work({ buffer }) {
    const region = activeRegion(buffer);
    const { from, to } = region ?? { from: buffer.start, to: buffer.end };
    const edits: Edit[] = [];
    for (let end = buffer.lineEnd(from); end <= to; end = buffer.lineEnd(end + 1), yield) {
      const start = Math.max(from, skipBlanksBackward(buffer, end));
      if (start < end) edits.push({ from: start, to: end, insert: '' });
      if (end === buffer.end) break;
    }
    yield* applyInBatches(buffer, edits);
    if (region || buffer.end < buffer.length) return;
    const last = yield* skipWhile(buffer, buffer.end, -1, (code) => code === 10);
    if (last + 1 < buffer.end) buffer.delete(last + 1, buffer.end);
  },
});
