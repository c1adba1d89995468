import type { LanguageRules } from '../../api';
import {
  CALL,
  capitals,
  comments,
  CONSTANT,
  escapes,
  FUNCTION,
  KEYWORD,
  NUMBER,
  oneOf,
  PREPROCESSOR,
  PROPERTY,
  PROPERTY_USE,
  punctuation,
  quoted,
  STRING,
  TYPE,
  VARIABLE,
} from '../shared';

const KEYWORDS = `as async await break const continue default dyn else enum extern fn for gen if impl in let loop macro_rules! match
  mod move pub ref return static struct trait try type union unsafe use where while yield`;
const OPERATORS =
  '+ - * / % ! && || & | ^ << >> == != < <= > >= = += -= *= /= %= &= |= ^= <<= >>= .. ..= -> => ?';

export const rules: LanguageRules = {
  highlights: [
    comments('[(line_comment) (block_comment) (shebang)]', /^\/(\/[/!]|\*[*!])(?!\/)/),
    { feature: 'string', query: `[(string_literal) (raw_string_literal) (char_literal)] ${STRING}` },
    {
      feature: 'preprocessor',
      override: 'keep',
      query: `[(attribute_item) (inner_attribute_item)] ${PREPROCESSOR}`,
    },
    { feature: 'preprocessor', query: `(macro_invocation macro: (_) ${PREPROCESSOR} "!" ${PREPROCESSOR})` },
    {
      feature: 'keyword',
      query: `[${quoted(KEYWORDS)} (mutable_specifier) (self) (super) (crate)] ${KEYWORD}
        ${oneOf(`(token_tree (identifier) ${KEYWORD})`, KEYWORD, 'dyn else extern in move ref')}`,
    },
    {
      feature: 'type',
      query: `[(type_identifier) (primitive_type) (fragment_specifier) (lifetime)] ${TYPE}`,
    },
    {
      feature: 'definition',
      query: `(function_item name: (identifier) ${FUNCTION})
        (function_signature_item name: (identifier) ${FUNCTION})
        (macro_definition name: (identifier) ${FUNCTION})
        (field_declaration name: (field_identifier) ${PROPERTY})`,
    },
    capitals,
    { feature: 'type', query: `((identifier) ${TYPE} (#match? ${TYPE} "^[A-Z]"))` },
    {
      feature: 'variable',
      query: `(let_declaration pattern: (identifier) ${VARIABLE})
        (parameter pattern: (identifier) ${VARIABLE})
        (for_expression pattern: (identifier) ${VARIABLE})
        (tuple_pattern (identifier) ${VARIABLE})
        (closure_parameters (identifier) ${VARIABLE})
        [(shorthand_field_identifier) (metavariable)] ${VARIABLE}`,
    },
    {
      feature: 'function',
      query: `(call_expression function: (identifier) ${CALL})
        (call_expression function: (field_expression field: (_) ${CALL}))
        (call_expression function: (scoped_identifier name: (_) ${CALL}))`,
    },
    { feature: 'constant', query: `[(boolean_literal) (label)] ${CONSTANT}` },
    { feature: 'number', query: `[(integer_literal) (float_literal)] ${NUMBER}` },
    { feature: 'property', query: `(field_identifier) ${PROPERTY_USE}` },
    escapes,
    ...punctuation({ operator: OPERATORS, bracket: '( ) [ ] { }', delimiter: ', . ; : ::' }),
  ],
  longQuotes: ['"'],
  defuns: {
    types: /^((function|function_signature|struct|enum|union|trait|impl|mod|type)_item|macro_definition)$/,
    name(node) {
      if (node.type !== 'impl_item') return node.childForFieldName('name')?.text;
      return ['trait', 'type'].flatMap((field) => node.childForFieldName(field)?.text ?? []).join(' for ');
    },
  },
  expressions:
    /^(string_literal|raw_string_literal|char_literal|type_arguments|type_parameters|closure_parameters)$/,
};
