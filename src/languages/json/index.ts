import { language, languageMode } from '../../commands/syntax/language-mode';
import { SLASHES, SLASH_STAR } from '../comments';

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
