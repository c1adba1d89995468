import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { edits, folderWith, marked, placeOf, start } from '../../support/sessions';

const standard = { keymap: 'standard' };
const modern = { keymap: 'standard', terminalDefaults: true };
const code = { ...standard, name: 'a.ts' };
const rows = (count: number) => Array.from({ length: count }, (_, index) => `row ${index + 1}\n`).join('');

t.test('words stop at punctuation and at the ends of lines', async (t) => {
  for (const [before, keys, after] of [
    ['f(a);\n});▮', 'C-<backspace>', 'f(a);\n▮'],
    ['f(a);\n▮b', 'C-<backspace>', 'f(a);▮b'],
    ['a\n    ▮b', 'C-<backspace>', 'a\n▮b'],
    ['let tea_pot ▮', 'C-<backspace>', 'let ▮'],
    ['a.b▮', 'C-<backspace> C-<backspace>', 'a▮'],
    ['f(a▮);\ng()', 'C-<delete>', 'f(a▮\ng()'],
    ['a▮\nb', 'C-<delete>', 'a▮b'],
    ['▮a => b;\nc', 'C-<right> C-<right>', 'a =>▮ b;\nc'],
    ['a b▮;\nc', 'C-<right>', 'a b;▮\nc'],
    ['a.b.c▮', 'C-<left> C-<left>', 'a.▮b.c'],
    ['a 👩‍💻▮', 'C-<backspace>', 'a ▮'],
    ['▮', 'C-<backspace> C-<delete> C-<left>', '▮'],
  ])
    await edits(t, before, keys, after, code);
});

t.test('lines are selected, deleted, opened and copied', async (t) => {
  for (const [before, keys, after] of [
    ['a\nb▮b\nc\nd', 'C-l C-l DEL', 'a\n▮d'],
    ['a▮a\nbb\nc', 'C-S-k', 'b▮b\nc'],
    ['aa\nb▮b', 'M-k', 'a▮a'],
    ['▮x\ny\n', 'C-c C-S-k C-v', 'x\n▮y\n'],
    ['if (a) {\n  f(▮b);\n}', 'C-RET', 'if (a) {\n  f(b);\n  ▮\n}'],
    ['if (a) {\n  f(▮b);\n}', 'C-S-RET', 'if (a) {\n  ▮\n  f(b);\n}'],
    ['▮(a [b] c)', 'M-m', '(a [b] c▮)'],
  ])
    await edits(t, before, keys, after, code);
  await edits(t, 'a▮b\nc', 'M-S-<down>', 'ab\na▮b\nc', modern);
});

t.test('commenting, indenting and moving keep the selection', async (t) => {
  const text = '▮a();\nb();\nc();\n';
  await edits(t, text, 'S-<down> S-<down> C-/ C-/ TAB M-<down> C-/ C-x', 'c();\n▮', code);
  await edits(t, text, '<down> <down> S-<up> S-<up> C-/ C-x', '▮c();\n', code);
});

t.test('pairs are typed only with the defaults of a terminal', async (t) => {
  await edits(t, '▮', 'f ( "', 'f("▮', code);
  await edits(t, '▮', 'f ( "', 'f("▮")', { ...code, ...modern });
  await edits(t, '▮tea', 'C-a ( [', '([tea▮])', { ...code, ...modern });
});

t.test("a keymap's default for a mode gives way to the user's setting", async (t) => {
  const width = async (options) =>
    (await start(t, { name: 'a.ts', text: '', ...options })).buffer.get('tab-width');
  t.equal(await width(standard), 8);
  t.equal(await width(modern), 4);
  t.equal(await width({ ...modern, name: 'a.txt' }), 8);
  t.equal(await width({ ...modern, init: (editor) => editor.options.set('tab-width', 3) }), 3);
});

t.test('an unbound key with shift neither writes nor deletes', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'one\n' });
  const session = await start(t, { ...standard, cwd, files: ['a.txt'] });
  await session.keys('C-S-x C-k e K C-S-w C-S-q');
  t.equal(session.message, 'C-S-q is undefined');
  t.equal(session.text, 'one\n');
  await session.keys('x S-SPC y S-<backspace> S-RET C-S-s');
  t.match(session.message, /^Save as: /);
  t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'one\n');
  await session.keys('ESC');
  t.equal(session.text, 'x\none\n');
});

t.test('the wheel and the scroll bar leave point and the selection alone', async (t) => {
  const session = await start(t, { ...standard, name: 'a.txt', text: rows(200) });
  await session.keys('S-<down> S-<down>');
  for (let turn = 0; turn < 10; turn++) await session.wheel(5, 20, 'down');
  t.match(session.screen()[0], 'row 31');
  t.ok(session.editor.display.grid.cursorHidden);
  await session.keys('C-c');
  t.match(session.screen()[0], 'row 31', 'copying does not scroll back');
  await session.command('scroll-bar-mode');
  await session.click(20, 79);
  t.strictSame([session.mark, session.point], [0, 12]);
  await session.keys('C-x');
  t.match(session.screen()[0], 'row 3 ');
  await session.wheel(5, 20, 'down');
  await session.keys('<home>');
  t.match(session.screen()[0], 'row 3 ', 'a motion that goes nowhere shows point');
});

t.test('a right click offers a menu, and keeps a selection that it is in', async (t) => {
  const session = await start(t, { ...standard, name: 'a.txt', text: 'one two\n' });
  await session.keys('C-S-<right>');
  await session.click(0, 2, { button: 3 });
  await session.click(...placeOf(session, 'Cut'));
  t.equal(marked(session), '▮ two\n');
  await session.click(0, 40, { button: 3 });
  await session.keys('p RET');
  t.equal(marked(session), ' twoone▮\n');
});

t.test("the mode line's parts can be clicked", async (t) => {
  const session = await start(t, { ...modern, name: 'a.txt', text: rows(5) });
  await session.click(...placeOf(session, '1:1'));
  await session.keys('3 RET');
  t.equal(session.point, 12);
  await session.click(...placeOf(session, 'Text'));
  await session.keys('python RET');
  t.equal(session.buffer.mode.name, 'python-mode');
});

t.test('files are switched by last use, closed and reopened', async (t) => {
  const cwd = folderWith(t, { a: 'a', b: 'b', c: 'c' });
  const session = await start(t, { ...standard, cwd, files: ['a', 'b', 'c'] });
  const after = async (keys) => (await session.keys(keys), session.text);
  t.equal(await after('C-TAB C-TAB'), 'c');
  t.equal(await after('<end> C-TAB'), 'a');
  t.equal(await after('C-w'), 'c');
  t.equal(await after('C-S-t'), 'a');
  session.editor.message('a log exists');
  for (let turn = 0; turn < 4; turn++) t.match(await after('C-<next>'), /^[abc]$/);
});

t.test('quitting asks once', async (t) => {
  for (const [answer, status, saved] of [
    ['y', 0, 'xa'],
    ['n', 0, 'a'],
    ['c', null, 'a'],
  ] as const) {
    const cwd = folderWith(t, { a: 'a', b: 'b' });
    const session = await start(t, { ...standard, cwd, files: ['a', 'b'] });
    await session.keys('x C-TAB x C-q');
    t.match(session.message, /^Save b, a before quitting\?/);
    await session.keys(answer);
    t.equal(session.exitStatus, status);
    t.equal(readFileSync(join(cwd, 'a'), 'utf8'), saved);
  }
});

t.test('messages say close and paste', async (t) => {
  const session = await start(t, { ...standard, name: 'a.txt', text: '' });
  await session.keys('C-v');
  t.equal(session.message, 'There is nothing to paste');
  await session.keys('x C-w');
  t.match(session.message, 'Close it anyway?');
});

t.test('a command on the selection never takes text that is not shown as selected', async (t) => {
  const session = await start(t, { ...modern, text: 'c\nb\na\n' });
  await session.keys('S-<down> S-<down> <down> C-k e s');
  t.equal(session.text, 'c\nb\na\n');
  t.equal(session.message, 'Select some text first');
  await session.keys('C-a C-k e s');
  t.equal(session.text, 'a\nb\nc\n');
});

t.test('Shift with Space types a space', async (t) => {
  for (const options of [{}, standard, modern]) await edits(t, '▮', 'I S-SPC A', 'I A▮', options);
});

t.test('help and messages write keys as they are on the keyboard', async (t) => {
  const session = await start(t, { ...modern, text: '' });
  await session.keys('C-S-x');
  t.equal(session.message, 'Ctrl+Shift+X is undefined');
  await session.keys('C-k h h');
  t.match(session.text, /Ctrl\+S +Save/);
});

t.test('wrapped code keeps its indentation, for the cursor and the mouse too', async (t) => {
  const text = `    ${'word '.repeat(5)}last\n  ${'x'.repeat(40)}`;
  const session = await start(t, { ...modern, name: 'a.txt', text, columns: 30 });
  t.equal(placeOf(session, 'word last')[1], placeOf(session, 'word')[1]);
  t.equal(placeOf(session, 'xxx')[0], 2, 'and a long word starts on the first row of its line');
  await session.click(...placeOf(session, 'last'));
  t.equal(session.point, text.indexOf('last'));
  await session.keys('<up> !');
  t.match(session.text, /^ {4}word !word/);
  t.match(session.screen().at(-2), 'a.txt ●');
});

t.test('splitting goes to the new window', async (t) => {
  const session = await start(t, { ...modern, text: '' });
  await session.keys('C-\\');
  t.equal(session.editor.window, session.editor.windows.all()[1]);
});

t.test('the indentation is chosen from a list', async (t) => {
  await edits(t, '▮a', 'C-e choose-indentation RET tabs RET TAB', '\t▮a', code);
  await edits(t, '▮a', 'C-e choose-indentation RET 8 SPC s RET TAB', '        ▮a', code);
});

t.test('what a Control-click says is still there when the button is let go', async (t) => {
  const session = await start(t, { ...modern, name: 'a.txt', text: 'kettle' });
  await session.click(...placeOf(session, 'kettle'), { control: true });
  t.not(session.message, '');
});

t.test('up and down leave a selection from its edge', async (t) => {
  for (const [before, keys, after] of [
    ['aaa\nb▮bb\nccc\nddd\neee', 'S-<down> S-<right> S-<down> <up>', 'a▮aa\nbbb\nccc\nddd\neee'],
    ['aaa\nbbb\ncc▮c\nddd', 'S-<left> S-<up> <down>', 'aaa\nbbb\nccc\ndd▮d'],
    ['a▮aa\nb\nccc', '<right> S-<down> <down>', 'aaa\nb\ncc▮c'],
  ])
    await edits(t, before, keys, after, modern);
});

t.test('undo selects again what was selected', async (t) => {
  for (const change of [
    'C-x',
    'x y',
    'DEL',
    'TAB',
    '(',
    'C-/',
    'M-A',
    'M-<down>',
    'C-x C-z C-y',
    'C-x <down> z C-z',
  ]) {
    const session = await start(t, { ...modern, name: 'a.ts', text: 'one\nt▮wo\nthree\nfour\n' });
    await session.keys(`S-<down> ${change} C-z`);
    t.strictSame(
      [marked(session), session.buffer.mark, session.buffer.markActive],
      ['one\ntwo\nt▮hree\nfour\n', 5, true],
      change,
    );
  }
  await edits(t, '▮ab', 'S-<right> <right> x C-z y', 'ay▮b', modern);
  await edits(t, '▮ab ab', 'C-d C-d x C-z y', 'y y▮', modern);
});

t.test('a block comment goes around the selection, and comes off again', async (t) => {
  for (const [name, before, keys, after] of [
    ['a.ts', 'f(▮a, b);', 'S-<right> M-A', 'f(/* a▮ */, b);'],
    ['a.ts', 'f(▮a, b);', 'S-<right> M-A M-A x', 'f(x▮, b);'],
    ['a.ts', 'f(▮);', 'M-A', 'f(/* ▮ */);'],
    ['a.ts', 'f(▮);', 'M-A M-A', 'f(▮);'],
    ['a.ts', '/* one t▮wo\nthree */', 'M-A', 'one t▮wo\nthree'],
    ['a.ts', '/* a */ ▮b /* c */', 'S-<right> M-A', '/* a */ /* b▮ */ /* c */'],
    ['a.ts', '▮/* a */ b /* c */\n', 'C-l M-A', '/* /* a *\\/ b /* c *\\/▮ */\n'],
    ['a.ts', '▮/* a */ b /* c */\n', 'C-l M-A M-A', '/* a */ b /* c */▮\n'],
    ['a.sql', '▮a\nb\n', 'C-a M-A', '/* a\nb▮ */\n'],
    ['a.html', '<p>▮a</p>', 'S-<right> M-A', '<p><!-- a▮ --></p>'],
    ['a.py', 'a▮ = 1', 'M-A', '# a▮ = 1'],
  ])
    await edits(t, before, keys, after, { ...standard, name });
});

t.test('pages of help write keys as the hints do', async (t) => {
  for (const keys of [
    'C-k h k C-s',
    'C-k C-s',
    'C-k h w save-buffer RET',
    'C-k h a save-buffer RET',
    'C-k h c C-s',
  ]) {
    const session = await start(t, modern);
    await session.keys(keys);
    const shown = `${session.editor.buffers.find('*Help*')?.text.toString()} ${session.message}`;
    t.match(shown, 'Ctrl+S', keys);
    t.notMatch(shown, /\b[CM]-\w\b/, keys);
  }
});

t.test("the palette knows git's commands by everyday words", async (t) => {
  for (const [query, title] of [
    ['source control', 'Git Status'],
    ['blame', 'Git Blame'],
    ['git push', 'Git Push'],
    ['accept incoming', 'Accept Incoming'],
    ['commit', 'Git Commit  '],
    ['conflict', 'Go to Next Conflict'],
  ]) {
    const session = await start(t, modern);
    await session.keys('<f1>');
    await session.type(query);
    t.match(session.screen()[placeOf(session, 'Command:')[0] + 1], title);
  }
});
