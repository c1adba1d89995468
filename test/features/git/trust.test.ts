import { existsSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../../support/sessions';
import { press, repository } from './repositories';

/** A repository with a program, and a log of the words that this was run with. */
function withProgram(t) {
  const repo = repository(t, {
    'a.txt': 'one\n',
    plain: 'one\n',
    '.gitattributes': '*.txt filter=up diff=conv\n',
  });
  const log = join(folderWith(t), 'log');
  const program = (word: string, rest = '') => {
    repo.write(`.git/hooks/${word}`, `#!/bin/sh\necho ${word} >> '${log}'\n${rest}\n`, 0o755);
    return join(repo.cwd, '.git/hooks', word);
  };
  return { ...repo, program, ran: () => (existsSync(log) ? readFileSync(log, 'utf8') : '') };
}
const prompt = (session) => session.screen().slice(-3).join('');

t.test(
  'no view runs what the repository names, and neither does staging a file that needs none of it',
  async (t) => {
    const repo = withProgram(t);
    for (const key of [
      'core.fsmonitor',
      'core.pager',
      'diff.external',
      'diff.conv.textconv',
      'diff.conv.command',
      'filter.up.clean',
      'filter.up.smudge',
      'gpg.program',
    ])
      repo.git('config', key, repo.program(key, 'cat'));
    for (const hook of ['post-index-change', 'reference-transaction']) repo.program(hook);
    repo.git('config', 'log.showSignature', 'true');
    utimesSync(join(repo.cwd, '.gitattributes'), 1, 1);
    for (const name of ['a.txt', 'plain', 'new.txt']) repo.write(name, 'two\n');
    const session = await repo.open('a.txt');
    await session.keys('C-x v g C-x v l RET C-x v D C-x g TAB');
    await press(session, 'TAB', 'modified  a.txt');
    await press(session, 's', 'modified  plain');
    t.match(session.text, /\+two[^]*-one\n\+two[^]*Staged changes/);
    await session.keys('U c c C-c C-k');
    t.strictSame([repo.ran(), session.errors], ['', []]);
  },
);

t.test('a filter is asked about when a file needs it', async (t) => {
  const repo = withProgram(t);
  repo.git('config', 'filter.up.clean', repo.program('clean', 'tr a-z A-Z'));
  repo.write('a.txt', 'two\n');
  const session = await repo.status();
  await session.keys('s');
  t.match(prompt(session), 'Git would run the filter up');
  await session.keys('n');
  t.strictSame([repo.ran(), repo.staged('a.txt')], ['', 'one\n']);
  await session.keys('s');
  await session.keys('y');
  t.equal(repo.staged('a.txt'), 'TWO\n');
});

t.test('a hook is asked about at the commit, and its refusal keeps the message', async (t) => {
  const repo = withProgram(t);
  repo.program('pre-commit', 'echo checking; echo not tidy; test -e tidy');
  repo.write('plain', 'two\n');
  const session = await repo.status();
  await session.keys('s c c Second C-c C-c');
  t.match(prompt(session), 'the pre-commit hook');
  await session.keys('n');
  t.equal(repo.ran(), '');
  await session.keys('C-c C-c');
  await session.keys('y');
  t.equal(session.message, 'git commit failed: not tidy');
  t.match(session.text, /^Second\n/);
  repo.write('tidy', '');
  await session.keys('! C-c C-c');
  t.equal(repo.git('log', '-1', '--format=%s'), 'Second!\n');
});

t.test("a transport of the repository's choice is asked about", async (t) => {
  const repo = withProgram(t);
  repo.git('remote', 'add', 'origin', folderWith(t));
  repo.git('config', 'remote.origin.uploadpack', repo.program('upload'));
  const session = await repo.status();
  await session.keys('f f');
  t.match(prompt(session), 'remote.origin.uploadpack');
  await session.keys('n');
  t.equal(repo.ran(), '');
});
