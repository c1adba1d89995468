// In Markdown, indentation makes lists and code, so only a new line is ever indented.
import type { IndentLine } from '../../syntax/indent/line';
import type { AnchorPoint, Indentation } from '../../syntax/indent/rules';

/** Fenced code starts under its fence. In a quotation its lines start with the quotation's marks, and stay. */
function fence(line: IndentLine): AnchorPoint {
  const block = line.closest(({ type }) => type === 'fenced_code_block');
  if (!block || line.closest(({ type }) => type === 'block_quote')) return null;
  return block.startIndex + line.text.slice(block.startIndex, block.startIndex + 80).search(/[`~]|$/);
}

export const indentation: Indentation = {
  significant: true,
  // Two spaces at the end of a line are a line break.
  keepsTrailingBlanks: true,
  brackets: {},
  embedded: [fence, 0],
  endings: () => [],
  opensPair: () => false,
  rules: [['fresh', 'prev-line', 0]],
};
