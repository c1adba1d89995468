import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../src/base/package-root';
import { Configuration } from '../../src/config/configuration';
import { folderWith, start } from '../support/sessions';

const GRAMMAR = '{ "scopeName": "source.zork", "patterns": [{ "match": "go", "name": "keyword.control" }] }';
const PLIST = `<?xml version="1.0"?><plist><dict><key>scopeName</key><string>source.zork</string><key>patterns</key>
  <array><dict><key>match</key><string>go</string><key>name</key><string>keyword</string></dict></array></dict></plist>`;

t.test('a TextMate grammar in either format adds a language', async (t) => {
  for (const grammar of [GRAMMAR, PLIST]) {
    const config = folderWith(t, {
      'languages.json':
        '{ "zork": { "files": [".zork"], "comments": ["!"], "textmate": "zork.tmLanguage" } }',
      'settings.json': '{ "modes": { "zork-mode": { "tab-width": 3 } } }',
      'zork.tmLanguage': grammar,
    });
    const session = await start(t, { name: 'a.zork', text: 'go north', folders: { config } });
    t.strictSame(session.editor.part(Configuration).problems, []);
    t.strictSame(await session.facesAt(0), ['font-lock-keyword-face']);
    await session.keys('C-x C-;');
    t.strictSame([session.text, session.buffer.get('tab-width')], ['! go north', 3]);
  }
});

t.test('a tree-sitter grammar adds a language', async (t) => {
  const config = folderWith(t, {
    'languages.json':
      '{ "data": { "files": [".data"], "treeSitter": "data.wasm", "highlights": "data.scm" } }',
    'data.wasm': readFileSync(shippedPath('dist/grammars/json.wasm')),
    'data.scm': '(number) @font-lock-keyword-face',
  });
  const session = await start(t, { name: 'a.data', text: '[1]', folders: { config } });
  t.strictSame(await session.facesAt(1), ['font-lock-keyword-face']);
});

t.test('saving the file gives open buffers their new modes', async (t) => {
  const config = folderWith(t, { 'languages.json': '', 'a.inc': 'my $a;' });
  const files = ['languages.json', 'a.inc'].map((name) => join(config, name));
  const session = await start(t, { files, folders: { config } });
  await session.keys('C-x b languages.json RET');
  await session.paste('{ "perl": { "files": [".inc"] } }');
  await session.keys('C-x C-s');
  t.equal(session.editor.buffers.find('a.inc').mode.name, 'perl-mode');
  t.equal(session.editor.modes.forFile('a.pl').name, 'perl-mode', 'and the shipped names stay');
});

t.test('each mistake is named, and the rest of its row counts', async (t) => {
  const row = {
    files: ['.zork'],
    coments: ['#'],
    textmate: 'none.json',
    indent: { opens: '(' },
    aliases: 'z',
  };
  const config = folderWith(t, { 'languages.json': JSON.stringify({ zork: row, Big: {} }) });
  const session = await start(t, { name: 'a.zork', text: '', folders: { config } });
  t.equal(session.buffer.mode.name, 'zork-mode');
  t.match(
    session.editor.part(Configuration).problems.map(({ message }) => message),
    [
      /did you mean `comments`/,
      /there is no file .*none\.json/,
      /Invalid regular/,
      /must be an array/,
      /lower case/,
    ],
  );
});

t.test('a row may name a shipped language by its mode or an alias', async (t) => {
  const rows = {
    sh: { files: ['.one'] },
    'python-mode': { files: ['.two'] },
    golang: { files: ['.three'] },
    cpp: { files: ['.c'] },
    vue: { files: ['.vue'], textmate: 'vue.json' },
  };
  const config = folderWith(t, { 'languages.json': JSON.stringify(rows), 'vue.json': GRAMMAR });
  const session = await start(t, { name: 'a.one', text: 'if a; then b; fi', folders: { config } });
  t.strictSame(await session.facesAt(0), ['font-lock-keyword-face']);
  t.strictSame(
    ['a.sh', 'a.two', 'a.three', 'a.c', 'a.vue', 'a.html'].map(
      (name) => session.editor.modes.forFile(name).name,
    ),
    ['sh-mode', 'python-mode', 'go-mode', 'c++-mode', 'vue-mode', 'html-mode'],
  );
});
