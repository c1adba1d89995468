import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { parseMode } from '../../../src/features/directory/attributes';
import { folderWith, start } from '../../support/sessions';

async function listing(
  t,
  files: Record<string, string> = { 'a.js': 'one\n', 'b.txt': 'two\n', 'c.js': 'one\n' },
) {
  const cwd = folderWith(t, files);
  const session = await start(t, { cwd, files: ['.'] });
  const { buffer } = session;
  const names = () =>
    buffer.text
      .toString()
      .split('\n')
      .slice(2, -1)
      .map((line) => line[0].trim() + line.slice(37));
  const answer = async (keys, text) => {
    await session.keys(keys);
    await session.type(text);
    await session.keys('RET');
  };
  return { cwd, session, names, answer };
}

t.test('marking', async (t) => {
  const { session, names } = await listing(t);
  await session.keys('% m js$ RET');
  t.strictSame([names(), session.message], [['*a.js', 'b.txt', '*c.js'], 'Marked 2 files']);
  await session.keys('w M-} d t');
  t.strictSame(names(), ['a.js', '*b.txt', 'Dc.js']);
  await session.keys('U % m ^[^b]+$ RET');
  t.strictSame(names(), ['*a.js', 'b.txt', '*c.js']);
  await session.keys('U % m s\\s RET');
  t.equal(session.message, 'Marked 0 files');
  await session.keys('U % g two RET k');
  t.strictSame(names(), ['a.js', 'c.js']);
  await session.keys('C-x b notes RET C-y');
  t.equal(session.text, 'a.js c.js');
});

t.test('sorting, and hiding the details', async (t) => {
  const { cwd, session, names } = await listing(t);
  for (const [time, name] of ['c.js', 'a.js', 'b.txt'].entries()) utimesSync(join(cwd, name), time, time);
  await session.keys('s');
  t.strictSame(names(), ['b.txt', 'a.js', 'c.js']);
  await session.keys('s ( m');
  t.match(session.text, /:\n {2}\.\.\/\n\* a.js\n {2}b.txt\n/);
  await session.keys('C-x C-q x C-c C-c');
  t.ok(existsSync(join(cwd, 'xb.txt')));
});

t.test('a name is never syntax for the shell', async (t) => {
  const odd = ['-n', '$(touch made)', "it's", 'a b', 'back\\', 'new\nline', '*'];
  const { cwd, session, answer } = await listing(t, Object.fromEntries(odd.map((name) => [name, 'x'])));
  writeFileSync(Buffer.concat([Buffer.from(`${cwd}/`), Buffer.from([0xe9])]), 'x');
  await session.keys('g t');
  for (const line of ['cat', 'cat * | cat', 'cat ?']) {
    await answer('!', line);
    t.equal(session.message, 'x'.repeat(8), line);
  }
  await session.keys('U j touch RET');
  await answer('!', 'echo " * "');
  t.equal(session.message, ' *  $(touch made)');
  t.notOk(existsSync(join(cwd, 'made')));
});

t.test('the listing shows what a command made', async (t) => {
  const { names, answer } = await listing(t, { a: '' });
  await answer('!', 'cp ? b');
  t.strictSame(names(), ['a', 'b']);
});

t.test('permissions, times and links', async (t) => {
  const { cwd, session, answer } = await listing(t);
  const path = join(cwd, 'a.js');
  await session.keys('M 640 RET M u+x,g-r RET');
  t.equal(statSync(path).mode & 0o777, 0o700);
  await session.keys('M 99 RET');
  t.match(session.message, 'Not a mode');
  await answer('T', '2001-02-03 04:05');
  t.match(session.text, /-rwx------ +4 2001-02-03 04:05 +a.js/);
  await session.keys('Y link RET');
  t.equal(readlinkSync(join(cwd, 'link')), 'a.js');
  await session.keys('S b.txt RET');
  t.match(session.message, 'exists already');
  t.strictSame(
    ['+x', '+w', 'a=r', 'go=', 'a+X', 'u-w+s'].map((mode) => parseMode(mode, 0o022)(0o644, false)),
    [0o755, 0o644, 0o444, 0o600, 0o644, 0o4444],
  );
});

t.test('comparing, searching and replacing in the marked files', async (t) => {
  const { session } = await listing(t, { a: 'one\n', b: 'one two\n', c: 'one\n', '.ignore': 'b\n' });
  await session.keys('n m m =');
  t.match(session.editor.buffers.find('*Difference*').text.toString(), '-one\n+one two\n');
  await session.keys('A one RET');
  t.match(session.text, /\na:1:1: one\nb:1:1: one two\n\n2 lines/);
  await session.keys('q Q one RET 1 RET Y');
  t.match(session.message, 'Replaced 2 occurrences in 2 files');
});

t.test('the trash', async (t) => {
  const data = folderWith(t);
  const before = process.env.XDG_DATA_HOME;
  process.env.XDG_DATA_HOME = data;
  t.teardown(
    () =>
      void (before === undefined ? delete process.env.XDG_DATA_HOME : (process.env.XDG_DATA_HOME = before)),
  );
  const { cwd, session } = await listing(t, { 'é 1.txt': 'first', z: '' });
  session.editor.options.set('delete-by-moving-to-trash', true);
  const remove = async (keys = 'D') => {
    await session.keys(keys);
    await session.keys('y');
  };
  await session.keys('n');
  await remove();
  t.equal(session.message, 'Moved é 1.txt to the trash');
  mkdirSync(join(cwd, 'é 1.txt'));
  await session.keys('g j txt RET');
  await remove();
  await remove('S-<delete>');
  t.strictSame([readdirSync(cwd), readdirSync(join(data, 'Trash/files'))], [[], ['é 1.2.txt', 'é 1.txt']]);
  t.equal(readFileSync(join(data, 'Trash/files/é 1.txt'), 'utf8'), 'first');
  t.match(
    readFileSync(join(data, 'Trash/info/é 1.2.txt.trashinfo'), 'utf8'),
    new RegExp(
      `^\\[Trash Info\\]\nPath=${cwd}/%C3%A9%201.txt\nDeletionDate=\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}\n$`,
    ),
  );
  await session.keys(`C-x d ${data}/Trash/files RET D`);
  t.match(session.screen().join('\n'), 'for good?');
});
