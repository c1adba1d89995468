import { spawnSync } from 'node:child_process';
import { inspect } from 'node:util';
import t from 'tap';
import { checkedApi } from '../../src/app/checked-api';
import { shippedPath } from '../../src/base/package-root';
import { configured, problemsOf } from '../support/configured';
import { start } from '../support/sessions';
import { warnings } from '../support/warnings';

const api = checkedApi() as unknown as Record<string, (...args: unknown[]) => unknown>;

/** Each is done to a buffer that holds two lines, and the warning must name what is wrong. */
const MISTAKES: [(editor, buffer) => unknown, RegExp][] = [
  [
    (e) => e.install(api.command({ name: 'a', doc: 'A.', run() {}, motoin: true })),
    /`motoin`; did you mean `motion`/,
  ],
  [(e) => e.install(api.command({ name: 'a', doc: 'A.', run: 'b' })), /run` must be a function/],
  [(e) => e.install(api.command), /`install` takes/],
  [(e) => e.install(api.face('leafy', 'Leaves.', { foreground: 'darkgren' })), /darkgren/],
  [
    (e) => e.install(api.option({ name: 'n', doc: 'N.', type: 'integer', default: 'x' })),
    /default must be an integer/,
  ],
  [
    (e) => e.install(api.majorMode({ name: 'a-mode', label: 'A', doc: 'A.', options: { 'tab-wdth': 2 } })),
    /`tab-wdth`; did you mean `tab-width`/,
  ],
  [
    (e) => e.install(api.majorMode({ name: 'a-mode', label: 'A', doc: 'A.', options: { 'tab-width': '2' } })),
    /`tab-width` must be/,
  ],
  [
    (e) => e.install(api.highlightRule({ language: 'pyton', feature: 'a', query: '(_) @bold' })),
    /`pyton`; did you mean `python`/,
  ],
  [
    (e) => e.install(api.keywordRule({ mode: 'txt-mode', pattern: 'a', face: 'bold' })),
    /unknown mode `txt-mode`/,
  ],
  [(e) => e.keymaps.bind('<f5>', 'kil-line'), /<f5>.*`kil-line`; did you mean `kill-line`/],
  [(e) => e.keymaps.bind('<f5>', 'kill-line', { mode: 'python' }), /unknown mode `python`/],
  [(e) => e.keymaps.bind('Ctrl+k', 'kill-line'), /did you mean `C-k`/],
  [(e) => e.keymaps.bind('F5', 'kill-line'), /did you mean `<f5>`/],
  [(e) => e.keymaps.bind('<f5>', 'kill-line', 'text-mode'), /<f5> is for every mode.*"text-mode"/],
  [(e) => e.options.set('tab-width', 2, { modes: ['c-mode'] }), /`tab-width` is for every mode/],
  [(e) => e.options.set('tab-width', 2, { mode: 'pyton-mode' }), /`pyton-mode`; did you mean `python-mode`/],
  [(e) => e.hooks.add('after-save', 'save-buffer'), /after-save hook takes a function/],
  [(_, b) => b.makeOverlay(0, 1).put('face', 'blod'), /`blod`/],
  [(_, b) => b.makeOverlay(0, 1).put('beforeString', 'x'), /did you mean `before-string`/],
  [(_, b) => b.makeOverlay(0, 1, { frontAdvanse: true }), /frontAdvanse/],
  [
    (_, b) => b.makeOverlay(0, 1).put('before-string', api.fringeString({ bitmap: 'left-arow' })),
    /left-arow/,
  ],
  [(_, b) => b.properties.put(0, 1, { pointer: 'finger' }), /`pointer` must be one of/],
  [(_, b) => b.properties.put(0, 1, { display: { space: { widht: 2 } } }), /widht/],
];

for (const [mistake, named] of MISTAKES)
  t.test(`a warning says ${named.source}`, async (t) => {
    const session = await start(t, { name: 'a.txt', text: 'ab\ncd' });
    mistake(session.editor, session.buffer);
    await session.keys('C-f');
    t.match(await warnings(session), named);
  });

t.test('a call that cannot work is refused by the name of its argument', async (t) => {
  t.throws(() => api.downcase(api.styled('A', 'bold')), /downcase.*`text` must be a string/);
  t.throws(() => api.columnAt('a', 0), /`buffer` must be a Buffer/);
});

t.test('markers serve as positions', async (t) => {
  const session = await start(t, { text: 'abcdefgh' });
  const { buffer } = session;
  const other = buffer.makeOverlay(5, 6);
  const overlay = buffer.makeOverlay(buffer.makeMarker(1) as never, buffer.makeMarker(3) as never);
  t.strictSame(
    buffer.overlays
      .in(0, 8)
      .map(({ start }) => start)
      .sort(),
    [overlay.start, other.start],
  );
  t.equal(api.columnAt(buffer, buffer.makeMarker(2)), 2);
  t.match(inspect(overlay), /^.*1.*3.*$/, 'an overlay prints as one line');
  t.equal(await warnings(session), '');
});

t.test('an init file gets the checks, and may use a name before it declares it', async (t) => {
  const { session } = await configured(t, {
    'init.js': `import { command } from 'quire';
      export default async (editor) => {
        editor.keymaps.bind('<f5>', 'later');
        await new Promise(setImmediate);
        editor.install(command({ name: 'later', doc: 'Later.', hiden: true, run: () => editor.message('ran') }));
      };`,
  });
  t.match(await warnings(session), /^Warning \(api\): command\("later"\).*`hiden`.*\n$/);
  t.strictSame(problemsOf(session), []);
  await session.keys('<f5>');
  t.equal(session.message, 'ran');
});

t.test('with source maps on, a stack names source files', async (t) => {
  const code = `require(${JSON.stringify(shippedPath('dist', 'headless.js'))}).Session.start({ text: 'a' }).then((session) => {
    try { session.buffer.insert(99, 'x'); } catch (error) { console.log(error.stack); }
    return session.close(); })`;
  const { stdout } = spawnSync(process.execPath, ['--enable-source-maps', '-e', code], { encoding: 'utf8' });
  t.match(stdout, /buffer\.ts:\d+/);
});

t.test('what is not text is refused before a frame can meet it', async (t) => {
  const session = await start(t, { text: 'ab' });
  const { editor } = session;
  t.throws(() => editor.message({ status: 0 } as never), /A message must be text, not { status }/);
  t.throws(() => editor.minibuffer.read('Name: ' as never), /`read\({ prompt }\)` must be text/);
  t.throws(() => editor.options.set('show-paren-mode', false), /editor\.modes\.toggle/);
  await session.keys('x');
  t.match(session.screen()[0], 'xab');
});

t.test("a mode's files may be patterns, as in languages.json", async (t) => {
  const { editor } = await start(t);
  editor.install(
    api.majorMode({ name: 'a-mode', label: 'A', doc: 'A.', files: ['*.diary', 'days/*.txt'] }) as never,
  );
  t.strictSame(
    ['/a/b.diary', '/days/1.txt', '/b/1.txt'].map((path) => editor.modes.forFile(path, '').name),
    ['a-mode', 'a-mode', 'text-mode'],
  );
});
