import type { LanguageRules } from '../../api';
import {
  COMMENT,
  CONSTANT,
  escapes,
  NUMBER,
  PROPERTY,
  punctuation,
  STRING,
  unfinishedStrings,
} from '../shared';

export const rules: LanguageRules = {
  highlights: [
    unfinishedStrings('"'),
    { feature: 'comment', query: `(comment) ${COMMENT}` },
    { feature: 'definition', query: `(pair key: (string) ${PROPERTY})` },
    { feature: 'string', query: `(string) ${STRING}` },
    { feature: 'number', query: `(number) ${NUMBER}` },
    { feature: 'constant', query: `[(true) (false) (null)] ${CONSTANT}` },
    escapes,
    ...punctuation({ bracket: '[ ] { }', delimiter: ', :' }),
  ],
  defuns: {
    types: /^pair$/,
    test: (pair) =>
      /^(object|array)$/.test(pair.childForFieldName('value')?.type ?? '') ||
      pair.parent?.parent?.type === 'document',
    name: (pair) => pair.childForFieldName('key')?.text.slice(1, -1),
  },
  expressions: /^string$/,
};
