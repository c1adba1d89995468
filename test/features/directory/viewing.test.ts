import t from 'tap';
import { folderWith, start } from '../../support/sessions';

t.test('v shows a file until q, and leaves it as writable as it was', async (t) => {
  const session = await start(t, { cwd: folderWith(t, { a: 'A' }), files: ['.'] });
  const listing = session.buffer;
  await session.keys('v x');
  t.equal(session.text, 'A');
  await session.keys('q');
  t.equal(session.buffer, listing);
  await session.keys('RET q');
  t.equal(session.text, 'qA');
  await session.keys('C-x C-j v e e');
  t.equal(session.text, 'qeA');
});
