import t from 'tap';
import { command, Slicer, UserError } from '../../../src/api';
import { commandFilter } from '../../../src/editor/command';
import { parseKeys } from '../../../src/keys/key';
import { edits, marked, start } from '../../support/sessions';

async function withCommand(t, run) {
  const session = await start(t, { text: '' });
  session.editor.install(command({ name: 'trial', doc: 'A trial.', run }));
  session.editor.keymaps.bind('<f9>', 'trial');
  return session;
}

t.test('ESC is meta, and an unbound sequence is named', async (t) => {
  const session = await edits(t, '▮one two', 'ESC f', 'one▮ two');
  await session.keys('C-x <f12>');
  t.equal(session.message, 'C-x <f12> is undefined');
  await session.keys('C-x C-g');
  t.equal(session.message, 'Quit');
});

t.test("an error that is the user's goes to the echo area", async (t) => {
  const session = await withCommand(t, () => Promise.reject(new UserError('Not here')));
  await session.keys('<f9>');
  t.equal(session.message, 'Not here');
});

t.test('a bug shows one line, logs its stack and leaves the editor working', async (t) => {
  const session = await withCommand(t, () => null.boom);
  await t.rejects(session.keys('<f9>'), TypeError);
  t.match(session.message, /^Error: [^\n]*boom[^\n]*$/);
  t.match(session.editor.echo.messages.text.toString(), /\n +at /);
  await session.type('ok');
  t.equal(session.text, 'ok');
});

t.test('keys typed ahead wait for the command, and reach its prompt', async (t) => {
  const session = await withCommand(t, async ({ editor, buffer }) => {
    await new Slicer().pause();
    buffer.insert(0, await editor.minibuffer.read({ prompt: 'Say: ' }));
  });
  for (const key of parseKeys('<f9> hi RET C-x C-g !')) session.editor.loop.push({ key });
  await session.keys('');
  t.equal(marked(session), 'hi!▮');
});

t.test('C-g stops long work', async (t) => {
  const session = await withCommand(t, async ({ signal }) => {
    for (const slicer = new Slicer(signal); ;) await slicer.pause();
  });
  await Promise.all([session.keys('<f9>'), session.keys('C-g')]);
  t.equal(session.message, 'Quit');
});

t.test('a second C-g gives up on a command that never ends', async (t) => {
  const session = await withCommand(t, () => new Promise(() => {}));
  await Promise.all([session.keys('<f9>'), session.keys('C-g'), session.keys('C-g')]);
  await session.type('ok');
  t.equal(session.text, 'ok');
});

t.test('background work that prompts waits for the open prompt', async (t) => {
  const session = await start(t, { text: '' });
  await session.keys('M-x');
  const answer = session.editor.minibuffer.confirm('Go on?');
  await session.keys('y');
  t.equal(session.message, 'M-x y');
  await session.keys('C-g y');
  t.equal(await answer, true);
});

t.test('a filter may run a command more than once', async (t) => {
  const session = await start(t, { text: '' });
  const remove = session.editor.install(
    commandFilter({ name: 'twice', run: async (_, proceed) => void [await proceed(), await proceed()] }),
  );
  await session.type('a');
  remove();
  await session.type('b');
  t.equal(session.text, 'aab');
});

t.test('sessions share no state', async (t) => {
  const first = await withCommand(t, () => {});
  await first.keys('a C-a C-k');
  const second = await start(t, { text: '' });
  await second.keys('C-y');
  t.strictSame([second.text, second.editor.commands.find('trial')], ['', undefined]);
});

t.test('moving the mouse leaves a prefix argument alone', async (t) => {
  const session = await start(t, { text: '▮abcdef' });
  await session.keys('C-u');
  await session.move(3, 3);
  await session.keys('2 C-f');
  t.equal(marked(session), 'ab▮cdef');
});

t.test('a frame that fails still shows its error', async (t) => {
  const session = await start(t, { text: '' });
  session.editor.windows.arrange = () => null.boom;
  await t.rejects(session.type('a'), TypeError);
  t.match(session.screen()[23], /^Error: .*boom/);
});
