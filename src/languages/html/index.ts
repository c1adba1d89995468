import { language, languageMode } from '../../api';
import { MARKUP } from '../shared';

export const htmlMode = languageMode({
  name: 'html-mode',
  label: 'HTML',
  doc: 'Edit HTML, with its scripts and styles.',
  files: ['.html', '.htm', '.xhtml', '.vue', '.svelte'],
  options: { 'symbol-characters': '_-' },
  language: language({
    name: 'html',
    label: 'HTML',
    aliases: ['htm', 'xhtml', 'vue', 'svelte'],
    comments: [MARKUP],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
