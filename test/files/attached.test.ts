import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { visiting } from '../support/files';
import { folderWith } from '../support/sessions';
import { CLI } from '../support/terminal';

const run = (cwd: string, script: string, ...args: string[]) =>
  execFileSync('sh', ['-c', script, 'sh', ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
const probe = spawnSync('sh', ['-c', 'setfacl -m u:65534:r a && setfattr -n user.a a'], {
  cwd: folderWith(t, { a: '' }),
});
const skip = probe.status !== 0 && 'needs acl and attr, and a file system that has both';

t.test('a save by renaming keeps the access list and the attributes', { skip }, async (t) => {
  const { session, cwd, path, read } = await visiting(t, { a: 'hello\n' });
  chmodSync(path, 0o600);
  run(cwd, 'setfacl -m u:65534:rw a && setfattr -n user.colour -v red a && setfattr -n user.empty a');
  const attached = () => run(cwd, 'getfacl -cn a; getfattr -d a');
  const [before, { ino }] = [attached(), statSync(path)];
  await session.keys('x C-x C-s');
  t.strictSame([read(), attached()], ['xhello\n', before]);
  t.not(statSync(path).ino, ino);
});

t.test('so does a copy made in a listing', { skip }, async (t) => {
  const { session, cwd } = await visiting(t, { a: 'hello\n' }, { files: ['.'] });
  run(cwd, 'chmod 600 a && setfacl -m u:65534:rw a');
  await session.keys('C b RET');
  t.equal(run(cwd, 'getfacl -cn b'), run(cwd, 'getfacl -cn a'));
});

t.test("a saved file does not gain its folder's default list", { skip }, async (t) => {
  const { session, cwd } = await visiting(t, { a: 'hello\n' });
  run(cwd, 'setfacl -dm u:65534:rw .');
  const before = run(cwd, 'getfacl -cn a');
  await session.keys('x C-x C-s');
  t.equal(run(cwd, 'getfacl -cn a'), before);
});

t.test(
  'a file that the caller holds open is written in place',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const cwd = folderWith(t, { a: 'hello\n' });
    const script = 'exec 7<a; (exec "$@" 7<&-); cat <&7';
    t.equal(run(cwd, script, process.execPath, CLI, '--batch', '--keys', 'x C-x C-s', 'a'), 'xhello\n');
  },
);

t.test("so is crontab's, whose descriptors can't be seen", async (t) => {
  const { session, cwd, path } = await visiting(t, { 'crontab.Ab12Cd/crontab': '' });
  const { ino } = statSync(path);
  await session.keys('x C-x C-s');
  t.strictSame([statSync(path).ino, readFileSync(join(cwd, 'crontab.Ab12Cd/crontab'), 'utf8')], [ino, 'x']);
});
