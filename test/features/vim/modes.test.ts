import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, marked } from '../../support/sessions';
import { inTerminal } from '../../support/terminal';
import { screenOf, startVim } from './support';

t.test('the mode line names the mode', async (t) => {
  const session = await startVim(t, { text: '▮a\n' });
  for (const [keys, shown] of [
    ['i', 'INSERT'],
    ['<ESC>R', 'REPLACE'],
    ['<ESC>v', 'VISUAL'],
    ['V', 'V-LINE'],
    ['<C-v>', 'V-BLOCK'],
    ['<ESC>"a2d', /PENDING.*"a2d/],
    ['<ESC>qa', /NORMAL.*recording @a/],
  ] as const) {
    await session.press(keys);
    t.match(screenOf(session), shown);
  }
});

t.test("a user's keymap binds by mode, to commands and to keys", async (t) => {
  const modes = {
    'vim-insert': { 'j k': { keys: 'ESC' } },
    'vim-normal': { Y: { keys: 'y $' } },
    'vim-leader': { 'SPC d': 'duplicate-line' },
    'text-mode-normal-map': { Q: 'vim-join' },
  };
  const cwd = folderWith(t, { 'mine.json': JSON.stringify({ extends: 'vim', modes }) });
  const session = await startVim(t, { text: '▮\n', keymap: join(cwd, 'mine.json') });
  await session.press('ijaQjk');
  t.equal(marked(session), 'ja▮Q\n');
  await session.press('Yp dQ');
  t.equal(session.text, 'jaQQ jaQQ\n');
});

t.test('listings take j, k and q, and hints name these keys', async (t) => {
  const session = await startVim(t, { text: '▮a\n', rows: 100 });
  await session.press(' hh');
  if (!session.buffer.readOnly) await session.press('<C-w>w');
  t.match(session.text, /SPC f s +Save\b[^]*\bu +Undo/);
  await session.press('ggjjk');
  t.equal(session.buffer.text.lineAt(session.point), 1);
  await session.press('Vyq');
  t.equal(session.buffer.name, 'test.txt');
  await session.press('p');
  t.equal(session.buffer.text.lineCount, 3);
});

t.test('a read-only buffer stays in normal mode', async (t) => {
  const session = await startVim(t, { text: '▮a\n' });
  session.buffer.readOnly = true;
  await session.press('i');
  t.match(screenOf(session), /NORMAL[^]*read-only/);
});

t.test('M does nothing where the window shows only the end of a listing', async (t) => {
  const session = await startVim(t, { text: '▮a\n', columns: 40, rows: 3 });
  await session.command('describe-char');
  await session.press('>M');
  t.equal(session.point, session.buffer.end);
});

t.test('a mode ends when work in the background shows another buffer', async (t) => {
  for (const keys of ['$v', 'A']) {
    const session = await startVim(t, { text: '▮a long line\n' });
    const { editor } = session;
    await session.press(keys);
    editor.windows.switchTo(editor.buffers.create('other', { text: 'ab\n' }));
    await session.press('x');
    t.equal(session.text, 'b\n');
  }
});

t.test('another keymap ends the modes', async (t) => {
  const session = await startVim(t, { text: '▮\n' });
  await session.press(':load-keymap emacs<RET>dd');
  t.equal(session.text, 'dd\n');
});

t.test('in a terminal, Escape and a key in one read are two keys, and the cursor is restored', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'a\n' });
  const terminal = inTerminal(t, ['--keymap', 'vim', 'a.txt'], { cwd });
  await terminal.until('NORMAL');
  terminal.send('A');
  await terminal.until('INSERT');
  terminal.send('b\x1bOc\x1bjx\x1b:wq\r');
  t.equal(await terminal.exited, 0);
  t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'c\nb\n');
  const shapes = terminal.output.match(/\[\d q/g);
  t.strictSame([shapes[0], shapes[1], shapes.at(-1)], ['[2 q', '[6 q', '[0 q']);
});

t.test('C-c stops long work', async (t) => {
  for (const keys of [':g/a/normal yyp\r', 'qaxPq99999999@a']) {
    const cwd = folderWith(t, { 'a.txt': 'ab\n'.repeat(200_000) });
    const terminal = inTerminal(t, ['--keymap', 'vim', 'a.txt'], { cwd });
    await terminal.until('NORMAL');
    terminal.send(keys);
    await terminal.until('** a.txt');
    terminal.send('\x03');
    await terminal.until('Quit');
    terminal.send(':cq\r');
    t.equal(await terminal.exited, 1);
  }
});

t.test("the editor's own undo takes back an insertion that is still going on", async (t) => {
  const session = await startVim(t, { text: '▮one\n' });
  await session.keys('i x y');
  session.buffer.insert(4, 'z');
  await session.command('undo');
  t.equal(session.text, 'one\n');
});
