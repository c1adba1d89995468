import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  defuns: {
    types: /^block$/,
    name: (block) =>
      block.namedChildren
        .filter(({ type }) => type === 'identifier' || type === 'string_lit')
        .map(({ text }) => text.replaceAll('"', ''))
        .join('.'),
  },
  folds: /^(object|tuple|for_expr|function_call|heredoc_template)$/,
  expressions: /^(object|tuple|for_expr|string_lit|(quoted|heredoc)_template)$/,
};
