import { language, languageMode } from '../../api';
import { HASH, SLASH_STAR, SLASHES } from '../shared';

export const hclMode = languageMode({
  name: 'hcl-mode',
  label: 'HCL',
  doc: 'Edit HCL.',
  files: ['.hcl', '.tf', '.tfvars'],
  options: { 'symbol-characters': '_-' },
  language: language({
    name: 'hcl',
    label: 'HCL',
    aliases: ['terraform', 'tf'],
    comments: [HASH, SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
