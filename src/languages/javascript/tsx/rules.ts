import type { LanguageRules } from '../../../syntax/language';
import { jsxRules } from '../highlights';
import { bareAmpersand, respeller } from '../../shared/respell';
import { ecmascriptStructure } from '../structure';
import { typescriptRules } from '../typescript/highlights';
import { typescriptRespellings } from '../typescript/respell';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(bareAmpersand, ...typescriptRespellings),
  highlights: typescriptRules(jsxRules),
};
