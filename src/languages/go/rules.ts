import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  longQuotes: ['`'],
  defuns: {
    types: /^(function|method|type)_declaration$/,
    name(node) {
      const name = (node.childForFieldName('name') ?? node.firstNamedChild?.childForFieldName('name'))?.text;
      const receiver = node.childForFieldName('receiver')?.descendantsOfType('type_identifier')[0];
      return receiver ? `${receiver.text}.${name}` : name;
    },
  },
  folds: /^(raw_string_literal|(expression|default|type|communication)_case)$/,
  expressions: /^(interpreted|raw)_string_literal$/,
};
