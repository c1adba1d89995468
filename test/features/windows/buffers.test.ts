import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, start } from '../../support/sessions';

const names = ({ editor }) =>
  editor.buffers
    .all()
    .filter(({ file }) => file)
    .map(({ name }) => name)
    .sort();

async function withFiles(t, ...files) {
  const cwd = folderWith(t, Object.fromEntries(files.map((file) => [file, 'text\n'])));
  const session = await start(t, { cwd });
  for (const file of files) session.editor.windows.switchTo(await session.editor.visit(join(cwd, file)));
  return { session, cwd };
}

t.test('switching', async (t) => {
  const { session } = await withFiles(t, 'a.txt', 'b.txt', 'c.txt');
  for (const [keys, name] of [
    ['C-x <left>', 'b.txt'],
    ['C-x <left>', 'a.txt'],
    ['M-2 C-x <right>', 'c.txt'],
    ['C-x b RET', 'b.txt'],
    ['C-x b Mess RET', '*Messages*'],
    ['C-x b new RET', 'new'],
    ['C-x b a C-j', 'a'],
    ['C-x 4 b scr RET', '*scratch*'],
  ]) {
    await session.keys(keys);
    t.equal(session.buffer.name, name, keys);
  }
});

t.test('files of one name are told apart by their folders, for as long as that is needed', async (t) => {
  const { session } = await withFiles(t, 'x/src/i.txt', 'y/src/i.txt', 'lib/i.txt');
  t.strictSame(names(session), ['i.txt<lib>', 'i.txt<x/src>', 'i.txt<y/src>']);
  await session.keys('C-x x r *scratch* RET');
  t.match(session.message, /already/);
  await session.keys('C-x x r mine RET');
  session.editor.buffers.kill(session.editor.buffers.find('i.txt<x/src>'));
  t.strictSame(names(session), ['i.txt', 'mine']);
});

t.test('read-only-mode', async (t) => {
  const session = await start(t, { text: '' });
  await session.keys('C-x C-q a C-x C-q b');
  t.equal(session.text, 'b');
});

t.test('the list of buffers shows, saves and kills', async (t) => {
  const { session, cwd } = await withFiles(t, 'a.txt', 'b.txt', 'c.txt');
  await session.keys('C-x b b.txt RET 2 C-x b c.txt RET 3 C-x C-b C-x o');
  t.match(session.text, /^ +Buffer +Size +Mode +File\n\. \* c\.txt +6 +Text .*\n {2}\* b\.txt/);
  await session.keys('s d d x');
  t.match(session.message, /b\.txt/);
  await session.keys('n');
  t.strictSame(names(session), ['b.txt', 'c.txt'], 'unsaved text is kept');
  t.equal(readFileSync(join(cwd, 'c.txt'), 'utf8'), '3text\n');
  const row = session.screen().findLastIndex((line) => line.includes('b.txt  '));
  await session.click(row, 6);
  t.strictSame([session.buffer.name, session.editor.windows.all().length], ['b.txt', 1]);
});

t.test('not-modified', async (t) => {
  const session = await start(t, { name: 'a' });
  await session.keys('x M-~');
  t.strictSame([session.text, session.buffer.modified], ['x', false]);
  await session.keys('C-u M-~');
  t.ok(session.buffer.modified);
});
