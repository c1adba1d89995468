// Vim's keys where they meet files, lists, help and git.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { keyHint } from '../../../src/api';
import { folderWith, marked } from '../../support/sessions';
import { screenOf, startVim, table, vimKeys } from './support';

async function inFolder(t, files: Record<string, string>) {
  const cwd = folderWith(t, files);
  const session = await startVim(t, { cwd, files: [Object.keys(files)[0]] });
  return Object.assign(session, { cwd, bytes: (name: string) => readFileSync(join(cwd, name), 'latin1') });
}

t.test('C-n and C-p put a word in the text', (t) =>
  table(t, [
    ['abc\n▮\nabd\n', 'ia<C-n><ESC>', 'abc\nab▮d\nabd\n'],
    ['abc\n▮\nabd\n', 'ia<C-p>(<ESC>', 'abc\nabc▮(\nabd\n'],
    ['abc\n▮\nabd\n', 'ia<C-n><C-n><ESC>', 'abc\nab▮c\nabd\n'],
    ['abc\n▮\nabd\n', 'ia<C-n><C-n><C-n><ESC>', 'abc\n▮a\nabd\n'],
    ['abc\n▮\nabd\n', 'ia<C-n><C-e><ESC>', 'abc\n▮a\nabd\n'],
    ['abc\n▮\nabd\n', 'ia<C-n><C-y>x<ESC>', 'abc\nabd▮x\nabd\n'],
    ['▮abc abd\n', 'oa<C-p><C-p><ESC>.', 'abc abd\nabc\nab▮c\n'],
    ['▮abc\n', 'oa<C-p><ESC>u', '▮abc\n'],
  ]),
);

t.test(':set relativenumber counts from the cursor', async (t) => {
  const session = await startVim(t, { text: 'a\nb\n▮c\nd\n' });
  await session.press(':set rnu<RET>');
  t.match(screenOf(session), /2 a\s+1 b\s+3 c\s+1 d/);
  await session.press('k');
  t.match(screenOf(session), /1 a\s+2 b\s+1 c\s+2 d/);
  await session.press(':set nornu<RET>');
  t.match(screenOf(session), /1 a\s+2 b\s+3 c\s+4 d/);
});

t.test('a fold is one line to relative numbers', async (t) => {
  const session = await startVim(t, { name: 'a.js', text: '▮function a() {\n  b;\n}\nc;\nd;\n' });
  await session.press(':set rnu<RET>zc');
  t.match(screenOf(session), /1 function.*\s+1 c;\s+2 d;/);
});

t.test('line ends and encodings', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'é\r\n' });
  await session.press(':set ff? fenc?<RET>');
  t.match(screenOf(session), /ff=dos\s+fenc=utf-8/);
  await session.press('q:set ff=unix fenc=latin1|w<RET>');
  t.equal(session.bytes('a.txt'), '\xe9\n');
  await session.press(':e ++enc=cp1251<RET>');
  t.equal(session.text, 'й\n');
  await session.press(':w ++enc=utf-8<RET>');
  t.match(screenOf(session), ':set fileencoding=');
});

t.test('opening files', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'a\n', 'b.txt': 'x\ny\nz\n' });
  await session.press(':e +2 b.txt<RET>');
  t.equal(marked(session), 'x\n▮y\nz\n');
  await session.press('dd:e! %<RET>');
  t.equal(session.text, 'x\ny\nz\n');
  await session.press('ggdd:tabnew!<RET>');
  t.equal(session.text, '');
  await session.press(':b b.txt<RET>');
  t.equal(session.text, 'y\nz\n', 'the changes are kept');
  await session.press(':Q<RET>');
  t.notMatch(screenOf(session), 'did you mean `k`');
});

t.test('a list of places', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'a\nkettle\n' });
  await session.press(':occur kettle<RET>:cclose<RET>');
  t.equal(session.editor.windows.all().length, 1);
  await session.press(':copen<RET>');
  t.equal(session.editor.buffer.name, '*Occur*');
  await session.press(']q');
  t.equal(marked(session), 'a\n▮kettle\n');
});

t.test('help takes the keys, and hints name ex commands', async (t) => {
  const session = await startVim(t, { text: '▮a\n' });
  await session.press(' hm');
  t.equal(session.editor.buffer.name, '*Help*');
  await session.press('q:h bookmark<RET>');
  t.match(screenOf(session), 'bookmark-');
  t.equal(keyHint(session.editor, 'save-buffer'), ':w');
  t.equal(keyHint(session.editor, 'abort-editing'), ':cq');
});

t.test(':w and then :q commit', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'a\n' });
  const git = (...args: string[]) => execFileSync('git', args, { cwd: session.cwd, encoding: 'utf8' });
  git('init', '-q');
  git('config', 'user.name', 'Test');
  git('config', 'user.email', 'test@example.com');
  git('add', '.');
  await session.press(' gc');
  await session.settle();
  await session.press('iFirst<ESC>:w<RET>A!<ESC>:q<RET>');
  t.match(screenOf(session), 'unsaved changes');
  await session.press(':w<RET>:q<RET>');
  await session.settle();
  t.equal(git('log', '--format=%s'), 'First!\n');
});

t.test('an argument answers its prompt before keys that are typed ahead', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'ab\r\n' });
  for (const key of vimKeys(':set ff=unix<RET>x:w<RET>').split(' ')) session.editor.loop.push({ key });
  await session.settle();
  t.equal(session.bytes('a.txt'), 'b\n');
});
