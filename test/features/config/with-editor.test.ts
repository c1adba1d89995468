import t from 'tap';
import { folderWith, start } from '../../support/sessions';

t.test('aborting asks about any other unsaved text, in a file or not', async (t) => {
  const session = await start(t, { cwd: folderWith(t), files: ['COMMIT_EDITMSG'] });
  await session.keys('message C-x b notes M-RET text');
  await session.command('abort-editing');
  t.match(session.message, 'lose the changes to notes?');
  await session.keys('n');
  t.equal(session.exitStatus, null);
  await session.command('abort-editing');
  await session.keys('y');
  t.equal(session.exitStatus, 1);
});
