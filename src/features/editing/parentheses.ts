// Typing parentheses in pairs.
import { activeRegion, modeLineage, skipBlanks, slicedCommand, symbolAt } from '../../api';
import { expressions, outerLists } from './expressions';

export const insertParentheses = slicedCommand({
  name: 'insert-parentheses',
  doc: 'Insert a pair of parentheses with point between them, or put them around the region. An argument puts them around that many expressions.',
  *work(context) {
    const { buffer, prefix, count } = context;
    let range = activeRegion(buffer);
    if (!range) {
      const start = prefix === null || count <= 0 ? buffer.point : skipBlanks(buffer, buffer.point);
      const end = prefix === null ? start : yield* expressions(context)(buffer, start, count);
      range = { from: Math.min(start, end), to: Math.max(start, end) };
    }
    const { from, to } = range;
    // In prose a parenthesis stands apart from words. In code it follows a function's name.
    const spaced = !modeLineage(buffer.mode).includes('prog-mode');
    const before =
      spaced && (symbolAt(buffer, from).from < from || buffer.charBefore(from) === ')') ? ' (' : '(';
    const after = spaced && (symbolAt(buffer, to).to > to || buffer.charAfter(to) === '(') ? ') ' : ')';
    buffer.apply([
      { from, to: from, insert: before },
      { from: to, to, insert: after },
    ]);
    buffer.point = from + before.length;
  },
});

export const movePastClose = slicedCommand({
  name: 'move-past-close-and-reindent',
  doc: 'Move past the next closing bracket, and start an indented line there.',
  *work(context) {
    const { editor, buffer } = context;
    buffer.point = yield* outerLists(context)(buffer, buffer.point, 1);
    yield editor.run('newline');
  },
});
