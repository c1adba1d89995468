import {
  type AnchorPoint,
  BLOCK_COMMENT_RULE,
  type Indentation,
  type IndentLine,
  statementRules,
} from '../../api';
import { statementEndings } from '../../api/internal';

import { writersColumn } from '../shared';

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
    const dot = /^(?:field|await)_expression$/.test(head.type) ? inner.nextSibling : null;
    if (dot && line.startsLine(dot)) {
      const last = line.bol(inner.endIndex);
      if (last > inner.startIndex && line.column(last) === line.column(line.bol(inner))) return 0;
      return 1;
    }
    head = inner;
  }
}

/** What starts a line that goes on with an expression, and what ends the line before one. */
const GOES_ON = /^(?:\.(?!\.)|(?:&&|\|\||[-+*/%^&<>]|[=!<>]=|<<|>>|as) )/;
const AWAITS_VALUE = /^(?:[-+*/%^&|]?=)$/;

/** The grammar sees only tokens and brackets in a macro, so a line there goes by its first token and the one before. */
function inMacro(line: IndentLine): AnchorPoint {
  const { opener, previous, content, style } = line;
  if (!opener) return null;
  const base = line.bol(opener);
  const present = line.presentColumn(line.pos);
  if (line.closesBracket) return writersColumn(line, base) ?? base;
  const chosen = writersColumn(line, base, present > 0);
  if (chosen) return chosen;
  const inside = line.column(base) + style.step;
  if (!previous || previous.id === opener.id || line.node?.isExtra) return { column: inside };
  const last = line.bol(previous.endIndex);
  if (AWAITS_VALUE.test(previous.type)) return { column: line.column(last) + style.step };
  // Commas and semicolons are not nodes here.
  const parted = /[,;]\s*$/.test(line.text.slice(previous.startIndex, line.pos).slice(-200));
  if (parted || !GOES_ON.test(content)) return { column: inside };
  const above = line.text.slice(last, last + 4);
  const level = content.startsWith('.')
    ? /^[.)\]}]/.test(above)
    : GOES_ON.test(above) && !above.startsWith('.');
  return level ? last : { column: line.column(last) + style.step };
}

/** Where `rustfmt` breaks a long expression or type depends on widths, so such a line stays where it was put. */
function continuedByWriter(line: IndentLine): AnchorPoint {
  const base = line.bol(line.parent);
  return writersColumn(line, base, line.presentColumn(base) > 0);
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
    [['parent-is', /^token_(?:tree|repetition)/], inMacro, 0],
    [['node-is', 'where_clause else_clause else >'], 'parent-bol', 0],
    [['prev-sibling-is', 'attribute_item'], 'prev-sibling-bol', 0],
    [
      [
        'parent-is',
        /^(?:(?:binary|field|await|type_cast|range)_expression|let_chain|trait_bounds|bounded_type|or_pattern)$/,
      ],
      continuedByWriter,
      0,
    ],
    [['parent-is', 'or_pattern match_pattern'], 'parent-bol', (line) => Number(line.nodeType === 'if')],
    [['parent-is', 'field_expression await_expression'], 'parent-bol', chainSteps],
    ...statementRules(BODIES),
  ],
};
