import t from 'tap';
import { start } from '../support/sessions';

t.test('the undo history of a text that is rewritten again and again stays bounded', async (t) => {
  const session = await start(t, { text: 'a'.repeat(2 << 20) });
  const { buffer } = session;
  for (let round = 0; round < 60; round++) {
    buffer.history.boundary();
    buffer.replace(0, buffer.length, `${round % 10}`.repeat(2 << 20));
  }
  t.ok(buffer.history.groups.length >= 12 && buffer.history.groups.length <= 18);
  await session.keys('C-/ C-/');
  t.equal(buffer.slice(0, 1), '7');
});

t.test('a deletion larger than the bound can be undone after further edits', async (t) => {
  const session = await start(t, { text: 'a'.repeat(40 << 20) });
  session.buffer.delete(0, 40 << 20);
  await session.keys('x C-a y C-/ C-/ C-/');
  t.equal(session.buffer.length, 40 << 20);
});

t.test('a macro that doubles the buffer stops at the size limit', async (t) => {
  const session = await start(t, { text: 'some text\n' });
  await session.keys('<f3> C-x h M-w C-y <f4> C-u 0 <f4>');
  t.match(session.message, /at most 2 GiB/);
  t.ok(session.buffer.length < 2 ** 31);
});
