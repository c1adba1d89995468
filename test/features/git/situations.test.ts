import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, placeOf, start } from '../../support/sessions';
import { press, repository } from './repositories';

/** A repository in the middle of a merge whose one file has a conflict. */
async function merging(t) {
  const repo = repository(t, { 'a.txt': 'one\n' });
  repo.git('switch', '-qc', 'side');
  repo.commit('Theirs', { 'a.txt': 'theirs\n' });
  repo.git('switch', '-q', 'trunk');
  repo.commit('Ours', { 'a.txt': 'ours\n' });
  const session = await repo.status();
  await session.keys('m m side RET');
  await session.keys('C-x g');
  t.match(session.text, /merge has stopped[^]*both modified a.txt/);
  return { repo, session };
}

t.test('before the first commit', async (t) => {
  const repo = repository(t);
  repo.write('a.txt', 'one\ntwo\n');
  const session = await repo.status();
  await session.keys('s u');
  t.equal(repo.short(), '?? a.txt\n');
  await session.keys('s TAB');
  await press(session, 'C-SPC C-n u', '+two');
  t.equal(repo.staged('a.txt'), 'one\n');
  await session.keys('U');
  t.equal(repo.short(), '?? a.txt\n');
  await session.keys('s l l');
  t.equal(session.text, 'No commits\n');
  await session.keys('q d d');
  t.match(session.text, '+one');
  for (const keys of ['q c a', 'c e']) {
    await session.keys(keys);
    t.equal(session.message, 'There is no commit to amend', keys);
  }
  await session.keys('RET C-x v g');
  t.equal(session.message, 'Nothing has been committed yet');
  await session.keys('C-x g c c First C-c C-c');
  t.equal(repo.git('log', '--format=%s'), 'First\n');
});

t.test('a linked working copy has its own index, branch and discards', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const cwd = join(folderWith(t), 'linked');
  repo.git('worktree', 'add', '-qb', 'side', cwd);
  writeFileSync(join(cwd, 'a.txt'), 'two\n');
  const session = await start(t, { cwd });
  await session.keys('C-x g k');
  await session.keys('y');
  t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'one\n');
  await session.keys('K RET');
  await session.keys('s c c Second C-c C-c');
  t.strictSame([repo.git('show', 'side:a.txt'), repo.short()], ['two\n', '']);
});

t.test('a submodule is staged whole, never discarded, and runs nothing of its own', async (t) => {
  const inner = repository(t, { 'a.txt': 'one\n', '.gitattributes': '* filter=spy\n' });
  const repo = repository(t, { 'b.txt': 'one\n' });
  const log = join(folderWith(t), 'log');
  repo.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', inner.cwd, 'sub');
  repo.commit('Add', {});
  repo.write('sub/a.txt', 'two\n');
  repo.git('-C', 'sub', 'commit', '-qam', 'Inner');
  repo.write('sub/a.txt', 'six\n');
  for (const key of ['core.fsmonitor', 'filter.spy.clean'])
    repo.git('-C', 'sub', 'config', key, `echo ${key} >> '${log}'; cat`);
  const session = await repo.status();
  await session.keys('TAB');
  t.match(session.text, '+Subproject commit');
  await session.keys('k');
  await session.keys('y');
  t.match(session.message, 'sub is a folder');
  await session.keys('n s');
  t.match(session.text, /Staged changes \(1\)\nmodified {2}sub/);
  await session.keys('d d q u S c c C-c C-k');
  t.equal(repo.git('rev-parse', ':sub'), repo.git('-C', 'sub', 'rev-parse', 'HEAD'));
  t.notOk(existsSync(log));
  t.equal(repo.read('sub/a.txt'), 'six\n');
});

t.test('the last commit is extended, and only a merged branch is deleted', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  repo.git('switch', '-qc', 'unmerged');
  repo.commit('Apart', { 'b.txt': '' });
  repo.git('switch', '-q', 'trunk');
  repo.write('a.txt', 'two\n');
  const session = await repo.status();
  await session.keys('s c e');
  t.strictSame([repo.git('log', '--format=%s'), repo.short()], ['First\n', '']);
  repo.git('branch', 'merged');
  await session.keys('b k merged RET');
  await session.keys('b k unmerged RET');
  t.match(session.message, 'not fully merged');
  t.equal(repo.git('branch'), '* trunk\n  unmerged\n');
});

t.test('a merge is given up', async (t) => {
  const { repo, session } = await merging(t);
  await session.keys('m a');
  await session.keys('y');
  t.strictSame([repo.read('a.txt'), repo.short(), session.message], ['ours\n', '', 'Gave up the merge']);
  await session.keys('m a');
  t.equal(session.message, 'No merge or rebase is under way', 'with no question first');
});

t.test('a merge is resolved and continued', async (t) => {
  const { repo, session } = await merging(t);
  await press(session, 'RET', 'a.txt');
  await session.keys('C-c ^ l C-x C-s C-x v i C-x g m c');
  t.equal(session.message, 'The merge is done');
  t.strictSame(
    [repo.git('log', '-1', '--format=%B'), repo.git('show', 'HEAD:a.txt')],
    ["Merge branch 'side' into trunk\n\n", 'theirs\n'],
  );
});

t.test('the stash at point is applied, or dropped', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  for (const name of ['older', 'newer']) {
    repo.write('a.txt', `${name}\n`);
    repo.git('stash', '-qm', name);
  }
  const session = await repo.status();
  await press(session, 'z a', 'older');
  t.equal(repo.read('a.txt'), 'older\n');
  await session.keys('z k');
  t.match(session.screen().at(-1), 'Drop stash@{1} On trunk: older?', 'point has stayed on it');
  await session.keys('y');
  t.equal(repo.git('stash', 'list'), 'stash@{0}: On trunk: newer\n');
});

t.test('the key that saves keeps a commit message, and asks for no file', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const session = await repo.status({ keymap: 'standard' });
  await session.keys('c c Draft C-s');
  t.equal(session.message, 'The message is kept; C-k RET commits');
  await session.keys('! C-k g <up>');
  t.match(session.text, /^Draft\n/);
});

t.test('no key acts on a list that has only just changed by itself', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n', 'b.txt': 'one\n' });
  for (const name of ['a.txt', 'b.txt']) repo.write(name, 'two\n');
  const session = await start(t, { cwd: repo.cwd });
  Object.defineProperty(session.editor.host, 'interactive', { value: true });
  await session.keys('C-x g');
  await session.advance(0);
  repo.write('a.txt', 'one\n');
  await session.advance(1500);
  await session.keys('k');
  t.equal(session.message, 'The list has just changed, so nothing was done');
  await session.advance(400);
  await session.keys('k');
  t.match(session.screen().at(-1), 'Discard the changes to b.txt?');
});

t.test('a click on the branch or the encoding in the mode line offers to change it', async (t) => {
  const session = await repository(t, { 'a.txt': 'one\n' }).open('a.txt', {
    keymap: 'standard',
    terminalDefaults: true,
  });
  for (const [part, prompt] of [
    ['trunk', /Switch to branch/],
    ['UTF-8', /CRLF line ends/],
  ] as const) {
    await session.click(...placeOf(session, part));
    t.match(session.screen().join('\n'), prompt);
    await session.keys('ESC');
  }
});
