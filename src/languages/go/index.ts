import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const goMode = languageMode({
  name: 'go-mode',
  label: 'Go',
  doc: 'Edit Go.',
  files: ['.go'],
  options: { 'standard-indent': 4, 'tab-width': 4, 'indent-tabs-mode': true },
  language: language({
    name: 'go',
    label: 'Go',
    aliases: ['golang'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
