import { statSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { makeFolder } from '../../src/base/make-folder';
import { folderWith } from '../support/sessions';

t.test('every missing folder is made, with the mode', async (t) => {
  const folder = folderWith(t, { file: '' });
  makeFolder(join(folder, 'a/b'), 0o700);
  makeFolder(join(folder, 'a/b'), 0o700);
  t.strictSame(
    ['a', 'a/b'].map((name) => statSync(join(folder, name)).mode & 0o777),
    [0o700, 0o700],
  );
  t.throws(() => makeFolder(join(folder, 'file/c')), { code: 'ENOTDIR' });
});

t.test(
  'a file system that takes no folders gives an error',
  { skip: process.platform !== 'linux' },
  async (t) => {
    t.throws(() => makeFolder('/proc/quire/state'));
  },
);
