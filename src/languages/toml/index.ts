import { language, languageMode } from '../../api';
import { HASH } from '../shared';

export const tomlMode = languageMode({
  name: 'toml-mode',
  label: 'TOML',
  doc: 'Edit TOML.',
  files: ['.toml', 'Cargo.lock', 'Pipfile', 'poetry.lock', 'uv.lock'],
  language: language({
    name: 'toml',
    label: 'TOML',
    comments: [HASH],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
