import { execFileSync } from 'node:child_process';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import t from 'tap';
import { folderWith } from '../../support/sessions';
import { CLI, inTerminal } from '../../support/terminal';
import { GIT_ENV, repository } from './repositories';

t.test('keys are answered while git does not', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
  repo.write(
    '.git/bin/git',
    `#!/bin/sh\nuntil [ -e '${repo.cwd}/go' ]; do sleep 0.05; done\nexec '${real}' "$@"\n`,
    0o755,
  );
  const env = { ...GIT_ENV, PATH: `${repo.cwd}/.git/bin:${process.env.PATH}`, HOME: folderWith(t) };
  const terminal = inTerminal(t, ['a.txt'], { cwd: repo.cwd, env });
  await terminal.until('one');
  terminal.send('\x18g');
  await terminal.until('git status…');
  terminal.send('qtyped');
  await terminal.until('typedone');
  repo.write('go', '');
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
