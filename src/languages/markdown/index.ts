import { language } from '../../api';
import { described } from '../table';

export const markdown = language({
  ...described('markdown'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});

/** Markdown takes two grammars: one for blocks, and this one for the text inside them. */
export const markdownInline = language({
  name: 'markdown-inline',
  grammar: 'markdown_inline',
  rules: async () => (await import('./rules')).inlineRules,
});
