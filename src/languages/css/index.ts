import { language, languageMode } from '../../editor/language-mode';
import { SLASH_STAR } from '../shared/comments';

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
