import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, start } from '../../support/sessions';

async function worked(t) {
  const cwd = folderWith(t, { 'package.json': '{}', a: 'one\ntwo', b: 'second', c: 'third' });
  const options = { cwd, folders: { state: folderWith(t) } };
  const session = await start(t, { ...options, files: ['a', 'b', 'c'] });
  await session.keys('C-x p t TAB C-n C-x 3 C-x o C-x b b RET C-x 2 C-x ^');
  const screen = session.screen().slice(0, -1);
  await session.close();
  const folder = join(options.folders.state, 'desktops');
  return { options, screen, stored: join(folder, readdirSync(folder)[0]) };
}

const names = ({ editor }) => editor.buffers.documents().map(({ name }) => name);

t.test('files, windows and the tree come back', async (t) => {
  const { options, screen } = await worked(t);
  const glance = await start(t, { ...options, files: ['c'] });
  await glance.close();
  const session = await start(t, { ...options, restore: true });
  t.strictSame(session.screen().slice(0, -1), screen);
  t.strictSame([names(session), session.text], [['a', 'b', 'c'], 'second']);
});

t.test('the setting restores only when no file is named', async (t) => {
  const { options } = await worked(t);
  const init = (editor) => editor.options.set('restore-session', true);
  t.strictSame(names(await start(t, { ...options, init, files: ['c'] })), ['c']);
  rmSync(join(options.cwd, 'a'));
  t.strictSame(names(await start(t, { ...options, init })), ['b', 'c']);
});

t.test('version 1 is read, and a damaged layout loses only itself', async (t) => {
  const { options, stored } = await worked(t);
  t.equal(JSON.parse(readFileSync(stored, 'utf8')).version, 1);
  const [root, file] = [options.cwd, join(options.cwd, 'a')];
  for (const [windows, point] of [
    [{ file, point: 5, start: 0, selected: true }, 5],
    [{ side: 'right', sizes: 'x', tiles: [null, 7, { file, point: 1e9, start: -4, selected: true }] }, 7],
  ]) {
    writeFileSync(stored, JSON.stringify({ version: 1, root, files: [file, 3], windows, tree: null }));
    const session = await start(t, { ...options, restore: true });
    t.strictSame([session.text, session.point], ['one\ntwo', point]);
  }
  const elsewhere = await start(t, { ...options, cwd: folderWith(t), restore: true });
  t.match(elsewhere.message, 'no session to restore');
});
