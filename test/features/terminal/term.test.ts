import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import t from 'tap';
import { Terminals } from '../../../src/features/terminal/terminals';
import { placeOf, start } from '../../support/sessions';
import { eventually, isRunning, shows, withTerminal } from './terminals';

t.test('colours, wide characters and the cursor are where the program put them', async (t) => {
  const out = '\x1b[H\x1b[J\x1b[1;38;2;1;2;3ma\x1b[0;48;5;196mb\x1b[m日e\u0301❤\ufe0f🇫🇷\u202e|\x1b[3;7H';
  const { session, run } = await withTerminal(t, { files: { out } });
  await run('cat out; read x', '|');
  await eventually(() => session.cursor.row === 2);
  t.strictSame(session.cursor, { row: 2, column: 6 });
  t.has(session.cell(0, 0), { text: 'a', foreground: '#010203', bold: true });
  t.has(session.cell(0, 1), { text: 'b', background: '#ff0000', bold: false });
  t.strictSame(
    [2, 4, 5, 6, 8].map((column) => session.cell(0, column).text),
    ['日', 'e\u0301', '❤', '🇫🇷', '|'],
  );
});

t.test('the program has the size of its window, which a prompt does not change', async (t) => {
  const { session, run } = await withTerminal(t);
  await run('stty size', /^10 60/m);
  await session.keys('M-x');
  t.equal([...session.editor.part(Terminals).all.values()][0].emulator.xterm.rows, 10);
  await session.keys('C-g');
  await session.resize(50, 20);
  await run('stty size', /^18 50/m);
  await session.keys('C-x 2');
  await run('stty size', /^[89] 50/m);
});

for (const [keymap, keys, wanted] of [
  ['emacs', 'C-g C-a M-f ESC <up> C-c C-c C-c C-x C-c C-q M-x', '^G^A^[f^[^[[A^C^X^[x'],
  ['vim', 'j : ESC SPC C-c C-w . C-\\ C-\\ C-w C-v C-w', 'j:^[ ^C^W^\\^W'],
  ['standard', 'C-c C-x C-z C-e ESC C-k C-k C-k x k C-p', '^C^X^Z^E^[^K^P'],
]) {
  t.test(`${keymap}: keys reach the program`, async (t) => {
    const { session, echoKeys } = await withTerminal(t, { keymap });
    await echoKeys();
    await session.keys(keys);
    await t.resolves(shows(session, wanted));
  });
}

for (const [keymap, keys] of [
  ['emacs', 'C-x b'],
  ['emacs', 'M-x'],
  ['emacs', 'C-c C-e M-!'],
  ['vim', 'C-w :'],
  ['vim', 'C-w SPC'],
  ['standard', '<f1>'],
  ['standard', 'C-k s s'],
  ['standard', 'C-k x e C-o'],
]) {
  t.test(`${keymap}: ${keys} reaches the editor`, async (t) => {
    const { session } = await withTerminal(t, { keymap });
    await session.keys(keys);
    t.ok(session.editor.minibuffer.active);
  });
}

t.test('pastes, kills and the mouse arrive in the form that the program asked for', async (t) => {
  const { session, echoKeys, mouse } = await withTerminal(t, { columns: 200 });
  await session.keys('C-x 3 C-x b RET C-k C-x o');
  await echoKeys('\\033[?2004h\\033[?1002;1006h\\033[?1h');
  await session.paste('a\nb');
  await session.keys('C-y <up>');
  await shows(session, '^[[200~a^Mb^[[201~^[[200~first^[[201~^[OA');
  await session.keys('C-x o');
  const { left } = session.editor.windows.all()[1].bounds;
  await mouse('<down-mouse-1>', 1, left);
  await mouse('<drag-mouse-1>', 2, 3);
  await mouse('<mouse-1>', 2, 3);
  await t.resolves(shows(session, '^[[<32;1;3M^[[<0;1;3m'));
  t.equal(session.buffer.name, '*terminal*');
});

t.test('a big paste neither blocks the editor nor loses a byte', async (t) => {
  const { session, run, cwd } = await withTerminal(t);
  await run(
    'stty raw -echo; echo waiting; until [ -e go ]; do sleep 0.1; done; head -c 300000 | wc -c',
    /^waiting/m,
  );
  await session.paste('x'.repeat(300_000));
  t.notOk(existsSync(join(cwd, 'go')));
  await session.keys('M-x shell-command RET touch SPC go RET');
  await shows(session, /^ +300000/m);
});

t.test('copy mode holds the scrollback as whole lines, with colours and buttons', async (t) => {
  const { session, run, cwd } = await withTerminal(t, { files: { 'sub/a.c': 'one\ntwo\n' } });
  await run(`seq 100; printf '%0150d\\n\\033[32mend\\033[m\\n' 7`, /^end\n>/m);
  await run('cd sub');
  await run('echo a.c:2:3: error', /^a.c:2:3: error\n>/m);
  await session.keys('C-c C-j');
  t.match(session.text, `\n1\n2\n3\n`);
  t.match(session.text, `\n100\n${'7'.padStart(150, '0')}\nend\n`);
  t.equal(session.point, session.text.length);
  t.not(
    session.cell(placeOf(session, 'end')[0], 0).foreground,
    session.cell(placeOf(session, '> ')[0], 0).foreground,
  );
  if (process.platform === 'linux') {
    await session.keys('S-TAB RET');
    t.strictSame([session.buffer.file, session.point], [join(cwd, 'sub/a.c'), 6]);
    await session.keys('C-x o');
  }
  await session.keys('q');
  await run('echo $((6 * 7))', /^42/m);
  await session.command('next-error');
  t.equal(session.buffer.name, '*terminal*', 'its locations have gone with it');
});

t.test("under Vim's keys, copy mode is normal mode", async (t) => {
  const { session, run } = await withTerminal(t, { keymap: 'vim' });
  await run('echo expr 6 + 36', /^expr.*\n>/m);
  await session.keys('C-\\ C-n k 0 y $ p RET');
  await shows(session, /^42\n>/m);
  await session.keys('C-w N g g 0');
  t.equal(session.point, 0);
  await session.keys('i');
  t.equal(session.buffer.mode.name, 'term-mode');
  await run('sh -c "echo started; read x"', /^started/m);
  await session.keys('C-w : q RET');
  t.equal(session.message, 'sh is still running in *terminal*; add ! to end it');
});

t.test(':term types its argument into a new shell', async (t) => {
  const { session } = await withTerminal(t, { keymap: 'vim' });
  const first = session.buffer;
  await session.keys('C-w :');
  await session.type('term expr 6 + 36 | cat\n');
  await shows(session, /\b42$/m);
  t.not(session.buffer, first);
});

t.test('scrollback that is saved becomes that file, and the terminal goes on', async (t) => {
  const { session, run, cwd } = await withTerminal(t);
  await run('echo $((6 * 7))', /^42\n>/m);
  await session.keys('C-c C-j C-x C-w log.txt RET');
  const log = session.buffer;
  await session.command('term');
  await run('echo $((6 * 9))', /^42\n.*\n54/m);
  t.match(log.slice(0, log.length), /^42$/m);
  t.strictSame([log.file, log.readOnly, session.buffer.name], [join(cwd, 'log.txt'), false, '*terminal*']);
});

t.test('the wheel and a drag work on the scrollback, and typing goes back', async (t) => {
  const { session, run, mouse } = await withTerminal(t);
  await run('seq 101 150', /^150\n>/m);
  await mouse('<wheel-up>', 2, 2);
  t.equal(session.screen()[0].trim(), '139');
  await mouse('<wheel-down>', 2, 2);
  t.equal(session.buffer.mode.name, 'term-mode');
  await mouse('<down-mouse-1>', 0, 1);
  await mouse('<drag-mouse-1>', 1, 2);
  await mouse('<mouse-1>', 1, 2);
  t.equal(session.text.slice(session.mark, session.point), '42\n14');
  await run('echo $((6 * 9))', /^54/m);
});

t.test('endless output is bounded, and can be read and stopped', async (t) => {
  const { session, run } = await withTerminal(t);
  const [{ emulator }] = session.editor.part(Terminals).all.values();
  let most = 0;
  await run('yes');
  await eventually(
    () => ((most = Math.max(most, emulator.backlog)), emulator.xterm.buffer.normal.baseY === 8192),
  );
  await session.keys('C-c C-j');
  t.ok(session.buffer.text.lineCount <= 8192 + 10);
  t.ok(most < 1 << 18);
  await session.keys('q C-c C-c');
  await run('echo $((6 * 7))', /42\n/);
});

t.test('a huge count in an escape sequence does not stall the editor', async (t) => {
  const out = [...'SLMTbIZ'].map((final) => `x\x1b[2000000000${final}`).join('');
  const { run } = await withTerminal(t, { files: { out } });
  await t.resolves(run('cat out; echo $((6 * 7))', /42\n/));
});

t.test('a shell that ends well closes its terminal, and any other leaves its output', async (t) => {
  const { session, run } = await withTerminal(t);
  await run('echo $((6 * 7)); exit 3', 'The shell in *terminal* exited with code 3');
  t.match(session.text, /^42/m);
  await session.keys('q');
  t.equal(session.buffer.name, 'first.txt');
  await session.command('term');
  await run('exit 0', 'finished');
  t.notOk(session.editor.buffers.find('*terminal*'));
});

t.test('closing asks about a running program, and then ends every one', async (t) => {
  const { session, run } = await withTerminal(t);
  await run(`sh -c 'trap "" HUP; echo pid $$; exec sleep 600'`, /^pid \d+/m);
  const pid = Number(/^pid (\d+)/m.exec(session.screen().join('\n'))[1]);
  await session.keys('C-x C-c');
  await shows(session, /(sh|sleep) is still running in \*terminal\*\. Quit/);
  await session.keys('n C-x k RET');
  t.ok(isRunning(pid));
  await session.keys('y');
  if (process.platform === 'linux') await eventually(() => !isRunning(pid));
});

t.test("the project's terminal starts at its top, is found again, and can be a panel", async (t) => {
  const { session, run, cwd } = await withTerminal(t, { files: { '.git/HEAD': '', 'sub/a.txt': '' } });
  await session.keys('C-x C-f sub/a.txt RET C-x p s');
  const { buffer } = session;
  t.equal(buffer.name, `*${basename(cwd)}-shell*`);
  await run('ls', 'first.txt');
  await session.keys('C-x b RET C-x p s');
  t.equal(session.buffer, buffer);
  await session.keys('C-x b RET C-x p S');
  t.strictSame([session.buffer === buffer, session.editor.window.side], [true, 'bottom']);
  await session.keys('C-x p S');
  t.strictSame([session.editor.windows.sides(), buffer.live], [[], true]);
  await session.keys('C-u C-x p s');
  t.not(session.buffer, buffer);
});

t.test('a shell that is not there is named, and leaves no buffer', async (t) => {
  const session = await start(t);
  session.editor.options.set('explicit-shell-file-name', '/no/such/shell');
  await session.command('term');
  t.equal(session.message, "Can't run /no/such/shell: there is no such program");
  t.notOk(session.editor.buffers.find('*terminal*'));
});
