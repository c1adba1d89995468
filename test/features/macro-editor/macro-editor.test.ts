import fc from 'fast-check';
import t from 'tap';
import { formatMacro, parseMacro } from '../../../src/features/macro-editor/notation';
import { start } from '../../support/sessions';

t.test('the last macro is edited as text', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '' });
  await session.keys('C-x ( ab SPC c C-x h C-e C-x ) C-x C-k C-e');
  t.match(session.text, /\nab SPC c\nC-x h\nC-e\n$/);
  await session.type('<nokey> ');
  await session.keys('C-c C-c');
  t.equal(session.message, 'Line 3: Unknown key `<nokey>`');
  await session.keys('C-a C-k ! C-c C-c C-x e');
  t.strictSame([session.text, session.editor.windows.all().length], ['ab c!', 1]);
});

t.test('the text of a macro reads back as that macro', async (t) => {
  const typed = (word: string) => fc.constant(Array.from(word, (key) => ({ key })));
  const part = fc.oneof(
    ...['RET', ';;', 'C-x', '<a>', '<paste>', 'é😀', 'a'].map(typed),
    fc.constantFrom('SPC', 'RET', 'C-x', 'M-<', '<f5>', 'ESC').map((key) => [{ key }]),
    fc.constant([{ key: '<paste>', text: ' "a"\n;; b' }]),
  );
  const property = fc.property(fc.array(part), (parts) => {
    const events = parts.flat();
    t.strictSame(parseMacro(formatMacro(events, (keys) => keys.join() === 'C-x')), events);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
