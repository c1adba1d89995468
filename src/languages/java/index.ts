import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const javaMode = languageMode({
  name: 'java-mode',
  label: 'Java',
  doc: 'Edit Java.',
  files: ['.java'],
  options: { 'standard-indent': 4 },
  language: language({
    name: 'java',
    label: 'Java',
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
