// In Markdown, indentation makes lists and code, so only a new line is indented, and a list item on TAB.
import type { AnchorPoint, Indentation, IndentLine } from '../../api';
import { restOfLine, textAbove } from '../../api/internal';

const MARKER = /^(?:[-+*]|\d{1,9}[.)]) +/;
/** How many lines up the item before is looked for. */
const MAX_ITEM_LINES = 500;

/** Fenced code starts under its fence. In a quotation its lines start with the quotation's marks, and stay. */
function fence(line: IndentLine): AnchorPoint {
  const block = line.closest(({ type }) => type === 'fenced_code_block');
  if (!block || line.closest(({ type }) => type === 'block_quote')) return null;
  return block.startIndex + line.text.slice(block.startIndex, block.startIndex + 80).search(/[`~]|$/);
}

/** TAB takes a list item one level deeper, and from the deepest that it can have, back to the margin. */
function nextNesting(line: IndentLine): AnchorPoint {
  const own = line.column(line.pos);
  let above = line.above;
  for (
    let count = 0;
    above !== null && count < MAX_ITEM_LINES;
    count++, above = textAbove(line.text, above)
  ) {
    const column = line.column(above);
    if (column > own) continue;
    const marker = MARKER.exec(restOfLine(line.text, above))?.[0];
    if (marker && column + marker.length > own) return above + marker.length;
    break;
  }
  return { column: line.margin };
}

export const indentation: Indentation = {
  significant: true,
  // Two spaces at the end of a line are a line break.
  keepsTrailingBlanks: true,
  brackets: {},
  embedded: [fence, 0],
  endings: () => [],
  opensPair: () => false,
  rules: [
    ['fresh', 'prev-line', 0],
    [['and', (line) => line.cause === 'tab', ['looking-at', MARKER]], nextNesting, 0],
  ],
};
