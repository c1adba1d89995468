import t from 'tap';
import { Quit } from '../../../src/base/errors';
import { start } from '../../support/sessions';

t.test('a kill of megabytes shares the text, joins others and yanks whole', async (t) => {
  const text = 'line\n'.repeat(500_000);
  const session = await start(t, { name: 'a.txt', text: `▮${text}end` });
  await session.keys('C-u 500000 C-k M-d C-y C-y');
  t.ok(session.text === `${text}end${text}end`);
});

t.test('a change of many batches is right, and is one undo step', async (t) => {
  const numbers = Array.from({ length: 5000 }, (_, index) => `${(index * 7919) % 5000}`);
  const text = numbers.join(' \n');
  const session = await start(t, { name: 'a.txt', text });
  await session.keys('M-x delete-trailing-whitespace RET C-x h M-x sort-lines RET');
  t.ok(session.text === numbers.toSorted().join('\n'));
  await session.keys('C-/ C-/');
  t.ok(session.text === text);
});

t.test('long work stops when it is told to, and leaves the text alone', async (t) => {
  const session = await start(t, { name: 'a.txt', text: 'word '.repeat(4_000_000) });
  const { editor, buffer } = session;
  buffer.mark = buffer.end;
  for (const name of ['upcase-region', 'forward-sentence', 'count-words', 'fill-paragraph']) {
    const context = {
      editor,
      buffer,
      window: editor.window,
      prefix: null,
      count: 1,
      signal: AbortSignal.abort(),
    };
    await t.rejects(async () => editor.commands.require(name).run(context as never), Quit, name);
  }
  t.strictSame([buffer.modified, buffer.point], [false, 0]);
});
