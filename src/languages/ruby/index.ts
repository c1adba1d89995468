import { language, languageMode } from '../../api';
import { HASH } from '../shared';

export const rubyMode = languageMode({
  name: 'ruby-mode',
  label: 'Ruby',
  doc: 'Edit Ruby.',
  files: ['.rb', '.rake', '.gemspec', '.ru', 'Gemfile', 'Rakefile', 'Vagrantfile'],
  interpreters: ['ruby', 'jruby'],
  language: language({
    name: 'ruby',
    label: 'Ruby',
    aliases: ['rb'],
    comments: [HASH],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
