import type { LanguageRules } from '../../syntax/language';
import { respeller } from '../respell';
import { ecmascriptStructure } from '../javascript/structure';
import { typescriptRules } from './highlights';
import { typescriptRespellings } from './respell';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(...typescriptRespellings),
  highlights: typescriptRules([]),
};
