import type { Node } from 'web-tree-sitter';
import {
  type AnchorPoint,
  BLOCK_COMMENT_RULE,
  type Indentation,
  type IndentLine,
  statementRules,
} from '../../api';
import { statementEndings } from '../../api/internal';

const BODIES = 'compound_statement field_declaration_list enumerator_list';
const CONDITIONAL = /^preproc_(?:if|ifdef|else|elif|elifdef)$/;

/** Where the statements go of the block around the line. Conditional compilation, labels and `extern "C"` add no step. */
function blockContent(line: IndentLine): AnchorPoint {
  let block: Node = line.parent;
  while (
    block.parent &&
    (CONDITIONAL.test(block.type) ||
      /^(?:labeled_statement|declaration_list|linkage_specification)$/.test(block.type))
  )
    block = block.parent;
  if (!block.parent) return { column: line.margin };
  const owner = block.type === 'case_statement' || line.startsLine(block) ? block : block.parent;
  return { column: line.column(line.bol(owner)) + line.style.step };
}

/** Cases stand under their `switch`, unless the first of them has been put further in. */
function caseSteps(line: IndentLine): number {
  const first = line.parent.namedChildren.find((child) => child.type === 'case_statement');
  if (!first || (first.startIndex === line.pos && line.cause !== 'region')) return 0;
  return line.presentColumn(first.startIndex) > line.presentColumn(line.bol(line.parent)) ? 1 : 0;
}

function inParentheses({ opener }: IndentLine): boolean {
  return opener?.type === '(';
}

export const indentation: Indentation = {
  verbatim: ['parent-is', 'string_literal string_content escape_sequence raw_string_content'],
  blockComment: ['/*', '*/'],
  endings: statementEndings,
  electric: /^(?:[)}{#*]|(?:case|else|while) |(?:case\b.*|\w+):)$/,
  rules: [
    BLOCK_COMMENT_RULE,
    [['looking-at', /#/], 'margin', 0],
    [
      ['and', ['inside', 'preproc_def preproc_function_def'], 'fresh'],
      'prev-line',
      (line) => Number(line.text.charCodeAt(line.above ?? 0) === 35),
    ],
    [['inside', 'preproc_def preproc_function_def'], 'keep', 0],
    [['node-is', 'labeled_statement'], 'margin', 0],
    [['n-p-gp', 'case_statement', 'compound_statement', null], 'parent-bol', caseSteps],
    [
      ['and', ['parent-is', 'compound_statement'], ['prev-sibling-is', 'case_statement'], 'no-node'],
      'prev-sibling',
      1,
    ],
    [
      [
        'and',
        ['parent-is', 'compound_statement'],
        ['prev-sibling-is', 'case_statement'],
        ['node-is', 'comment'],
      ],
      'keep',
      0,
    ],
    [
      ['or', ['parent-is', CONDITIONAL], ['parent-is', 'labeled_statement declaration_list']],
      blockContent,
      0,
    ],
    [['node-is', 'else_clause while'], 'parent-bol', 0],
    [['parent-is', 'function_definition'], 'parent-bol', 0],
    [['and', inParentheses, ['not', 'closes-bracket']], 'bracket-content', 0],
    ...statementRules(BODIES),
  ],
};
