import type { LanguageRules } from '../../../api';
import { respeller } from '../../shared';
import { ecmascriptStructure } from '../structure';
import { typescriptRules } from './highlights';
import { typescriptRespellings } from './respell';

export const rules: LanguageRules = {
  ...ecmascriptStructure,
  respell: respeller(...typescriptRespellings),
  highlights: typescriptRules([]),
};
