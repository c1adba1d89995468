import type { LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  defuns: {
    types: /^pair$/,
    test: (pair) =>
      /^(object|array)$/.test(pair.childForFieldName('value')?.type ?? '') ||
      pair.parent?.parent?.type === 'document',
    name: (pair) => pair.childForFieldName('key')?.text.slice(1, -1),
  },
  expressions: /^string$/,
};
