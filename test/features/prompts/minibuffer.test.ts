import { symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { UserError } from '../../../src/base/errors';
import { readFileName } from '../../../src/editor/prompts/file-name';
import { cellsOf } from '../../../src/display/grid';
import { folderWith, start } from '../../support/sessions';

/** The answer that `keys` give to a prompt. */
async function answer(session, options, keys) {
  const asked = session.editor.minibuffer.read({ prompt: '> ', ...options }).catch(({ name }) => name);
  await session.settle();
  await session.keys(keys);
  return asked;
}

const fruit = ['pineapple', 'apple pie', 'apple', 'pear'];

t.test('choosing among candidates', async (t) => {
  const session = await start(t, { text: '' });
  for (const [options, keys, wanted] of [
    [{ requireMatch: true }, 'apple RET', 'apple'],
    [{ requireMatch: true }, 'pnl RET', 'pineapple'],
    [{ requireMatch: true }, 'apple C-n RET', 'apple pie'],
    [{ requireMatch: true }, '<up> RET', 'pear'],
    [{ requireMatch: true }, '<next> RET', 'pear'],
    [{ requireMatch: true }, 'zz RET C-j C-g', 'Quit'],
    [{ requireMatch: true, default: 'kiwi' }, 'RET', 'kiwi'],
    [{ preselect: true }, 'pe C-j', 'pe'],
    [{ preselect: true }, 'pe <up> RET', 'pe'],
    [{}, 'pe RET', 'pe'],
    [{}, 'ap TAB ! RET', 'apple!'],
    [{}, 'one SPC two M-DEL C-a C-y RET', 'twoone '],
    [{}, 'x ESC ESC ESC', 'Quit'],
  ] as const)
    t.equal(await answer(session, { completion: fruit, ...options }, keys), wanted, keys);
});

t.test('the list is vertical, with keys and summaries, and takes clicks', async (t) => {
  const session = await start(t, { text: 'ab' });
  await session.keys('M-x forward-char');
  const screen = session.screen();
  t.match(screen[15], /^M-x forward-char +1\/\d+$/);
  t.match(screen[16], /^ forward-char +C-f +Move/);
  await session.click(16, 5);
  t.equal(session.point, 1);
  await session.keys('M-x');
  t.match(session.screen()[16], /^ forward-char/, 'the last command comes first');
});

t.test('M-x with no input runs the last command, or nothing', async (t) => {
  const session = await start(t, { text: 'abc' });
  await session.keys('M-x RET');
  t.strictSame([session.message, session.errors, session.editor.closed], ['', [], false]);
  await session.keys('M-x forward-char RET M-x RET');
  t.equal(session.point, 2);
});

t.test('the standard keymap has the same prompts', async (t) => {
  const session = await start(t, { text: 'ab', keymap: 'standard' });
  await session.keys('C-e split-window-belo RET <f1> x');
  t.equal(session.message, 'Command: x');
  await session.keys('ESC');
  t.strictSame([session.editor.windows.all().length, session.editor.window.isMinibuffer], [2, false]);
});

t.test('history', async (t) => {
  const session = await start(t, { text: '' });
  const { minibuffer } = session.editor;
  for (const word of ['red', 'green', 'blue']) await answer(session, { history: 'h' }, `${word} RET`);
  t.equal(await answer(session, { history: 'h' }, 'M-p M-p RET'), 'green');
  t.equal(await answer(session, { history: 'h' }, 'draft M-p M-n RET'), 'draft');
  t.equal(await answer(session, { history: 'h', default: 'usual' }, 'M-n ! RET'), 'usual!');
  t.equal(await answer(session, { history: 'h' }, 'M-r rd RET RET'), 'red');
  await answer(session, { history: null }, 'secret RET');
  minibuffer.importHistories({ h: ['old', 'red', 7], broken: 'x' });
  minibuffer.importHistories(null);
  t.strictSame(minibuffer.exportHistories(), { h: ['red', 'usual!', 'draft', 'green', 'blue', 'old'] });
});

t.test('keys typed ahead of a slow source answer from its last result', async (t) => {
  const session = await start(t, { text: '' });
  const candidates = Array.from({ length: 100_000 }, (_, index) => `name${index}`);
  const asked = session.editor.minibuffer.read({
    prompt: '> ',
    completion: async () => ({ candidates }),
    requireMatch: true,
  });
  await session.settle();
  for (const key of [...'99998', 'RET']) session.editor.loop.push({ key });
  t.equal(await asked, 'name99998');
});

t.test('a source that fails leaves the prompt usable', async (t) => {
  const session = await start(t, { text: '' });
  t.equal(await answer(session, { completion: () => Promise.reject(new UserError('Broken')) }, 'a RET'), 'a');
});

t.test("a prompt's buffer can be neither killed nor replaced", async (t) => {
  const session = await start(t, { text: '' });
  const { editor, buffer } = session;
  await session.keys('M-x');
  t.throws(() => editor.buffers.kill(editor.buffer), /can't be killed/);
  t.throws(() => editor.window.show(buffer), /can't show/);
});

t.test('file names', async (t) => {
  const folder = folderWith(t, { 'notes.txt': '', 'src/main.ts': '', 'src/maid.ts': '' });
  symlinkSync('src', join(folder, 'link'));
  const session = await start(t, { cwd: folder });
  for (const [keys, wanted] of [
    ['note RET', join(folder, 'note')],
    ['nts TAB RET', join(folder, 'notes.txt')],
    ['s TAB m TAB n TAB RET', join(folder, 'src/main.ts')],
    ['lin <down> RET main <down> RET', join(folder, 'link/main.ts')],
    ['missing/new RET', join(folder, 'missing/new')],
    ['~/x RET', join(homedir(), 'x')],
    ['~ RET', homedir()],
    ['a~ RET', join(folder, 'a~')],
    ['/x/y RET', '/x/y'],
  ]) {
    const asked = readFileName(session.editor, 'File: ');
    await session.settle();
    await session.keys(keys);
    t.equal(await asked, wanted, keys);
  }
});

t.test('a prompt leaves the windows scrolled as they were', async (t) => {
  const session = await start(t, { text: `${'a\n'.repeat(20)}▮${'b\n'.repeat(20)}` });
  const before = session.screen().slice(0, 22);
  await session.keys('M-x C-g');
  t.strictSame(session.screen().slice(0, 22), before);
});

t.test('prompts, messages and windows fit every size of terminal', async (t) => {
  const session = await start(t, { text: 'text 漢字\n'.repeat(30) });
  const faults = [];
  for (const keys of [
    'C-x 2 C-x 3 C-x o',
    'M-x wind',
    '漢字漢字 C-q C-j more',
    'C-g C-x b',
    'C-g C-h k',
    'C-f C-x',
  ]) {
    await session.resize(80, 24);
    await session.keys(keys);
    await session.advance(1000);
    for (const columns of [1, 2, 3, 7, 14, 40])
      for (const rows of [1, 2, 3, 4, 9]) {
        await session.resize(columns, rows);
        session.editor.message('a message that is long\nand has two lines');
        const { grid } = session.editor.display;
        const whole =
          grid.rows.length === rows && grid.rows.every((row) => cellsOf(row).texts.length === columns);
        if (!whole || grid.cursor.row >= rows || grid.cursor.column >= columns)
          faults.push(`${keys} at ${columns}x${rows}`);
      }
  }
  t.strictSame(faults, []);
  await session.keys('C-g M-x ab');
  await session.resize(10, 1);
  t.match(session.screen()[0], /^M-x ab/, 'one row shows the input');
});
