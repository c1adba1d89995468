import t from 'tap';
import { start } from '../../support/sessions';

const selection = ({ buffer }) =>
  buffer.markActive ? buffer.slice(buffer.region.from, buffer.region.to) : null;
const numbered = Array.from({ length: 100 }, (_, index) => `line ${index}\n`).join('');
const text = 'one two_2 (a (b) c)\nnext line\n';

t.test('clicks', async (t) => {
  for (const [row, column, clicks, wanted] of [
    [0, 6, 1, null],
    [0, 6, 2, 'two_2'],
    [0, 11, 2, '(a (b) c)'],
    [1, 40, 2, 'line'],
    [1, 2, 3, 'next line\n'],
    [9, 2, 2, null],
  ] as const) {
    const session = await start(t, { name: 'a.txt', text });
    await session.click(row, column, { clicks });
    t.equal(selection(session), wanted, `${clicks} at ${row}, ${column}`);
  }
});

t.test('slow clicks are single ones, and shift extends', async (t) => {
  const session = await start(t, { name: 'a.txt', text });
  await session.click(0, 5);
  await session.advance(500);
  await session.click(0, 5);
  t.strictSame([session.point, selection(session)], [4, null]);
  await session.click(0, 8, { shift: true });
  t.equal(selection(session), 'two');
  await session.click(0, 1, { shift: true });
  t.equal(selection(session), 'one ');
  await session.keys('C-f');
  t.equal(selection(session), null, 'plain motion ends it');
});

t.test('dragging selects by characters, or after a double click by words', async (t) => {
  const session = await start(t, { name: 'a.txt', text });
  await session.drag({ row: 1, column: 3 }, { row: 0, column: 17 });
  t.equal(selection(session), ' c)\nne');
  await session.click(0, 6);
  await session.drag({ row: 0, column: 6 }, { row: 0, column: 2 });
  t.equal(selection(session), 'one two_2');
});

t.test('a drag held outside the window scrolls until it is let go', async (t) => {
  const session = await start(t, { text: numbered });
  await session.send([
    { key: '<down-mouse-1>', row: 1, column: 1 },
    { key: '<drag-mouse-1>', row: 22, column: 1 },
  ]);
  await session.advance(200);
  await session.send([{ key: '<mouse-1>', row: 22, column: 1 }]);
  await session.advance(1000);
  t.equal(session.screen()[0], ' line 5');
  t.match(selection(session), /^line 1\n[^]*line 25\n$/);
  await session.send([
    { key: '<down-mouse-1>', row: 3, column: 1 },
    { key: '<drag-mouse-1>', row: 0, column: 1 },
  ]);
  await session.advance(1000);
  t.equal(session.point, 0);
});

t.test('mode lines and borders can be dragged, and the wheel turns the window under it', async (t) => {
  const session = await start(t, { text: numbered });
  await session.keys('C-x 2 C-x 3');
  const [first, , bottom] = session.editor.windows.all();
  await session.drag({ row: 11, column: 30 }, { row: 6, column: 30 });
  await session.drag({ row: 2, column: 40 }, { row: 3, column: 25 });
  t.match(first.bounds, { width: 25, height: 7 });
  await session.wheel(15, 5, 'down');
  t.strictSame([session.screen()[7], session.editor.window === first], [' line 3', true]);
  await session.click(15, 5);
  t.equal(session.editor.window, bottom);
});
