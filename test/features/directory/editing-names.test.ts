import {
  linkSync,
  lstatSync,
  promises,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { folderWith, start } from '../../support/sessions';

const FILES = { 'a.txt': 'A', 'b.txt': 'B', 'c.txt': 'C' };

const contents = (cwd) =>
  Object.fromEntries(
    readdirSync(cwd, { recursive: true, encoding: 'utf8' })
      .filter((name) => lstatSync(join(cwd, name)).isFile())
      .map((name) => [name, readFileSync(join(cwd, name), 'utf8')]),
  );

async function listing(t, files: Record<string, string> = FILES, options = {}) {
  const cwd = folderWith(t, files);
  const session = await start(t, { cwd, files: ['.'], ...options });
  const rename = async (...names: string[]) => {
    await session.keys('C-x C-q');
    session.buffer.replace(0, session.buffer.length, `${names.join('\n')}\n`);
    await session.keys('C-c C-c');
  };
  return { cwd, session, rename };
}

t.test('only the names are text, and the screen looks as the listing did', async (t) => {
  const { cwd, session } = await listing(t);
  const before = session.screen().slice(1, 6);
  await session.keys('n C-x C-q');
  t.strictSame([session.text, session.screen().slice(1, 6)], ['a.txt\nb.txt\nc.txt\n', before]);
  await session.keys('x C-e RET');
  t.match(session.message, 'not added, joined or removed');
  await session.keys('C-k M-> y M-< M-% txt RET md RET ! C-c C-c');
  t.strictSame(contents(cwd), { 'a.md': 'A', 'xb.md': 'B', 'c.md': 'C' });
  t.strictSame([session.message, session.buffer.mode.name], ['Renamed 3 files', 'dired-mode']);
  await session.keys('C-x C-q zzz C-c C-k');
  t.strictSame([session.buffer.mode.name, readdirSync(cwd).length], ['dired-mode', 3]);
});

t.test('a cycle takes buffers, unsaved edits and marks along', async (t) => {
  const { cwd, session, rename } = await listing(t);
  const [a, b] = [await session.editor.visit('a.txt'), await session.editor.visit('b.txt')];
  a.insert(1, '!');
  await session.keys('d');
  await rename('b.txt', 'c.txt', 'a.txt');
  t.strictSame(contents(cwd), { 'b.txt': 'A', 'c.txt': 'B', 'a.txt': 'C' });
  t.strictSame([a.name, a.text.toString(), b.file], ['b.txt', 'A!', join(cwd, 'c.txt')]);
  t.match(session.text, /\n {2}.* a.txt\nD .* b.txt\n/);
});

t.test('what is refused moves nothing, and can be mended', async (t) => {
  const files = { ...FILES, 'sub/d': 'D' };
  const cases = [
    [['sub', 'x', 'x', 'y'], 'a.txt and b.txt would both be named x'],
    [['sub', 'x', 'c.txt', 'c.txt'], 'c.txt exists already'],
    [['sub', 'x', 'sub/d', 'c.txt'], 'sub/d exists already'],
    [['sub', 'sub', 'y', 'c.txt'], 'sub exists already'],
    [['new', 'sub/a', 'y', 'c.txt'], "can't go into sub"],
    [['sub/in', 'x', 'y', 'c.txt'], "can't go into sub"],
    [['sub', 'x', 'x/y', 'c.txt'], "can't go into x"],
    [['sub', 'x', 'y'.repeat(300), 'c.txt'], "can't have that name"],
    [['sub', 'x', 'y\0', 'c.txt'], 'NUL'],
    [['sub', 'x', 'c.txt/y', 'c.txt'], 'Nothing was renamed'],
  ] as const;
  for (const [names, message] of cases) {
    const { cwd, session, rename } = await listing(t, files);
    await rename(...names);
    t.match(session.message, message);
    t.strictSame([contents(cwd), session.buffer.mode.name], [files, 'wdired-mode']);
  }
});

t.test('links do not hide a clash', async (t) => {
  const { cwd, session, rename } = await listing(t, { a: 'A', b: 'B' });
  symlinkSync('.', join(cwd, 'here'));
  symlinkSync('nowhere', join(cwd, 'broken'));
  linkSync(join(cwd, 'a'), join(cwd, 'twin'));
  for (const [names, message] of [
    [['x', 'here/x'], 'would both be named x'],
    [['broken', 'b'], 'broken exists already'],
    [['twin', 'b'], 'twin exists already'],
  ] as const) {
    await rename(...names);
    t.match(session.message, message);
  }
});

t.test('a failure half way takes back what was done', async (t) => {
  const { cwd, session, rename } = await listing(t);
  const { rename: move } = promises;
  t.capture(promises, 'rename', (from: string, to: string) => {
    writeFileSync(join(cwd, 'y'), 'theirs');
    return move(from, to);
  });
  session.editor.hooks.add('after-rename-file', () => t.fail('no renaming is announced'));
  await rename('new/x', 'y', 'c.txt');
  t.match(session.message, 'y has appeared meanwhile. Nothing was renamed');
  t.strictSame([contents(cwd), readdirSync(cwd).length], [{ ...FILES, y: 'theirs' }, 4]);
});

t.test('new folders, odd names and empty ones', async (t) => {
  const { cwd, session, rename } = await listing(t, { a: 'A', 'b\nc': 'B', d: 'D' });
  await rename('x/y/a', 'b^Jc!', '');
  t.strictSame(contents(cwd), { 'x/y/a': 'A', 'b\nc!': 'B', d: 'D' });
  t.match(session.text, /\nD .* d\n/);
});

t.test('any names either all apply or none does', async (t) => {
  const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', 'g', 'a/x', 'g/x');
  const anyNames = fc.array(name, { minLength: 5, maxLength: 5 });
  const distinct = fc.shuffledSubarray([...'abcdefg'], { minLength: 5, maxLength: 5 });
  const files = Object.fromEntries([...'abcde'].map((each) => [each, each]));
  const property = fc.asyncProperty(fc.oneof(anyNames, distinct), async (names) => {
    const { cwd, session, rename } = await listing(t, files);
    await rename(...names);
    const clash = names.some((one, at) =>
      names.some((other, index) => at !== index && `${other}/`.startsWith(`${one}/`)),
    );
    const refused = clash || names.includes('a/x');
    t.strictSame(
      contents(cwd),
      refused ? files : Object.fromEntries(names.map((each, at) => [each, 'abcde'[at]])),
    );
    await session.close();
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

t.test('by a regular expression, and by case', async (t) => {
  const { cwd, session } = await listing(t);
  await session.keys('t % R ^([ab])\\.txt RET $1$1.md RET');
  t.match(session.screen().join('\n'), 'Rename a.txt → aa.md, b.txt → bb.md?');
  await session.keys('y % u y');
  t.strictSame(contents(cwd), { 'AA.MD': 'A', 'BB.MD': 'B', 'C.TXT': 'C' });
});

for (const [keymap, keys] of [
  ['standard', 'e x C-s'],
  ['emacs', 'C-x C-q x C-x C-s'],
  ['vim', 'i i x ESC C-s'],
  ['vim', 'i c c x a ESC C-s'],
  ['vim', 'i : %s/^/x/ RET : w RET'],
])
  t.test(`under ${keymap}`, async (t) => {
    const { cwd, session } = await listing(t, { a: 'A' }, { keymap });
    await session.keys(keys);
    t.strictSame(contents(cwd), { xa: 'A' });
  });

t.test('a swap is announced without its temporary name, and bookmarks follow it', async (t) => {
  const { cwd, session, rename } = await listing(t, { a: 'A', b: 'B' });
  const here = session.buffer;
  for (const name of ['a', 'b']) {
    session.editor.windows.switchTo(await session.editor.visit(join(cwd, name)));
    await session.keys(`C-x r m ${name} 1 RET`);
  }
  session.editor.windows.switchTo(here);
  const heard: string[] = [];
  session.editor.hooks.add('after-rename-file', (_, from, to) =>
    heard.push(`${basename(from)} ${basename(to)}`),
  );
  await rename('b', 'a');
  t.strictSame(heard.sort(), ['a b', 'b a']);
  for (const name of ['a', 'b']) {
    await session.keys(`C-x r b ${name} 1 RET`);
    t.equal(session.text, name.toUpperCase());
  }
});
