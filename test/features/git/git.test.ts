import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { Slicer } from '../../../src/base/scheduler';
import { diffLines } from '../../../src/files/line-diff';
import { folderWith, marked, start } from '../../support/sessions';

const TEXT = 'one\ntwo\nthree\nfour\nfive\nsix\n';

function repository(t, files = { 'a.txt': TEXT } as Record<string, string>) {
  const cwd = folderWith(t, files);
  const git = (...args) =>
    execFileSync('git', args, { cwd, encoding: 'utf8', env: { PATH: process.env.PATH, HOME: cwd } }).trim();
  git('init', '-q', '-b', 'trunk');
  git('add', '.');
  return { cwd, git };
}

t.test(
  'changed, deleted and added lines are marked as one types, and can be walked, shown and reverted',
  async (t) => {
    const session = await start(t, { cwd: repository(t).cwd, files: ['a.txt'] });
    t.match(session.screen()[22], 'trunk');
    await session.keys('X C-n C-n C-a C-k C-k M-> new');
    t.strictSame(session.screen().slice(0, 6), ['┃Xone', ' two', '▔four', ' five', ' six', '▎new']);
    await session.keys('C-x v [');
    t.strictSame([marked(session).includes('▮four'), session.message], [true, 'Change 2 of 3']);
    await session.keys('C-x v n C-x v [ C-x v =');
    t.equal(session.message, '-one\n+Xone');
    await session.resize(80, 7);
    await session.keys('C-x v =');
    t.equal(session.editor.buffers.find('*Hunk*').text.toString(), '-one\n+Xone\n');
    await session.keys('C-x v n C-x v ] C-x v n');
    t.equal(session.text, TEXT);
    await session.keys('C-x v ]');
    t.equal(session.message, 'No later change');
  },
);

t.test('a file with CRLF line ends, no final newline or an odd name is not changed for that', async (t) => {
  const name = '-1:é x.txt';
  const { cwd } = repository(t, { [name]: 'one\r\ntwo' });
  const session = await start(t, { cwd, files: [join(cwd, name)] });
  t.strictSame(session.screen().slice(0, 2), [' one', ' two']);
  await session.keys('M-> RET C-p');
  t.equal(session.screen()[1], '┃two');
  await session.keys('C-x v n');
  t.equal(session.text, 'one\ntwo');
});

t.test('without a repository, or without git, nothing is said', async (t) => {
  const outside = await start(t, { cwd: folderWith(t, { 'a.txt': TEXT }), files: ['a.txt'] });
  t.equal(outside.message, '');
  const { cwd } = repository(t);
  const { PATH } = process.env;
  process.env.PATH = cwd;
  const session = await start(t, { cwd, files: ['a.txt'] }).finally(() => (process.env.PATH = PATH));
  t.equal(session.message, '');
});

t.test("a repository's configuration runs no program", async (t) => {
  const { cwd, git } = repository(t);
  const program = join(cwd, 'program');
  writeFileSync(program, `#!/bin/sh\n: > "${cwd}/ran"\n`, { mode: 0o755 });
  writeFileSync(join(cwd, '.gitattributes'), '* filter=x diff=x\n');
  const blob = git('rev-parse', ':a.txt');
  const settings = {
    'core.repositoryformatversion': '1',
    'extensions.partialClone': 'origin',
    'remote.origin.promisor': 'true',
    'remote.origin.url': `ext::${program}`,
    'protocol.ext.allow': 'always',
    ...Object.fromEntries(
      [
        'filter.x.clean',
        'filter.x.smudge',
        'diff.x.textconv',
        'diff.external',
        'core.pager',
        'core.fsmonitor',
      ].map((key) => [key, program]),
    ),
  };
  for (const [key, value] of Object.entries(settings)) git('config', key, value);
  const session = await start(t, { cwd, files: ['a.txt'] });
  await session.keys('X C-x C-s');
  t.equal(session.screen()[0], '┃Xone');
  rmSync(join(cwd, '.git/objects', blob.slice(0, 2), blob.slice(2)));
  await session.keys('C-x v ]');
  t.match(session.message, 'does not track');
  t.notOk(existsSync(join(cwd, 'ran')));
});

t.test('hunks turn the new lines back into the old', async (t) => {
  const lines = fc.array(fc.nat(400).map(String), { maxLength: 300, size: 'max' });
  const property = fc.asyncProperty(lines, lines, async (old, fresh) => {
    const restored = [...fresh];
    const hunks = await diffLines(old, fresh, new Slicer());
    for (const { from, to, oldFrom, oldTo } of hunks.toReversed())
      restored.splice(from, to - from, ...old.slice(oldFrom, oldTo));
    return restored.join() === old.join();
  });
  await t.resolves(fc.assert(property, { seed: 8, numRuns: 60 }));
});

t.test('thousands of changes are each found, with chances to pause', async (t) => {
  const old = Array.from({ length: 20_000 }, (_, at) => `line ${at}`);
  const fresh = old.map((line, at) => (at % 10 === 0 ? 'changed' : line));
  let pauses = 0;
  const slicer = Object.assign(new Slicer(undefined, 0), { pause: async () => void pauses++ });
  const hunks = await diffLines(old, [...fresh.slice(1), old[1]], slicer);
  t.equal(hunks.length, 2001);
  t.ok(pauses > hunks.length);
});

t.test('lines deleted from the end are reverted and staged from the last line', async (t) => {
  const { cwd, git } = repository(t);
  const session = await start(t, { cwd, files: ['a.txt'], keymap: 'vim' });
  await session.keys('G d d');
  await session.command('git-revert-hunk');
  t.equal(session.text, TEXT);
  await session.keys('G d d : w RET');
  await session.command('git-stage-hunk');
  t.equal(git('show', ':a.txt'), 'one\ntwo\nthree\nfour\nfive');
});
