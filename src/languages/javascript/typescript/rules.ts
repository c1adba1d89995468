import type { LanguageRules } from '../../../syntax/language';
import { respeller } from '../../shared/respell';
import { ecmascriptStructure } from '../structure';
import { typescriptRules } from './highlights';
import { typescriptRespellings } from './respell';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(...typescriptRespellings),
  highlights: typescriptRules([]),
};
