// Strings, hidden text, display specs and faces, as they look on screen.
import t from 'tap';
import { concat, propertize, styled } from '../../src/buffer/styled-text';
import {
  addToInvisibilitySpec,
  isInvisible,
  openInvisible,
  removeFromInvisibilitySpec,
} from '../../src/display/invisible';
import { face } from '../../src/faces/face';
import { cursorOf, rowsOf, showing, stops } from './screens';

t.test('before- and after-strings', async (t) => {
  const session = await showing(t, 'ab\ncd\nef');
  const { buffer } = session;
  buffer
    .makeOverlay(3, 5)
    .put('before-string', styled('one\ntwo\n', 'bold'))
    .put('after-string', propertize(' note\nmore', { cursor: true }));
  buffer.makeOverlay(1, 1).put('after-string', ')').put('before-string', '(');
  buffer.makeOverlay(0, 1).put('after-string', '1');
  buffer.makeOverlay(0, 1).put('after-string', '2').put('priority', 1);
  t.strictSame(rowsOf(session), [' a21()b', ' one', ' two', ' cd note', ' more', ' ef']);
  t.ok(session.cell(1, 1).bold);
  t.strictSame(
    await stops(session, 'C-n C-n C-p C-e'),
    [3, 6, 3, 5],
    'vertical motion steps over rows of strings',
  );
  t.strictSame(cursorOf(session), [3, 3], 'the cursor stays in front of a string that asks for it');
  await session.click(2, 2);
  t.strictSame([session.point, cursorOf(session)], [3, [3, 1]]);
});

t.test('a string taller than the window scrolls by rows', async (t) => {
  const session = await showing(t, 'a\nb', {}, { rows: 5 });
  session.buffer.makeOverlay(2, 2).put('before-string', '1\n2\n3\n4\n5\n');
  await session.keys('C-n');
  t.match(rowsOf(session).join(), '5, b');
  await session.keys('M-<');
  t.strictSame(rowsOf(session), [' a', ' 1', ' 2']);
});

t.test('an overlay with a `window` shows only there', async (t) => {
  const session = await showing(t, 'ab', {}, { columns: 31 });
  await session.keys('C-x 3');
  session.buffer.makeOverlay(0, 1).put('display', 'X').put('window', session.editor.window);
  t.strictSame(rowsOf(session)[0], ' Xb            │ ab');
});

t.test('invisible text and the spec', async (t) => {
  const session = await showing(t, 'ab12\n34cd\nef', { 'display-line-numbers': true });
  const { buffer } = session;
  buffer.makeOverlay(2, 7).put('invisible', 'fold');
  t.strictSame(rowsOf(session), ['   1 abcd', '   3 ef']);
  t.strictSame(await stops(session, 'C-f C-f C-f C-b C-b'), [1, 2, 8, 7, 1], 'every step is seen to move');
  addToInvisibilitySpec(buffer, 'fold', { ellipsis: true });
  t.strictSame(rowsOf(session), ['   1 ab...cd', '   3 ef']);
  t.strictSame(await stops(session, 'C-f C-f C-b C-n C-p'), [2, 7, 2, 12, 2]);
  removeFromInvisibilitySpec(buffer, 'fold');
  t.strictSame([rowsOf(session).length, isInvisible(buffer, 3)], [3, false]);
});

t.test('typing next to invisible text is not hidden', async (t) => {
  const session = await showing(t, 'ab12cd▮');
  session.buffer.properties.put(2, 4, { invisible: true });
  await session.keys('C-b C-b x');
  t.strictSame(rowsOf(session), [' abxcd']);
});

t.test('search opens hidden text for as long as it is there', async (t) => {
  const session = await showing(t, 'a[key]b[key]c');
  const { buffer } = session;
  buffer
    .makeOverlay(1, 6)
    .put('invisible', true)
    .put('isearch-open-invisible', (overlay) => overlay.delete());
  buffer.properties.put(7, 12, { invisible: true });
  const opened = openInvisible(buffer, 8, 9);
  t.strictSame(rowsOf(session), [' ab[key]c']);
  opened.close();
  await session.keys('C-s k e y');
  t.strictSame(rowsOf(session), [' a[key]bc']);
  await session.keys('C-g');
  t.strictSame(rowsOf(session), [' abc']);
  await session.keys('C-s k e y RET');
  t.strictSame([rowsOf(session), session.point], [[' a[key]bc'], 5]);
});

t.test('selective display', async (t) => {
  const session = await showing(t, 'a\n  b\n\n\tc\n d\n  e');
  await session.keys('C-u 2 C-x $');
  t.strictSame(rowsOf(session), [' a...', '  d...']);
  t.strictSame(await stops(session, 'C-f C-f C-f C-p'), [1, 9, 10, 0]);
  session.buffer.delete(2, 3);
  t.strictSame(rowsOf(session), [' a', '  b', ' ...', '  d...'], 'a line that loses indentation comes back');
  await session.keys('C-x $');
  t.equal(rowsOf(session).length, 6);
});

t.test('replacement strings', async (t) => {
  const session = await showing(t, 'a lambda b');
  session.buffer.properties.put(2, 8, { display: 'λ', face: 'bold' });
  t.strictSame([rowsOf(session), session.cell(0, 3).bold], [[' a λ b'], true]);
  t.strictSame(await stops(session, 'C-f C-f C-f C-b'), [1, 2, 8, 2]);
  await session.click(0, 5);
  t.equal(session.point, 9);
});

t.test('spaces', async (t) => {
  const session = await showing(
    t,
    'a漢b',
    { 'left-margin-width': 3, 'vertical-scroll-bar': 'right', 'scroll-bar-width': 2 },
    { columns: 47 },
  );
  const widthOf = (space) => {
    session.buffer.properties.put(1, 2, { display: { space } });
    return rowsOf(session)[0].indexOf('b') - 5;
  };
  const cases = [
    [{}, 1],
    [{ width: 4 }, 4],
    [{ relativeWidth: 3 }, 6],
    [{ width: ['+', 'left-fringe', 'left-margin', 'scroll-bar', 'right-margin'] }, 6],
    [{ width: ['*', 0.25, 'text'] }, 10],
    [{ width: { pixels: 24 } }, 3],
    [{ width: ['*', 2, 'in'] }, 24],
    [{ width: ['-', ['*', 25.4, 'mm'], 'width'] }, 11],
    [{ width: 'height' }, 2],
    [{ alignTo: 10 }, 9],
    [{ alignTo: 'center' }, 19],
    [{ alignTo: ['-', 'right', 1] }, 38],
    [{ alignTo: ['-', 'right-fringe', 'left-margin'] }, 36],
    [{ alignTo: 'left' }, 0],
    [{ width: 'nonsense' }, 0],
  ];
  for (const [space, width] of cases) t.equal(widthOf(space), width, JSON.stringify(space));
});

t.test('margins, inside or outside the fringes', async (t) => {
  const session = await showing(t, 'a\nb', { 'left-margin-width': 3, 'right-margin-width': 2 });
  const aside = (display) => propertize('x', { display });
  session.buffer
    .makeOverlay(0, 0)
    .put(
      'before-string',
      concat(aside({ leftMargin: 'long' }), aside([{ rightMargin: 'R' }, { leftFringe: '*' }])),
    );
  t.strictSame(rowsOf(session), ['lon*a               R', '    b']);
  session.buffer.set('fringes-outside-margins', true);
  t.strictSame(rowsOf(session), ['*lona              R', '    b']);
  await session.click(1, 5);
  t.equal(session.point, 3);
});

t.test('conditional specs, and specs that mean nothing', async (t) => {
  const session = await showing(t, 'ab\ncd');
  const { buffer } = session;
  buffer.properties.put(0, 2, { display: { when: () => buffer.point > 2, spec: 'away' } });
  buffer
    .makeOverlay(3, 4)
    .put('display', [{ height: 2 }, { raise: 1 }, 7, null])
    .put('before-string', 42)
    .put('face', [null, { foreground: 1 }]);
  t.strictSame(rowsOf(session), [' ab', ' cd']);
  await session.keys('C-n');
  t.strictSame(rowsOf(session), [' away', ' cd']);
});

t.test('line-height and line-spacing add whole rows', async (t) => {
  const session = await showing(t, 'a\nb\nc\nd', {}, { rows: 12 });
  session.buffer.properties.put(3, 4, { 'line-height': 2.5, 'line-spacing': 2 });
  t.strictSame(rowsOf(session), [' a', '', ' b', '', '', ' c', ' d']);
  t.strictSame(await stops(session, 'C-n C-n C-p'), [2, 4, 2]);
  session.buffer.set('line-spacing', 1);
  session.buffer.properties.put(5, 6, { 'line-height': true });
  t.strictSame(rowsOf(session), [' a', '', '', ' b', '', '', ' c', ' d']);
});

t.test('header lines', async (t) => {
  const right = propertize(' ', { display: { space: { alignTo: ['-', 'right', 1] } } });
  const session = await showing(t, 'a\nb', {
    'header-line-format': ({ point }) => concat('head', right, String(point)),
  });
  t.strictSame(
    [rowsOf(session), cursorOf(session)],
    [
      ['head                0', ' a', ' b'],
      [1, 1],
    ],
  );
  await session.click(2, 1);
  t.equal(rowsOf(session)[0], 'head                2');
  await session.command('ruler-mode');
  await session.click(0, 13);
  t.strictSame([rowsOf(session)[0], session.buffer.get('fill-column')], [' ····+···10··¶·+···20', 13]);
});

t.test('display tables and escapes', async (t) => {
  const session = await showing(t, 'a\tb c\n\x01\x85\u202e\u2066', { 'tab-width': 4 }, { columns: 30 });
  t.strictSame(rowsOf(session), [' a   b c', ' ^A\\205<U+202E><U+2066>']);
  session.buffer.set('ctl-arrow', false);
  session.buffer.set('buffer-display-table', { b: 'βeta', escape: '%', '\u202e': '\x1b', '\u2066': '' });
  t.strictSame(rowsOf(session), [' a   βeta c', ' %001%205^[']);
  await session.command('whitespace-mode');
  await session.keys('C-e');
  t.strictSame([rowsOf(session)[0], cursorOf(session)], [' a»  βeta·c$', [0, 11]]);
});

t.test('every bidirectional control is visible, wherever it stands', async (t) => {
  const controls = [
    0x61c, 0x200e, 0x200f, 0x202a, 0x202b, 0x202c, 0x202d, 0x202e, 0x2066, 0x2067, 0x2068, 0x2069,
  ];
  const session = await showing(t, '', {}, { columns: 60 });
  for (const code of controls) {
    const control = String.fromCharCode(code);
    session.buffer.replace(
      0,
      session.buffer.length,
      `a${control}漢${control}\u0600${control}😀\u200d${control}`,
    );
    session.editor.message(control);
    t.equal(
      session
        .screen()
        .join()
        .split(`<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`).length,
      6,
    );
    t.notMatch(session.screen().join(), control);
  }
});

t.test('faces merge in order, and describe-char tells it', async (t) => {
  const session = await showing(t, 'é', {}, { columns: 80, rows: 50 });
  const { buffer, editor } = session;
  editor.install(face('mine', 'For a test.', { inherit: 'bold', foreground: '#010203' }));
  buffer.properties.put(0, 1, { face: { foreground: 'orange', italic: true, background: '#000080' } });
  t.equal(session.cell(0, 1).foreground, '#ffa500');
  buffer.makeOverlay(0, 1).put('face', 'mine').put('priority', 1);
  buffer
    .makeOverlay(0, 1)
    .put('face', [{ background: '#008000' }, { background: '#800000', foreground: 'blue' }]);
  t.match(session.cell(0, 1), { foreground: '#010203', background: '#008000', bold: true, italic: true });
  await session.keys('C-x =');
  t.equal(session.message, 'Char: é (U+00E9), offset 0 of 1 (0%), line 1, column 1');
  await session.keys('C-u C-x =');
  t.match(
    session.screen().join('\n'),
    /UTF-8 +C3 A9[^]*overlay +mine \(inherits bold\)[^]*text property[^]*together +foreground #010203, background #008000, bold, italic[^]*Overlay from 0 to 1/,
  );
});

t.test('hl-line-mode fills the row, and visual-fill-column-mode centres the text', async (t) => {
  const session = await showing(t, 'a\nb', { 'fill-column': 12 });
  await session.command('hl-line-mode');
  t.not(session.cell(0, 15).background, session.cell(1, 15).background);
  await session.command('visual-fill-column-mode');
  t.strictSame(rowsOf(session), ['     a', '     b']);
  await session.command('visual-fill-column-mode');
  t.strictSame(rowsOf(session), [' a', ' b']);
});
