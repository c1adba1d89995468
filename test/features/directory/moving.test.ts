import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import t from 'tap';
import { folderWith, start } from '../../support/sessions';

const cannotMount = spawnSync('unshare', ['-m', 'mount', '--bind', '/tmp', '/tmp']).status !== 0;

t.test('a file is not moved onto itself through a link', async (t) => {
  const cwd = folderWith(t, { 'd/a.txt': 'mine\n' });
  symlinkSync('d', join(cwd, 'link'));
  const session = await start(t, { cwd, files: ['d'] });
  await session.keys('R ../link/ RET');
  t.equal(session.message, "a.txt can't be put in its own place");
  t.equal(readFileSync(join(cwd, 'd/a.txt'), 'utf8'), 'mine\n');
});

t.test('nor through a second mount', { skip: cannotMount && 'needs leave to mount' }, async (t) => {
  const cwd = folderWith(t, { 'd/a.txt': 'mine\n' });
  mkdirSync(join(cwd, 'm'));
  const quire = [process.execPath, resolve('dist/cli.js'), '--batch', '--keys', 'R ../m/ RET y', 'd'];
  const script = 'mount --bind d m && exec "$@"';
  const { stderr } = spawnSync('unshare', ['-m', 'sh', '-c', script, 'sh', ...quire], {
    cwd,
    encoding: 'utf8',
  });
  t.match(stderr, "can't be put in its own place");
  t.strictSame(readdirSync(join(cwd, 'd')), ['a.txt']);
});

t.test(
  'a name that is not UTF-8 is renamed and deleted',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const cwd = folderWith(t);
    const odd = Buffer.concat([Buffer.from(join(cwd, 'caf')), Buffer.from([0xe9])]);
    writeFileSync(odd, 'x');
    const session = await start(t, { cwd, files: ['.'] });
    await session.keys('R plain RET');
    t.strictSame(readdirSync(cwd), ['plain']);
    writeFileSync(odd, 'x');
    await session.keys('g p D y');
    t.strictSame(readdirSync(cwd), ['plain']);
  },
);

t.test('a file that changes during the question is kept', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'old\n' });
  const session = await start(t, { cwd, files: ['.'] });
  await session.keys('D');
  writeFileSync(join(cwd, 'a.txt'), 'their new work\n');
  await session.keys('y');
  t.equal(session.message, 'a.txt changed while you were asked, and was kept');
  t.strictSame(readdirSync(cwd), ['a.txt']);
});

t.test('a buffer opened through a link follows its renamed folder', async (t) => {
  const cwd = folderWith(t, { 'd/old/f.txt': 'hello\n' });
  symlinkSync('d/old', join(cwd, 'link'));
  const session = await start(t, { cwd, files: ['link/f.txt'] });
  await session.keys('x C-x C-f C-a C-k');
  await session.type(join(cwd, 'd'));
  const heard = [];
  session.editor.hooks.add('after-rename-file', (_, from, to) => void heard.push(from, to));
  await session.keys('C-j R new RET C-x s y');
  t.strictSame(heard, [join(cwd, 'd/old'), join(cwd, 'd/new')]);
  t.strictSame(readdirSync(join(cwd, 'd')), ['new']);
  t.equal(readFileSync(join(cwd, 'd/new/f.txt'), 'utf8'), 'xhello\n');
});
