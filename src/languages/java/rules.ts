import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  longQuotes: ['"""'],
  defuns: {
    types: /^(class|interface|enum|record|annotation_type|method|(compact_)?constructor|module)_declaration$/,
  },
  folds: /^(switch_block_statement_group|string_literal)$/,
  expressions: /^(string_literal|character_literal|type_arguments|type_parameters)$/,
};
