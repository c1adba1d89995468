import t from 'tap';
import { placeOf, start } from '../../support/sessions';

t.test('highlights take turns with colours, follow edits and go away', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮foo food\nbar 12\nend' });
  const colourOf = ({ inverse, foreground }) => inverse && foreground;
  const colour = (text) => colourOf(session.cell(...placeOf(session, text)));
  const [yellow, pink] = ['hi-yellow', 'hi-pink'].map((face) => session.editor.faces.style(face).foreground);
  t.not(yellow, pink);
  await session.keys('M-s h . M-s h l \\d+ RET M-> SPC foo SPC');
  t.strictSame(['foo ', 'food', 'bar', 'end'].map(colour), [yellow, false, pink, false]);
  t.equal(colourOf(session.cell(2, placeOf(session, 'end')[1] + 4)), yellow);
  await session.keys('M-s h u RET');
  t.strictSame(['foo ', 'bar'].map(colour), [yellow, false]);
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
