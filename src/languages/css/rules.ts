import type { LanguageRules } from '../../syntax/language';

export const rules: LanguageRules = {};
