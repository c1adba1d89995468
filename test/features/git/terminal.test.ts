import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../../support/sessions';
import { CLI, inTerminal } from '../../support/terminal';
import { GIT_ENV, repository } from './repositories';

/** Settings under which git waits for as long as the file `.git/hold` exists. */
function heldGit(t, repo) {
  const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
  repo.write(
    '.git/bin/git',
    `#!/bin/sh\nwhile [ -e '${repo.cwd}/.git/hold' ]; do sleep 0.05; done\nexec '${real}' "$@"\n`,
    0o755,
  );
  const env = { ...GIT_ENV, PATH: `${repo.cwd}/.git/bin:${process.env.PATH}`, HOME: folderWith(t) };
  return {
    options: { cwd: repo.cwd, env },
    hold: () => repo.write('.git/hold', ''),
    release: () => rmSync(join(repo.cwd, '.git/hold')),
  };
}

t.test('keys are answered while git does not', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const git = heldGit(t, repo);
  git.hold();
  const terminal = inTerminal(t, ['a.txt'], git.options);
  await terminal.until('one');
  terminal.send('\x18g');
  await terminal.until('git status…');
  terminal.send('qtyped');
  await terminal.until('typedone');
  repo.write('new', '');
  git.release();
  terminal.send('\x18g');
  await terminal.until('Untracked files');
});

t.test('a git that wants a password gets the terminal', async (t) => {
  const server = createServer(({ headers: { authorization } }, response) => {
    const given = Buffer.from(authorization?.slice(6) ?? '', 'base64').toString();
    response.writeHead(given === 'me:secret' ? 404 : 401, { 'WWW-Authenticate': 'Basic realm="test"' }).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.teardown(() => server.close());
  const repo = repository(t, { 'a.txt': 'one\n' });
  repo.git('remote', 'add', 'origin', `http://me@127.0.0.1:${(server.address() as AddressInfo).port}/r`);
  const terminal = inTerminal(t, ['a.txt'], {
    cwd: repo.cwd,
    env: { ...GIT_ENV, HOME: folderWith(t) },
    columns: 120,
  });
  await terminal.until('one');
  terminal.send('\x18vP');
  await terminal.until('Password for');
  terminal.send('secret\r');
  await terminal.until(() => /git push failed.*not found/.test(terminal.screen().join('')));
  t.notMatch(terminal.output, 'secret');
});

t.test('under git commit -v, filling keeps the diff out of the message', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  repo.write('a.txt', 'two\n');
  const env = { ...GIT_ENV, HOME: folderWith(t), GIT_EDITOR: `'${process.execPath}' '${CLI}'` };
  const terminal = inTerminal(t, ['-c', 'core.commentChar=;', 'commit', '-av'], {
    cwd: repo.cwd,
    env,
    program: 'git',
  });
  await terminal.until('Please enter');
  terminal.send('Subject\r\r#1 is\rdone\x1bq\x18h\x1bq\x03\x03');
  t.equal(await terminal.exited, 0);
  t.equal(repo.git('log', '-1', '--format=%B'), 'Subject\n\n#1 is done\n\n');
});

t.test('keys that run ahead of a slow git never act on the old rows', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n', 'b.txt': 'one\n' });
  for (const name of ['a.txt', 'b.txt']) repo.write(name, 'two\n');
  const git = heldGit(t, repo);
  const terminal = inTerminal(t, ['a.txt'], git.options);
  await terminal.until('two');
  terminal.send('\x18g');
  await terminal.until(
    () => terminal.screen().includes(' modified  b.txt') && !terminal.screen().join().includes('…'),
  );
  git.hold();
  terminal.send('\tns');
  await terminal.until('still at work');
  terminal.send('\x07');
  await terminal.until('Quit');
  terminal.send('k');
  await terminal.until('still at work');
  terminal.send('\x18vk');
  await terminal.until('Stopped git diff');
  t.equal(repo.short(), ' M a.txt\n M b.txt\n', 'and a git that is cancelled has changed nothing');
});

t.test('the status buffer follows what other programs do', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  repo.write('a.txt', 'two\n');
  const terminal = inTerminal(t, ['a.txt'], heldGit(t, repo).options);
  await terminal.until('two');
  terminal.send('\x18g');
  await terminal.until('modified  a.txt');
  terminal.send('\t');
  await terminal.until('+two');
  repo.write('a.txt', 'three\n');
  await terminal.until('+three');
  repo.git('commit', '-qam', 'Second');
  await terminal.until('Nothing has changed');
});

t.test('no part of git is read before the first frame', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const home = folderWith(t, {
    'spy.cjs': `
      const fs = require('node:fs');
      for (const name of ['readFileSync', 'openSync']) {
        const real = fs[name];
        fs[name] = (path, ...rest) => {
          if (/features.git[\\w-]*\\.js$/.test(path)) fs.writeSync(1, '\\x1b_read git\\x1b\\\\');
          return real(path, ...rest);
        };
      }`,
  });
  const env = { ...GIT_ENV, HOME: home, NODE_OPTIONS: `--require ${home}/spy.cjs` };
  const terminal = inTerminal(t, ['a.txt'], { cwd: repo.cwd, env });
  await terminal.until('trunk');
  t.match(terminal.output, 'read git');
  t.match(terminal.output.split('read git')[0], 'one');
});
