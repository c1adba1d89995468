import t from 'tap';
import { configured } from '../../support/configured';
import { marked } from '../../support/sessions';

/** A session that has just completed the prefix of a snippet. */
async function expanded(t, body: string | string[], { text = '▮', keymap = 'emacs' } = {}) {
  const files = { 'snippets/javascript.json': { Mine: { prefix: 'mine', body } } };
  const { session } = await configured(t, files, { name: 'a.js', text, keymap });
  await session.type('min');
  await session.command('completion-at-point');
  await session.keys('TAB');
  return session;
}

const CASES = [
  ['f(${1:a}, ${2:b})$0;', 'x TAB y TAB', 'f(x, y)▮;'],
  ['f(${1:a}, ${2:b})', 'TAB S-TAB x', 'f(x▮, b)'],
  ['<${1:a}>$0</$1>', 'div TAB', '<div>▮</div>'],
  ['$1$2.', 'a TAB b S-TAB c', 'c▮b.'],
  ['${1:a ${2:b}} ${3:c}', 'x TAB y', 'x y▮'],
  ['${1:name} ${1/(.*)/${1:/upcase}/}', 'ab', 'ab▮ AB'],
  ['${1|let,const|} ${2:a}', '<down> RET TAB x', 'const x▮'],
  ['$TM_FILENAME_BASE ${NOTHING:else} \\$1 ${oops', '', 'a else $1 ${oops▮'],
  ['<${1:a}></$1>', 'b C-/', '<a▮></a>'],
];
for (const [body, keys, wanted] of CASES) {
  t.test(`${body} with ${keys}`, async (t) => {
    const session = await expanded(t, body);
    await session.keys(keys);
    t.equal(marked(session), wanted);
  });
}

t.test("lines take the buffer's indentation", async (t) => {
  const session = await expanded(t, ['if ($1) {', '\t$0', '}'], { text: '{\n\t▮\n}', keymap: 'standard' });
  await session.keys('a TAB');
  t.equal(marked(session), '{\n\tif (a) {\n\t\t▮\n\t}\n}');
  t.notMatch(session.screen()[22], 'Snippet');
});

t.test('in a field, TAB takes a completion first, and leaving the snippet ends it', async (t) => {
  const session = await expanded(t, 'f($1, $2)', { text: 'lengthy;\n▮' });
  await session.keys('len M-TAB TAB TAB b');
  t.equal(marked(session), 'lengthy;\nf(lengthy, b▮)');
  await session.keys('M-<');
  t.notMatch(session.screen()[22], 'Snippet');
});

t.test("a project's snippet wraps the region, and a broken file is named", async (t) => {
  const files = {
    '.git/HEAD': '',
    '.vscode/a.code-snippets': { Wrap: { body: '[$TM_SELECTED_TEXT]' }, Other: { scope: 'go', body: 'x' } },
    'snippets/javascript.json': '{\n oops',
  };
  const { session } = await configured(t, files, { name: 'a.js', text: 'word' });
  await session.keys('C-x h C-c l y');
  t.notMatch(session.screen().join('\n'), 'Other');
  await session.keys('RET');
  t.equal(session.text, '[word]');
  t.match(session.editor.echo.messages.text.toString(), 'javascript.json: line 2 is not JSON');
});

/** A session with a cursor at the end of each of three lines. */
async function atThreeCursors(t, body: string) {
  const files = { 'snippets/javascript.json': { Mine: { prefix: 'mine', body } } };
  const { session } = await configured(t, files, {
    name: 'a.js',
    text: 'm▮\nm\nm\nmighty',
    keymap: 'standard',
  });
  await session.command('add-cursor-below');
  await session.command('add-cursor-below');
  return session;
}

for (const [body, keys, line] of [
  ['f(${1:a}, ${2:b}, $1)', 'x y TAB z TAB ;', 'f(xy, z, xy);'],
  ['$1$1.${2:b}', 'x y TAB z S-TAB w', 'ww.z'],
  ['${1|let,const|} ${2:a}', '<down> RET TAB x', 'const x'],
]) {
  t.test(`${body} is filled in at every cursor`, async (t) => {
    const session = await atThreeCursors(t, body);
    await session.keys(`C-SPC i TAB ${keys}`);
    t.equal(session.text, `${`${line}\n`.repeat(3)}mighty`);
  });
}

t.test('a word is completed at every cursor, in one step of undo', async (t) => {
  const session = await atThreeCursors(t, '');
  await session.keys('C-SPC i g TAB');
  t.equal(session.text, 'mighty\nmighty\nmighty\nmighty');
  await session.keys('C-z !');
  t.equal(session.text, 'mig!\nmig!\nmig!\nmighty');
});

t.test("Vim's Escape ends the snippet and goes to normal mode", async (t) => {
  const files = { 'snippets/javascript.json': { Mine: { prefix: 'mine', body: 'f(${1:one}, $2)' } } };
  const { session } = await configured(t, files, { name: 'a.js', text: '▮\n', keymap: 'vim' });
  await session.keys('i m i n C-SPC TAB ESC x');
  t.equal(session.text, 'f(on, )\n');
  t.notMatch(session.screen()[22], 'Snippet');
});
