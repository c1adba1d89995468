import t from 'tap';
import { edits, folderWith, marked, placeOf, start } from '../../support/sessions';

const modern = { keymap: 'standard', terminalDefaults: true };
const screenOf = (session) => session.screen().join('\n');

t.test('the field is edited like any text, and the file is not', async (t) => {
  for (const options of [modern, { keymap: 'standard' }]) {
    await edits(t, '▮one kettle', 'C-f ketle <left> <left> t ESC x', 'one x▮', options);
    await edits(t, '▮one kettle', 'C-f ettle <home> k ESC x', 'one x▮', options);
  }
});

t.test('it counts, steps round the ends and has switches', async (t) => {
  const session = await start(t, { ...modern, name: 'a.txt', text: 'Tea tea teapot tea_cup t.a' });
  const tally = async (keys) => (
    await session.keys(keys),
    /\S+ of \d+|No results|Invalid regexp/.exec(screenOf(session))?.[0]
  );
  t.equal(await tally('C-f tea'), '1 of 4');
  t.equal(await tally('RET RET'), '3 of 4');
  t.equal(await tally('<up> <up> <up>'), '4 of 4');
  t.equal(await tally('M-w'), '1 of 2');
  t.equal(await tally('M-c'), '1 of 1');
  t.equal(await tally('C-a t.a'), '1 of 1');
  await session.click(...placeOf(session, '.*'));
  t.match(await tally(''), /of 2$/);
  t.equal(await tally('C-a zz'), 'No results');
  t.equal(await tally('C-a * DEL *'), 'Invalid regexp');
});

t.test('it replaces one or all', async (t) => {
  for (const [before, keys, after] of [
    ['▮a a a', 'C-r a TAB aa RET <down> RET ESC <end>', 'aa a aa▮'],
    ['a ▮A a', 'C-h a TAB b M-a ESC <end>', 'b b b▮'],
    ['▮a a a', 'C-r a TAB b M-a ESC C-z <end>', 'a a a▮'],
    ['▮a a a', 'C-r a TAB b RET RET C-z ESC <end>', 'b a a▮'],
    ['▮a a', 'C-f a M-a ESC <end>', 'a a▮'],
    ['▮a1 b2', 'C-r M-r \\w(\\d) TAB $1$1 M-a ESC <end>', '11 22▮'],
    ['▮a', 'C-r a TAB $1\\n RET ESC <end>', '$1\\n▮'],
    ['▮a\nb', 'C-r M-r ^ TAB > RET RET ESC C-<end>', '>a\n>b▮'],
    ['a\n▮a\na\na', 'S-<down> S-<down> C-r a TAB b M-a ESC C-<end>', 'a\nb\nb\na▮'],
  ])
    await edits(t, before, keys, after, {
      ...modern,
      init: (editor) => editor.options.set('electric-pair-mode', false),
    });
});

t.test('it starts with the selection, and goes on once closed', async (t) => {
  await edits(t, '▮tea x tea x tea', 'C-S-<right> C-f RET ESC <f3> y', 'tea x tea x y▮', modern);
  await edits(t, 'tea ▮x', 'C-f tea ESC <end> C-f ESC y', 'tea xy▮', modern);
});

t.test('a click in the text closes it, and a read-only buffer is not replaced in', async (t) => {
  const session = await start(t, { ...modern, name: 'a.txt', text: 'one two' });
  await session.keys('C-f two');
  await session.click(0, 2);
  await session.keys('x');
  t.equal(marked(session), 'ox▮ne two');
  const { buffer } = session;
  buffer.readOnly = true;
  await session.keys('C-r two TAB z M-a');
  t.match(session.message, 'read-only');
  t.equal(buffer.text.toString(), 'oxne two');
});

t.test('finding in files takes plain text, previews a match, and opens it or lists all', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'start\n', 'b.txt': 'above\nf(x) one\n', 'c.txt': 'fx\nf(x) two\n' });
  const session = await start(t, { ...modern, cwd, files: ['a.txt'] });
  await session.keys('C-S-f f(x');
  t.match(screenOf(session), /above[^]*Preview {2}b\.txt:2[^]*b\.txt:2 +f\(x\) one\n c\.txt:2/);
  await session.keys('<down> <down> RET');
  t.equal(marked(session), 'fx\nf(x▮) two\n');
  t.notOk(session.editor.buffers.find('b.txt'));
  await session.keys('M-F RET');
  t.match(session.text, /b\.txt:2:1: f\(x\) one\nc\.txt:2:1/);
  t.strictSame(session.editor.minibuffer.history('search'), ['f(x']);
});
