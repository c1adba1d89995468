import t from 'tap';
import { placeOf, start } from '../../support/sessions';

t.test('highlights take turns with colours, follow edits and go away', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮foo food\nbar 12\nend' });
  const colour = (text) => session.cell(...placeOf(session, text)).background;
  const plain = colour('end');
  await session.keys('M-s h . M-s h l \\d+ RET M-> SPC foo SPC');
  t.strictSame(['foo ', 'food', 'bar', 'end'].map(colour), ['#ffe95c', plain, '#ffb8cf', plain]);
  t.equal(session.cell(2, placeOf(session, 'end')[1] + 4).background, '#ffe95c');
  await session.keys('M-s h u RET');
  t.strictSame(['foo ', 'bar'].map(colour), ['#ffe95c', plain]);
  await session.keys('M-s h r ( RET');
  t.match(session.message, /regexp|regular/i);
});

t.test('a pattern that runs away is dropped', async (t) => {
  const session = await start(t, { name: 'a.txt', text: `${'a'.repeat(60)}!` });
  await session.keys('M-s h r (a+)+$ RET');
  session.screen();
  await session.keys('M-s h u');
  t.equal(session.message, 'Nothing is highlighted here');
});
