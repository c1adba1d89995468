// A key's work is bounded by what it changes, and a frame's by the screen.
import t from 'tap';
import { propertize } from '../../src/buffer/styled-text';
import { decorator } from '../../src/editor/render/draw-window';
import { numberedLines, rowsOf, showing } from './screens';

const BIG = { columns: 160, rows: 50 };

/** What some keys cost: rows laid out and painted, rows of the grid that are new, and units whose faces were asked for. */
async function costOf(session, keys: string) {
  const { editor } = session;
  const before = editor.display.grid.rows;
  const work = Object.assign(editor.window.viewport.work, { rowsLaidOut: 0, glyphs: 0, rowsPainted: 0 });
  let asked = 0;
  const remove = editor.install(
    decorator({ name: 'counter', spans: (_, from, to) => ((asked += to - from), []) }),
  );
  await session.keys(keys);
  remove();
  return {
    ...work,
    asked,
    fresh: editor.display.grid.rows.slice(0, 48).filter((row) => !before.includes(row)).length,
  };
}

t.test('a key touches only its own row', async (t) => {
  const session = await showing(
    t,
    'let value = call(1, "two");\n'.repeat(200),
    {},
    { ...BIG, name: 'a.js', point: 285 },
  );
  t.match(await costOf(session, 'x'), { rowsLaidOut: 1, rowsPainted: 1, fresh: 1 });
  t.match(await costOf(session, 'C-f'), { rowsLaidOut: 0, rowsPainted: 0, fresh: 0 });
  t.match(await costOf(session, 'C-n'), { rowsLaidOut: 0, rowsPainted: 0, fresh: 2 });
  t.match(await costOf(session, 'C-u 1 C-v'), { rowsLaidOut: 1, rowsPainted: 1, fresh: 1 });
});

t.test('100,000 overlays and properties add nothing to it', async (t) => {
  const session = await showing(t, numberedLines(50_000), {}, BIG);
  const { buffer } = session;
  for (let at = 0; at < 100_000; at++)
    buffer.makeOverlay(at * 4, at * 4 + 2).put(at % 2 ? 'face' : 'before-string', 'bold');
  for (let at = 0; at < 20_000; at++)
    buffer.properties.put(at * 9, at * 9 + 3, { face: 'link', 'mouse-face': 'highlight' });
  await session.keys('C-n C-f');
  t.match(await costOf(session, 'x'), { rowsLaidOut: 1, rowsPainted: 1, fresh: 1 });
  buffer.makeOverlay(30, buffer.length - 30).put('invisible', true);
  const { glyphs, asked } = await costOf(session, 'C-v M-< M->');
  t.ok(glyphs < 200 && asked < 5000, `a huge hidden range: ${glyphs} glyphs, ${asked} units`);
});

for (const truncated of [false, true]) {
  t.test(`a line of 10 MB, ${truncated ? 'truncated' : 'wrapped'}`, async (t) => {
    const session = await showing(
      t,
      `${'words\tand 漢字 '.repeat(800_000)}end`,
      { 'truncate-lines': truncated },
      BIG,
    );
    for (const [keys, rows] of [
      ['M->', 300],
      ['x', 3],
      ['C-u 300 C-b', 3],
      ['C-a', 300],
      ['y', 60],
    ] as const) {
      const cost = await costOf(session, keys);
      t.ok(
        cost.rowsLaidOut <= (truncated ? 8 : rows) && cost.asked < 60_000,
        `${keys}: ${JSON.stringify(cost)}`,
      );
      if (keys === 'x') t.equal(session.cell(session.cursor.row, session.cursor.column - 1).text, 'x');
    }
  });
}

t.test('a hidden stretch of a long line is stepped over', async (t) => {
  const session = await showing(t, 'a', { 'truncate-lines': true });
  session.buffer.insert(1, propertize('x'.repeat(5_000_000), { invisible: true, 'rear-nonsticky': true }));
  session.buffer.insert(session.buffer.length, `${'-'.repeat(40)}z`);
  await session.keys('M->');
  t.match(rowsOf(session)[0], /-z$/);
  session.buffer.set('truncate-lines', false);
  t.equal(rowsOf(session).length, 3);
});
