import type { LanguageRules } from '../../syntax/language';
import { scriptsAndStyles } from './embeds';

export const rules: LanguageRules = { embeds: [scriptsAndStyles] };
