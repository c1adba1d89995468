import { BLOCK_COMMENT_RULE, type Indentation, type IndentLine, statementRules } from '../../api';
import { statementEndings } from '../../api/internal';

const BODIES = 'block declaration_list field_declaration_list enum_variant_list match_block';

/** A chain goes on under a closer that has a line to itself, and otherwise one step in. */
function chainSteps(line: IndentLine): number {
  let head = line.parent;
  for (;;) {
    const inner =
      head.childForFieldName('value') ??
      head.childForFieldName('function') ??
      (head.type.match(/^(?:try|await)_/) && head.firstChild);
    if (!inner || inner.startIndex !== head.startIndex) return 1;
    const dot = head.type === 'field_expression' ? inner.nextSibling : null;
    if (dot && line.startsLine(dot)) {
      const last = line.bol(inner.endIndex);
      if (last > inner.startIndex && line.column(last) === line.column(line.bol(inner))) return 0;
      return 1;
    }
    head = inner;
  }
}

export const indentation: Indentation = {
  verbatim: ['inside', 'string_literal raw_string_literal'],
  blockComment: ['/*', '*/'],
  // The second kind of name is for a field or a bound.
  endings: (levels, blank) => [
    ...statementEndings(levels, blank),
    ...statementEndings(levels, blank, 'x: x'),
  ],
  electric: /^(?:[\])}{.*>|]|where|else )$/,
  rules: [
    [['inside', 'block_comment'], BLOCK_COMMENT_RULE[1], 0],
    [['node-is', 'where_clause else_clause >'], 'parent-bol', 0],
    [['parent-is', 'or_pattern match_pattern'], 'parent-bol', (line) => Number(line.nodeType === 'if')],
    [['parent-is', 'field_expression await_expression'], 'parent-bol', chainSteps],
    ...statementRules(BODIES),
  ],
};
