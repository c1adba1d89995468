import t from 'tap';
import { backwardButton, forwardButton, pushButton } from '../../../src/editor/widgets/button-commands';
import { concat } from '../../../src/buffer/styled-text';
import { Buttons } from '../../../src/editor/widgets/buttons';
import { start } from '../../support/sessions';

async function withButtons(t, text = 'aa bb cc dd\n') {
  const session = await start(t, { name: 'test.txt', text });
  return { session, editor: session.editor, buffer: session.buffer, buttons: session.editor.part(Buttons) };
}

for (const [make, insert] of [
  ['make', 'insert'],
  ['makeText', 'insertText'],
]) {
  t.test(`${make}: a button has a place, a label and properties, and follows edits`, async (t) => {
    const { session, buffer, buttons } = await withButtons(t);
    const button = buttons[make](buffer, 3, 5, { data: 1 });
    buffer.insert(0, 'x'.repeat(500));
    t.strictSame([button.start, button.end, button.label, button.type], [503, 505, 'bb', 'button']);
    buffer.delete(0, 500);
    button.put('data', 2).put('face', 'bold');
    t.equal(buttons.at(buffer, 4).get('data'), 2);
    t.match(session.cell(0, 4), { bold: true, underline: false });
    await session.keys('M-f M-f !');
    t.equal(button.label, 'bb', 'typing after it does not lengthen it');
    t.equal(buttons.at(buffer, 5), null);
    buffer.delete(3, 5);
    t.throws(() => button.start, /deleted/);
  });

  t.test(`${insert}: neighbours stay apart, and next and previous find them`, async (t) => {
    const { buffer, buttons } = await withButtons(t, '..');
    for (const label of ['c', 'bb', 'aa']) buttons[insert](buffer, 1, label);
    t.equal(buffer.text.toString(), '.aabbc.');
    t.equal(buttons.next(buffer, 0).label, 'aa');
    t.equal(buttons.next(buffer, 1).label, 'bb');
    t.equal(buttons.next(buffer, 2, { countCurrent: true }).label, 'aa');
    t.equal(buttons.next(buffer, 5), null);
    t.equal(buttons.previous(buffer, 7).label, 'c');
    t.equal(buttons.previous(buffer, 4).label, 'aa');
    t.equal(buttons.previous(buffer, 4, { countCurrent: true }).label, 'bb');
    t.equal(buttons.previous(buffer, 2), null);
    t.throws(() => buttons[insert](buffer, 0, 'z', { type: 'nope' }), /Unknown button type/);
    t.equal(buffer.length, 7, 'a refused button inserts nothing');
  });

  t.test(`${make}: types are inherited when defined, and changes reach their own buttons`, async (t) => {
    const { session, buffer, buttons } = await withButtons(t);
    const { types } = buttons;
    types.define('parent', { size: 1 });
    types.define('child', { supertype: 'parent' });
    types.put('parent', 'size', 2);
    const button = buttons[make](buffer, 0, 2, { type: 'child' });
    t.strictSame([types.get('parent', 'size'), button.get('size')], [2, 1]);
    t.strictSame(
      [button.hasType('parent'), button.hasType('button'), types.isSubtype('parent', 'child')],
      [true, true, false],
    );
    types.put('child', 'face', 'italic');
    t.ok(session.cell(0, 1).italic);
    t.throws(() => types.define('parent', { supertype: 'child' }), /descend from itself/);
  });

  t.test(`${make}: RET and clicks push it`, async (t) => {
    const { session, editor, buffer, buttons } = await withButtons(t);
    const log = [];
    const action = (button) => void log.push(button.label);
    buttons[make](buffer, 0, 2, { action });
    buttons[make](buffer, 3, 5, { action, 'mouse-action': () => void log.push('mouse') });
    buttons[make](buffer, 6, 8, { action, 'follow-link': false });
    await session.keys('RET C-f C-f C-f RET');
    for (const column of [1, 4, 7]) await session.click(0, column);
    await session.click(0, 7, { button: 2 });
    await session.drag({ row: 0, column: 11 }, { row: 0, column: 1 });
    t.strictSame(log, ['aa', 'bb', 'aa', 'mouse', 'cc']);
    t.strictSame([await pushButton(editor, 0), await pushButton(editor, 2)], [true, false]);
    t.equal(session.text, 'aa bb cc dd\n');
  });
}

t.test('a text button travels through kill and yank, and each copy has its own properties', async (t) => {
  const { session, buffer, buttons } = await withButtons(t, 'aa\n');
  buttons.makeText(buffer, 0, 2, { data: 1 });
  await session.keys('C-k C-y SPC C-y');
  buttons.at(buffer, 3).put('data', 2);
  t.strictSame(
    [0, 3].map((pos) => buttons.at(buffer, pos).get('data')),
    [1, 2],
  );
});

t.test('a button in a string can be clicked', async (t) => {
  const { session, buffer, buttons } = await withButtons(t);
  const action = (button, editor) => editor.message(button.get('says'));
  buffer.makeOverlay(3, 3).put('before-string', buttons.text('[x]', { action, says: 'Pushed' }));
  await session.click(0, 5);
  t.equal(session.message, 'Pushed');
});

t.test('moving between buttons', async (t) => {
  const { session, editor, buffer, buttons } = await withButtons(t);
  t.throws(() => forwardButton(editor, 1, { wrap: true }), /No buttons/);
  for (const from of [0, 3, 6, 9])
    buttons.makeText(buffer, from, from + 2, { skip: from === 3, 'help-echo': `at ${from}` });
  t.equal(forwardButton(editor).label, 'cc', 'skips');
  t.equal(forwardButton(editor, -1).label, 'aa');
  t.throws(() => forwardButton(editor, 3), /No more buttons/);
  t.equal(buffer.point, 0);
  t.equal(backwardButton(editor, 1, { wrap: true }).label, 'dd');
  t.equal(forwardButton(editor, 3_000_000_002, { wrap: true }).label, 'cc');
  buffer.point = 7;
  forwardButton(editor, 0);
  t.equal(buffer.point, 6);
  editor.modes.set(buffer, 'special-mode');
  await session.keys('TAB');
  t.equal(session.message, 'at 9');
  await session.keys('TAB S-TAB S-TAB');
  t.equal(buffer.point, 6);
});

t.test('among 100,000 text buttons, a move looks at only a few', async (t) => {
  const { session, editor, buttons } = await withButtons(t);
  const block = () => concat(...Array.from({ length: 500 }, () => concat(buttons.text('push'), '\n')));
  const buffer = editor.buffers.fill('many', concat(...Array.from({ length: 200 }, block)));
  editor.windows.switchTo(buffer);
  buffer.point = 250_000;
  const looks = t.capture(buttons, 'at', buttons.at);
  await session.keys('TAB TAB S-TAB');
  t.equal(buffer.point, 250_005);
  t.ok(looks().length < 20);
});
