import t from 'tap';
import { start } from '../../support/sessions';

const layout = ({ editor }) =>
  editor.windows
    .all()
    .map(({ buffer, bounds }) => `${buffer.name} ${bounds.width}x${bounds.height}`)
    .join(', ');

t.test('layouts come back in turn, and point stays', async (t) => {
  const session = await start(t, { name: 'a', text: 'text' });
  const seen = [layout(session)];
  for (const keys of ['C-x 3', 'C-x 2', 'C-x ^ C-x ^', 'C-x b b RET', 'C-x o C-x 1']) {
    await session.keys(keys);
    seen.push(layout(session));
  }
  await session.keys('C-e');
  for (const wanted of seen.toReversed().slice(1)) {
    await session.keys('C-c <left>');
    t.equal(layout(session), wanted);
  }
  await session.keys('C-c <left>');
  t.match(session.message, 'no earlier layout');
  await session.keys('C-c <right>');
  t.equal(layout(session), seen.at(-1));
  await session.keys('C-x 4 b b RET C-x 0 C-a C-f C-c <left> C-x o');
  t.strictSame([session.buffer.name, session.point], ['a', 1]);
});

t.test('kill-buffer-and-window, and a killed buffer in an old layout', async (t) => {
  const session = await start(t, { name: 'a' });
  await session.keys('C-x 4 b b RET C-x 4 0');
  t.strictSame([layout(session), session.editor.buffers.find('b')], ['a 80x23', undefined]);
  await session.keys('C-c <left>');
  t.strictSame(
    session.editor.windows.all().map(({ buffer }) => buffer.live),
    [true, true],
  );
});
