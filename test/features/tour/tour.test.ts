import t from 'tap';
import { Buttons } from '../../../src/editor/widgets/buttons';
import { start } from '../../support/sessions';

t.test('the tour shows each part, and only its field can be edited', async (t) => {
  const session = await start(t, { rows: 90 });
  await session.command('display-tour');
  const screen = session.screen().join('\n');
  for (const part of [
    'Display tour',
    'before[text]after',
    'after this...',
    'shows as λ',
    '▸overlay arrow',
    '⡜periodic',
    '▀▀▀▀',
    '█',
  ])
    t.match(screen, part);
  await session.keys('x');
  t.match(session.message, 'Text is read-only');
  session.buffer.point = session.text.indexOf('type between');
  await session.keys('q');
  t.match([session.text, session.message], ['[qtype', 'The hook saw']);
});

t.test('every button works, and the tour can be read at any size', async (t) => {
  const session = await start(t);
  await session.command('display-tour');
  const { buffer, editor } = session;
  const buttons = editor.part(Buttons);
  let pressed = 0;
  for (let button = buttons.next(buffer, 0); button; button = buttons.next(buffer, button.start), pressed++) {
    buffer.point = button.start;
    await session.keys('RET');
    await session.advance(3000);
  }
  t.ok(pressed > 15);
  for (const [columns, rows] of [
    [1, 1],
    [2, 3],
    [13, 4],
    [80, 24],
  ]) {
    await session.resize(columns, rows);
    await session.keys('M-< C-v C-n C-e C-v M-> M-v C-p');
    t.equal(session.screen().length, rows);
  }
});
