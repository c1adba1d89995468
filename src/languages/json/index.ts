import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const jsonMode = languageMode({
  name: 'json-mode',
  label: 'JSON',
  doc: 'Edit JSON, with or without comments.',
  files: ['.json', '.jsonc', '.jsonl', '.webmanifest', '.babelrc', '.eslintrc', '.prettierrc'],
  language: language({
    name: 'json',
    label: 'JSON',
    aliases: ['jsonc', 'jsonl'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
