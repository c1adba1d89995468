import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const javascriptMode = languageMode({
  name: 'javascript-mode',
  label: 'JavaScript',
  doc: 'Edit JavaScript, with or without JSX.',
  files: ['.js', '.jsx', '.mjs', '.cjs'],
  interpreters: ['node', 'nodejs'],
  language: language({
    name: 'javascript',
    label: 'JavaScript',
    aliases: ['js', 'jsx', 'mjs', 'cjs', 'node'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
