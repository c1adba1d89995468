import t from 'tap';
import { command } from '../../../src/api';
import { Clipboard } from '../../../src/editor/editing/clipboard';
import { KillRing } from '../../../src/editor/editing/kill-ring';
import { edits, start } from '../../support/sessions';

t.test('adding cursors', async (t) => {
  await edits(t, '▮ab x ab y ab', 'C-SPC M-f C-c d !', 'ab! x ab!▮ y ab');
  await edits(t, 'ab x a▮b y ab', 'C-c d C-c d C-c d DEL Z', 'Z▮ x Z y Z');
  await edits(t, 'ab x a▮b abab', 'C-c m a !', 'ab! x ab!▮ abab');
  await edits(t, '▮ab abab', 'C-SPC M-f C-c m a !', 'ab!▮ ab!ab!');
  await edits(t, '▮a\nb\nc\n', 'C-SPC M-> C-c m l -', '-a\n-b\n-▮c\n');
  await edits(t, 'aa▮a\nb\nccc', 'C-c m n C-c m n -', 'aa-a\nb-\ncc-▮c');
  await edits(t, 'a\n▮b', 'C-c m p -', '-▮a\n-b');
  const session = await edits(t, '▮ab ab', 'C-c d C-c d C-c d', 'ab ab▮');
  t.equal(session.message, 'No more matches');
});

t.test('a click with meta adds one, and a plain click leaves', async (t) => {
  const session = await start(t, { text: '▮one\ntwo' });
  await session.click(1, 2, { meta: true });
  await session.type('-');
  await session.click(1, 1);
  await session.type('+');
  t.equal(session.text, '-one\n+t-wo');
});

t.test('motion, killing and yanking happen at each cursor, which has its own kills', async (t) => {
  await edits(t, '▮one 1\nthree 3', 'C-c m n M-d C-d C-e SPC C-y', '1 one\n3 three▮');
  await edits(t, '▮ab\ncd', 'C-c m n S-<right> C-w C-e C-y', 'ba\ndc▮');
  await edits(t, '▮one 1\nthree 3', 'C-c m n M-d C-g M-> C-y', ' 1\n 3one\nthree▮');
  await edits(t, '▮a\nb', 'C-c m n C-b x', 'xax▮\nb');
});

t.test('a command at every cursor is one undo step, and C-g leaves', async (t) => {
  await edits(t, '▮a\nb\nc', 'C-2 C-c m n M-u x C-/', 'A\nB\nC▮');
  await edits(t, '▮a\nb', 'C-c m n C-g x', 'a\nx▮b');
  await edits(t, '▮a\nb', 'C-c m n x', 'xa\nx▮b');
});

t.test('cursors are drawn and counted, and those that meet become one', async (t) => {
  const session = await start(t, { text: '▮a\n\nb' });
  await session.keys('C-c m n C-c m n');
  t.strictSame(
    [0, 1, 2].map((row) => session.cell(row, 1).inverse),
    [true, true, false],
  );
  t.match(session.screen()[22], '3 cursors');
  await session.keys('C-p C-p');
  t.notMatch(session.screen()[22], 'cursors');
});

t.test("an extension's command runs once unless it asks to run at each cursor", async (t) => {
  const session = await start(t, { text: '▮a\nb' });
  const run = ({ buffer }) => buffer.insert(buffer.point, '*');
  session.editor.install(
    command({ name: 'once', doc: 'Once.', run }),
    command({ name: 'each', doc: 'Each.', atEachCursor: true, run }),
  );
  await session.keys('C-c m n M-x once RET M-x each RET');
  t.equal(session.text, '*a\n**b');
});

const standard = { keymap: 'standard', name: 'a.ts' };

t.test('undo and redo put the cursors back', async (t) => {
  await edits(t, '▮foo a\nfoo b\nfoo c', 'C-d C-d C-d x y C-z C-y z', 'xyz a\nxyz b\nxyz▮ c', standard);
});

t.test('line commands act once on each line that has a cursor', async (t) => {
  await edits(t, '▮a a\na\n', 'C-k c a C-/', '// a▮ a\n// a\n', standard);
  await edits(t, '▮a\nb\nc\n', 'C-k c n M-<down> M-<down>', 'c\na\n▮b\n', standard);
  await edits(t, 'a\n▮b\nc\n', 'C-k c n M-<up> M-<up>', 'b\n▮c\na\n', standard);
  await edits(t, '    ▮a a\n', 'C-k c a S-TAB', '  a▮ a\n', standard);
});

t.test('repeating and word completion happen at each cursor', async (t) => {
  await edits(t, '▮a\nb', 'C-c m n x C-x z', 'xxa\nxx▮b');
  await edits(t, 'one two\no▮\nt', 'C-c m n M-/', 'one two\none\ntwo▮');
});

t.test('a paste with a line for each cursor is dealt out', async (t) => {
  const session = await edits(t, 'a\n▮b', 'C-k c p', '▮a\nb', standard);
  await session.paste('1\n2\n');
  await session.paste('-');
  t.equal(session.text, '1-a\n2-b');
  await edits(t, '▮a\nb', 'C-a C-c C-<home> C-k c n C-v', 'aa\nb▮b', standard);
  await edits(t, '▮a\nb\n', 'C-k c n C-c ESC C-<end> C-v', 'a\nb\na\nb\n▮', standard);
});

t.test('every cursor yanks what another program has copied', async (t) => {
  const session = await edits(t, '▮a\nb', 'C-c m n M-d', '\n▮');
  session.editor.part(Clipboard).fetch = () => (session.editor.part(KillRing).add('new'), null);
  await session.keys('C-y');
  t.equal(session.text, 'new\nnew');
});

t.test('cursors that meet by cutting lose none of the text', async (t) => {
  await edits(t, '▮a\nb\nc\n', 'C-k c n C-x <down> C-v', 'c\na\nb\n▮', standard);
});

t.test('a macro can add cursors and leave them', async (t) => {
  await edits(t, '▮a a\nb b', 'C-k e m C-k c a x ESC <down> C-k e e C-k e e', 'x x\nx x▮', standard);
});

t.test('a thousand cursors', async (t) => {
  const session = await start(t, { name: 'a.ts', text: `▮${'item;\n'.repeat(1000)}` });
  await session.keys('C-c m a <right> x y');
  t.equal(session.text, 'item;xy\n'.repeat(1000));
});

t.test('plain typing at many cursors is one change, and ends as it does at few', async (t) => {
  const lineAfter = async (count: number, keys: string) => {
    const session = await start(t, { keymap: 'standard', text: `▮${'item e\u0301\n'.repeat(count)}` });
    session.editor.options.set('electric-pair-mode', true);
    await session.keys(`C-k c a ${keys}`);
    let changes = 0;
    session.buffer.onChange(() => changes++);
    await session.keys('z');
    t.equal(changes, count > 30 ? 1 : count);
    return [...new Set(session.text.split('\n'))];
  };
  for (const keys of ['x y', 'DEL', '<end> DEL', '<end> ( DEL', 'x ( a )', 'x y C-z', 'x C-z C-y'])
    t.strictSame(await lineAfter(40, keys), await lineAfter(3, keys), keys);
});

t.test('what a command declares decides where it runs, and its name does not', async (t) => {
  const session = await start(t, { text: '▮a\nb' });
  let runs = 0;
  session.editor.install(command({ name: 'transpose-panes', doc: '', run: () => void runs++ }));
  await session.keys('C-c m n');
  await session.command('transpose-panes');
  t.equal(runs, 1);
});
