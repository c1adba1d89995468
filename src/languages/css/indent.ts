import { type AnchorPoint, BLOCK_COMMENT_RULE, type Indentation, type IndentLine } from '../../api';
import { statementEndings } from '../../api/internal';

/** A block hangs from the start of its rule, however many lines the selectors took. */
function ruleStart(line: IndentLine): AnchorPoint {
  return line.bol(line.parent.parent ?? line.parent);
}

/** Items of a list of values line up. A value that runs on goes one step further in. */
function valueSteps(line: IndentLine): number {
  const { previous, parent } = line;
  // Until its block is typed, `a:link,` reads as a declaration.
  if (
    line.cause !== 'region' &&
    /^[\w-]+:[\w:]/.test(line.text.slice(parent.startIndex, parent.startIndex + 40))
  )
    return 0;
  const listed = parent.children.some((child) => child.type === ',');
  return listed && previous && previous.type !== ',' && previous.type !== ':' && !previous.isExtra ? 2 : 1;
}

export const indentation: Indentation = {
  verbatim: ['or', 'after-backslash', ['inside', 'string_value']],
  blockComment: ['/*', '*/'],
  endings: statementEndings,
  electric: /^[)}{*]$/,
  rules: [
    BLOCK_COMMENT_RULE,
    ['top-level', 'margin', 0],
    [['n-p-gp', '}', 'block keyframe_block_list', null], ruleStart, 0],
    [['parent-is', 'block keyframe_block_list'], ruleStart, 1],
    ['closes-bracket', 'bracket-bol', 0],
    [['or', ['node-is', 'block keyframe_block_list'], ['parent-is', 'selectors rule_set']], 'parent-bol', 0],
    [['parent-is', 'declaration'], 'parent-bol', valueSteps],
    ['catch-all', 'parent-bol', 1],
  ],
};
