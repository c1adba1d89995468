// Indentation for JavaScript, TypeScript and TSX, whose grammars share their names for nodes.
import { BLOCK_COMMENT_RULE, type Indentation, type IndentMatcher } from '../../api';
import {
  afterSign,
  betweenCasesSteps,
  branchSteps,
  curriedSteps,
  grandParentBase,
  operandSteps,
  ownerBase,
  parentBase,
  typeParameterSteps,
  unionSteps,
} from './indent-anchors';
import { BRACKETS, endings } from './indent-endings';

const BODIES = 'statement_block class_body interface_body enum_body switch_body';

const inText: IndentMatcher = [
  'parent-is',
  'template_string template_literal_type string string_fragment escape_sequence',
];

export const indentation: Indentation = {
  // The code in a template's substitutions is indented only when asked for line by line.
  verbatim: [
    'or',
    inText,
    'after-backslash',
    ['and', 'in-region', ['inside', 'template_string template_literal_type']],
  ],
  embedded: [['ancestor-bol', 'template_string'], 1],
  brackets: BRACKETS,
  blockComment: ['/*', '*/'],
  endings,
  electric:
    /^(?:[\])}{.?:|&*>]|\/>|<\/(?:[\w$.:-]*>)?|(?:case|else|catch|finally|while|extends|implements) |(?:case\b.*|default):)$/,
  opensPair: (before, after) =>
    /^(?:\(\)|\[]|\{})$/.test(before.slice(-1) + after.slice(0, 1)) ||
    (/(?<![/=])>$/.test(before) && !/<\/[^<]*$/.test(before) && after.startsWith('</')),
  rules: [
    BLOCK_COMMENT_RULE,
    ['top-level', 'margin', 0],
    [['n-p-gp', '}', BODIES, null], ownerBase, 0],
    [['parent-is', 'type_parameters'], parentBase, typeParameterSteps],
    [['node-is', ') ] } |} > /> jsx_closing_element'], parentBase, 0],
    [['n-p-gp', 'switch_case switch_default', 'switch_body', null], ownerBase, 1],
    [['parent-is', 'switch_body'], ownerBase, betweenCasesSteps],
    [['parent-is', BODIES], ownerBase, 1],
    [['parent-is', 'jsx_text'], grandParentBase, 1],
    [['node-is', `${BODIES} else_clause catch_clause finally_clause while`], parentBase, 0],
    [['prev-sibling-is', 'decorator'], parentBase, 0],
    [
      [
        'and',
        ['parent-is', 'if_statement try_statement'],
        ['prev-sibling-is', /_statement$|_block$|_clause$/],
      ],
      parentBase,
      0,
    ],
    [['parent-is', 'labeled_statement'], parentBase, 0],
    [['parent-is', 'binary_expression'], parentBase, operandSteps],
    [
      ['parent-is', 'ternary_expression conditional_type'],
      afterSign,
      (line) => Number(line.content.startsWith('| ')),
    ],
    [['parent-is', 'ternary_expression conditional_type'], parentBase, branchSteps],
    [['parent-is', 'union_type'], parentBase, unionSteps],
    [['n-p-gp', 'arrow_function', 'arrow_function', null], parentBase, curriedSteps],
    [['n-p-gp', 'assignment_expression', 'assignment_expression', 'assignment_expression'], parentBase, 0],
    [
      ['n-p-gp', null, 'sequence_expression', 'parenthesized_expression for_statement'],
      parentBase,
      (line) => Number(!line.startsLine(line.parent)),
    ],
    [['parent-is', 'class_heritage'], grandParentBase, 1],
    [['parent-is', 'extends_type_clause'], grandParentBase, 2],
    ['catch-all', parentBase, 1],
  ],
};
