import t from 'tap';
import { command } from '../../src/editor/command';
import { folderWith, marked, start } from '../support/sessions';

const withCommand = (run) => (editor) => editor.install(command({ name: 'mine', doc: 'Mine.', run }));

t.test("a user's error goes to the echo area, and a programming error rejects", async (t) => {
  const session = await start(t, { init: withCommand(() => null['x']) });
  await session.keys('C-f');
  t.strictSame([session.message, session.errors.length], ['End of buffer', 1]);
  await t.rejects(session.command('mine'), TypeError);
  await t.rejects(session.command('kil-line'), /kill-line/);
  await t.rejects(session.keys('C-nope'), /Unknown key/);
  await t.rejects(session.resize(0, 3), RangeError);
  await session.type('a\r\nb');
  t.strictSame([session.text, session.errors], ['a\nb', []]);
});

t.test('files open at their places', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'one\ntwo\nthree', 'b:2': 'colon' });
  const cases = {
    '+2:2 a.txt': 'one\nt▮wo\nthree',
    'a.txt +2': 'one\n▮two\nthree',
    'a.txt:2:99': 'one\ntwo▮\nthree',
    'a.txt:99:': 'one\ntwo\n▮three',
    '+0 a.txt b:2': '▮one\ntwo\nthree',
    'b:2': '▮colon',
  };
  for (const [line, wanted] of Object.entries(cases))
    t.equal(marked(await start(t, { cwd, files: line.split(' ') })), wanted, line);
});

t.test('time passes only when told to', async (t) => {
  const session = await start(t);
  const { scheduler } = session.editor;
  scheduler.after(
    1000,
    'first',
    () => void scheduler.after(500, 'second', () => session.editor.message('due')),
  );
  await session.advance(1499);
  t.equal(session.message, '');
  await session.advance(1);
  t.equal(session.message, 'due');
});

t.test("a session that can't settle says what it is waiting for", async (t) => {
  const never = () => new Promise<void>(() => {});
  const session = await start(t, { init: withCommand(never) });
  Object.assign(session, { timeout: 1 });
  session.editor.scheduler.spawn('a reply', never);
  await t.rejects(session.command('mine'), /waiting for a reply, the command `mine`/);
});

t.test('the mouse clicks, drags and scrolls', async (t) => {
  const session = await start(t, { text: 'one two\n'.repeat(50) });
  const left = session.cursor.column;
  await session.click(1, left + 2);
  t.equal(session.point, 10);
  await session.drag({ row: 0, column: left + 1 }, { row: 1, column: left });
  t.strictSame([session.mark, session.point], [1, 8]);
  await session.advance(1000);
  await session.click(0, left + 5, { clicks: 2 });
  t.strictSame([session.mark, session.point], [4, 7]);
  await session.wheel(0, 5, 'down');
  t.ok(session.point > 8);
});

t.test('a snapshot shows the cursor and names the faces, whatever the theme', async (t) => {
  for (const theme of ['dark', 'parchment']) {
    const session = await start(t, { name: 'a.ts', text: 'if (1) "日";', theme });
    await session.keys('C-SPC C-f');
    const before = session.ansi();
    t.match(session.snapshot(), '{region+keyword:i}{keyword:▮f} ({number:1}) {string:"日"};\n');
    t.match(session.snapshot({ faces: false }), 'i▮f (1) "日";\n');
    t.equal(session.ansi(), before, 'taking it changes nothing');
  }
});

t.test('the screen is exported as ANSI and SVG', async (t) => {
  const session = await start(t, { name: '<a>', text: 'x<y&\x1b[31m', theme: 'light', rows: 4 });
  const plain = session
    .ansi()
    .replaceAll(/\x1b\[[\d;]*m/g, '')
    .split('\n');
  t.strictSame(
    plain.map((row) => row.trimEnd()),
    [...session.screen(), ''],
  );
  t.match(session.ansi(), '48;2;255;255;255');
  t.match(session.svg(), /^<svg [^]*>x&#60;y&#38;<[^]*<\/svg>\n$/);
  t.notMatch(session.svg(), '<a>');
});

t.test('sessions share nothing', async (t) => {
  const [one, two] = await Promise.all([start(t, { text: 'a' }), start(t)]);
  one.editor.keymaps.bind('x', null);
  await one.keys('C-k');
  await two.keys('x C-y');
  t.equal(two.text, 'x');
});

t.test('a misspelt or mistyped option rejects', async (t) => {
  await t.rejects(start(t, { file: ['a.ts'] } as never), /unknown option `file`; did you mean `files`/);
  await t.rejects(start(t, { files: 'a.ts' } as never), /`files` must be of type array, not string/);
});

t.test('a name that cannot be the file meant starts no new one', async (t) => {
  const session = await start(t, { cwd: folderWith(t), files: ['missing/', 'caf\ufffd.txt'] });
  t.match(session.errors.map(String), [/There is no folder .*missing/, /its name is not valid UTF-8/]);
  t.equal(session.buffer.file, null);
});
