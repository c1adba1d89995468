import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  longQuotes: ['"'],
  defuns: {
    types: /^((function|function_signature|struct|enum|union|trait|impl|mod|type)_item|macro_definition)$/,
    name(node) {
      if (node.type !== 'impl_item') return node.childForFieldName('name')?.text;
      return ['trait', 'type'].flatMap((field) => node.childForFieldName(field)?.text ?? []).join(' for ');
    },
  },
  expressions:
    /^(string_literal|raw_string_literal|char_literal|type_arguments|type_parameters|closure_parameters)$/,
};
