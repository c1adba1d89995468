import { language, languageMode } from '../../api';

export const luaMode = languageMode({
  name: 'lua-mode',
  label: 'Lua',
  doc: 'Edit Lua.',
  files: ['.lua', '.rockspec'],
  interpreters: ['lua', 'luajit'],
  language: language({
    name: 'lua',
    label: 'Lua',
    comments: [
      { start: '--', end: '' },
      { start: '--[[', end: ']]' },
    ],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
