import t from 'tap';
import { start } from '../../support/sessions';

/** The positions that are marked as matching, and as mismatched. */
function marks({ editor, buffer }) {
  const spans = editor.display.decorators
    .require('show-paren')
    .spans(editor.window, 0, buffer.length, editor);
  return spans.map(({ from, face }) => `${from} ${face.replace('show-paren-', '')}`);
}

t.test('the partner of the bracket at point is highlighted', async (t) => {
  for (const [text, wanted] of [
    ['f▮(a[0], ")") // )', ['1 match', '11 match']],
    ['f(/* ( */ a)▮', ['11 match', '1 match']],
    ['x = "▮(a)"', ['5 match', '7 match']],
    ['▮(a]', ['0 mismatch', '2 mismatch']],
    ['a)▮', ['1 mismatch']],
    ['(▮a)', []],
  ] as const) {
    const session = await start(t, { name: 'a.ts', text });
    await session.facesAt(0);
    t.strictSame(marks(session), wanted, text);
  }
});

t.test('the highlight is on screen until the mode is turned off', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮(a)' });
  const looks = () => [3, 2].map((column) => ({ ...session.cell(0, column), text: '' }));
  t.strictNotSame(...(looks() as [object, object]));
  await session.command('show-paren-mode');
  t.strictSame(...(looks() as [object, object]));
});

t.test('typing a closing bracket tells of a partner that is off the screen or wrong', async (t) => {
  const session = await start(t, { name: 'a.txt', text: `if  ready\n{\n${'x\n'.repeat(5000)}[(▮` });
  for (const [key, message] of [
    [')', ''],
    [')', 'Mismatched brackets'],
    ['}', 'Matches if ready {'],
    ['}', 'No matching bracket'],
  ]) {
    await session.keys(key);
    t.equal(session.message, message);
  }
});
