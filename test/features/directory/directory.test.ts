import { existsSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, start } from '../../support/sessions';

async function listing(t, files = {}, options = {}) {
  const cwd = folderWith(t, { 'a.txt': 'A', 'b.txt': 'B', 'sub/c.txt': 'C', ...files });
  const session = await start(t, { cwd, files: ['.'], ...options });
  const { buffer } = session;
  return {
    cwd,
    session,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    names: () =>
      buffer.text
        .toString()
        .split('\n')
        .slice(1, -1)
        .map((line) => line.slice(37)),
    atPoint: () => session.buffer.slice(session.point, session.buffer.lineEnd(session.point)),
  };
}

t.test('browsing', async (t) => {
  const { cwd, session, names, atPoint } = await listing(t, { 'new\nline': 'N' });
  t.strictSame(names(), ['../', 'sub/', 'a.txt', 'b.txt', 'new^Jline']);
  t.match(session.text, /\n {2}-rw.{7} +1 \d{4}-\d\d-\d\d \d\d:\d\d +a.txt\n/);
  await session.keys('RET');
  t.equal(atPoint(), 'c.txt');
  await session.keys('^');
  t.equal(atPoint(), 'sub/');
  await session.keys('n n n RET');
  t.equal(session.text, 'N');
  await session.keys('C-x C-j');
  t.equal(atPoint(), 'new^Jline');
  await session.click(
    session.screen().findIndex((row) => row.includes('a.txt')),
    40,
  );
  t.equal(session.buffer.file, join(cwd, 'a.txt'));
  await session.keys('C-x d nowhere RET');
  t.match(session.message, 'no such file or directory');
});

t.test('creating', async (t) => {
  const { session, names, atPoint, read } = await listing(t);
  await session.keys('+ x/y RET N z.txt RET');
  t.strictSame([names(), atPoint()], [['../', 'sub/', 'x/', 'a.txt', 'b.txt', 'z.txt'], 'z.txt']);
  await session.keys('N a.txt RET');
  t.match(session.message, 'exists already');
  t.equal(read('a.txt'), 'A');
});

t.test('renaming takes buffers along, and asks before it overwrites', async (t) => {
  const { cwd, session, read } = await listing(t);
  const inner = await session.editor.visit(join(cwd, 'sub/c.txt'));
  await session.keys('R sub/in RET');
  t.match(session.message, 'inside itself');
  await session.keys('R moved RET');
  t.equal(inner.file, join(cwd, 'moved/c.txt'));
  await session.keys('n R b.txt RET n');
  t.strictSame([read('a.txt'), read('b.txt')], ['A', 'B']);
  await session.keys('p R b.txt RET y');
  t.strictSame([readdirSync(cwd), read('b.txt')], [['b.txt', 'moved'], 'A']);
});

t.test('copying', async (t) => {
  const { cwd, session, read } = await listing(t);
  symlinkSync('c.txt', join(cwd, 'sub/link'));
  await session.keys('C twin RET');
  t.strictSame([read('twin/c.txt'), readlinkSync(join(cwd, 'twin/link'))], ['C', 'c.txt']);
  await session.keys('n m m C twin/ RET');
  t.strictSame(readdirSync(join(cwd, 'twin')), ['a.txt', 'b.txt', 'c.txt', 'link']);
  await session.keys('C nowhere RET');
  t.match(session.message, 'is not a folder');
});

t.test('a link does not replace the file that it leads to', async (t) => {
  const { cwd, session, read } = await listing(t);
  symlinkSync('a.txt', join(cwd, 'link'));
  await session.keys('g n n n R a.txt RET');
  t.match(session.message, 'link is a link to');
  t.equal(read('a.txt'), 'A');
});

t.test('deleting asks first, and follows no link', async (t) => {
  const { cwd, session, names } = await listing(t);
  symlinkSync('sub', join(cwd, 'way'));
  await session.keys('g D');
  t.match(session.message, 'Delete sub and everything in it?');
  await session.keys('n n d d x');
  t.match(session.message, 'Delete 2 files (way, a.txt)?');
  await session.keys('y');
  t.strictSame(names(), ['../', 'sub/', 'b.txt']);
  t.ok(existsSync(join(cwd, 'sub/c.txt')));
  await session.keys('M-< n D');
  t.equal(session.message, 'That is the folder above this one');
});

t.test('the standard keymap', async (t) => {
  const { session, names } = await listing(t, {}, { keymap: 'standard' });
  await session.keys('RET DEL <down> <f2> z RET <up> <delete> y');
  t.strictSame(names(), ['../', 'sub/', 'z']);
});
