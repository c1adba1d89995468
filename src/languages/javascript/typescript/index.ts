import { language, languageMode } from '../../../api';
import { SLASH_STAR, SLASHES } from '../../shared';

export const typescriptMode = languageMode({
  name: 'typescript-mode',
  label: 'TypeScript',
  doc: 'Edit TypeScript.',
  files: ['.ts', '.mts', '.cts'],
  interpreters: ['ts-node', 'tsx', 'deno', 'bun'],
  language: language({
    name: 'typescript',
    label: 'TypeScript',
    aliases: ['ts', 'mts', 'cts'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
