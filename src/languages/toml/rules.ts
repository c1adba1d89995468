import type { CaptureFunction, LanguageRules } from '../../api';
import {
  COMMENT,
  CONSTANT,
  escapes,
  NUMBER,
  PROPERTY,
  punctuation,
  STRING,
  TYPE,
  unfinishedStrings,
} from '../shared';

const header: CaptureFunction = (table, _override, _start, _end, paint) => {
  const key = table.firstNamedChild;
  if (key) paint(key.startIndex, key.endIndex, TYPE.slice(1));
};

export const rules: LanguageRules = {
  highlights: [
    unfinishedStrings(`" '`),
    { feature: 'comment', query: `(comment) ${COMMENT}` },
    { feature: 'definition', query: '[(table) (table_array_element)] @header', functions: { header } },
    { feature: 'property', query: `[(bare_key) (quoted_key)] ${PROPERTY}` },
    { feature: 'string', query: `(string) ${STRING}` },
    { feature: 'number', query: `[(integer) (float)] ${NUMBER}` },
    {
      feature: 'constant',
      query: `[(boolean) (offset_date_time) (local_date_time) (local_date) (local_time)] ${CONSTANT}`,
    },
    escapes,
    ...punctuation({ operator: '=', bracket: '[ ] [[ ]] { }', delimiter: ', .' }),
  ],
  longQuotes: ['"""', "'''"],
  defuns: { types: /^(table|table_array_element)$/, name: (table) => table.firstNamedChild?.text },
  expressions: /^(string|quoted_key)$/,
};
