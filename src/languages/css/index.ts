import { language, languageMode } from '../../api';
import { SLASH_STAR } from '../shared';

export const cssMode = languageMode({
  name: 'css-mode',
  label: 'CSS',
  doc: 'Edit CSS.',
  files: ['.css'],
  options: { 'symbol-characters': '_-' },
  language: language({
    name: 'css',
    label: 'CSS',
    comments: [SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
