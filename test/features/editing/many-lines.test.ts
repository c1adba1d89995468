import t from 'tap';
import { start } from '../../support/sessions';

t.test('many lines are sorted in few edits, with their properties, and undone in one step', async (t) => {
  const lines = Array.from({ length: 10_123 }, (_, index) => `line ${(index * 7919) % 10_133}`);
  const session = await start(t, { text: lines.join('\n') });
  const { buffer } = session;
  let edits = 0;
  buffer.properties.put(7, 11, { face: 'bold' });
  buffer.onChange((event) => void (edits += event.edits.length));
  await session.keys('C-x h');
  await session.command('sort-lines');
  t.ok(session.text === lines.toSorted().join('\n'));
  t.equal(buffer.propertyAt(session.text.indexOf(`${lines[1]}\n`), 'face'), 'bold');
  t.ok(edits < 400);
  await session.command('undo');
  t.ok(session.text === lines.join('\n'));
});
