import { language, languageMode } from '../../api';
import { HASH } from '../shared';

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
