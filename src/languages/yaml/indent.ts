// In YAML, indentation is the structure, so only a new line is ever indented.
import type { AnchorPoint, Indentation, IndentLine } from '../../api';
import { restOfLine } from '../../api/internal';

/** The dashes of the list items that start on a line. */
const DASHES = /^(?:-(?: +|$))*/;
const HAS_KEY = /^(?:"[^"]*"|'[^']*'|[^\s"'[{#][^#]*?) *:(?: |$)/;
/** After a key or dash: nothing but anchors, tags and the sign of a block of text. */
const AWAITS_VALUE = /^(?: *[&!]\S*)* *(?:[|>][-+\d]*)? *(?:#.*)?$/;

/** Whether a line of text is inside a block scalar, where colons and dashes mean nothing. */
function inScalar(line: IndentLine, pos: number): boolean {
  const around = line.nodeAround(pos);
  return around.type === 'block_scalar' && around.startIndex < pos;
}

function afterLineAbove(line: IndentLine): AnchorPoint {
  const { above, text, style } = line;
  if (above === null) return { column: line.margin };
  if (inScalar(line, above)) return above;
  const content = restOfLine(text, above).trimEnd();
  const dashes = DASHES.exec(content)![0];
  const key = HAS_KEY.exec(content.slice(dashes.length))?.[0] ?? '';
  const value = content.slice(dashes.length + key.length);
  if (key)
    return { column: line.column(above + dashes.length) + (AWAITS_VALUE.test(value) ? style.step : 0) };
  if (!dashes) return above;
  return { column: line.column(above + dashes.lastIndexOf('-')) + (AWAITS_VALUE.test(value) ? 2 : 0) };
}

export const indentation: Indentation = {
  significant: true,
  spacesOnly: true,
  brackets: { '[': ']', '{': '}' },
  electric: /^[\]}]$/,
  rules: [
    [['and', 'closes-bracket', ['not', 'in-region']], 'bracket-bol', 0],
    [['not', 'fresh'], 'keep', 0],
    ['in-brackets', 'bracket-bol', 1],
    ['catch-all', afterLineAbove, 0],
  ],
};
