import { language, languageMode } from '../../api';
import { SLASH_STAR, SLASHES } from '../shared';

export const rustMode = languageMode({
  name: 'rust-mode',
  label: 'Rust',
  doc: 'Edit Rust.',
  files: ['.rs'],
  options: { 'standard-indent': 4, 'string-quotes': '"' },
  language: language({
    name: 'rust',
    label: 'Rust',
    aliases: ['rs'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
