import { language, languageMode } from '../../api';
import { HASH } from '../shared';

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
