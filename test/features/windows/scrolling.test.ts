import t from 'tap';
import { start } from '../../support/sessions';

const text = Array.from({ length: 100 }, (_, index) => `${index} text\n`).join('');

/** The line at the top of a window, and that of its point. */
const place = ({ buffer, viewport, point }) => [viewport.start, point].map((pos) => buffer.text.lineAt(pos));

t.test('scrolling and recentring a window of 22 rows', async (t) => {
  for (const [keys, top, line, message = ''] of [
    ['C-v', 20, 20],
    ['C-v C-v M-v', 20, 40],
    ['C-v C-v M-- C-v M-v', 0, 21],
    ['M-3 C-v', 3, 3],
    ['C-u C-v M-- 1 C-v', 3, 4],
    ['M-v', 0, 0, 'Beginning of buffer'],
    ['C-v C-v C-v C-v C-v', 80, 80, 'End of buffer'],
    ['M-5 0 C-n C-l', 39, 50],
    ['M-5 0 C-n C-l C-l', 50, 50],
    ['M-5 0 C-n C-l C-l C-l', 29, 50],
    ['M-5 0 C-n M-2 C-l', 48, 50],
    ['M-5 0 C-n M-- 2 C-l', 30, 50],
    ['M-5 0 C-n M-0 C-l C-u C-l', 39, 50],
    ['M-r', 0, 11],
    ['M-r M-r M-r', 0, 21],
    ['M-4 M-r', 0, 4],
    ['M-- 2 M-r', 0, 20],
    ['C-M-v', 0, 0, 'There is no other window'],
  ] as const) {
    const session = await start(t, { text });
    await session.keys(keys);
    t.strictSame([...place(session.editor.window), session.message], [top, line, message], keys);
  }
});

t.test('the other window scrolls, from a prompt too', async (t) => {
  const session = await start(t, { text });
  const places = () => session.editor.windows.all().map(place);
  await session.keys('C-x 2 C-M-v M-1 M-<prior>');
  t.strictSame(places(), [
    [0, 0],
    [7, 8],
  ]);
  await session.keys('M-x M-2 C-M-v C-g');
  t.strictSame(places()[0], [2, 2]);
});

t.test('in the standard keymap, paging keeps the cursor still and ends at the edge', async (t) => {
  const session = await start(t, { text, point: 17, keymap: 'standard' });
  const { cursor } = session;
  await session.keys('<next>');
  t.strictSame([session.cursor, place(session.editor.window)], [cursor, [20, 22]]);
  await session.keys('<prior> <prior>');
  t.equal(session.point, 0);
});
