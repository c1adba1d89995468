import { language, languageMode } from '../../editor/language-mode';
import { HASH } from '../shared/comments';

export const yamlMode = languageMode({
  name: 'yaml-mode',
  label: 'YAML',
  doc: 'Edit YAML.',
  files: ['.yaml', '.yml', '.clang-format'],
  options: { 'indent-tabs-mode': false },
  language: language({
    name: 'yaml',
    label: 'YAML',
    aliases: ['yml'],
    comments: [HASH],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
