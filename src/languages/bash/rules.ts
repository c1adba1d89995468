import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import { earlyKeywordColours } from './early-keyword';
import highlights from './highlights.scm';
import { respell } from './respell';

export const rules: LanguageRules = {
  respell,
  highlights: [...highlightsFrom(highlights), earlyKeywordColours],
  longQuotes: ['"', "'"],
  defuns: { types: /^function_definition$/ },
  folds: /^((if|for|c_style_for|while|case)_statement|case_item|heredoc_redirect)$/,
  expressions:
    /^(string|raw_string|ansi_c_string|expansion|command_substitution|(if|for|c_style_for|while|case)_statement)$/,
};
