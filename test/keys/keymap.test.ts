import fc from 'fast-check';
import t from 'tap';
import { parseKeys } from '../../src/keys/key';
import { Keymap, lookupIn, parseSequence } from '../../src/keys/keymap';

t.test('every spelling of a key has one canonical form', async (t) => {
  t.strictSame(parseKeys('M-C-f C-M-\\ M-- <C-up> C-i S-a C-A <backtab> <return> ab'), [
    ...'C-M-f C-M-\\ M-- C-<up> TAB A C-S-a S-TAB RET a b'.split(' '),
  ]);
  t.strictSame(
    parseKeys('toString'),
    Array.from('toString'),
    "a word that names an object's member is only letters",
  );
  for (const word of ['C-xx', '<f99>', 'H-a', 'C-']) t.throws(() => parseKeys(word), /Unknown key/, word);
});

t.test('binding stores what parsing gives, shortcut or not', async (t) => {
  const modifiers = fc.subarray(['C-', 'M-', 'S-']).map((each) => each.join(''));
  const base = fc.constantFrom(...'a A i m z 1 @ [ - / RET TAB SPC DEL ESC <up> <end> <f5>'.split(' '));
  const sequence = fc.array(
    fc.tuple(modifiers, base).map((each) => each.join('')),
    { minLength: 1, maxLength: 3 },
  );
  fc.assert(
    fc.property(sequence, (words) => {
      const notation = words.join(' ');
      return new Keymap({ [notation]: 'x' }).entries()[0][0] === parseSequence(notation).join(' ');
    }),
    { seed: 1, numRuns: 3000 },
  );
  t.pass();
});

t.test('null removes a binding of its own keymap, and otherwise hides weaker ones', async (t) => {
  const global = new Keymap({ a: 'global-a', b: 'global-b', 'C-x c': 'global-c', 'C-x d': 'global-d' });
  const mode = new Keymap({ a: 'mode-a' });
  for (const keys of ['a', 'a', 'b', 'C-x c']) mode.bind(keys, null);
  for (const keymap of [mode, new Keymap().merge(mode)]) {
    const find = (keys) => lookupIn([keymap, global], keys.split(' '));
    t.strictSame(['a', 'b', 'C-x c', 'C-x d'].map(find), [
      { command: 'global-a' },
      undefined,
      undefined,
      { command: 'global-d' },
    ]);
  }
  mode.bind('b', 'mode-b');
  t.strictSame(lookupIn([mode, global], ['b']), { command: 'mode-b' });
});

t.test('a command and a prefix replace each other', async (t) => {
  const keymap = new Keymap({ 'C-c': 'copy', 'C-c a': 'one', 'C-c b': 'two' });
  t.equal(keymap.lookup(['C-c']), 'prefix');
  keymap.bind('C-c', null);
  t.strictSame(keymap.entries(), []);
});
