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

export const indentation: Indentation = {
  verbatim: ['inside', 'raw_string_literal'],
  blockComment: ['/*', '*/'],
  electric: /^(?:[\])}*]|case |(?:case\b.*|\w+):)$/,
  rules: [
    BLOCK_COMMENT_RULE,
    [['node-is', CASES], 'parent-bol', 0],
    [['and', ['node-is', 'labeled_statement statement_list'], ['looking-at', /\w+:\s*$/]], listOwner, 0],
    [['parent-is', 'statement_list labeled_statement'], listOwner, 1],
    ...statementRules('block'),
  ],
};
