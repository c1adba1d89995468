import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { configured, problemsOf } from '../support/configured';
import { start } from '../support/sessions';

const greeter = (word) => `import { command, face, majorMode, minorMode, option, type Editor } from 'quire';
const word: string = '${word}';
export default (editor: Editor) => {
  editor.install(
    command({ name: 'say-${word}', doc: 'Say.', run: ({ buffer }) => buffer.insert(buffer.point, word) }),
    face('${word}-face', 'Mine.'),
    majorMode({ name: 'note-mode', label: word, doc: 'Notes.', files: ['.note'] }),
    minorMode({ name: 'loud-mode', doc: 'Loud.', lighter: word, setup: () => () => editor.echo.log('off ' + word) }),
  );
  editor.keymaps.bind('C-c ${word[0]}', 'say-${word}');
  editor.hooks.add('post-command', () => editor.echo.log('after ' + word));
  if (word === 'yes') editor.options.set('tab-width', 3);
};`;

t.test('reloading replaces what the init file registered', async (t) => {
  const { session, save } = await configured(t, { 'init.ts': greeter('yes') }, { name: 'a.note' });
  const { editor } = session;
  await session.keys('C-c y');
  await session.command('loud-mode');
  t.strictSame([session.text, session.buffer.mode.label, editor.options.get('tab-width')], ['yes', 'yes', 3]);
  await save('init.ts', greeter('no'));
  t.strictSame([editor.commands.find('say-yes'), editor.faces.find('yes-face')], [undefined, undefined]);
  t.strictSame([session.buffer.mode.label, editor.modes.isOn('loud-mode')], ['no', true]);
  t.not(editor.options.get('tab-width'), 3);
  const logged = editor.echo.messages.length;
  await session.keys('C-c n C-c y');
  t.match(editor.echo.messages.slice(0, logged), 'off yes');
  t.equal(editor.echo.messages.slice(logged, editor.echo.messages.length), 'after no\nC-c y is undefined\n');
  await save('init.ts', 'export default () => {\n  let = ;\n');
  t.match(session.message, /^init\.ts:2:\d+: /);
  t.ok(editor.commands.find('say-no'), 'a file that does not load leaves the last one in force');
});

t.test('it imports its own files and packages, and each is reloaded', async (t) => {
  const files = {
    'init.ts': `import { basename } from 'node:path';
import { a } from './lib/a.js';
import data from './data.json';
import common from 'common';
import modern from 'modern';
import extension from 'extension';
import { command } from 'quire';
const late = await Promise.resolve(basename(import.meta.url));
export default (editor) => editor.message([a, data.b, common, modern, extension === command, late].join());`,
    'lib/a.ts': 'export const a: string = "a";',
    'data.json': { b: 'b' },
    'node_modules/common/index.js': 'module.exports = "common";',
    'node_modules/modern/package.json': { type: 'module', exports: { import: './main.js' } },
    'node_modules/modern/main.js': 'export default "modern";',
    'node_modules/extension/index.js': 'module.exports = require("./inner");',
    'node_modules/extension/inner.js': 'module.exports = require("quire").command;',
  };
  const { session, save } = await configured(t, files);
  t.equal(session.message, 'a,b,common,modern,true,init.ts');
  await save('lib/a.ts', 'export const a = "new";');
  t.match(session.editor.echo.messages.text.toString(), 'new,b,');
});

t.test('an error is reported with its line, and the editor starts', async (t) => {
  const cases: [Record<string, string>, RegExp][] = [
    [
      { 'init.ts': 'type A = 1;\n\nexport default () => {\n  throw new Error("no");\n};' },
      /^init\.ts:4: no$/,
    ],
    [
      { 'init.ts': 'export default async (e) => {\n  await 0;\n  e.options.set("tab-widt", 2);\n};' },
      /^init\.ts:3: .*tab-width/,
    ],
    [{ 'init.js': '\nmodule.exports = () => {\n  ) };' }, /^init\.js:3: Unexpected token/],
    [{ 'init.js': '\nimport "./gone";' }, /^init\.js:2: Cannot find the file '\.\/gone'/],
    [{ 'init.js': 'import "gone";' }, /^init\.js:1: Cannot find the package 'gone'/],
    [{ 'init.ts': 'import "./b";', 'b.ts': '\n\nnull.x;' }, /^b\.ts:3: /],
    [{ 'init.ts': 'export const a = 1;' }, /default export must be a function/],
    [{ 'init.ts': 'export default () => { throw null; };' }, /^init\.ts: null$/],
  ];
  for (const [files, problem] of cases) {
    const { session } = await configured(t, files);
    t.match(session.message, problem);
    await session.type('ok');
    t.equal(session.text, 'ok');
  }
  await t.rejects(start(t, { init: './no-such-init.ts' }), /no init file/);
});

t.test('the JSON files may name what it declares', async (t) => {
  const { session } = await configured(t, {
    'init.js': `import { command, face, option } from 'quire';
export default (editor) => {
  const size = option({ name: 'my-size', doc: 'Size.', type: 'integer', default: 1 });
  const other = option({ ...size, name: 'my-other' });
  editor.install(size, other, face('my-face', 'Mine.'));
  const seen = editor.options.get(size) + ' ' + editor.options.get(other);
  editor.install(command({ name: 'my-command', doc: 'Mine.', run: () => editor.message(seen) }));
  editor.options.set('theme', 'light');
};`,
    'settings.json': '{"my-size": 7, "my-other": "x"}',
    'keymap.json': { global: { '<f9>': 'my-command' } },
    'theme.json': { faces: { 'my-face': { foreground: 'background' } } },
  });
  t.strictSame(problemsOf(session), ['settings.json:1:28: `my-other` must be an integer, not "x"']);
  await session.keys('<f9>');
  t.strictSame([session.message, session.editor.faces.style('my-face').foreground], ['7 1', '#ffffff']);
});

t.test('it may prompt', async (t) => {
  const init = 'export default async (e) => e.message(await e.minibuffer.read({ prompt: "Name: " }));';
  const { session } = await configured(t, { 'init.js': init });
  t.equal(session.message, 'Name: ');
  await session.keys('me RET');
  t.equal(session.message, 'me');
});

t.test('compiled code is cached until the source changes', async (t) => {
  const folders = { config: '.', cache: 'cache' };
  const { folder, write } = await configured(
    t,
    { 'init.ts': 'export default (e) => e.message("one");' },
    { folders },
  );
  const file = join(folder, 'cache/modules', readdirSync(join(folder, 'cache/modules'))[0]);
  const cached = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify({ ...cached, code: cached.code.replace('one', 'cached') }));
  t.equal((await start(t, { cwd: folder, folders })).message, 'cached');
  write('init.ts', 'export default (e) => e.message("two");');
  t.equal((await start(t, { cwd: folder, folders })).message, 'two');
});

t.test('a misspelt import is named', async (t) => {
  const init = "import { comand } from 'quire';\nexport default () => comand({});";
  const { session } = await configured(t, { 'init.ts': init });
  t.strictSame(problemsOf(session), ['init.ts:2: unknown export `comand`; did you mean `command`?']);
});

t.test('a misspelt hook and a binding that is no name are refused', async (t) => {
  for (const [call, problem] of [
    ["hooks.add('after-sav', () => {})", 'unknown hook `after-sav`; did you mean `after-save`?'],
    ["keymaps.bind('<f5>', () => {})", "A binding must be a command's name, or null for none"],
  ]) {
    const { session } = await configured(t, { 'init.ts': `export default (editor) => editor.${call};` });
    t.strictSame(problemsOf(session), [`init.ts:1: ${problem}`]);
  }
});
