import t from 'tap';
import { edits, start } from '../../support/sessions';

const standard = { keymap: 'standard' };

t.test('an arrow ends a selection at its edge', async (t) => {
  await edits(t, 'a▮bcd', 'S-<right> S-<right> <left>', 'a▮bcd', standard);
  await edits(t, 'a▮bcd', 'S-<right> S-<right> <right>', 'abc▮d', standard);
  await edits(t, 'a▮bcd', 'S-<right> S-<right> <right> <left>', 'ab▮cd', standard);
  await edits(t, 'a▮bcd', 'C-a <left>', '▮abcd', standard);
});

t.test('deleting a word keeps what was copied, and takes a selection instead', async (t) => {
  await edits(t, '▮x one', 'S-<right> C-c <end> C-<backspace> C-v', 'x x▮', standard);
  await edits(t, '▮one two', 'S-<right> C-<delete>', '▮ne two', standard);
});

t.test('a line taken with nothing selected is pasted as a line, or over a selection', async (t) => {
  await edits(t, '▮one\ntwo\n', 'C-x <right> C-v', 'one\nt▮wo\n', standard);
  await edits(t, 'o▮ne', 'C-c C-v', 'one\no▮ne', standard);
  await edits(t, 'a▮bc\n', 'C-c S-<right> C-v', 'aabc\n▮c\n', standard);
});

t.test('TAB in code indents the line, and then adds steps', async (t) => {
  const code = { ...standard, name: 'a.ts' };
  await edits(t, '{\n▮a;\n}', 'TAB', '{\n  ▮a;\n}', code);
  await edits(t, '{\n▮a;\n}', 'TAB TAB TAB', '{\n      ▮a;\n}', code);
  await edits(t, 'a;▮', 'TAB', 'a;  ▮', code);
});

t.test('ESC cancels one thing at a time, and last a window of results', async (t) => {
  const session = await start(t, { ...standard, text: '▮a a' });
  const { windows } = session.editor;
  await session.keys('C-k s o a RET');
  windows.select(windows.all()[0]);
  await session.keys('C-k c a ESC S-<left> ESC');
  t.equal(windows.all().length, 2);
  await session.keys('ESC');
  t.equal(windows.all().length, 1);
  await session.keys('C-k w s ESC');
  t.equal(windows.all().length, 2, "the user's own split stays");
});

t.test('going to a line opens its fold', async (t) => {
  const text = '▮function f() {\n  a;\n}\n';
  await edits(t, text, 'C-k t F C-g 2 RET', 'function f() {\n▮  a;\n}\n', { ...standard, name: 'a.ts' });
});

t.test('keys meant for a prompt or a search leave the buffer alone', async (t) => {
  await edits(t, '▮foo bar', 'C-f foo C-a bar ESC', 'foo bar▮', standard);
  await edits(t, '▮foo bar', 'C-f foo C-<backspace> b ESC', 'foo b▮ar', standard);
  await edits(t, '▮a', 'C-e x C-w C-s C-e C-p ESC b', 'b▮a', standard);
});

t.test('the text offered for replacing can be typed over', async (t) => {
  await edits(t, '▮a b', 'S-<right> C-r b RET c RET y', 'a c▮', standard);
});

t.test('the palette finds commands by their summaries', async (t) => {
  await edits(t, '▮a', 'S-<right> C-c <right> C-e paste RET', 'aa▮', standard);
  await edits(t, '▮ab', 'C-e char SPC forward RET', 'a▮b', standard);
});
