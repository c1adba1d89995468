import t from 'tap';
import { configured, problemsOf } from '../support/configured';
import { marked, start } from '../support/sessions';

const mine = `// Mine.
{
  "extends": "emacs",
  "global": { "C-c e": "end-of-buffer", "C-f": null, /* off */ },
  "modes": { "typescript-mode": { "C-c e": "beginning-of-buffer", "C-b": null } },
}`;

t.test('a file extends another, binds per mode and unbinds', async (t) => {
  const { session } = await configured(t, { 'mine.json': mine }, { keymap: 'mine.json', text: 'a▮bc' });
  t.strictSame(problemsOf(session), []);
  await session.keys('C-f');
  t.equal(session.message, 'C-f is undefined');
  await session.keys('C-c e C-b');
  t.equal(marked(session), 'ab▮c');
  await session.command('typescript-mode');
  await session.keys('C-b');
  t.equal(session.message, 'C-b is undefined');
  await session.keys('C-c e');
  t.equal(session.point, 0);
});

t.test('a mistake has a place and a suggestion, and the rest applies', async (t) => {
  const text = `{
  "extends": "emacs",
  "globals": {},
  "global": {
    "C-k": "kil-line",
    "Ctrl+T": "undo",
    "F5": "undo",
    "C-c <dwon>": 3,
    "C-c e": "end-of-buffer"
  },
  "modes": { "typescript": {}, "text-mode": [] }
}`;
  const { session } = await configured(t, { 'keymap.json': text }, { text: 'abc' });
  t.strictSame(problemsOf(session), [
    'keymap.json:3:3: unknown section `globals`; did you mean `global`?',
    'keymap.json:5:12: unknown command `kil-line`; did you mean `kill-line`?',
    'keymap.json:6:5: unknown key `Ctrl+T`; did you mean `C-t`?',
    'keymap.json:7:5: unknown key `F5`; did you mean `<f5>`?',
    'keymap.json:8:5: unknown key `<dwon>`; did you mean `C-c <down>`?',
    "keymap.json:8:19: a binding must be a command's name, or null for none",
    'keymap.json:11:14: unknown mode `typescript`; did you mean `typescript-mode`?',
    'keymap.json:11:45: `text-mode` must be an object',
  ]);
  t.match(session.message, /kil-line[^]*5 more/);
  await session.keys('C-c e C-b C-k');
  t.equal(session.text, 'ab');
  await session.command('list-config-problems');
  t.equal(session.text.trim().split('\n').length, 8);
});

t.test('the editor has keys whatever the file holds', async (t) => {
  const cases: [string | Uint8Array, RegExp][] = [
    ['{ "extends": "emcas" }', /1:14: unknown keymap `emcas`; did you mean `emacs`\?/],
    ['{ "extends": 3 }', /`extends` must be/],
    ['{ "extends": "./gone.json" }', /no keymap file .*gone\.json/],
    [
      '{ "extends": "./other.json" }',
      /other\.json:1:12: a cycle in `extends`: k\.json -> other\.json -> k\.json/,
    ],
    ['{ "extends": "emacs"\n  "global": {} }', /2:3: expected `,`/],
    ["{ 'extends': 'emacs' }", /1:3: strings need straight double quotes/],
    ['', /^$/],
    ['{ "extends": " emacs." }', /did you mean `emacs`/],
    ['```json\n{}\n```', /1:1: remove this Markdown fence/],
    ['[]', /1:1: expected an object/],
    ['['.repeat(100_000), /k\.json/],
    [new Uint8Array([0x89, 0x50, 0, 1, 0xff]), /k\.json:1:1/],
  ];
  for (const [content, problem] of cases) {
    const files = { 'k.json': content, 'other.json': '{"extends":"./k.json"}' };
    const { session } = await configured(t, files, { keymap: 'k.json' });
    t.match(session.message, problem);
    await session.keys('a C-a b');
    t.equal(session.text, 'ba');
  }
});

t.test('a file is read however it was saved', async (t) => {
  const text = '\ufeff{\r\n\u00a0"extends": "emacs", // é\r\n"global": { "é": "end-of-buffer" } }';
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ]) {
    const { session } = await configured(t, { 'keymap.json': bytes }, { text: 'abc' });
    await session.keys('é');
    t.strictSame([problemsOf(session), marked(session)], [[], 'abc▮']);
  }
  const { session } = await configured(t, {
    'keymap.json': Buffer.from('{"global": {"C-c é": "end-of-buffer"}}', 'latin1'),
  });
  await session.keys('a C-a C-c é');
  t.strictSame([problemsOf(session), marked(session)], [[], 'a▮'], 'a legacy code page');
});

t.test('keymap.json lies over the keymap in use, unless it extends another', async (t) => {
  const global = { '<f9>': 'end-of-buffer' };
  const bound = async (file, keymap) => {
    const { session } = await configured(t, { 'keymap.json': file }, { keymap });
    return ['<f9>', 'C-q'].map((key) => session.editor.keymaps.get('global').lookup([key])?.['command']);
  };
  t.strictSame(await bound({ global }, 'standard'), ['end-of-buffer', 'save-buffers-kill-terminal']);
  t.strictSame(await bound({ extends: 'standard', global }, undefined), [
    'end-of-buffer',
    'save-buffers-kill-terminal',
  ]);
  t.strictSame(await bound({ extends: 'standard', global }, 'standard'), [
    'end-of-buffer',
    'save-buffers-kill-terminal',
  ]);
  t.strictSame(await bound({ extends: 'emacs', global }, 'standard'), [
    undefined,
    'save-buffers-kill-terminal',
  ]);
});

t.test('saving applies the file', async (t) => {
  const { session, save } = await configured(t, {}, { text: 'abc' });
  await save('keymap.json', { global: { '<f9>': 'end-of-buffer' } });
  t.equal(session.message, 'Applied keymap.json');
  await session.keys('<f9>');
  t.equal(session.point, 3);
  await save('keymap.json', {});
  await session.keys('<f9>');
  t.equal(session.message, '<f9> is undefined');
});

t.test('load-keymap switches keys and their options', async (t) => {
  const session = await start(t);
  await session.command('load-keymap');
  await session.keys('standard RET');
  t.match(session.message, /C-q quits/);
  t.equal(session.editor.options.get('delete-selection-mode'), true);
  await t.rejects(start(t, { keymap: 'standrad' }), /did you mean `standard`/);
});
