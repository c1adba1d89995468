import t from 'tap';
import { propertize } from '../../src/buffer/styled-text';
import { command } from '../../src/editor/command';
import { showing } from './screens';

const boldCells = (session, row) =>
  Array.from({ length: 22 }, (_, column) => (session.cell(row, column).bold ? '#' : '.')).join('');

t.test('mouse-face lights all of its text, until a key is typed', async (t) => {
  const session = await showing(t, 'one two\nthree');
  session.buffer.properties.put(4, 10, { 'mouse-face': 'bold' });
  session.buffer.makeOverlay(13, 13).put('after-string', propertize('[go]', { 'mouse-face': 'bold' }));
  await session.move(0, 6);
  t.strictSame(
    [boldCells(session, 0), boldCells(session, 1)],
    ['.....###..............', '.##...................'],
  );
  await session.move(1, 7);
  t.equal(boldCells(session, 1), '......####............');
  await session.keys('C-f');
  t.notMatch(boldCells(session, 1), '#');
});

t.test('help-echo comes and goes with the mouse, and by key', async (t) => {
  const session = await showing(t, 'one two');
  session.buffer.properties.put(0, 3, { 'help-echo': 'fixed' });
  session.buffer.makeOverlay(4, 7).put('help-echo', (_, pos) => `at ${pos}`);
  const helps = [];
  for (const column of [1, 6, 4, 15]) {
    await session.move(0, column);
    helps.push(session.message);
  }
  t.strictSame(helps, ['fixed', 'at 5', '', '']);
  await session.keys('C-h .');
  t.equal(session.message, 'fixed');
});

t.test('pointer shapes', async (t) => {
  const session = await showing(t, 'abc', { 'vertical-scroll-bar': 'right' }, { columns: 41 });
  const { buffer, editor } = session;
  const shapeAt = async (row, column) => {
    await session.move(row, column);
    return editor.display.grid.pointer;
  };
  t.equal(editor.display.grid.pointer, undefined, 'none is asked for until the mouse is seen');
  buffer.properties.put(1, 2, { pointer: 'hourglass' });
  buffer.properties.put(2, 3, { 'mouse-face': 'highlight' });
  await session.keys('C-x 3');
  const shapes = [];
  for (const column of [0, 1, 2, 3, 9, 19, 20]) shapes.push(await shapeAt(0, column));
  t.strictSame(shapes, ['arrow', 'text', 'hourglass', 'hand', 'arrow', 'vdrag', 'hdrag']);
  buffer.set('void-text-area-pointer', 'text');
  t.equal(await shapeAt(3, 9), 'text');
});

t.test('a slow command shows the hourglass', async (t) => {
  const session = await showing(t, 'abc');
  const { editor } = session;
  const seen = [];
  const run = async () => {
    await new Promise((resolve) => {
      editor.scheduler.after(400, 'slow work', () => resolve(seen.push(editor.display.grid.pointer)));
      (editor.host.clock as never as { advance(ms: number): void }).advance(400);
    });
  };
  editor.install(command({ name: 'slow', doc: 'Take long.', run }));
  editor.keymaps.get('global').bind('<f5>', 'slow');
  await session.move(0, 1);
  await session.keys('<f5>');
  t.strictSame([...seen, editor.display.grid.pointer], ['hourglass', 'text']);
});
