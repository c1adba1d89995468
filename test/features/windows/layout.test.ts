import fc from 'fast-check';
import t from 'tap';
import { Session } from '../../../src/app/session';
import { start } from '../../support/sessions';

const sizes = ({ editor }) =>
  editor.windows
    .all()
    .map(({ bounds }) => `${bounds.width}x${bounds.height}`)
    .join(' ');
const numbered = Array.from({ length: 100 }, (_, index) => `line ${index}\n`).join('');

t.test('splitting, sizing and deleting', async (t) => {
  for (const [keys, wanted, message = ''] of [
    ['C-x 2', '80x12 80x11'],
    ['C-x 3', '40x23 39x23'],
    ['M-5 C-x 2', '80x5 80x18'],
    ['M-- 5 C-x 2', '80x18 80x5'],
    ['M-1 C-x 2', '80x23', 'That would leave a window too small'],
    ['C-x 2 C-x 3', '40x12 39x12 80x11'],
    ['C-x 2 C-x 2 C-x +', '80x8 80x7 80x8'],
    ['C-x 3 C-x 3 C-x +', '26x23 26x23 26x23'],
    ['C-x 2 M-3 C-x ^', '80x15 80x8'],
    ['C-x 2 C-x o C-x ^', '80x11 80x12'],
    ['C-x 2 M-9 9 C-x ^ C-x ^', '80x21 80x2', "This window can't be made any bigger"],
    ['C-x 3 M-4 C-x { C-x }', '37x23 42x23'],
    ['C-x 2 C-x 3 C-x 0', '80x12 80x11'],
    ['C-x 2 C-x 2 C-x o C-x 0', '80x12 80x11'],
    ['C-x 2 C-x 3 C-x 1', '80x23'],
    ['C-x 2 ESC ESC ESC', '80x23'],
    ['C-x 0', '80x23', "The only window can't be deleted"],
    ['C-x 2 M-x C-g C-f', '80x12 80x11'],
    ['M-x split-window-below RET', '80x12 80x11'],
  ]) {
    const session = await start(t, { text: numbered });
    await session.keys(keys);
    t.strictSame([sizes(session), session.message], [wanted, message], keys);
  }
});

t.test('each window has its own point and scroll position, in each buffer', async (t) => {
  const session = await start(t, { name: 'a.txt', text: numbered });
  await session.keys('C-x 2 C-v C-v');
  const { point } = session;
  t.strictSame([session.screen()[0], session.screen()[12]], [' line 18', ' line 0']);
  await session.keys('C-x o x');
  t.equal(session.point, 1);
  await session.keys('M-- C-x o C-x b RET C-x b a.txt RET');
  t.strictSame([session.point, session.screen()[0]], [point + 1, ' line 18']);
});

t.test('moving by direction, and swapping', async (t) => {
  const session = await start(t, { name: 'a.txt', text: numbered, keymap: 'standard' });
  const index = () => session.editor.windows.all().indexOf(session.editor.window);
  await session.keys('C-k w s C-k w v');
  for (const [key, wanted] of [
    ['<right>', 1],
    ['<down>', 2],
    ['<down>', 2],
    ['<up>', 0],
  ]) {
    await session.keys(`C-k w ${key}`);
    t.equal(index(), wanted, `${key}`);
  }
  await session.keys('C-b scratch RET C-k w x');
  t.strictSame(
    [index(), session.buffer.name, session.editor.windows.all()[0].buffer.name],
    [1, '*scratch*', 'a.txt'],
  );
});

t.test('quitting a borrowed window gives it back', async (t) => {
  const session = await start(t, { name: 'a.txt', text: numbered });
  const { editor } = session;
  await session.keys('C-x 2 C-x o C-v C-x o');
  const before = session.screen().slice(0, 23);
  editor.windows.display(editor.buffers.fill('*Out*', 'out'), { select: true });
  await session.keys('q');
  t.strictSame(session.screen().slice(0, 23), before);
  t.equal(editor.window, editor.windows.all()[0]);
});

t.test('whatever is done to them, windows tile the screen and the selected one can be seen', async (t) => {
  const keys = fc.constantFrom(
    'C-x 2',
    'C-x 3',
    'C-x 0',
    'C-x o',
    'C-x +',
    'M-7 C-x ^',
    'M-9 C-x {',
    'C-x }',
    'C-x -',
  );
  const step = fc.oneof(
    { arbitrary: keys, weight: 5 },
    { arbitrary: fc.tuple(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 3, max: 30 })), weight: 1 },
  );
  const tiles = async (steps) => {
    const session = await Session.start({ text: 'a' });
    let holds = true;
    for (const each of steps) {
      await (typeof each === 'string' ? session.keys(each) : session.resize(each[0], each[1]));
      session.editor.echo.clear();
      const { display, windows, window, host } = session.editor;
      holds &&= display.grid.rows.every(
        (row) => row.reduce((sum, { width }) => sum + width, 0) === host.columns,
      );
      holds &&= window.bounds.width > 0 && window.bounds.height > 1 && windows.at(session.cursor) === window;
    }
    await session.close();
    return holds;
  };
  await t.resolves(
    fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), tiles), {
      seed: 1,
      numRuns: 60,
    }),
  );
});
