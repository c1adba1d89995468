import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { encoded } from '../../support/encodings';
import { folderWith, start } from '../../support/sessions';

function stage(cwd: string) {
  execFileSync('git', ['init', '-q', '-b', 'trunk'], { cwd });
  execFileSync('git', ['-c', 'core.autocrlf=false', 'add', '.'], { cwd });
}

t.test('reverting gives back the staged bytes', async (t) => {
  const files = {
    'mixed.txt': encoded('one\r\ntwo\nthree\r\n'),
    'crlf.txt': encoded('one\r\ntwo\r\n'),
    'cr.txt': encoded('one\rtwo\r'),
    'marked.txt': encoded('\ufeffone\ntwo'),
    'western.txt': encoded('un café à la crème\ntwo\n', 'windows-1252'),
    'japanese.txt': encoded('合計はこちらです\r\ntwo\r\n', 'shift_jis'),
    'wide.txt': encoded('\ufeffGrüße\r\ntwo\r\n', 'utf-16be'),
    'wider.txt': encoded('\ufeffGrüße\ntwo\n', 'utf-32le'),
    'damaged.txt': Buffer.concat([encoded('é ü ö 日本 '), Buffer.from([0xff, 10])]),
  };
  const cwd = folderWith(t, files);
  stage(cwd);
  for (const [name, bytes] of Object.entries(files)) {
    const session = await start(t, { cwd, files: [name] });
    await session.keys('C-k z C-x C-s C-x v n C-x C-s');
    t.strictSame(readFileSync(join(cwd, name)), bytes, name);
  }
});

t.test('links to files and folders are followed, from inside and outside the repository', async (t) => {
  const cwd = folderWith(t, { 'repo/sub/a.txt': 'one\ntwo\n' });
  symlinkSync('sub/a.txt', join(cwd, 'repo/link.txt'));
  symlinkSync('sub', join(cwd, 'repo/folder'));
  symlinkSync('repo/sub/a.txt', join(cwd, 'outside.txt'));
  symlinkSync('repo/sub', join(cwd, 'outside'));
  stage(join(cwd, 'repo'));
  for (const name of ['repo/link.txt', 'repo/folder/a.txt', 'outside.txt', 'outside/a.txt']) {
    const session = await start(t, { cwd, files: [name] });
    await session.keys('C-x v n');
    t.equal(session.message, 'This line has not changed', name);
    await session.keys('z C-x v n');
    t.equal(session.text, 'one\ntwo\n');
    t.match(session.screen().join('\n'), 'trunk');
  }
});

t.test("a file that has taken a link's place is not compared with the link's target", async (t) => {
  const cwd = folderWith(t);
  symlinkSync('elsewhere', join(cwd, 'a.txt'));
  stage(cwd);
  rmSync(join(cwd, 'a.txt'));
  writeFileSync(join(cwd, 'a.txt'), 'mine\n');
  const session = await start(t, { cwd, files: ['a.txt'] });
  await session.keys('C-x v n');
  t.equal(session.text, 'mine\n');
  t.match(session.message, 'Git does not track this file');
});
