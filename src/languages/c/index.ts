import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const cMode = languageMode({
  name: 'c-mode',
  label: 'C',
  doc: 'Edit C.',
  files: ['.c', '.h'],
  options: { 'standard-indent': 4 },
  language: language({
    name: 'c',
    label: 'C',
    aliases: ['h'],
    comments: [SLASH_STAR, SLASHES],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
