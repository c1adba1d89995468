import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const csharpMode = languageMode({
  name: 'csharp-mode',
  label: 'C#',
  doc: 'Edit C#.',
  files: ['.cs', '.csx'],
  options: { 'standard-indent': 4 },
  language: language({
    name: 'csharp',
    label: 'C#',
    aliases: ['c#', 'cs'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
