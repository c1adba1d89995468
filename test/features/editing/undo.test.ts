import fc from 'fast-check';
import t from 'tap';
import { Session } from '../../../src/app/session';
import { editCases } from '../../support/editing';
import { start } from '../../support/sessions';

editCases(t, 'undo and redo', [
  ['▮', 'red SPC green SPC blue C-/ C-M-_', 'red green blue▮'],
  ['▮', `${'x'.repeat(25)} C-/`, `${'x'.repeat(21)}▮`],
  ['abc▮', 'DEL DEL C-/', 'abc▮'],
  ['▮', 'a C-b b C-/ C-/ C-/', '▮', 'No further undo information'],
  ['▮', 'a C-b b C-/ C-e C-/', '▮ba', 'Redo'],
  ['▮', 'a C-b b C-/ C-e M-x undo-only RET', '▮'],
  ['▮', 'a C-M-_', 'a▮', 'No undone changes to redo'],
  ['▮1 2 3', 'a C-e b C-a C-SPC M-f C-/', '▮1 2 3b', 'Undo in region'],
  [
    '▮1 2 3',
    'C-e a C-a b M-f C-d C-e c C-SPC M-b C-b C-/ C-/ C-/',
    'b12 3▮',
    'No further undo information for the region',
  ],
]);

t.test('only the saved text is unmodified', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮' });
  const modifiedAfter = async (keys) => (await session.keys(keys), session.buffer.modified);
  await session.keys('a');
  session.buffer.modified = false;
  const flags = [];
  for (const keys of ['b', 'C-/', 'C-/', 'C-M-_', 'C-M-_', 'C-/']) flags.push(await modifiedAfter(keys));
  t.strictSame(flags, [true, false, true, false, true, false]);
});

t.test('undoing everything restores the text, and redoing everything the edits', async (t) => {
  const keys = [
    'a',
    'ß',
    'RET',
    'DEL',
    'C-d',
    'C-b',
    'C-f',
    'C-p',
    'M-d',
    'C-k',
    'C-y',
    'M-u',
    'M-t',
    'M-q',
    'M-^',
    'M-<down>',
  ];
  const text = 'one two\n  three 😀\n\nfour';
  await t.resolves(
    fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...keys), { maxLength: 25, size: 'max' }), async (typed) => {
        const session = await Session.start({ name: 'a.txt', text, point: 5 });
        await session.keys(typed.join(' '));
        const edited = session.text;
        await session.keys('C-/ '.repeat(typed.length));
        const restored = session.text === text && !session.buffer.modified;
        await session.keys('C-M-_ '.repeat(typed.length));
        const redone = session.text === edited;
        await session.close();
        return restored && redone;
      }),
      { seed: 1, numRuns: 60 },
    ),
  );
});

t.test('joined steps undo as the separate ones would', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '0123456789' });
  const { buffer } = session;
  const edit = fc.tuple(fc.integer({ min: 3, max: 7 }), fc.nat(2), fc.constantFrom('', 'a', 'bc'));
  t.doesNotThrow(() =>
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1 }), (edits) => {
        buffer.history.clear();
        buffer.history.touch(0);
        for (const [at, removed, inserted] of edits)
          buffer.replace(Math.min(at, buffer.length), Math.min(at + removed, buffer.length), inserted);
        buffer.history.revert(0);
        return session.text === '0123456789';
      }),
      { seed: 1, numRuns: 2000 },
    ),
  );
});
