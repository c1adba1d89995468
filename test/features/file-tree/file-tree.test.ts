import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, placeOf, start } from '../../support/sessions';

const modern = { keymap: 'standard', terminalDefaults: true };
const FILES = { 'src/a10.txt': 'ten', 'src/a2.txt': 'two', 'top.txt': 'top' };
const treeOf = (session) =>
  session
    .screen()
    .slice(1, -1)
    .map((row) => row.split('│')[0].trim().replace(/ +/g, ' '))
    .filter(Boolean);

t.test('a folder opens as a tree that stays, by keys and by the mouse', async (t) => {
  const session = await start(t, { ...modern, cwd: folderWith(t, FILES), files: ['.'] });
  t.strictSame(treeOf(session), ['▸ src', 'top.txt']);
  await session.keys('<right> <right> RET');
  t.equal(session.text, 'two');
  t.strictSame(treeOf(session), ['▾ src', 'a2.txt', 'a10.txt', 'top.txt']);
  await session.click(...placeOf(session, 'top.txt'));
  t.equal(session.text, 'top');
  await session.keys('C-k w o');
  await session.click(...placeOf(session, '▾'));
  t.strictSame(treeOf(session), ['▸ src', 'top.txt']);
  await session.keys('q');
  t.strictSame(
    session.editor.windows.sides().map(({ side }) => side),
    ['top'],
  );
});

t.test('files are created, renamed and deleted', async (t) => {
  const cwd = folderWith(t, FILES);
  const session = await start(t, { ...modern, cwd, files: ['.'] });
  await session.keys('a new.txt RET x C-s');
  t.equal(readFileSync(join(cwd, 'src/new.txt'), 'utf8'), 'x');
  await session.keys('C-S-e <f2> 2 RET');
  t.equal(session.editor.windows.main.buffer.file, join(cwd, 'src/new.txt2'));
  await session.keys('<delete> n');
  t.ok(treeOf(session).includes('new.txt2'));
  await session.keys('<delete> y');
  t.notOk(existsSync(join(cwd, 'src/new.txt2')));
  t.strictSame(session.editor.buffers.documents(), [], 'and it is closed');
  t.strictSame(treeOf(session), ['▾ src', 'a2.txt', 'a10.txt', 'top.txt']);
  await session.keys('C-<home> <delete>');
  t.match(session.message, 'Choose a file');
});

t.test("git's marks are shown, and none of the repository's filters is run", async (t) => {
  const cwd = folderWith(t, { ...FILES, '.gitattributes': '*.txt filter=noting\n' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd,
      stdio: 'ignore',
    });
  git('init');
  git('add', '.');
  git('commit', '-m', 'first');
  git('config', 'filter.noting.clean', 'touch ran; cat');
  git('config', 'filter.noting.required', 'true');
  writeFileSync(join(cwd, 'src/a2.txt'), 'TWO');
  writeFileSync(join(cwd, 'new.txt'), '');
  const session = await start(t, { ...modern, cwd, files: ['.'] });
  await session.keys('RET');
  t.strictSame(treeOf(session), ['▾ src •', 'a2.txt M', 'a10.txt', '.gitattributes', 'new.txt U', 'top.txt']);
  t.notOk(existsSync(join(cwd, 'ran')));
});

t.test('in another keymap it opens by command, at the file being edited', async (t) => {
  const cwd = folderWith(t, { ...FILES, 'package.json': '{}' });
  const session = await start(t, { cwd, files: ['src/a10.txt'] });
  await session.keys('C-x p t p RET');
  t.equal(session.text, 'two');
});

t.test('the file being edited is renamed, named and deleted with no tree', async (t) => {
  const cwd = folderWith(t, FILES);
  const session = await start(t, { ...modern, cwd, files: ['top.txt'] });
  await session.keys('C-e rename SPC file RET 2 RET C-e copy SPC path RET C-v');
  t.equal(session.text, `${join(cwd, 'top.txt2')}top`);
  await session.keys('C-e delete SPC file RET y');
  t.notOk(existsSync(join(cwd, 'top.txt2')));
  t.match(session.text, /top$/, 'unsaved changes stay');
  await session.command('rename-visited-file');
  t.match(session.message, 'is not a file on disk');
});
