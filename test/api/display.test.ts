import t from 'tap';
import * as api from '../../src/api';
import { start } from '../support/sessions';
import { warnings } from '../support/warnings';

const open = (t, text) => start(t, { name: 'a.txt', text, columns: 42, rows: 12 });
const rowOf = async (session, text) => (await session.settle(), session.screen().indexOf(` ${text}`));

t.test('colours and bitmaps have their usual names', async (t) => {
  const session = await open(t, 'ab');
  session.buffer.properties.put(0, 1, { face: { foreground: 'DarkGreen' } });
  session.buffer.makeOverlay(0, 1).put('before-string', api.fringeString({ bitmap: 'left-truncation' }));
  t.equal(await warnings(session), '');
  t.equal(session.cell(0, 1).foreground, '#006400');
  t.not(session.cell(0, 0).text, ' ');
});

for (const [height, rows] of [
  [{ pixels: 48 }, [2, 3]],
  [
    [2, 4],
    [1, 4],
  ],
])
  t.test(`a line-height of ${JSON.stringify(height)}`, async (t) => {
    const session = await open(t, 'a\nb');
    session.buffer.properties.put(1, 2, { 'line-height': height });
    t.strictSame([await rowOf(session, 'a'), await rowOf(session, 'b')], rows);
  });

t.test("a line feed in an overlay's string has a height", async (t) => {
  const session = await open(t, 'a');
  session.buffer
    .makeOverlay(0, 1)
    .put('before-string', api.concat('note', api.propertize('\n', { 'line-height': 3 })));
  t.equal(await rowOf(session, 'a'), 3);
});

t.test('line-spacing goes under every row of a wrapped line', async (t) => {
  const session = await open(t, `${'x'.repeat(50)}\nb`);
  session.buffer.set('line-spacing', 1);
  t.equal(await rowOf(session, 'b'), 4);
});

for (const [space, row] of [
  [{ height: ['*', 0.2, 'text'] }, 2],
  [{ relativeHeight: 3 }, 3],
  [{ height: { option: 'tab-width' } }, 4],
] as const)
  t.test(`a space of ${JSON.stringify(space)}`, async (t) => {
    const session = await open(t, 'aXb\nc');
    session.buffer.set('tab-width', 4);
    session.buffer.properties.put(1, 2, { display: { space: { width: 1, ...space } } });
    t.equal(await rowOf(session, 'c'), row);
  });

t.test('an image in a margin makes its row tall enough', async (t) => {
  const session = await open(t, 'aXb\nc');
  const image = await api.createImage(session.editor, {
    width: 32,
    height: 48,
    pixels: new Uint8Array(32 * 48 * 4).fill(255),
  });
  session.buffer.set('left-margin-width', 4);
  session.buffer.properties.put(1, 2, { display: { leftMargin: api.imageString(image) } });
  await session.settle();
  t.equal(session.screen()[3].trim(), 'c');
});

t.test('Netpbm, XBM, GIF and added types are decoded', async (t) => {
  const { editor } = await open(t, '');
  editor.install(
    api.imageDecoder({
      type: 'toy',
      matches: (bytes) => bytes[0] === 0,
      decode: () => ({ width: 2, height: 1, pixels: new Uint8Array(8) }),
    }),
  );
  const files = [
    [Buffer.from('P1\n3 2\n1 0 1\n0 1 0\n'), [3, 2]],
    [Buffer.from('#define a_width 8\n#define a_height 2\nstatic char a_bits[] = { 0x01, 0xff };\n'), [8, 2]],
    [Buffer.from('47494638396101000100800000ff00000000002c00000000010001000002024401003b', 'hex'), [1, 1]],
    [Buffer.from([0]), [2, 1]],
  ] as const;
  for (const [data, size] of files) {
    const { naturalWidth, naturalHeight } = await api.createImage(editor, { data });
    t.strictSame([naturalWidth, naturalHeight], size);
  }
  t.ok(api.imageTypes(editor).includes('toy'));
});

t.test('a button has help and properties, and obeys mouse-1-click-follows-link', async (t) => {
  const session = await open(t, 'press');
  let pushes = 0;
  session.editor.buttons.make(session.buffer, 0, 5, { target: 7, action: () => void pushes++ });
  t.equal(session.buffer.propertyAt(0, 'target'), 7);
  await session.move(0, 2);
  t.match(session.message, 'push this button');
  await session.click(0, 2);
  session.buffer.set('mouse-1-click-follows-link', false);
  await session.click(0, 4);
  t.equal(pushes, 1);
});

t.test('search lets an overlay show and hide itself', async (t) => {
  const session = await open(t, 'a secret b');
  const calls = [];
  session.buffer
    .makeOverlay(2, 8)
    .put('invisible', true)
    .put('isearch-open-invisible', () => {})
    .put('isearch-open-invisible-temporary', (_, hide) => calls.push(hide));
  await session.keys('M-< C-s s C-g');
  t.strictSame(calls, [false, true]);
});

t.test('with case-symbols-as-words, a replacement takes the capital of a symbol', async (t) => {
  const session = await start(t, { name: 'a.js', text: '▮Old_name' });
  session.buffer.set('case-symbols-as-words', true);
  await session.keys('M-% old_name RET new_word RET !');
  t.equal(session.text, 'New_word');
});
