import type { CaptureFunction, LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

const header: CaptureFunction = (table, _override, _start, _end, paint) => {
  const key = table.firstNamedChild;
  if (key) paint(key.startIndex, key.endIndex, 'font-lock-type-face');
};

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights, { header }),
  longQuotes: ['"""', "'''"],
  defuns: { types: /^(table|table_array_element)$/, name: (table) => table.firstNamedChild?.text },
  expressions: /^(string|quoted_key)$/,
};
