// What JavaScript, TypeScript and TSX share. A pattern that names the children of an expression takes milliseconds
// to compile, so such nodes are captured whole and looked into by a function.
import type { CaptureFunction, HighlightRule } from '../../api';
import {
  BUILTIN,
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
  REGEXP,
  STRING,
  TYPE,
  unfinishedStrings,
  VARIABLE,
} from '../shared';

const KEYWORDS = `as async await break case catch class const continue debugger default delete do else export extends
  finally for from function get if import in instanceof let meta new of return set static switch target throw try typeof
  using var void while with yield`;
const GLOBALS = 'arguments console document exports globalThis module process window';
const OPERATORS = `= += -= *= /= %= ^= &= |= >>= >>>= <<= **= &&= ||= ??= && || ?? >> >>> << & ^ | + - * / % ** < <= == ===
  != !== >= > ! ~ ++ -- => ... ?`;

const FUNCTION_VALUE = /^(arrow_function|function_expression|generator_function)$/;

/** The face of a name by what it is given: a function, a class or anything else. */
function byValue(otherwise: string): CaptureFunction {
  return (node, _override, _start, _end, paint) => {
    const name =
      node.childForFieldName(node.type === 'pair' ? 'key' : 'name') ?? node.childForFieldName('property');
    if (!name?.type.endsWith('identifier')) return;
    const value = node.childForFieldName('value')?.type ?? '';
    const face = FUNCTION_VALUE.test(value) ? FUNCTION : value === 'class' ? TYPE : otherwise;
    paint(name.startIndex, name.endIndex, face.slice(1));
  };
}

/** A call's name: the callee, or the last property of it. */
const call: CaptureFunction = (node, _override, _start, _end, paint) => {
  const callee = node.childForFieldName('function');
  const name = callee?.type === 'member_expression' ? callee.lastChild : callee;
  if (name?.type.endsWith('identifier')) paint(name.startIndex, name.endIndex, CALL.slice(1));
};

/** The brace that ends a substitution looks like the `${` that begins it. */
const closer: CaptureFunction = ({ lastChild: brace }, _override, _start, _end, paint) => {
  if (brace?.type === '}') paint(brace.startIndex, brace.endIndex, KEYWORD.slice(1));
};

const decorator: CaptureFunction = (node, _override, _start, _end, paint) => {
  const value = node.lastChild!;
  paint(node.startIndex, (value.childForFieldName('function') ?? value).endIndex, PREPROCESSOR.slice(1));
};

/** Lower-case elements are the platform's, and the others are components. */
const element: CaptureFunction = (node, _override, _start, _end, paint) => {
  const name = node.childForFieldName('name');
  const native = name?.type !== 'member_expression' && /^[a-z]/.test(name?.text ?? '');
  if (name) paint(name.startIndex, name.endIndex, native ? 'typescript-jsx-tag-face' : TYPE.slice(1));
};

/** The rules for JSX, for the grammars that have it. */
export const jsxRules: readonly HighlightRule[] = [
  {
    feature: 'jsx',
    query: `[(jsx_opening_element) (jsx_closing_element) (jsx_self_closing_element)] @element
      (jsx_attribute [(property_identifier) (jsx_namespace_name)] @typescript-jsx-attribute-face)
      (html_character_reference) ${CONSTANT}`,
    functions: { element },
  },
];

/** Where the dialects differ. */
export interface Dialect {
  /** Rules that go before those for names. */
  readonly own: readonly HighlightRule[];
  readonly keywords: string;
  /** The node type of a class's field. */
  readonly field: string;
  /** Patterns for the names of classes, parameters and whatever else only this dialect defines. */
  readonly definitions: string;
}

/** A dialect's highlighting rules. The first face that a token gets is the one it keeps. */
export function ecmascriptRules({ own, keywords, field, definitions }: Dialect): HighlightRule[] {
  return [
    unfinishedStrings(`" '`),
    comments('[(comment) (hash_bang_line) (html_comment)]', /^\/\*\*(?!\/)/),
    {
      feature: 'string',
      query: `[(string) (string_fragment) "\`"] ${STRING} (regex) ${REGEXP} "\${" ${KEYWORD}`,
    },
    {
      feature: 'string',
      query: '(template_substitution) @substitution',
      functions: { substitution: closer },
    },
    { feature: 'preprocessor', query: '(decorator) @decorator', functions: { decorator } },
    ...own,
    {
      feature: 'definition',
      query: `${definitions}
        (function_declaration name: (identifier) ${FUNCTION})
        (generator_function_declaration name: (identifier) ${FUNCTION})
        (function_expression name: (identifier) ${FUNCTION})
        (generator_function name: (identifier) ${FUNCTION})
        (method_definition name: [(property_identifier) (private_property_identifier)] ${FUNCTION})
        (variable_declarator) @variable
        [(pair) (${field})] @property
        (arrow_function parameter: (identifier) ${VARIABLE})
        (catch_clause parameter: (identifier) ${VARIABLE})
        (shorthand_property_identifier_pattern) ${VARIABLE}
        (pair_pattern value: (identifier) ${VARIABLE})
        (array_pattern (identifier) ${VARIABLE})
        (rest_pattern (identifier) ${VARIABLE})
        (assignment_pattern left: (identifier) ${VARIABLE})
        (for_in_statement left: (identifier) ${VARIABLE})`,
      functions: { variable: byValue(VARIABLE), property: byValue(PROPERTY) },
    },
    { feature: 'keyword', query: `[${quoted(`${KEYWORDS} ${keywords}`)} (this) (super)] ${KEYWORD}` },
    { feature: 'type', query: `(new_expression constructor: (identifier) ${TYPE})` },
    { feature: 'constant', query: `[(true) (false) (null) (undefined) (statement_identifier)] ${CONSTANT}` },
    {
      feature: 'number',
      query: `(number) ${NUMBER} ${oneOf(`(identifier) ${NUMBER}`, NUMBER, 'NaN Infinity')}`,
    },
    {
      feature: 'function',
      query: '(call_expression) @call',
      functions: { call },
    },
    { feature: 'builtin', query: oneOf(`(identifier) ${BUILTIN}`, BUILTIN, GLOBALS) },
    capitals,
    {
      feature: 'property',
      query: `[(property_identifier) (private_property_identifier) (shorthand_property_identifier)] ${PROPERTY_USE}`,
    },
    { feature: 'string', query: `(escape_sequence) ${STRING}` },
    escapes,
    ...punctuation({ operator: OPERATORS, bracket: '( ) [ ] { }', delimiter: ', . ; :' }),
  ];
}
