import { join } from 'node:path';
import t from 'tap';
import { folderWith, start } from '../../support/sessions';

t.test("a project's buffers, folders and shell", async (t) => {
  const cwd = folderWith(t, {
    'one/Makefile': '',
    'one/src/deep/a': '',
    'one/b': '',
    'two/Makefile': '',
    'two/c': '',
  });
  const session = await start(t, { cwd, files: ['one/src/deep/a', 'two/c', 'one/b'] });
  await session.keys('C-x p ! pwd RET');
  t.equal(session.message, join(cwd, 'one'));
  await session.keys('C-x p b b RET x C-x p d deep RET');
  t.equal(session.buffer.directory, join(cwd, 'one/src/deep'));
  await session.keys('C-x p k y');
  await session.keys('n');
  t.strictSame(
    session.editor.buffers
      .all()
      .flatMap(({ file, name }) => (file ? name : []))
      .sort(),
    ['b', 'c'],
  );
  await session.keys('C-x p p two RET f Make RET');
  t.equal(session.buffer.file, join(cwd, 'two/Makefile'));
});
