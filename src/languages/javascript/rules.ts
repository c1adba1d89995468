import type { LanguageRules } from '../../api';
import { bareAmpersand, respeller, TYPE, VARIABLE } from '../shared';
import { ecmascriptRules, jsxRules } from './highlights';
import { ecmascriptStructure } from './structure';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(bareAmpersand),
  highlights: ecmascriptRules({
    own: [...jsxRules, { feature: 'type', query: `(class_heritage (identifier) ${TYPE})` }],
    keywords: '',
    field: 'field_definition',
    definitions: `
      (class_declaration name: (identifier) ${TYPE})
      (class name: (identifier) ${TYPE})
      (formal_parameters (identifier) ${VARIABLE})`,
  }),
};
