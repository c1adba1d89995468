import t from 'tap';
import { marked, start } from '../../support/sessions';

const TEXT = 'one fish\ntwo\nthree\nfour\nred Fish, blue fish\n';
const listed = (session) => session.editor.buffers.find('*Occur*').text.toString();

t.test('occur lists lines, which next-error walks through edits', async (t) => {
  const session = await start(t, { name: 'a.txt', text: TEXT });
  await session.keys('M-s o fish RET');
  t.equal(
    listed(session),
    '3 matches in 2 lines for "fish" in buffer: a.txt\n      1:one fish\n      5:red Fish, blue fish\n',
  );
  await session.keys('new RET M-g n');
  t.match(marked(session), 'new\none ▮fish');
  await session.keys('M-g n');
  t.match(marked(session), 'red ▮Fish');
  await session.keys('M-g n');
  t.equal(session.message, 'No more locations in *Occur*');
  await session.keys('M-g p');
  t.match(marked(session), 'one ▮fish');
});

t.test('the lines are buttons', async (t) => {
  const session = await start(t, { name: 'a.txt', text: TEXT });
  await session.keys('M-s o fish RET');
  await session.click(
    session.screen().findIndex((row) => row.includes('5:red')),
    12,
  );
  t.match(marked(session), 'red ▮Fish');
  await session.keys('C-x o p');
  t.equal(session.buffer.name, '*Occur*');
  await session.keys('RET');
  t.match(marked(session), 'one ▮fish');
  await session.keys('fish SPC C-x o g');
  t.match(listed(session), /^4 matches/);
});

t.test('context, long lines and nothing found', async (t) => {
  const session = await start(t, { name: 'a.txt', text: TEXT });
  await session.keys('M-1 M-s o fish RET');
  t.match(listed(session), '1:one fish\n      2 two\n-------\n      4 four\n      5:red');
  await session.keys('M-s o whale RET');
  t.equal(session.message, 'No matches for "whale"');
  session.buffer.insert(0, `${'x'.repeat(5000)}whale${'y'.repeat(5000)}`);
  await session.keys('M-< C-s whale M-s o');
  t.match(listed(session), /1:…x{60}whaley+…\n$/);
});

t.test('how-many counts from point', async (t) => {
  const session = await start(t, { text: TEXT, point: 8 });
  await session.keys('M-x how-many RET fish RET');
  t.equal(session.message, '2 occurrences');
  await session.keys('M-x how-many RET ^ RET');
  t.equal(session.message, '4 occurrences');
});
