import t from 'tap';
import { chooseInPopup, command, plainText, Popup, styled } from '../../../src/api';
import { wrapWords } from '../../../src/editor/widgets/popup-layout';
import { start } from '../../support/sessions';

const numbered = (count) => Array.from({ length: count }, (_, index) => ({ label: `item ${index}` }));

t.test('a long list scrolls by selection, wheel and bar, and a click chooses', async (t) => {
  const session = await start(t, { text: 'one ▮two' });
  const chosen = [];
  const onChoose = (index) => void chosen.push(index);
  const popup = new Popup(session.editor, { at: 4, content: numbered(30), maxHeight: 3, onChoose });
  t.strictSame(session.screen().slice(1, 4), ['     item 0 ┃', '     item 1 │', '     item 2 │']);
  popup.move(-1);
  t.equal(session.screen()[3], '     item 29┃');
  await session.wheel(2, 6, 'up');
  await session.click(1, 6);
  t.strictSame([chosen, session.point], [[24], 4], 'the text beneath gets no click');
  await session.drag({ row: 3, column: 12 }, { row: 0, column: 2 });
  t.strictSame([session.screen()[1], chosen.length, session.point], ['     item 0 ┃', 1, 4]);
  popup.close();
  t.equal(session.screen()[1], '');
});

t.test('it goes above its place at the bottom, and stays on a tiny screen', async (t) => {
  const session = await start(t, { text: `${'\n'.repeat(7)}end▮`, rows: 10, columns: 50 });
  const list = new Popup(session.editor, { at: session.point, content: numbered(2) });
  new Popup(session.editor, { at: list, content: styled('about \x1b it', 'bold') });
  t.strictSame(session.screen().slice(5, 8), ['    item 0', '    item 1   about ^[ it', ' end']);
  for (const [columns, rows] of [
    [1, 1],
    [3, 4],
    [20, 5],
  ]) {
    await session.resize(columns, rows);
    t.strictSame([session.screen().length, session.errors], [rows, []]);
  }
});

t.test('text breaks between words and keeps its indentation', async (t) => {
  const lines = wrapWords('• one two three\n\n日本語日本語', 10).map((line) => plainText(line).trimEnd());
  t.strictSame(lines, ['• one two', '  three', '', '日本語日本', '語']);
});

t.test('a menu answers to keys and the mouse', async (t) => {
  const session = await start(t, { text: 'text▮' });
  const items = [{ label: 'Cut', note: 'C-x' }, { label: '', disabled: true }, { label: 'Paste' }];
  const answers = [];
  const run = async ({ editor }) =>
    void answers.push(await chooseInPopup(editor, { row: 2, column: 5 }, items));
  session.editor.install(command({ name: 'menu', doc: 'Ask.', run }));
  for (const keys of ['<down> RET', 'p c RET', 'C-g', 'C-a']) {
    await session.command('menu');
    await session.keys(keys);
  }
  t.equal(session.point, 0, 'another key does what it always does');
  await session.command('menu');
  await session.click(4, 7);
  await session.click(5, 7);
  t.strictSame(answers, [2, 0, null, null, 2]);
});
