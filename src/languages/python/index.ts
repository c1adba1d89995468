import { language, languageMode } from '../../editor/language-mode';
import { HASH } from '../shared/comments';

export const pythonMode = languageMode({
  name: 'python-mode',
  label: 'Python',
  doc: 'Edit Python.',
  files: ['.py', '.pyi', '.pyw', 'SConstruct'],
  interpreters: ['python', 'pypy'],
  options: { 'standard-indent': 4 },
  language: language({
    name: 'python',
    label: 'Python',
    aliases: ['py', 'python3'],
    comments: [HASH],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
