import type { LanguageRules } from '../../syntax/language';
import { jsxRules } from '../javascript/highlights';
import { bareAmpersand, respeller } from '../respell';
import { ecmascriptStructure } from '../javascript/structure';
import { typescriptRules } from '../typescript/highlights';
import { typescriptRespellings } from '../typescript/respell';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(bareAmpersand, ...typescriptRespellings),
  highlights: typescriptRules(jsxRules),
};
