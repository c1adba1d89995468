import fc from 'fast-check';
import t from 'tap';
import { placeOf, start } from '../../support/sessions';

const textOf = (session, name) => session.editor.buffers.find(name)?.text.toString();

t.test('branches are drawn, and moving changes the buffer', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '' });
  const { buffer } = session;
  await session.keys('one C-e two C-e more C-/ C-/ three C-c u');
  t.equal(session.text, 'o oldest text\no +one\n├─o +two\n│ o +more\no +three\n');
  t.match(textOf(session, '*Undo Step*'), /-one\n.*\n\+onethree\n/);
  await session.keys('f n');
  t.equal(buffer.text.toString(), 'onetwomore');
  await session.keys('p p p p');
  t.strictSame([buffer.text.toString(), session.message], ['', 'This is the oldest text']);
  await session.click(...placeOf(session, '+two'));
  await session.keys('q');
  t.strictSame([session.text, session.editor.windows.sides()], ['onetwo', []]);
  await session.keys('C-/');
  t.equal(session.text, 'onethree', 'the whole visit is one step');
});

t.test('cancelling leaves no trace, and a change from outside closes the view', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '' });
  await session.keys('a C-e b C-b');
  const { length } = session.buffer.history.groups;
  await session.keys('C-c u p p C-g');
  t.strictSame([session.text, session.point, session.buffer.history.groups.length], ['ab', 1, length]);
  await session.keys('C-c u p C-x o C-x o x');
  t.strictSame([session.text, textOf(session, '*Undo Tree*')], ['ax', undefined]);
});

t.test('every text that a buffer has had can be reached', async (t) => {
  const step = fc.constantFrom(
    'a',
    'b RET',
    'C-a',
    'DEL',
    'C-/',
    'C-/',
    'M-2 C-/',
    'C-M-_',
    'C-c u p q',
    'C-c u f q',
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
    const session = await start(t, { name: 'a.txt', text: '' });
    const { buffer } = session;
    const had = new Set(['']);
    for (const keys of ['z', ...steps]) {
      await session.keys(keys);
      had.add(session.text);
      if (!keys.includes('C-/')) await session.keys('C-l');
    }
    await session.keys('C-c u');
    const reached = new Set<string>();
    for (let line = 0; line < session.buffer.text.lineCount - 1; line++) {
      session.buffer.point = session.buffer.text.startOfLine(line);
      await session.keys('C-e');
      reached.add(buffer.text.toString());
    }
    t.strictSame(
      [...had].filter((text) => !reached.has(text)),
      [],
      steps.join(', '),
    );
    await session.close();
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

for (const [keymap, keys] of [
  ['standard', 'a <end> b C-k e z <up> RET'],
  ['vim', 'i a ESC a b ESC SPC u k q'],
])
  t.test(`under ${keymap}`, async (t) => {
    const session = await start(t, { name: 'a.txt', text: '▮\n', keymap });
    await session.keys(keys);
    t.equal(session.text, 'a\n');
  });
