import t from 'tap';
import { Keymap } from '../../src/keys/keymap';
import { start } from '../support/sessions';

t.test('overlays move between buffers, are found, and keep their properties when deleted', async (t) => {
  const { buffer, editor } = await start(t, { text: '0123456789' });
  const other = editor.buffers.create('other', { text: 'abc' });
  const outer = buffer.makeOverlay(8, 2).put('before-string', '>');
  const inner = buffer.makeOverlay(4, 6);
  const empty = buffer.makeOverlay(7, 7);
  const indexes = (found) => found.map((each) => [outer, inner, empty].indexOf(each));
  t.strictSame(indexes(buffer.overlays.at(4)), [0, 1]);
  t.strictSame(indexes(buffer.overlays.in(6, 8)), [0, 2]);
  t.strictSame(
    [0, 2, 4, 6, 8].map((pos) => buffer.overlays.nextChange(pos)),
    [2, 4, 6, 7, 10],
  );
  t.strictSame(
    [10, 8, 2].map((pos) => buffer.overlays.previousChange(pos)),
    [8, 7, 0],
  );
  outer.put('priority', 1);
  t.strictSame(indexes(buffer.overlays.at(4)), [1, 0]);
  outer.move(1, 9, other);
  t.strictSame(
    [outer.buffer === other, outer.start, outer.end, buffer.mayHaveProperty('before-string')],
    [true, 1, 3, false],
  );
  outer.delete();
  t.strictSame([outer.buffer, outer.start, outer.end, outer.get('before-string')], [null, null, null, '>']);
  t.equal(outer.move(0, 1).buffer, other);
  t.equal(empty.put('evaporate', true).buffer, null);
  editor.buffers.kill(other);
  t.equal(outer.buffer, null);
  t.throws(() => outer.move(0, 1), /killed/);
});

t.test('`keymap` goes above the local map, and `local-map` replaces it', async (t) => {
  const session = await start(t, { text: 'abcd' });
  const { buffer, editor } = session;
  editor.keymaps.get(buffer.mode.name).bind('x', 'end-of-buffer');
  editor.keymaps.get(buffer.mode.name).bind('y', 'end-of-buffer');
  const map = new Keymap();
  map.bind('x', 'forward-char');
  buffer.makeOverlay(0, 1).put('keymap', map);
  buffer.makeOverlay(2, 3).put('local-map', map);
  const after = async (point, key) => {
    buffer.point = point;
    await session.keys(key);
    return buffer.point;
  };
  t.strictSame(
    [await after(0, 'x'), await after(0, 'y'), await after(1, 'x'), await after(2, 'x')],
    [1, 4, 4, 3],
  );
  await after(2, 'y');
  t.equal(session.text, 'abycd');
});

t.test('typed text takes on sticky properties', async (t) => {
  const typed = async (properties, at) => {
    const session = await start(t, { text: 'abcd', point: at });
    session.buffer.properties.put(1, 3, { face: 'bold', ...properties });
    await session.type('x');
    return session.buffer.properties.get(at, 'face');
  };
  t.strictSame([await typed({}, 1), await typed({}, 2), await typed({}, 3)], [undefined, 'bold', 'bold']);
  t.equal(await typed({ 'front-sticky': ['face'] }, 1), 'bold');
  t.equal(await typed({ 'rear-nonsticky': true }, 3), undefined);
  t.equal(await typed({ 'rear-nonsticky': ['other'] }, 3), 'bold');
});

t.test('text properties travel through kill, yank and undo; overlays do not', async (t) => {
  const session = await start(t, { text: 'one two' });
  const { properties, overlays } = session.buffer;
  properties.put(1, 3, { face: 'bold' });
  session.buffer.makeOverlay(0, 3).put('evaporate', true);
  await session.keys('M-d C-e C-y');
  t.strictSame(properties.runs(0, 7, 'face'), [{ from: 5, to: 7, value: 'bold' }]);
  await session.keys('C-/ C-/');
  t.strictSame([properties.runs(0, 7, 'face'), overlays.size], [[{ from: 1, to: 3, value: 'bold' }], 0]);
});

t.test('read-only text', async (t) => {
  const session = await start(t, { text: 'one two three' });
  const { buffer } = session;
  buffer.properties.put(4, 7, { 'read-only': 'a field' });
  buffer.makeOverlay(9, 11).put('read-only', true);
  for (const [from, to] of [
    [3, 5],
    [5, 5],
    [7, 7],
    [10, 10],
    [8, 10],
  ])
    t.throws(() => buffer.replace(from, to, 'x'), /Text is read-only/, `${from}..${to}`);
  t.throws(
    () =>
      buffer.apply([
        { from: 0, to: 1, insert: '' },
        { from: 5, to: 6, insert: '' },
      ]),
    /read-only: a field/,
  );
  t.equal(session.text, 'one two three', 'a refused change makes none of its edits');
  for (const at of [11, 9, 4]) buffer.insert(at, '|');
  buffer.withoutReadOnly(() => buffer.delete(5, 6));
  t.equal(session.text, 'one |wo t|hr|ee');
});

t.test('a region can be guarded and released', async (t) => {
  const session = await start(t, { text: 'abc' });
  await session.keys('C-SPC C-e');
  await session.command('set-region-read-only');
  await session.keys('x DEL DEL');
  t.strictSame([session.text, session.message], ['abc', 'Text is read-only']);
  await session.command('set-region-writable');
  await session.keys('DEL');
  t.equal(session.text, 'ab');
});

t.test('modification hooks run before and after, and may stop a change', async (t) => {
  const { buffer } = await start(t, { text: '0123456789' });
  const heard: string[] = [];
  const hook =
    (name) =>
    ({ after, from, to, oldLength }) =>
      heard.push(`${name} ${after ? 'after' : 'before'} ${from}..${to} ${oldLength}`);
  const overlay = buffer
    .makeOverlay(2, 5)
    .put('modification-hooks', [hook('inside')])
    .put('insert-in-front-hooks', hook('front'))
    .put('insert-behind-hooks', hook('behind'));
  buffer.properties.put(8, 9, { 'modification-hooks': hook('text') });
  buffer.delete(7, 10);
  buffer.insert(5, 'ab');
  buffer.replace(3, 5, 'c');
  buffer.insert(2, 'd');
  buffer.insert(0, 'e');
  t.strictSame(heard, [
    'text before 7..10 3',
    'text after 7..7 3',
    'behind before 5..5 0',
    'behind after 5..7 0',
    'inside before 3..5 2',
    'inside after 3..4 2',
    'front before 2..2 0',
    'front after 2..3 0',
  ]);
  overlay.put('modification-hooks', ({ after }) => after && buffer.insert(overlay.start + 1, '!'));
  buffer.delete(4, 5);
  t.equal(buffer.text.toString(), 'e01d!cab56', 'a hook that edits does not set itself off');
  overlay.put('modification-hooks', () => {
    throw new Error('no');
  });
  t.throws(() => buffer.delete(4, 5), /no/);
  t.equal(buffer.text.toString(), 'e01d!cab56');
});
