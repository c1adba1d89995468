import {
  type AnchorPoint,
  BLOCK_COMMENT_RULE,
  type Indentation,
  type IndentLine,
  statementRules,
} from '../../api';

const CASES = 'expression_case type_case default_case communication_case';

/** The case, or the statement with a block, that the line's list of statements belongs to. */
function listOwner(line: IndentLine): AnchorPoint {
  const holder = line.closest(({ type }) => type !== 'statement_list' && type !== 'labeled_statement')!;
  return line.bol(holder.type === 'block' && !line.startsLine(holder) ? (holder.parent ?? holder) : holder);
}

/** How far the code after a comment is looked for. */
const AHEAD_UNITS = 2000;

/** A comment above a case is about that case or ends the one before. Its column says which, or else a blank line does. */
function aboveCase(line: IndentLine): AnchorPoint {
  const { text, pos, opener } = line;
  if (!opener || !/^(?:\/\/.*\n\s*)+(?:case\b|default:)/.test(text.slice(pos, pos + AHEAD_UNITS)))
    return null;
  const base = line.bol(opener.parent ?? opener);
  const present = line.presentColumn(pos);
  if (present > 0 && line.cause !== 'typing')
    return { column: line.column(base) + (present > line.presentColumn(base) ? line.style.step : 0) };
  const before = text.slice(Math.max(opener.startIndex, pos - AHEAD_UNITS), pos);
  return /(?:^\{|\n[ \t]*)\n(?:[ \t]*\/\/.*\n)*[ \t]*$/.test(before) && line.cause === 'region' ? base : null;
}

export const indentation: Indentation = {
  verbatim: ['inside', 'raw_string_literal'],
  blockComment: ['/*', '*/'],
  electric: /^(?:[\])}*]|case |(?:case\b.*|\w+):)$/,
  rules: [
    BLOCK_COMMENT_RULE,
    [['looking-at', /\/\//], aboveCase, 0],
    [['node-is', CASES], 'parent-bol', 0],
    [['and', ['node-is', 'labeled_statement statement_list'], ['looking-at', /\w+:\s*$/]], listOwner, 0],
    [['parent-is', 'statement_list labeled_statement'], listOwner, 1],
    ...statementRules('block'),
  ],
};
