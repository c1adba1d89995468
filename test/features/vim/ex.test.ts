import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, marked } from '../../support/sessions';
import { screenOf, startVim, table } from './support';

async function inFolder(t, files: Record<string, string> = { 'a.txt': 'a\n', 'sub/b c.txt': 'b\n' }) {
  const cwd = folderWith(t, files);
  const session = await startVim(t, { cwd, files: [Object.keys(files)[0]] });
  return Object.assign(session, { read: (name: string) => readFileSync(join(cwd, name), 'utf8') });
}

t.test('patterns', async (t) => {
  for (const [text, pattern, result] of [
    ['foobar foo', String.raw`foo\zsbar`, 'foo[bar] foo'],
    ['a1a2', String.raw`.*\zsa`, 'a1[a]2'],
    ['ab ac', String.raw`\va(c)@=`, 'ab [a]c'],
    ['ab cb', String.raw`\(a\)\@<!b`, 'ab c[b]'],
    ['aa ab', String.raw`\(.\)\1`, '[aa] ab'],
    ['a+b (c)', 'a+b (c)', '[a+b (c)]'],
    ['a.b axb', String.raw`\Va.b`, '[a.b] axb'],
    ['a^b$c', 'a^b$c', '[a^b$c]'],
    ['*a', '*a', '[*a]'],
    ['Éa', String.raw`\cé`, '[É]a'],
    ['a-1]', '[[:digit:]-]', 'a[-][1]]'],
    ['a/b', '[/]', 'a[/]b'],
    ['aaa', String.raw`a\{-1,2}`, '[a][a][a]'],
    ['fu fun', String.raw`\<fu\%[nc]\>`, '[fu] [fun]'],
    ['aAb', String.raw`\%x41`, 'a[A]b'],
    ['a\nb', String.raw`a\_sb`, '[a\nb]'],
    ['abc', 'x*', '[]a[]b[]c'],
  ]) {
    const session = await startVim(t, { text: `▮${text}\n` });
    await session.press(`:%s/${pattern}/[&]/g<RET>`);
    t.equal(session.text, `${result}\n`, pattern);
  }
});

t.test('bad input gets a message, and changes nothing', async (t) => {
  for (const [keys, message] of [
    [String.raw`/\(a`, 'not closed'],
    [String.raw`/a\{x}`, 'proper count'],
    ['/[z-a]', 'Invalid pattern'],
    ['/zzz', 'Pattern not found: zzz'],
    [':9d', 'outside the buffer'],
    [":'qd", 'mark q is not set'],
    [':sotr', 'Unknown command `sotr`; did you mean `sort`?'],
    [':set nosuch', 'Unknown option: nosuch'],
    [':set sw=x', 'must be'],
    [':%m1', 'into themselves'],
    [String.raw`:s/a/\=1`, 'no Vim script'],
    [':%!echo no >&2; exit 3', ': no'],
    [':r nowhere', 'There is no file'],
    [':b zzz', 'No buffer matches'],
    [':w', 'no file name'],
  ]) {
    const session = await startVim(t, { text: '▮a\nb\n', name: undefined, columns: 200 });
    await session.press(`${keys}<RET>`);
    t.strictSame(
      [session.message.includes(message) || session.message, session.text],
      [true, 'a\nb\n'],
      keys,
    );
  }
});

t.test('commands on lines', (t) =>
  table(t, [
    ['▮a b\n', String.raw`:s/\(a\) \(b\)/\U\2\E-\u\1<RET>`, '▮B-A\n'],
    ['▮a\na\n', ':s/a/b/|2s//~c/<RET>', 'b\n▮bc\n'],
    ['▮aa\naa\n', ':s/a/b/g<RET>j&', 'bb\n▮bb\n'],
    ['▮aa aa\n', String.raw`wve<ESC>:s/\%Va/b/g<RET>`, '▮aa bb\n'],
    ['▮a\nb\nc\nd\n', ':g/^/j<RET>', 'a b\n▮c d\n'],
    ['▮a\nb\nc\n', ':g/^/m0<RET>ugg', '▮a\nb\nc\n'],
    ['▮a\na\nb\nc\n', ':g/a/.,+1d<RET>', '▮b\nc\n'],
    ['▮ab\nac\nb\n', ':g/a/v/b/d<RET>', 'ab\n▮b\n'],
    ['▮a\nb\n', ':%norm Ax<RET>u', '▮a\nb\n'],
    ['▮x 2\ny 1\n', ':sort /. /<RET>', '▮y 1\nx 2\n'],
    ['▮b\na\n', '!jsort<RET>', '▮a\nb\n'],
    ['▮a\n', ':r !echo b<RET>', 'a\n▮b\n'],
    ['▮a\nb\nc\n', ':2,1d<RET>n:3,2d<RET>y', '▮a\n'],
    ['▮a\n', 'yl:0pu<RET>', '▮a\na\n'],
    ['▮a A\n', ':set ic<RET>/a<RET>', 'a ▮A\n'],
    ['▮a\n', ':set sw=4 noet ts=4<RET>>>0', '▮\ta\n'],
  ]),
);

t.test('matches are shown as the pattern is typed, and Escape goes back', async (t) => {
  const session = await startVim(t, { text: `▮${'x\n'.repeat(99)}needle\n`, rows: 10 });
  await session.press('/nee');
  t.match(screenOf(session), 'needle');
  await session.press('<ESC>');
  t.notMatch(screenOf(session), 'needle');
  t.equal(session.point, 0);
});

t.test('history and completion', async (t) => {
  const session = await inFolder(t);
  await session.press(':e s<TAB><TAB><RET>');
  t.equal(session.buffer.name, 'b c.txt');
  await session.press(':b a.<TAB><RET>:e<up><RET>');
  t.equal(session.buffer.name, 'b c.txt');
  await session.press(':set ignorec<TAB>?<RET>');
  t.equal(session.message, 'noignorecase');
  await session.press('mA<C-^>');
  t.equal(session.buffer.name, 'a.txt');
  await session.press("'A<C-o>");
  t.equal(session.buffer.name, 'a.txt');
  await session.press(':e sub<RET>');
  t.equal(session.buffer.mode.name, 'dired-mode');
});

t.test('writing', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'a\r\nb\r\n', other: 'kept' });
  await session.press('oc<ESC>:w other<RET>');
  t.match(session.message, 'exists');
  t.equal(session.read('other'), 'kept');
  await session.press(':2w %:r.part<RET>:w<RET>');
  t.strictSame([session.read('a.part'), session.read('a.txt')], ['c\r\n', 'a\r\nc\r\nb\r\n']);
  await session.press('dd:e<RET>');
  t.match(session.message, 'unsaved');
  await session.press(':e!<RET>');
  t.equal(session.text, 'a\nc\nb\n');
});

t.test('a mode that saves in its own way does so for :w', async (t) => {
  const session = await inFolder(t, { 'a.txt': 'a\n' });
  await session.press(':e .<RET>/a.txt<RET>irb:w<RET>');
  t.equal(session.read('b.txt'), 'a\n');
});

t.test("a file's name is no syntax for the shell", async (t) => {
  const session = await inFolder(t, { "a'; $(b).txt": 'a\n' });
  await session.press(':r !cat %<RET>');
  t.equal(marked(session), 'a\n▮a\n');
});

t.test('quitting loses nothing unasked', async (t) => {
  for (const [keys, status, saved] of [
    [':q<RET>', 0, 'a\n'],
    ['x:q<RET>', null, 'a\n'],
    ['x:qa<RET>', null, 'a\n'],
    ['x:bd<RET>:qa<RET>', null, 'a\n'],
    ['x:q!<RET>', 0, 'a\n'],
    ['xZQ', 0, 'a\n'],
    ['xZZ', 0, '\n'],
    ['x:wq<RET>', 0, '\n'],
    ['x:cq<RET>', 1, 'a\n'],
    ['x:e new<RET>:q!<RET>', null, 'a\n'],
    ['x:e new<RET>:xa<RET>', 0, '\n'],
    [':vs<RET>:q<RET>', null, 'a\n'],
  ] as const) {
    const session = await inFolder(t);
    await session.press(keys);
    t.strictSame([session.exitStatus ?? null, session.read('a.txt')], [status, saved], keys);
  }
});

t.test("any other name is a command of Quire's, and an argument answers its prompt", async (t) => {
  const session = await startVim(t, { text: '▮a\nb\n' });
  await session.press(':goto-line 2<RET>x');
  t.equal(session.text, 'a\n\n');
});
