import t from 'tap';
import { folderWith, start } from '../../support/sessions';

for (const keys of ['C-x p t', 'x C-c u'])
  t.test(`after ${keys}, kill-buffer offers the side window's buffer, not the file`, async (t) => {
    const session = await start(t, { cwd: folderWith(t, { a: 'A' }), files: ['a'] });
    const file = session.buffer;
    await session.keys(keys);
    const side = session.buffer;
    await session.keys('C-x k RET');
    t.strictSame([side.live, file.live, session.editor.windows.all().length], [false, true, 1]);
    await session.keys(keys);
    t.equal(session.buffer.name, side.name, 'it opens again');
  });
