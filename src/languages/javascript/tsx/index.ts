import { language, languageMode } from '../../../api';
import { SLASH_STAR, SLASHES } from '../../shared';

export const tsxMode = languageMode({
  name: 'tsx-mode',
  label: 'TSX',
  doc: 'Edit TypeScript with JSX.',
  files: ['.tsx'],
  language: language({
    name: 'tsx',
    label: 'TSX',
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
