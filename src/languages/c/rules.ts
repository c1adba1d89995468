import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import { captures, declaredName } from './captures';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights, captures),
  defuns: {
    types: /^(function_definition|type_definition|preproc_function_def|(struct|union|enum)_specifier)$/,
    test: (node) =>
      !node.type.endsWith('specifier') ||
      (node.childForFieldName('body') !== null && node.parent?.type !== 'type_definition'),
    name: (node) => declaredName(node)?.text,
  },
  folds: /^(preproc_(if|ifdef)|case_statement)$/,
  expressions: /^(string_literal|char_literal)$/,
};
