import type { Node } from 'web-tree-sitter';
import type { CaptureFunction, LanguageRules } from '../../api';
import {
  BUILTIN,
  CALL,
  capitals,
  COMMENT,
  CONSTANT,
  ESCAPE,
  escapes,
  FUNCTION,
  KEYWORD,
  NUMBER,
  oneOf,
  PREPROCESSOR,
  PROPERTY,
  PROPERTY_USE,
  punctuation,
  STRING,
  tokens,
  TYPE,
  VARIABLE,
} from '../shared';

const KEYWORDS = `and as assert async await break case class continue def del elif else except finally for from global if
  import in is lambda match nonlocal not or pass raise return try type while with yield`;
const BUILTINS = `abs all any bool bytes callable chr dict dir divmod enumerate filter float format frozenset getattr hasattr
  hash id input int isinstance issubclass iter len list map max min next object open ord print range repr reversed round
  set setattr sorted str sum super tuple type vars zip`;
const OPERATORS =
  '+ - * / // % ** & | ^ ~ << >> < <= == != >= > = := += -= *= /= //= %= **= &= |= ^= <<= >>= ->';

/** Whether a string is the first statement of a module, class or function. */
function documents({ parent: statement }: Node): boolean {
  if (statement?.type !== 'expression_statement') return false;
  let before = statement.previousNamedSibling;
  while (before?.type === 'comment') before = before.previousNamedSibling;
  const body = statement.parent;
  return (
    !before && (body?.type === 'module' || /^(function|class)_definition$/.test(body?.parent?.type ?? ''))
  );
}

const docString: CaptureFunction = (node) =>
  /("""|''')$/.test(node.firstChild?.text ?? '') && documents(node) ? 'font-lock-doc-face' : undefined;

const annotation: CaptureFunction = (node, _override, _start, _end, paint) => {
  for (const name of node.descendantsOfType('identifier'))
    paint(name.startIndex, name.endIndex, TYPE.slice(1));
};

export const rules: LanguageRules = {
  highlights: [
    { feature: 'comment', query: `(comment) ${COMMENT} (string) @doc`, functions: { doc: docString } },
    {
      feature: 'string',
      query: `[(string_start) (string_content) (string_end) (format_specifier)] ${STRING}`,
    },
    {
      feature: 'preprocessor',
      query: `(decorator ["@" (identifier) (attribute)] ${PREPROCESSOR}) (decorator (call function: (_) ${PREPROCESSOR}))`,
    },
    {
      feature: 'keyword',
      query: `${tokens(KEYWORDS)} ${KEYWORD} ${oneOf(`(identifier) ${KEYWORD}`, KEYWORD, 'self cls')}`,
    },
    {
      feature: 'type',
      query: '(type) @annotation (class_definition superclasses: (argument_list) @annotation)',
      functions: { annotation },
    },
    {
      feature: 'definition',
      query: `(function_definition name: (identifier) ${FUNCTION})
        (class_definition name: (identifier) ${TYPE})
        (parameters (identifier) ${VARIABLE})
        (lambda_parameters (identifier) ${VARIABLE})
        (typed_parameter (identifier) ${VARIABLE})
        (default_parameter name: (identifier) ${VARIABLE})
        (typed_default_parameter name: (identifier) ${VARIABLE})
        (list_splat_pattern (identifier) ${VARIABLE})
        (dictionary_splat_pattern (identifier) ${VARIABLE})`,
    },
    { feature: 'constant', query: `[(true) (false) (none) (ellipsis)] ${CONSTANT}` },
    capitals,
    {
      feature: 'variable',
      query: `(assignment left: (identifier) ${VARIABLE})
        (pattern_list (identifier) ${VARIABLE})
        (for_statement left: (identifier) ${VARIABLE})
        (for_in_clause left: (identifier) ${VARIABLE})
        (as_pattern_target (identifier) ${VARIABLE})`,
    },
    { feature: 'number', query: `[(integer) (float)] ${NUMBER}` },
    {
      feature: 'builtin',
      query: `"print" ${BUILTIN} ${oneOf(`(call function: (identifier) ${BUILTIN})`, BUILTIN, BUILTINS)}`,
    },
    {
      feature: 'function',
      query: `(call function: (identifier) ${CALL}) (call function: (attribute attribute: (_) ${CALL}))`,
    },
    {
      feature: 'property',
      query: `(attribute attribute: (identifier) ${PROPERTY_USE}) (keyword_argument name: (identifier) ${PROPERTY})`,
    },
    escapes,
    { feature: 'escape-sequence', query: `(interpolation ["{" "}"] ${ESCAPE})` },
    ...punctuation({ operator: OPERATORS, bracket: '( ) [ ] { }', delimiter: ', . : ;' }),
  ],
  longQuotes: ['"""', "'''"],
  defuns: { types: /^(function|class)_definition$/, wrappers: /^decorated_definition$/ },
  folds: /^((if|for|while|try|with|match)_statement|(elif|else|except|finally|case)_clause|string)$/,
  expressions: /^string$/,
};
