import { language, languageMode } from '../../api';
import { HASH, SLASH_STAR, SLASHES } from '../shared';

export const phpMode = languageMode({
  name: 'php-mode',
  label: 'PHP',
  doc: 'Edit PHP.',
  files: ['.php', '.phtml'],
  interpreters: ['php'],
  options: { 'standard-indent': 4 },
  language: language({
    name: 'php',
    label: 'PHP',
    comments: [SLASHES, SLASH_STAR, HASH],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
