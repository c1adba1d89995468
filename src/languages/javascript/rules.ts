import type { LanguageRules } from '../../syntax/language';
import { TYPE, VARIABLE } from '../shared/captures';
import { ecmascriptRules, jsxRules } from './highlights';
import { bareAmpersand, respeller } from '../shared/respell';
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
