import type { LanguageRules } from '../../../api';
import { highlightsFrom } from '../../shared';
import { captures } from '../captures';
import { rules as c } from '../rules';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights, captures),
  defuns: {
    ...c.defuns,
    types: /^((function|type|concept)_definition|preproc_function_def|(class|struct|union|enum)_specifier)$/,
    wrappers: /^template_declaration$/,
  },
  folds: /^(preproc_(if|ifdef)|case_statement|raw_string_literal)$/,
  expressions: /^((raw_)?string_literal|char_literal|template_(argument|parameter)_list)$/,
};
