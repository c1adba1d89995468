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
  punctuation,
  quoted,
  respeller,
  type Respelling,
  STRING,
  unfinishedStrings,
  VARIABLE,
} from '../shared';

const KEYWORDS = '@import @media @charset @namespace @keyframes @supports @scope and or not only selector of';

/** The grammar reads a URL without quotes as an expression, and most are not valid ones. */
const bareUrl: Respelling = {
  hint: 'url(',
  pattern: /(?<=\burl\()[^\s"'()]{1,150}(?=\))/g,
  replace: (url) => 'x'.repeat(url.length),
};

export const rules: LanguageRules = {
  respell: respeller(bareUrl),
  highlights: [
    unfinishedStrings(`" '`),
    { feature: 'comment', query: `[(comment) (js_comment)] ${COMMENT}` },
    { feature: 'string', query: `(string_value) ${STRING}` },
    {
      feature: 'definition',
      query: `[(class_name) (id_name) (tag_name) (nesting_selector) (universal_selector)] @css-selector
        (class_selector "." @css-selector)
        (id_selector "#" @css-selector)
        (keyframes_name) ${FUNCTION}`,
    },
    {
      feature: 'keyword',
      query: `[${quoted(KEYWORDS)} (at_keyword) (from) (to) (important) (important_value)] ${KEYWORD}`,
    },
    {
      feature: 'variable',
      query: `([(property_name) (plain_value)] ${VARIABLE} (#match? ${VARIABLE} "^--"))`,
    },
    {
      feature: 'property',
      query: '[(property_name) (feature_name)] @css-property (attribute_name) @html-attribute-face',
    },
    { feature: 'function', query: `(function_name) ${CALL}` },
    { feature: 'number', query: `[(integer_value) (float_value)] ${NUMBER}` },
    { feature: 'constant', query: `(color_value) ${CONSTANT}` },
    { feature: 'builtin', query: `[(plain_value) (keyword_query)] ${BUILTIN}` },
    escapes,
    ...punctuation({
      operator: '= ~= ^= |= *= $= > ~ + - * /',
      bracket: '( ) [ ] { }',
      delimiter: ', ; : ::',
    }),
  ],
  defuns: {
    types: /^(rule_set|at_rule|(media|keyframes|supports|scope)_statement)$/,
    name: (node) => node.text.split('{', 1)[0],
  },
  expressions: /^string_value$/,
};
