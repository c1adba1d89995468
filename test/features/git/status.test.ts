import { chmodSync, existsSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { start, folderWith } from '../../support/sessions';
import { goTo, lineAtPoint, numbered, press, repository } from './repositories';

const TEXT = numbered(20);
const TWO_HUNKS = TEXT.replace('line 2\n', 'line two\n').replace('line 19\n', 'line 19\nmore\nmost\n');

t.test('files unfold into hunks, which are staged and unstaged whole or by lines', async (t) => {
  const repo = repository(t, { 'a.txt': TEXT });
  repo.write('a.txt', TWO_HUNKS);
  const session = await repo.status();
  t.equal(lineAtPoint(session), 'modified  a.txt');
  await session.keys('TAB');
  const row = session.screen().findIndex((line) => line.includes('+line two'));
  t.strictSame(
    [session.cell(row, 3).inverse, session.cell(row, 8).inverse],
    [false, true],
    'the changed word is marked',
  );
  t.not(session.cell(row, 3).foreground, session.cell(row - 1, 3).foreground);
  await session.keys('n s');
  t.equal(repo.staged('a.txt'), TEXT.replace('line 2\n', 'line two\n'));
  t.match(lineAtPoint(session), /^@@ -17/, 'point is on the next hunk');
  await press(session, 'C-SPC C-n s', '+most');
  t.equal(repo.staged('a.txt'), TWO_HUNKS.replace('more\n', ''));
  await press(session, 'TAB n u', 'modified', 'Staged changes');
  t.equal(repo.staged('a.txt'), TEXT.replace('line 19\n', 'line 19\nmost\n'));
  await press(session, 'RET', 'ore', '+more');
  t.strictSame([session.buffer.name, session.point], ['a.txt', TWO_HUNKS.indexOf('ore')]);
});

t.test('every kind of change is staged and unstaged, by section', async (t) => {
  const repo = repository(t, { gone: 'x\n', run: 'y\n', 'was-file': 'z\n', 'to-link': 'w\n', old: TEXT });
  const at = (name) => join(repo.cwd, name);
  for (const name of ['gone', 'was-file', 'to-link', 'old']) rmSync(at(name));
  chmodSync(at('run'), 0o755);
  symlinkSync('run', at('to-link'));
  for (const name of ['was-file/inner', '*', '-', ':(top)', 'a\nb']) repo.write(name, '\0binary');
  repo.write('new', TEXT);
  writeFileSync(Buffer.from(`${repo.cwd}/caf\xe9`, 'latin1'), 'one\ntwo\n');
  const before = repo.short();
  const session = await repo.status();
  await press(session, 'TAB', 'caf');
  await press(session, 'C-SPC C-n s', '+two');
  t.match(repo.short(), 'AM "caf\\351"');
  await press(session, 's', 'Untracked');
  await press(session, 's', 'Unstaged');
  const tree = repo.git('write-tree');
  repo.git('add', '-A');
  t.equal(repo.git('write-tree'), tree);
  t.match(session.text, 'renamed   old -> new');
  await press(session, 'u', '*');
  t.match(repo.short(), /^[^?]*\?\? \*\n$/, 'a name is never a pattern');
  await session.keys('U');
  t.equal(repo.short(), before);
  t.strictSame(session.errors, []);
});

t.test('a hunk that has changed since it was shown is refused', async (t) => {
  const repo = repository(t, { 'a.txt': TEXT });
  repo.write('a.txt', TWO_HUNKS);
  const session = await repo.status();
  await session.keys('TAB n');
  repo.write('a.txt', TWO_HUNKS.replace('two', 'deux'));
  await session.keys('s');
  t.match(session.message, 'has changed since');
  t.equal(repo.staged('a.txt'), TEXT);
  t.match(session.text, '+line deux');
});

t.test('discarding asks, and can be undone', async (t) => {
  const repo = repository(t, { 'a.txt': TEXT });
  repo.write('a.txt', TWO_HUNKS);
  repo.write('deep/new.txt', 'precious\n');
  symlinkSync('a.txt', join(repo.cwd, 'link'));
  const session = await repo.status();
  await press(session, 'TAB n k', 'modified');
  await session.keys('n');
  t.equal(repo.read('a.txt'), TWO_HUNKS);
  await session.keys('k');
  await session.keys('y');
  t.equal(repo.read('a.txt'), TWO_HUNKS.replace('two', '2'));
  await session.keys('K RET');
  t.equal(repo.read('a.txt'), TWO_HUNKS);
  await press(session, 'k', 'Untracked');
  await session.keys('y');
  t.notOk(existsSync(join(repo.cwd, 'deep')));
  await session.keys('K RET');
  t.strictSame([repo.read('deep/new.txt'), readlinkSync(join(repo.cwd, 'link'))], ['precious\n', 'a.txt']);
  await press(session, 'RET x C-x g', 'modified');
  await press(session, 'k', 'modified');
  await session.keys('y');
  t.match(session.message, 'unsaved changes');
  t.equal(repo.read('a.txt'), TWO_HUNKS);
});

t.test('a staged change is discarded from the file too, unless that has others', async (t) => {
  const repo = repository(t, { 'a.txt': TEXT, old: numbered(5) });
  repo.write('a.txt', TWO_HUNKS);
  repo.git('mv', 'old', 'new');
  repo.git('add', '.');
  repo.write('a.txt', `${TWO_HUNKS}later\n`);
  const session = await repo.status();
  await press(session, 'k', 'Staged changes');
  await session.keys('y');
  t.match(session.message, 'has unstaged changes too');
  await session.keys('S');
  await press(session, 'k', 'Staged changes');
  await session.keys('y');
  t.equal(repo.short(), '');
});

t.test('committing and amending leave the editor running', async (t) => {
  const repo = repository(t);
  repo.write('a.txt', 'one\n');
  const session = await repo.status();
  await session.keys('s c c C-c C-c');
  t.equal(session.message, 'The message is empty');
  t.match(session.screen().join('\n'), '+one');
  await session.keys('Draft C-c C-k c c M-p C-e ed C-c C-c');
  t.equal(repo.git('log', '--format=%B'), 'Drafted\n\n');
  t.strictSame(
    [session.buffer.mode.name, session.editor.windows.all().length, session.exitStatus],
    ['git-status-mode', 1, null],
  );
  t.match(session.text, 'Nothing has changed');
  repo.git('commit', '--amend', '-qm', 'Fix\n\n#12 is done');
  await session.keys('c a C-e ed C-c C-c');
  t.equal(repo.git('log', '--format=%B'), 'Fixed\n\n#12 is done\n\n');
  await session.keys('c a');
  repo.commit('Other', { b: '' });
  await session.keys('C-c C-c');
  t.match(session.message, 'no longer the one');
});

t.test('the standard keymap stages and commits', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const session = await repo.open('a.txt', { keymap: 'standard' });
  await session.keys('x C-s C-k g g s c c Second C-k RET ESC');
  t.strictSame([repo.git('log', '-1', '--format=%s'), session.buffer.name], ['Second\n', 'a.txt']);
});

t.test('branches, stashes and a merge with a conflict', async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const session = await repo.status();
  await session.keys('b c side RET');
  t.match(session.text, 'On branch side');
  repo.commit('Side', { 'a.txt': 'side\n' });
  repo.write('a.txt', 'unfinished\n');
  await session.keys('b b tru RET');
  t.match(session.message, 'would be overwritten');
  t.match(session.screen().join('\n'), 'Please commit your changes');
  await session.keys('z z later RET b b trunk RET');
  t.match(session.text, /On branch trunk[^]*stash@\{0\} On side: later/);
  repo.commit('Trunk', { 'a.txt': 'trunk\n' });
  await session.keys('m m side RET');
  t.match(session.text, /git merge has stopped[^]*both modified a.txt/);
  await press(session, 'TAB', 'both modified');
  t.match(session.text, '+<<<<<<< HEAD');
  await session.keys('s n');
  t.equal(session.message, 'Nothing was staged');
  await session.keys('RET C-c ^ l C-x C-s C-x g');
  await press(session, 's c c C-c C-c', 'both modified');
  t.equal(repo.git('log', '-1', '--format=%B'), "Merge branch 'side' into trunk\n\n");
  await press(session, 'z p', 'stash@');
  t.strictSame([repo.read('a.txt'), repo.git('stash', 'list')], ['unfinished\n', '']);
});

t.test("pushing and pulling, with git's own errors", async (t) => {
  const repo = repository(t, { 'a.txt': 'one\n' });
  const session = await repo.status();
  await session.keys('P p');
  t.equal(session.message, 'This repository has no remote');
  const remote = folderWith(t);
  repo.git('init', '-q', '--bare', remote);
  repo.git('remote', 'add', 'origin', remote);
  repo.commit('Second', { 'a.txt': 'two\n' });
  await session.keys('P p');
  t.match(session.text, 'following origin/trunk');
  repo.git('reset', '-q', '--hard', 'HEAD^');
  await session.keys('P p');
  t.match(session.message, /git push failed.*rejected/);
  t.match(session.text, '1 to pull');
  await session.keys('F p');
  t.equal(repo.read('a.txt'), 'two\n');
  repo.git('push', '-q', 'origin', 'trunk:theirs');
  await session.keys('f f b b theirs RET');
  t.match(session.text, 'On branch theirs, following origin/theirs');
});

t.test('the hunk at point is staged from a file, saved or not', async (t) => {
  const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1');
  const spellings = {
    plain: (text) => text,
    crlf: (text) => text.replaceAll('\n', '\r\n'),
    cr: (text) => text.replaceAll('\n', '\r'),
    western: (text) => `${text}un caf\xe9 \xe0 la cr\xe8me`,
    wide,
  };
  const repo = repository(
    t,
    Object.fromEntries(Object.entries(spellings).map(([name, spell]) => [name, spell(TEXT)])),
  );
  repo.git('config', 'core.autocrlf', 'true');
  for (const [name, spell] of Object.entries(spellings)) {
    const session = await repo.open(name);
    await session.keys('a C-n C-n C-a b C-x v S');
    t.equal(repo.staged(name), spell(TEXT.replace('line 3', 'bline 3')), name);
    t.strictSame(session.screen().slice(0, 3), ['┃aline 1', ' line 2', ' bline 3']);
  }
});

t.test('history, annotations and the project diff', async (t) => {
  const repo = repository(t, { 'old.txt': TEXT, other: 'x\n' });
  repo.git('mv', 'old.txt', 'a.txt');
  repo.commit('Rename and change', { 'a.txt': TWO_HUNKS });
  repo.commit('Unrelated', { other: 'y\n' });
  const [, second, first] = repo.git('log', '--format=%h').split('\n');
  const session = await repo.open('a.txt');
  await session.keys('new RET C-x v g');
  t.match(session.screen().slice(0, 3), [
    /^Not committed +▎new/,
    `${first} 2020-02-03 Author`,
    `${second} 2020-02-03 Author`,
  ]);
  await session.keys('x');
  await session.advance(1000);
  t.match(session.screen()[1], /^Not committed/);
  await session.keys('C-n C-x v RET');
  t.match(session.text, /Rename and change[^]*\+line two/);
  await session.keys('q C-x v g');
  t.equal(session.screen()[0], '┃new');
  await session.keys('C-x v l');
  t.equal(
    session.text,
    `${second} 2020-02-03 Rename and change  Author\n${first} 2020-02-03 First  Author\n`,
  );
  await session.keys('n RET');
  t.match(session.text, '+++ b/old.txt');
  t.notMatch(session.text, 'other');
  await session.keys('C-x v D y');
  goTo(session, '+xline 1');
  await session.keys('RET');
  t.equal(lineAtPoint(session), 'xline 1');
});

t.test(
  'an untracked file is staged by lines as git would convert it, and a link to a folder unfolds',
  async (t) => {
    const repo = repository(t, { 'sub/a': '' });
    repo.git('config', 'core.autocrlf', 'true');
    repo.write('new', 'one\r\ntwo\r\n');
    symlinkSync('sub', join(repo.cwd, 'link'));
    const session = await repo.status();
    await session.keys('TAB');
    await press(session, 'TAB', 'new');
    await press(session, 'C-SPC C-n s', '+two');
    t.strictSame([repo.staged('new'), session.errors], ['two\n', []]);
  },
);

t.test('a repository that git refuses says why in the buffer', async (t) => {
  const repo = repository(t);
  repo.write('.git/config', '[broken');
  t.match((await repo.status()).text, 'bad config');
});

t.test('outside a repository, the commands say so', async (t) => {
  const session = await start(t, { cwd: folderWith(t, { a: '' }), files: ['a'] });
  for (const keys of ['C-x g', 'C-x v g', 'C-x v l', 'C-x v D', 'C-x v S', 'C-x v v']) {
    await session.keys(keys);
    t.match(session.message, 'is not in a git repository', keys);
  }
});
