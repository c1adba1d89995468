import t from 'tap';
import { start } from '../../support/sessions';

t.test('a side window stays, keeps its buffer and goes with it', async (t) => {
  const session = await start(t, { name: 'a.txt', text: 'main', columns: 60, rows: 10 });
  const { windows, buffers } = session.editor;
  const buffer = buffers.create('side', { text: 'aside' });
  const side = windows.displayInSide(buffer, { side: 'left', size: 12, modeLine: false });
  t.strictSame(side.bounds, { top: 0, left: 0, width: 12, height: 9 });
  t.equal(side.viewport.height, 9);
  await session.keys('C-x 3 C-x 1 C-x o');
  t.equal(windows.selected, side);
  t.match(session.screen()[0], /^ aside +│ main/);
  await session.keys('C-x b other RET');
  t.strictSame([side.buffer.name, windows.selected.buffer.name, windows.all().length], ['side', 'other', 1]);
  await session.drag({ row: 2, column: 12 }, { row: 2, column: 20 });
  t.equal(side.bounds.width, 20);
  buffers.kill(buffer);
  t.notOk(side.live);
  t.equal(windows.main.bounds.width, 60);
});

t.test('side windows on every edge fill any screen exactly', async (t) => {
  const session = await start(t, { text: 'main' });
  const { windows, buffers, display } = session.editor;
  for (const side of ['top', 'left', 'bottom', 'right'] as const)
    windows.displayInSide(buffers.create(side, { text: side }), { side, size: /t$/.test(side) ? 10 : 2 });
  for (const columns of [1, 5, 21, 27, 31, 45, 80])
    for (const rows of [1, 2, 4, 5, 7, 24]) {
      await session.resize(columns, rows);
      const widths = Array.from(display.grid.rows, (row) => row.reduce((sum, { width }) => sum + width, 0));
      t.strictSame(widths, Array(rows).fill(columns), `${columns}x${rows}`);
    }
});
