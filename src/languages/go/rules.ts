import type { LanguageRules } from '../../api';
import {
  BUILTIN,
  CALL,
  COMMENT,
  CONSTANT,
  escapes,
  FUNCTION,
  KEYWORD,
  NUMBER,
  oneOf,
  PROPERTY,
  PROPERTY_USE,
  punctuation,
  STRING,
  tokens,
  TYPE,
  unfinishedStrings,
  VARIABLE,
} from '../shared';

const KEYWORDS = `break case chan const continue default defer else fallthrough for func go goto if import interface map package
  range return select struct switch type var`;
const BUILTINS =
  'append cap clear close complex copy delete imag len make max min new panic print println real recover';
const OPERATORS =
  '+ - * / % ! && || & | ^ &^ << >> == != < <= > >= = := += -= *= /= %= &= |= ^= <<= >>= ++ -- <- ...';

export const rules: LanguageRules = {
  highlights: [
    unfinishedStrings('"'),
    { feature: 'comment', query: `(comment) ${COMMENT}` },
    {
      feature: 'string',
      query: `[(interpreted_string_literal) (raw_string_literal) (rune_literal)] ${STRING}`,
    },
    { feature: 'keyword', query: `${tokens(KEYWORDS)} ${KEYWORD}` },
    {
      feature: 'type',
      query: `(type_identifier) ${TYPE} (type_parameter_declaration name: (identifier) ${TYPE})`,
    },
    {
      feature: 'definition',
      query: `(function_declaration name: (identifier) ${FUNCTION})
        (method_declaration name: (field_identifier) ${FUNCTION})
        (method_elem name: (field_identifier) ${FUNCTION})
        (field_declaration name: (field_identifier) ${PROPERTY})
        (const_spec name: (identifier) ${CONSTANT})
        (var_spec name: (identifier) ${VARIABLE})
        (parameter_declaration name: (identifier) ${VARIABLE})
        (variadic_parameter_declaration name: (identifier) ${VARIABLE})
        (short_var_declaration left: (expression_list (identifier) ${VARIABLE}))
        (range_clause left: (expression_list (identifier) ${VARIABLE}))`,
    },
    {
      feature: 'builtin',
      query: oneOf(`(call_expression function: (identifier) ${BUILTIN})`, BUILTIN, BUILTINS),
    },
    {
      feature: 'function',
      query: `(call_expression function: (identifier) ${CALL}) (call_expression function: (selector_expression field: (_) ${CALL}))`,
    },
    {
      feature: 'constant',
      query: `[(true) (false) (nil) (iota) (label_name) (package_identifier)] ${CONSTANT}`,
    },
    { feature: 'number', query: `[(int_literal) (float_literal) (imaginary_literal)] ${NUMBER}` },
    { feature: 'property', query: `(field_identifier) ${PROPERTY_USE}` },
    escapes,
    ...punctuation({ operator: OPERATORS, bracket: '( ) [ ] { }', delimiter: ', . ; :' }),
  ],
  longQuotes: ['`'],
  defuns: {
    types: /^(function|method|type)_declaration$/,
    name(node) {
      const name = (node.childForFieldName('name') ?? node.firstNamedChild?.childForFieldName('name'))?.text;
      const receiver = node.childForFieldName('receiver')?.descendantsOfType('type_identifier')[0];
      return receiver ? `${receiver.text}.${name}` : name;
    },
  },
  folds: /^(raw_string_literal|(expression|default|type|communication)_case)$/,
  expressions: /^(interpreted|raw)_string_literal$/,
};
