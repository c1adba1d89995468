import type { LanguageRules } from '../../syntax/language';
import { taggedTemplates } from '../javascript/embeds';

export const rules: LanguageRules = { embeds: [taggedTemplates] };
