import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  // What is outside the tags is one page, with holes in it.
  embeds: [{ query: '(text) @page', embed: 'html' }],
  longQuotes: ['"', "'"],
  defuns: { types: /^((class|interface|trait|enum|method)_declaration|function_definition)$/ },
  folds: /^((case|default)_statement|colon_block|heredoc|nowdoc)$/,
  expressions: /^((encapsed_)?string|heredoc|nowdoc|variable_name)$/,
};
