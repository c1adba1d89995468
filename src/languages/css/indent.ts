import {
  type AnchorPoint,
  BLOCK_COMMENT_RULE,
  type Indentation,
  type IndentLine,
  type SyntaxNode,
} from '../../api';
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

const isWholeSelector = (_node: SyntaxNode, outer: SyntaxNode | null): boolean =>
  !outer?.type.endsWith('_selector');

/** How many parts a selector has, combinators included. */
function partsOf(node: SyntaxNode | null): number {
  if (!node?.isNamed) return 0;
  if (/^(?:descendant|child|(?:adjacent_)?sibling)_selector$/.test(node.type))
    return partsOf(node.firstChild) + 1 + partsOf(node.lastChild);
  return 1 + (node.type.endsWith('_selector') ? partsOf(node.firstChild) : 0);
}

/** Prettier puts all that follows the first line of a selector of over two parts a step further in. */
function inSelectorArguments(line: IndentLine): AnchorPoint {
  const whole = line.closest(isWholeSelector)!;
  if (whole.id === line.parent.id) return null;
  const steps = Number(partsOf(whole) > 2) + Number(!line.closesBracket);
  return { column: line.column(line.bol(whole)) + steps * line.style.step };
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
    [['parent-is', 'arguments'], inSelectorArguments, 0],
    ['closes-bracket', 'bracket-bol', 0],
    [['or', ['node-is', 'block keyframe_block_list'], ['parent-is', 'selectors rule_set']], 'parent-bol', 0],
    [['parent-is', /_selector$/], (line) => line.bol(line.closest(isWholeSelector)!), 1],
    [['parent-is', 'declaration'], 'parent-bol', valueSteps],
    ['catch-all', 'parent-bol', 1],
  ],
};
