import type { Node } from 'web-tree-sitter';
import type { CaptureFunction, LanguageRules } from '../../api';
import {
  CALL,
  capitals,
  comments,
  CONSTANT,
  escapes,
  FUNCTION,
  KEYWORD,
  NUMBER,
  PREPROCESSOR,
  PROPERTY,
  PROPERTY_USE,
  punctuation,
  quoted,
  STRING,
  TYPE,
  unfinishedStrings,
  VARIABLE,
} from '../shared';

const KEYWORDS = `_Alignof _Generic __asm__ __attribute__ alignof asm break case continue default do else enum extern for goto if
  offsetof return sizeof static struct switch typedef union while`;
const DIRECTIVES = '#include #define #if #ifdef #ifndef #else #elif #elifdef #elifndef #endif defined';
const OPERATORS =
  '+ - * / % ! ~ && || & | ^ << >> == != < <= > >= = += -= *= /= %= &= |= ^= <<= >>= ++ -- -> ?';

/** The name at the heart of a declarator, inside its pointers, arrays and parameters. */
function declaredName(node: Node): Node | null {
  const inner =
    node.childForFieldName('declarator') ??
    (node.type === 'parenthesized_declarator' ? node.firstNamedChild : null);
  return inner ? declaredName(inner) : node.childCount === 0 ? node : node.childForFieldName('name');
}

const declared: CaptureFunction = (node, _override, _start, _end, paint) => {
  for (const declarator of node.childrenForFieldName('declarator')) {
    const name = declaredName(declarator);
    if (!name) continue;
    const isFunction = name.parent?.type === 'function_declarator';
    paint(
      name.startIndex,
      name.endIndex,
      (isFunction ? FUNCTION : name.type === 'identifier' ? VARIABLE : PROPERTY).slice(1),
    );
  }
};

export const rules: LanguageRules = {
  highlights: [
    unfinishedStrings('"'),
    comments('(comment)', /^\/\*\*(?!\/)|^\/\/\//),
    { feature: 'string', query: `[(string_literal) (char_literal) (system_lib_string)] ${STRING}` },
    { feature: 'preprocessor', query: `[${quoted(DIRECTIVES)} (preproc_directive)] ${PREPROCESSOR}` },
    {
      feature: 'keyword',
      query: `[${quoted(KEYWORDS)} (storage_class_specifier) (type_qualifier)] ${KEYWORD}`,
    },
    {
      feature: 'type',
      query: `[(type_identifier) (primitive_type) ${quoted('signed unsigned long short')}] ${TYPE}`,
    },
    {
      feature: 'definition',
      query: `[(declaration) (parameter_declaration) (field_declaration) (function_definition)] @declared
        (preproc_function_def name: (identifier) ${FUNCTION})
        (preproc_params (identifier) ${VARIABLE})
        (preproc_def name: (identifier) ${CONSTANT})
        (enumerator name: (identifier) ${CONSTANT})`,
      functions: { declared },
    },
    {
      feature: 'function',
      query: `(call_expression function: (identifier) ${CALL}) (call_expression function: (field_expression field: (_) ${CALL}))`,
    },
    { feature: 'constant', query: `[(true) (false) (null) (statement_identifier)] ${CONSTANT}` },
    capitals,
    { feature: 'number', query: `(number_literal) ${NUMBER}` },
    { feature: 'property', query: `(field_identifier) ${PROPERTY_USE}` },
    escapes,
    ...punctuation({ operator: OPERATORS, bracket: '( ) [ ] { }', delimiter: ', . ; :' }),
  ],
  defuns: {
    types: /^(function_definition|type_definition|preproc_function_def|(struct|union|enum)_specifier)$/,
    test: (node) =>
      !node.type.endsWith('specifier') ||
      (node.childForFieldName('body') !== null && node.parent?.type !== 'type_definition'),
    name: (node) => declaredName(node)?.text,
  },
  folds: /^(preproc_(if|ifdef)|case_statement)$/,
  expressions: /^(string_literal|char_literal)$/,
};
