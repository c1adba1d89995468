import { language, languageMode, textMode } from '../../api';
import { MARKUP } from '../shared';

export const markdownMode = languageMode({
  name: 'markdown-mode',
  label: 'Markdown',
  doc: 'Edit Markdown, with its fenced code.',
  files: ['.md', '.markdown'],
  parent: textMode,
  options: {
    'paragraph-start': '\\s*(?:[-*+]|\\d+[.)]) ',
    'paragraph-separate': '\\s*(?:#{1,6} |```|~~~|\\||[-=*_]{3,}\\s*$)',
  },
  language: language({
    name: 'markdown',
    label: 'Markdown',
    aliases: ['md'],
    comments: [MARKUP],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});

/** Markdown takes two grammars: one for blocks, and this one for the text inside them. */
export const markdownInline = language({
  name: 'markdown-inline',
  grammar: 'markdown_inline',
  rules: async () => (await import('./rules')).inlineRules,
});
