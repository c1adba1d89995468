// Blocks as their indentation shows them, for folding text that has no tree.
import type { Range } from '../../base/ranges';
import type { Text } from '../../text/text';
import { afterBlanks, Columns, endsLine, textAbove, textStart } from '../indent/columns';

const columns = new Columns({ step: 1, tabs: false, tabWidth: 8 });

/** Where the text starts in each line after that of `pos` that has any. */
function* linesAfter(text: Text, pos: number): Generator<number> {
  for (let start = text.lineEnd(pos) + 1; start < text.length; start = text.lineEnd(start) + 1) {
    const first = afterBlanks(text, start);
    if (!endsLine(text, first)) yield first;
  }
}

/** Whether the next line with text is deeper than the line of `pos`. */
export function startsIndentedBlock(text: Text, pos: number): boolean {
  const first = textStart(text, pos);
  if (endsLine(text, first)) return false;
  const [next] = linesAfter(text, first);
  return next !== undefined && columns.present(text, next) > columns.present(text, first);
}

/** What folding at `pos` hides: the deeper lines after its line, else those of the block around it. It pauses at each line. */
export function* indentedBlockAt(text: Text, pos: number): Generator<void, Range | null> {
  let head: number | null = textStart(text, pos);
  if (!startsIndentedBlock(text, head)) {
    const inner = endsLine(text, head) ? (linesAfter(text, head).next().value as number | undefined) : head;
    const depth = inner === undefined ? 0 : columns.present(text, inner);
    if (depth === 0) return null;
    do {
      head = textAbove(text, head);
      yield;
    } while (head !== null && columns.present(text, head) >= depth);
    if (head === null) return null;
  }
  const depth = columns.present(text, head);
  let last = head;
  for (const first of linesAfter(text, head)) {
    if (columns.present(text, first) <= depth) break;
    last = first;
    yield;
  }
  return { from: text.lineEnd(head), to: text.lineEnd(last) };
}
