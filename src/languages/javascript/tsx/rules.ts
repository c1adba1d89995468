import type { LanguageRules } from '../../../api';
import { bareAmpersand, respeller } from '../../shared';
import { jsxRules } from '../highlights';
import { ecmascriptStructure } from '../structure';
import { typescriptRules } from '../typescript/highlights';
import { typescriptRespellings } from '../typescript/respell';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(bareAmpersand, ...typescriptRespellings),
  highlights: typescriptRules(jsxRules),
};
