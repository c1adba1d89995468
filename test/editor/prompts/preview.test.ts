import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, placeOf, start } from '../../support/sessions';

const screenOf = (session) => session.screen().join('\n');

t.test('a file is previewed in colour, runs no hook and leaves no buffer', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'first\n', 'pot.ts': 'const kettle = "hot";\n' });
  const session = await start(t, { cwd, files: ['a.txt'], terminalDefaults: true });
  const { hooks, buffers } = session.editor;
  const seen = [];
  hooks.add('find-file', (_, { name }) => seen.push(name));
  hooks.add(
    'after-change-major-mode',
    (_, { mode }) => mode.name.startsWith('typescript') && seen.push(mode.name),
  );
  const before = buffers.all().length;
  await session.keys('C-x p f pot');
  t.not(
    session.cell(...placeOf(session, 'const')).foreground,
    session.cell(...placeOf(session, '"hot"')).foreground,
  );
  t.equal(buffers.all().length, before);
  await session.keys('C-g');
  t.notMatch(screenOf(session), 'kettle');
  t.strictSame(seen, []);
});

t.test('buffers and symbols are previewed, but only with the defaults of a terminal', async (t) => {
  const cwd = folderWith(t, {
    'a.ts': `${'\n'.repeat(99)}function far() { boil(); }\n`,
    'b.txt': 'second\n',
  });
  for (const terminalDefaults of [true, false]) {
    const session = await start(t, { cwd, files: ['a.ts', 'b.txt'], terminalDefaults });
    await session.keys('C-x b b.txt');
    t.equal(screenOf(session).includes('second'), terminalDefaults);
    await session.keys('C-g M-x imenu RET');
    t.equal(/100 function far/.test(screenOf(session)), terminalDefaults);
    await session.keys('C-g');
    t.equal(session.point, 0);
  }
});

t.test('what is no text is named, and escapes stay text', async (t) => {
  const cwd = folderWith(t, {
    binary: Buffer.from([1, 0, 2, 0, 0, 0, 200]),
    escapes: '\x1b[31mred',
    'sub/inner': '',
  });
  execFileSync('mkfifo', [join(cwd, 'pipe')]);
  const session = await start(t, { cwd, text: '', terminalDefaults: true });
  for (const [name, shown] of Object.entries({
    binary: 'A binary file',
    escapes: '^[[31mred',
    pipe: 'Not a regular file',
    sub: 'inner',
  })) {
    await session.keys(`C-x C-f ${name}`);
    t.match(screenOf(session), shown);
    await session.keys('C-g');
  }
});
