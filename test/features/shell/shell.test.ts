import t from 'tap';
import { renderLine } from '../../../src/editor/processes/program-output';
import { folderWith, marked, start } from '../../support/sessions';

process.env.SHELL = '/bin/sh';

async function shell(t, text, keys, commandLine, options = {}) {
  const session = await start(t, { text, ...options });
  await session.keys(keys);
  await session.type(`${commandLine}\n`);
  return session;
}

t.test('output is shown', async (t) => {
  const cwd = folderWith(t);
  t.equal((await shell(t, '', 'M-!', 'pwd; echo b >&2', { cwd })).message, `${cwd}\nb`);
  t.equal((await shell(t, '', 'M-!', 'exit 3')).message, '(Shell command exited with code 3 with no output)');
  t.equal((await shell(t, 'a b', 'C-x h M-|', 'tr ab xy')).message, 'x y');
  t.match((await shell(t, '', 'M-!', 'seq 100')).screen().join('\n'), '*Shell Command Output*');
  const background = await shell(t, '', 'M-!', 'echo later &');
  t.equal(background.editor.buffers.find('*Async Shell Command*').text.toString(), 'later\n');
});

t.test('output is inserted', async (t) => {
  const session = await shell(t, 'a▮b', 'C-u M-!', 'printf hi');
  t.strictSame([marked(session), session.mark], ['a▮hib', 3]);
  t.equal((await shell(t, 'b\na\n', 'C-x h C-u M-|', 'sort')).text, 'a\nb\n');
  const text = 'é😀\udcff\n'.repeat(60_000);
  t.ok((await shell(t, text, 'C-x h C-u M-|', 'cat')).text === text, 'every byte survives');
  t.equal((await shell(t, text, 'C-x h C-u M-|', 'echo unread')).text, 'unread\n');
});

t.test('a command that fails or is stopped leaves the text', async (t) => {
  const failed = await shell(t, 'keep', 'C-x h C-u M-|', 'echo no >&2; exit 2');
  t.strictSame([failed.text, failed.message], ['keep', 'no\n(Shell command exited with code 2)']);
  const session = await start(t, { text: 'keep' });
  await session.keys('C-x h C-u M-| sleep SPC 1000');
  const running = session.keys('RET');
  session.editor.loop.push({ key: 'C-g' });
  await running;
  t.strictSame([session.text, session.message], ['keep', 'Quit']);
});

t.test('escape sequences become faces, or nothing', async (t) => {
  const faces = (raw) => renderLine(raw, {}).line.spans.map(({ properties }) => properties.face);
  t.strictSame(faces('\x1b[1;31ma\x1b[22;94mb\x1b[mc'), [
    [{ bold: true }, 'ansi-color-red'],
    ['ansi-color-bright-blue'],
  ]);
  t.strictSame(faces('\x1b[38;5;196;48:2::1:2:3ma'), [
    [{ foreground: '#ff0000' }, { background: '#010203' }],
  ]);
  t.equal(renderLine('10%\r\x1b[Kdone\x1b]0;title\x07\x1b(B\x1b[?25h\r', {}).line.text, 'done');
  t.equal(renderLine('a\x1b[3', {}).line.text, 'a');
});
