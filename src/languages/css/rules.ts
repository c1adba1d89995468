import type { LanguageRules } from '../../api';
import { highlightsFrom, respeller, type Respelling } from '../shared';
import highlights from './highlights.scm';

/** The grammar reads a URL without quotes as an expression, and most are not valid ones. */
const bareUrl: Respelling = {
  hint: 'url(',
  pattern: /(?<=\burl\()[^\s"'()]{1,150}(?=\))/g,
  replace: (url) => 'x'.repeat(url.length),
};

export const rules: LanguageRules = {
  respell: respeller(bareUrl),
  highlights: highlightsFrom(highlights),
  defuns: {
    types: /^(rule_set|at_rule|(media|keyframes|supports|scope)_statement)$/,
    name: (node) => node.text.split('{', 1)[0],
  },
  expressions: /^string_value$/,
};
