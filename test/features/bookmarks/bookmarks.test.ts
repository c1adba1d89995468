import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../../src/base/package-root';
import { folderWith, marked, start } from '../../support/sessions';

const STORE = 'data/bookmarks.json';

t.test('a bookmark outlives the editor, and follows its text and its file', async (t) => {
  const cwd = folderWith(t, { a: 'one\nthe second line\n' });
  const folders = { state: folderWith(t) };
  const [first, second] = [await start(t, { cwd, folders, files: ['a'] }), await start(t, { cwd, folders })];
  await first.keys('C-n M-f C-x r m here RET C-x C-j C-x r m top RET C-x C-q new- C-c C-c');
  await first.close();
  writeFileSync(join(cwd, 'new-a'), 'more\nlines\nthe second line\nand more\n');
  await second.keys('C-x r b here RET');
  t.equal(marked(second), 'more\nlines\nthe▮ second line\nand more\n');
  await second.keys('C-x r M here RET');
  t.match(second.message, 'already');
  await second.keys('C-x k RET C-x r b top RET');
  t.equal(second.buffer.mode.name, 'dired-mode');
  rmSync(join(cwd, 'new-a'));
  await second.keys('C-x r b here RET');
  t.match(second.message, 'no longer exists');
});

t.test('the list', async (t) => {
  const session = await start(t, { cwd: folderWith(t, { a: '1\n2\n' }), files: ['a'] });
  await session.keys('C-x r m x RET C-n C-x r m y RET M-< C-x r l d r z RET x');
  t.match(session.text, /^ {2}z {2}\S+\/a:2\n$/);
  await session.keys('RET');
  t.equal(marked(session), '1\n▮2\n');
});

t.test('stored versions', async (t) => {
  const withStore = async (json: string) => {
    const state = folderWith(t, { [STORE]: json });
    return {
      state,
      session: await start(t, { cwd: folderWith(t, { a: '' }), files: ['a'], folders: { state } }),
    };
  };
  const first = await withStore(readFileSync(shippedPath('test/files/fixtures/state-1', STORE), 'utf8'));
  await first.session.keys('C-x r l');
  t.equal(first.session.text, '  start  /project/saved.txt:3\n');
  const later = await withStore('{"version":2}');
  await later.session.keys('C-x r m RET');
  t.match(later.session.message, 'from a later release');
  t.equal(readFileSync(join(later.state, STORE), 'utf8'), '{"version":2}');
  const damaged = await withStore('{"version":1,"data":[{"na');
  await damaged.session.keys('C-x r m RET');
  t.strictSame(
    [damaged.session.message, readdirSync(join(damaged.state, 'discarded'))],
    ['Set the bookmark a', ['bookmarks.json']],
  );
});
