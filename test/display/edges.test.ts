// Wrapping, truncation, fringes and scroll bars.
import t from 'tap';
import { fringeString, overlayArrowPosition, setOverlayArrow } from '../../src/display/fringe-marks';
import { decorator } from '../../src/editor/render/draw-window';
import { fringeBitmapsAt } from '../../src/editor/render/hit';
import { Keymap } from '../../src/keys/keymap';
import { cursorOf, numberedLines, rowsOf, showing, stops } from './screens';

const TEN_WIDE = { columns: 12 };
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

t.test('wrapping', async (t) => {
  t.strictSame(rowsOf(await showing(t, '123456789、z', {}, TEN_WIDE)), [' 123456789 ↩', '↪、z']);
  t.strictSame(
    rowsOf(
      await showing(t, '0123456789ab', { 'left-fringe-width': 0, 'right-fringe-width': 0 }, { columns: 11 }),
    ),
    ['0123456789\\', 'ab'],
  );
  const words = await showing(t, 'one two three four 0123456789ab 漢字漢字', { 'word-wrap': true }, TEN_WIDE);
  t.strictSame(rowsOf(words), [
    ' one two   ↩',
    '↪three     ↩',
    '↪four      ↩',
    '↪0123456789↩',
    '↪ab 漢字漢 ↩',
    '↪字',
  ]);
  t.strictSame(await stops(words, 'C-f C-n C-n'), [1, 9, 15]);
  words.buffer.delete(8, 12);
  t.equal(rowsOf(words)[0], ' one two e ↩', 'a shorter word moves up');
});

t.test('a line exactly as wide as the window', async (t) => {
  const session = await showing(t, '0123456789▮\na', {}, TEN_WIDE);
  t.strictSame(
    [rowsOf(session), cursorOf(session)],
    [
      [' 0123456789', ' a'],
      [0, 11],
    ],
  );
  session.buffer.set('overflow-newline-into-fringe', false);
  t.strictSame(
    [rowsOf(session), cursorOf(session)],
    [
      [' 0123456789↩', '↪', ' a'],
      [1, 1],
    ],
  );
});

t.test('truncated lines follow point', async (t) => {
  const session = await showing(t, `${ALPHABET}\n漢字漢字漢字漢字漢字漢字\n\nab`, {}, TEN_WIDE);
  await session.keys('C-x x t');
  t.strictSame(rowsOf(session), [' abcdefghij→', ' 漢字漢字漢→', '', ' ab']);
  await session.keys('C-u 1 2 C-f');
  t.strictSame(
    [rowsOf(session), cursorOf(session)],
    [
      ['←hijklmnopq→', '← 漢字漢字 →', '', '←'],
      [0, 6],
    ],
  );
  await session.click(1, 4);
  t.equal(session.point, 32);
  await session.keys('C-a');
  t.equal(rowsOf(session)[0], ' abcdefghij→');
  session.buffer.set('hscroll-step', 1);
  await session.keys('M-< C-u 8 C-f');
  t.equal(rowsOf(session)[0], '←bcdefghijk→');
});

t.test('a very long truncated line keeps the rows and marks at its start when scrolled', async (t) => {
  const session = await showing(t, `${'x'.repeat(5000)}end`, { 'truncate-lines': true }, TEN_WIDE);
  session.buffer.makeOverlay(0, 0).put('before-string', 'above\n');
  session.buffer.makeOverlay(0, 1).put('before-string', fringeString({ bitmap: '!' }));
  await session.keys('C-e');
  t.strictSame(
    [rowsOf(session), cursorOf(session)],
    [
      ['←', '!xxend'],
      [1, 6],
    ],
  );
  session.buffer.makeOverlay(5000, 5000).put('before-string', '\n');
  await session.keys('C-b');
  t.strictSame(
    [rowsOf(session), cursorOf(session)],
    [
      [' above', '!xxxxxxxxxx→', ' end'],
      [2, 3],
    ],
    'and a row that starts out of sight',
  );
});

t.test('scrolling sideways by hand', async (t) => {
  const session = await showing(t, ALPHABET, {}, TEN_WIDE);
  await session.keys('C-x <');
  t.strictSame([rowsOf(session), session.point], [['←ijklmnopqr→'], 0]);
  await session.keys('C-f');
  t.strictSame(rowsOf(session), ['←ijklmnopqr→'], 'following point goes no further back');
  await session.wheel(0, 3, 'right');
  t.strictSame(rowsOf(session), ['←opqrstuvwx→']);
  session.buffer.set('left-fringe-width', 0);
  session.buffer.set('right-fringe-width', 0);
  t.strictSame(rowsOf(session), ['$pqrstuvwxy$']);
  await session.keys('C-x > C-x >');
  t.equal(rowsOf(session).length, 3, 'lines wrap again');
});

t.test('buffer boundaries and empty lines', async (t) => {
  const size = { columns: 12, rows: 5 };
  const session = await showing(
    t,
    numberedLines(6),
    { 'indicate-buffer-boundaries': 'left', 'indicate-empty-lines': true },
    size,
  );
  t.strictSame(rowsOf(session), ['┌line 0', ' line 1', '↓line 2']);
  await session.keys('C-u 4 C-v');
  t.strictSame(rowsOf(session), ['↑line 4', '└line 5', '~']);
  session.buffer.set('indicate-buffer-boundaries', { bottom: 'right' });
  t.strictSame(rowsOf(session), [' line 4', ' line 5    ┘', '~']);
  t.strictSame(rowsOf(await showing(t, 'a', { 'indicate-buffer-boundaries': 'right' }, size)), [
    ' a         ]',
  ]);
});

t.test('the overlay arrow follows edits, and covers text where there is no fringe', async (t) => {
  const session = await showing(t, 'one\ntwo');
  setOverlayArrow(session.buffer, 5);
  await session.keys('RET');
  t.strictSame([rowsOf(session), overlayArrowPosition(session.buffer)], [['', ' one', '▸two'], 6]);
  session.editor.window.viewport.set('left-fringe-width', 0);
  t.strictSame(rowsOf(session), ['', 'one', '=>o']);
  setOverlayArrow(session.buffer, null);
  t.strictSame(rowsOf(session), ['', 'one', 'two']);
});

t.test('fringe marks: stored, computed, ranked and clicked', async (t) => {
  const session = await showing(t, 'a\nb\nc\nd');
  const { editor, buffer } = session;
  const keymap = new Keymap();
  keymap.bind('<down-mouse-1>', 'end-of-buffer');
  buffer
    .makeOverlay(2, 2)
    .put(
      'before-string',
      fringeString({ bitmap: 'exclamation-mark', priority: 1, face: 'bold', keymap, help: 'look' }),
    );
  editor.install(
    decorator({
      name: 'test',
      fringes: () => [
        { pos: 0, to: 6, bitmap: '+' },
        { pos: 6, bitmap: 'right-arrow', side: 'right' },
      ],
    }),
  );
  t.strictSame(rowsOf(session), ['+a', '!b', '+c', ` d${' '.repeat(19)}→`]);
  t.ok(session.cell(1, 0).bold);
  await session.move(1, 0);
  t.equal(session.message, 'look');
  await session.click(1, 0);
  t.equal(session.point, 7);
  editor.keymaps.get('left-fringe').bind('<down-mouse-1>', 'beginning-of-buffer');
  await session.click(2, 0);
  t.equal(session.point, 0);
  editor.window.viewport.set('left-fringe-width', 2);
  t.strictSame(rowsOf(session).slice(0, 2), ['+ a', '!+b']);
  t.strictSame(fringeBitmapsAt(editor, editor.window, 3), { left: ['exclamation-mark', '+'], right: [] });
});

t.test('bitmaps', async (t) => {
  const session = await showing(t, 'a\nb', { 'left-fringe-width': 2 });
  const { editor } = session;
  const { bitmaps } = editor.display;
  editor.install(decorator({ name: 'test', fringes: () => [{ pos: 0, to: 3, bitmap: 'left-arrow' }] }));
  const drawn = (definition) => {
    bitmaps.define('left-arrow', definition);
    return rowsOf(session).map((row) => row.slice(0, 2).trim());
  };
  t.strictSame(drawn('<<<'), ['<<', '<<']);
  t.strictSame(drawn({ bits: ['#...', '.#..', '..#.', '...#'] }), ['⠑⢄', '⠑⢄']);
  t.strictSame(
    ['top', 'center', 'bottom'].map((align) => drawn({ bits: [0b11], width: 2, align })[0]),
    ['⠉', '⠒', '⣀'],
  );
  t.strictSame(drawn({ bits: [1, 1, 1], width: 1, height: 2, align: 'top' })[0], '⠃');
  t.strictSame(drawn({ bits: [1, 0, 0], width: 1, periodic: true }), ['⡁', '⠄']);
  t.strictSame(drawn({ bits: [0x8000, 0, 0, 0, 0, 0, 0, 1], width: 16 })[0], '⠁⢀');
  for (const bad of [
    { bits: [1], width: 17 },
    { bits: [1], width: 0 },
    { bits: [1], height: 0 },
    '漢',
    '\x1b',
    '',
  ])
    t.throws(() => bitmaps.define('bad', bad), /fringe bitmap/);
  bitmaps.setFace('left-arrow', 'bold');
  t.ok(session.cell(0, 0).bold);
  bitmaps.destroy('left-arrow');
  t.match(session.cell(0, 0), { text: '←', bold: false });
});

t.test('scroll bars per frame, buffer and window', async (t) => {
  const session = await showing(t, 'a');
  await session.command('scroll-bar-mode');
  t.equal(rowsOf(session)[0], ` a${' '.repeat(19)}█`);
  session.buffer.set('vertical-scroll-bar', 'left');
  session.buffer.set('scroll-bar-width', 2);
  t.equal(rowsOf(session)[0], '██ a');
  session.editor.window.viewport.set('vertical-scroll-bar', null);
  t.strictSame(rowsOf(session), [' a']);
});

t.test('the screen follows options and scrolling that are set from code', async (t) => {
  const session = await showing(t, 'a\nb');
  rowsOf(session);
  session.editor.options.set('left-fringe-width', 3);
  t.strictSame(rowsOf(session), ['   a', '   b']);
  await session.keys('C-n');
  session.editor.window.viewport.scroll(1);
  t.strictSame(rowsOf(session), ['   b']);
});

t.test('a scroll bar is clicked and dragged', async (t) => {
  const session = await showing(t, numberedLines(100), { 'vertical-scroll-bar': 'left' }, { rows: 12 });
  const bar = () =>
    rowsOf(session)
      .map((row) => row[0])
      .join('');
  const top = () => rowsOf(session)[0].slice(2);
  t.equal(bar(), '█░░░░░░░░░');
  await session.click(8, 0);
  t.strictSame([top(), bar()], ['line 8', '░█░░░░░░░░']);
  await session.drag({ row: 1, column: 0 }, { row: 5, column: 9 });
  t.strictSame([top(), bar(), session.buffer.markActive], ['line 50', '░░░░░█░░░░', false]);
  await session.click(0, 0);
  t.equal(top(), 'line 42');
  await session.drag({ row: 4, column: 0 }, { row: 11, column: 0 });
  t.strictSame([top(), bar()], ['line 91', '░░░░░░░░░█']);
});
