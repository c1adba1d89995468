import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { ErrorFinder } from '../../../src/features/project/error-locations';
import { projectRoot } from '../../../src/editor/documents/project-root';
import { folderWith, marked, start } from '../../support/sessions';

process.env.SHELL = '/bin/sh';

const FILES = {
  '.git/config': 'needle',
  '.gitignore': 'out/\n',
  '.hidden': '',
  'out/built.js': 'needle',
  'src/package.json': '{}',
  'src/alpha.txt': 'é😀 needle\nNeedle\n',
  'src/beta one.txt': 'hay\n  a needle\n',
};

async function inProject(t, options = {}) {
  const cwd = folderWith(t, FILES);
  return { cwd, session: await start(t, { cwd, files: ['src/package.json'], ...options }) };
}

const textOf = (session, name) => session.editor.buffers.find(name).text.toString();

t.test('the root is the repository, else the nearest manifest', async (t) => {
  const repository = folderWith(t, FILES);
  t.equal(projectRoot(join(repository, 'src')), repository);
  const plain = folderWith(t, { 'a/go.mod': '', 'a/b/c': '' });
  t.equal(projectRoot(join(plain, 'a/b')), join(plain, 'a'));
});

t.test('finding a file', async (t) => {
  const { cwd, session } = await inProject(t);
  const offered = () => session.editor.minibuffer.active.matches.map(({ text }) => text);
  await session.keys('C-x p f');
  t.strictSame(offered(), ['.gitignore', '.hidden', 'src/alpha.txt', 'src/beta one.txt', 'src/package.json']);
  await session.keys('sbeo RET');
  t.equal(session.buffer.file, join(cwd, 'src/beta one.txt'));
  await session.keys('C-u C-x p f');
  t.equal(offered()[0], 'src/package.json', 'open files come first');
  t.ok(offered().includes('out/built.js'));
});

t.test('searching', async (t) => {
  const { session } = await inProject(t);
  await session.keys('C-x p g need.e RET');
  t.strictSame(session.text.split('\n').slice(1), [
    'src/alpha.txt:1:5: é😀 needle',
    'src/alpha.txt:2:1: Needle',
    'src/beta one.txt:2:5: a needle',
    '',
    '3 lines in 2 files',
    '',
  ]);
  await session.keys('TAB RET');
  t.match(marked(session), 'é😀 ▮needle');
  await session.keys('M-g n M-g n');
  t.match(marked(session), 'a ▮needle');
  await session.keys('C-x p g (?<=N)eedle RET');
  t.equal(session.message, '1 line in 1 file');
  await session.keys('C-x p g --files RET');
  t.equal(session.message, 'No matches');
  await session.keys('C-x p g ( RET');
  t.match(session.message, 'Invalid regexp');
});

t.test('replacing', async (t) => {
  const { cwd, session } = await inProject(t);
  await session.keys('needle C-x p r n(eed)le RET $1 RET y n Y');
  t.strictSame(
    ['alpha.txt', 'beta one.txt', 'package.json'].map((name) => textOf(session, name)),
    ['é😀 eed\nNeedle\n', 'hay\n  a eed\n', 'eed{}'],
    'unsaved text counts too',
  );
  t.match(session.message, /^Replaced 3 occurrences in 3 files/);
  t.equal(
    readFileSync(join(cwd, 'src/alpha.txt'), 'utf8'),
    FILES['src/alpha.txt'],
    'nothing is saved unasked',
  );
});

t.test('compiling', async (t) => {
  const { session } = await inProject(t);
  await session.keys('C-x p c');
  await session.type(
    String.raw`printf '\033[32mok\033[0m\nsrc/alpha.txt(2,3): error\n'; echo 'src/beta one.txt:2:5' >&2; exit 2` +
      '\n',
  );
  t.match(
    textOf(session, '*compilation*'),
    /\nok\nsrc\/alpha.txt\(2,3\): error\nsrc\/beta one.txt:2:5\n\nCompilation exited with code 2\n$/,
  );
  const compilation = session.editor.buffers.find('*compilation*');
  t.strictSame(compilation.propertyAt(compilation.text.startOfLine(1), 'face'), ['ansi-color-green']);
  await session.keys('C-x `');
  t.match(marked(session), 'Ne▮edle');
  const rowOf = (text) => session.screen().find((row) => new RegExp(`^.? *${text}`).test(row));
  t.match(rowOf('src/alpha'), /^\S/, 'the arrow is in the fringe');
  await session.keys('C-x `');
  t.match(marked(session), 'a ▮needle');
  t.match(rowOf('src/alpha'), /^ /);
  await session.keys('x C-x p C');
  t.match(session.message, /^Save .*beta one.txt\?/);
});

t.test('one list takes the window of another', async (t) => {
  const { session } = await inProject(t);
  await session.keys('C-x p g needle RET C-x p c true RET');
  t.strictSame(
    session.editor.windows.all().map(({ buffer }) => buffer.name),
    ['package.json', '*compilation*'],
  );
});

t.test('a compilation streams, and can be killed', async (t) => {
  const { session } = await inProject(t);
  const streamed = new Promise((resolve) =>
    session.editor.hooks.add(
      'after-change',
      (_, buffer) => buffer.text.toString().endsWith('\n42') && resolve(null),
    ),
  );
  await session.keys('M-x compile RET');
  const running = session.type('printf $((6*7)); sleep 1000\n');
  await streamed;
  await session.command('kill-compilation');
  await running;
  t.match(textOf(session, '*compilation*'), /\n42\n\nCompilation killed by SIGTERM\n$/);
});

t.test('the locations in output', async (t) => {
  const root = folderWith(t, { 'a.ts': '', 'sub/b c.py': '', 'sub/d.c': '' });
  const finder = new ErrorFinder(root);
  const found = (text) => {
    const result = finder.find(text);
    const { source, line, column } = result?.location ?? {};
    return result && `${String(source).slice(root.length + 1)} ${line} ${column} ${result.severity}`;
  };
  t.equal(found('a.ts(3,7): error TS2322: no'), 'a.ts 2 6 error');
  t.equal(found('a.ts:3:7 - warning TS1: no'), 'a.ts 2 6 warning');
  t.equal(found('Found 1 error in a.ts:3'), null, 'a summary is no second error');
  t.equal(found('a.ts:3: another'), 'a.ts 2 0 error');
  t.equal(found(`    at run (${root}/a.ts:1:2)`), 'a.ts 0 1 error');
  t.equal(found(`    at file://${root}/sub/b%20c.py:4:2`), 'sub/b c.py 3 1 error');
  t.equal(found('  --> a.ts:5:1'), 'a.ts 4 0 error');
  t.equal(found('  File "sub/b c.py", line 9, in f'), 'sub/b c.py 8 0 error');
  t.equal(found(`${root}/a.ts`), null);
  t.equal(found('  2:4  warning  Unused'), 'a.ts 1 3 warning');
  t.equal(found(`make[1]: Entering directory '${root}/sub'`), null);
  t.equal(found('d.c:2: note: here'), 'sub/d.c 1 0 info');
  t.equal(found('12:30:45 listening on localhost:8080'), null);
});
