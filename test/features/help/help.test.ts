import t from 'tap';
import { command } from '../../../src/editor/command';
import { start } from '../../support/sessions';

const page = ({ editor }) => editor.buffers.find('*Help*').text.toString();
const greet = command({ name: 'greet', doc: 'Say salaam. It obeys `fill-column`.', run() {} });

async function withGreet(t) {
  const session = await start(t, { name: 'a.ts', text: '' });
  session.editor.install(greet);
  session.editor.keymaps.bind('C-c 9', 'greet', { mode: 'typescript-mode' });
  return session;
}

t.test('pages are built from the declarations', async (t) => {
  const session = await withGreet(t);
  session.buffer.set('fill-column', 33);
  for (const [keys, wanted] of [
    ['C-h k C-c 9', /^C-c 9 runs greet\.[^]*Say salaam/],
    ['<f1> f greet RET', /^greet is a command, on C-c 9\./],
    ['C-h v fill-column RET', /value is 33 in a\.ts[^]*Default +70/],
    ['C-h o region RET', /^region is a face/],
    ['C-h b', /Keys of typescript-mode\n[^]*C-c 9 +greet[^]*Global keys[^]*C-x C-f +find-file/],
    ['C-h m', /typescript-mode[^]*C-c 9 +greet[^]*show-paren-mode/],
    ['C-h a SALAAM SPC say RET', /^Commands that mention it\n +greet +C-c 9\n +Say salaam\.\n/],
    ['C-h a ^gree RET', /^Commands\n +greet/],
    ['C-x 4 C-h', /^Global keys\n( +C-x 4 .*\n)+\n/],
  ] as const) {
    await session.keys(keys);
    t.match(page(session), wanted, keys);
  }
  t.equal(session.buffer.name, 'a.ts', 'the cursor stays');
});

t.test('short answers go to the echo area', async (t) => {
  const session = await withGreet(t);
  for (const [keys, wanted] of [
    ['C-h c C-c 9', 'C-c 9 runs greet'],
    ['C-h k C-c 8', 'C-c 8 is undefined'],
    ['C-h w greet RET', 'greet is on C-c 9'],
    ['C-h a (((zz RET', 'No command or option mentions "(((zz"'],
  ]) {
    await session.keys(keys);
    t.equal(session.message, wanted);
  }
  await session.keys('C-h e');
  t.match(session.screen().join('\n'), /greet is on C-c 9[^]*\*Messages\*/);
});

t.test('names are buttons, and there is a way back', async (t) => {
  const session = await withGreet(t);
  await session.keys('C-h f greet RET C-x o TAB RET');
  t.match(session.text, /^fill-column is an option/);
  await session.keys('l');
  t.match(session.text.slice(session.point), /^fill-column\./);
  await session.keys('r q');
  t.strictSame([session.buffer.name, session.editor.windows.all().length], ['a.ts', 1]);
});

t.test('the overview has a key for every row, in both keymaps', async (t) => {
  for (const [keymap, keys, save, close] of [
    ['emacs', 'C-h C-h', 'C-x C-s', 'q'],
    ['standard', 'C-k h h', 'C-s', 'ESC'],
  ]) {
    const session = await start(t, { keymap });
    await session.keys(keys);
    t.match(session.text, new RegExp(`  ${save} +Save`));
    t.notMatch(session.text, /^ {3,}\S.*/m);
    await session.keys(close);
    t.equal(session.editor.windows.all().length, 1);
  }
});

t.test('a pause on a prefix shows what can follow', async (t) => {
  const session = await start(t, { text: '' });
  const screen = () => session.screen().join('\n');
  await session.keys('C-x');
  t.notMatch(screen(), /split-window/);
  await session.advance(700);
  t.match(screen(), /2 split-window-below/);
  await session.resize(40, 12);
  t.match(screen(), /\d+ more: C-h lists all/);
  await session.keys('C-g C-x 2');
  await session.advance(700);
  t.notMatch(screen(), /lists all/);
});

t.test('the panel names groups by topic, and leaves out the least likely keys first', async (t) => {
  for (const [keymap, keys, wanted] of [
    [
      'standard',
      'C-k',
      [', +configuration', 'c +cursors', 'e +editing', 'f +files', 'l +language server', 'v +display'],
    ],
    ['emacs', 'C-x', ['C-s save-buffer', 'v +git', '4 +files', '8 +insert-char']],
  ] as const) {
    const session = await start(t, { keymap, text: '' });
    await session.keys(keys);
    await session.advance(1000);
    for (const entry of wanted) t.match(session.screen().join('\n'), entry);
  }
});

t.test('the last keys are listed with their commands', async (t) => {
  const session = await start(t);
  await session.keys('a b C-x h C-h l');
  t.match(
    session.editor.buffers.find('*Recent Keys*').text.toString(),
    /^a b +self-insert-command\nC-x h +mark-whole-buffer\nC-h l +view-lossage\n$/,
  );
});
