import { language, languageMode } from '../../api';
import { HASH } from '../shared';

export const shMode = languageMode({
  name: 'sh-mode',
  label: 'Shell',
  doc: 'Edit shell scripts.',
  files: [
    '.sh',
    '.bash',
    '.zsh',
    '.bashrc',
    '.bash_profile',
    '.bash_aliases',
    '.bash_logout',
    '.profile',
    '.zshrc',
    'PKGBUILD',
  ],
  interpreters: ['sh', 'bash', 'dash', 'ash', 'ksh', 'zsh'],
  language: language({
    name: 'bash',
    label: 'Shell',
    aliases: ['sh', 'shell', 'zsh'],
    comments: [HASH],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
