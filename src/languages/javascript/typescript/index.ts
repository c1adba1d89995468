import { language, languageMode } from '../../../editor/language-mode';
import { SLASHES, SLASH_STAR } from '../../shared/comments';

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
