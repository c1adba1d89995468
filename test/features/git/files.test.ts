import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { edits, folderWith, marked, start } from '../../support/sessions';
import { goTo, lineAtPoint, press } from './repositories';

const open = (t, name: string, text: string, others = {}) =>
  start(t, { cwd: folderWith(t, { [name]: text, ...others }), files: [name] });
const MESSAGE = { name: 'COMMIT_EDITMSG' };
const DIFF =
  '# ------------------------ >8 ------------------------\ndiff --git a/k b/k\n--- a/k\n+++ b/k\n@@ -1,2 +1,2 @@\n same\n-cold\n+hot\n';
const CONFLICT = '<<<<<<< ours\nupper\n||||||| base\nbefore\n=======\nlower\n>>>>>>> theirs\n';

t.test('filling a message changes its prose alone', async (t) => {
  const rest = `\n    some code\n    more code\n\n- one\n- two\nSigned-off-by: A\nAcked-by: B\n# a\n# b\n${DIFF}`;
  await edits(t, `▮Subject\nshort\nlines\n${rest}`, 'C-x h M-q', `▮Subject\nshort lines\n${rest}`, MESSAGE);
  const words = 'word '.repeat(13);
  await edits(
    t,
    `S\n\n▮${words}fixes #412 #413 too\n`,
    'M-q',
    `S\n\n▮${words.trim()}\nfixes #412 #413 too\n`,
    MESSAGE,
  );
  const session = await start(t, { ...MESSAGE, text: 'S\n\n▮' });
  await session.command('auto-fill-mode');
  await session.type(`${words}fixes #412 too`);
  t.notMatch(session.text, /^#/m);
});

t.test('the parts of a message have their faces', async (t) => {
  const session = await start(t, { ...MESSAGE, text: `${'s'.repeat(50)}LONG\n\n-body\n# note\n${DIFF}` });
  const faces = {
    sL: ['git-commit-summary'],
    LONG: ['git-commit-overlong-summary'],
    body: [],
    note: ['font-lock-comment-face'],
    cold: ['diff-removed'],
    hot: ['diff-added'],
  };
  for (const [word, face] of Object.entries(faces))
    t.strictSame((await session.facesAt(session.text.indexOf(word))).slice(0, 1), face, word);
});

t.test('a rebase list has keys for its actions and its order', async (t) => {
  const session = await open(
    t,
    'git-rebase-todo',
    'pick abc1234 One\nfixup -C def5678 Two\n\n# pick abc1234\n',
  );
  await session.keys('TAB M-n C-p C-c C-e M-q');
  t.equal(marked(session), '▮edit def5678 Two\nreword abc1234 One\n\n# pick abc1234\n');
  await session.keys('C-x h C-c C-s');
  t.equal(session.text, 'squash def5678 Two\nsquash abc1234 One\n\n# pick abc1234\n');
});

t.test('a diff leads to its source', async (t) => {
  const patch = '--- old/src/k.txt\t2020\n+++ new/src/k.txt\t2021\n@@ -2,3 +2,3 @@\n b\n--- x\n+++ y\n d\n';
  const session = await open(t, 'a.patch', patch, { 'src/k.txt': 'moved\na\nb\n++ y\nd\n' });
  await press(session, 'M-q C-c C-c', 'y');
  t.equal(marked(session), 'moved\na\nb\n++ ▮y\nd\n');
  await session.keys('C-x o M-< M-n');
  t.strictSame([session.text, lineAtPoint(session)], [patch, '@@ -2,3 +2,3 @@']);
});

t.test('conflicts are coloured as a file opens, and each side can be kept', async (t) => {
  const session = await open(t, 'a.txt', `top\n${CONFLICT}${CONFLICT}${CONFLICT}end\n`);
  const looks = [0, 1, 2, 4, 6].map((row) => JSON.stringify({ ...session.cell(row, 2), text: '' }));
  t.equal(new Set(looks).size, 5);
  await session.keys('C-c ^ n C-c ^ n C-c ^ l C-c ^ p C-n C-c ^ u C-c ^ n C-c ^ a');
  t.strictSame(
    [session.text, session.message],
    ['top\nupper\nlower\nupper\nbefore\nlower\nend\n', 'No conflicts are left'],
  );
});

t.test('what only looks like a marker is text', async (t) => {
  const nested = CONFLICT.replace('before\n', '<<<<<<<<< a\nx\n=========\ny\n>>>>>>>>> b\n');
  const doubtful = '<<<<<<< a\nHeading\n=======\n=======\nlower\n>>>>>>> b\n';
  const session = await open(t, 'a.txt', nested + doubtful);
  await session.keys('C-c ^ l');
  goTo(session, 'Heading');
  await session.keys('C-c ^ u');
  t.equal(session.text, `lower\n${doubtful}`);
  t.match(session.message, 'by hand');
});

t.test('a conflict that arrives in an open file is noticed', async (t) => {
  const session = await open(t, 'a.txt', 'upper\n<<<<<<< alone\n');
  t.notOk(session.editor.modes.isOn('smerge-mode'));
  writeFileSync(join(session.buffer.directory, 'a.txt'), `${CONFLICT}<<<<<<< alone\n`);
  await session.keys('M-<');
  t.ok(session.editor.modes.isOn('smerge-mode'));
});
