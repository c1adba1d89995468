import t from 'tap';
import { shippedPath } from '../../src/base/package-root';
import { buildScheme, type KeymapFile } from '../../src/config/keymap-file';
import { readShipped } from '../../src/config/shipped-files';
import { splitKey } from '../../src/keys/key';
import { parseSequence } from '../../src/keys/keymap';
import { configured, problemsOf } from '../support/configured';
import { marked, start } from '../support/sessions';

const filesOf = (keymap) => readShipped<KeymapFile>(shippedPath('keymaps', `${keymap}.json`));
const bindingsOf = (keymap) => bindingsIn(filesOf(keymap));
const bindingsIn = (files: KeymapFile[]) =>
  files.flatMap(({ global = {}, modes = {} }) =>
    Object.entries({ global, ...modes }).flatMap(([mode, bindings]) =>
      Object.entries(bindings).map(([keys, command]) => ({
        mode,
        keys: parseSequence(keys).join(' '),
        command,
      })),
    ),
  );

/** Whether a terminal with no key protocol can send a key. */
function isPlain(key: string) {
  const { control, shift, super: superKey, base } = splitKey(key);
  if (base.startsWith('<') && base.length > 1) return !superKey && base !== '<backspace>';
  return (
    !superKey && (!shift || (base === 'TAB' && !control)) && (!control || /^([a-z\\\]^_/]|SPC)$/.test(base))
  );
}

for (const keymap of ['emacs', 'standard']) {
  const bindings = bindingsOf(keymap);

  t.test(`${keymap} would pass as a user's file`, async (t) => {
    const files = filesOf(keymap).map((file, index) => [`${index}.json`, { ...file, extends: undefined }]);
    const all = { extends: files.map(([name]) => `./${name}`) };
    const { session } = await configured(
      t,
      { ...Object.fromEntries(files), 'all.json': all },
      { keymap: 'all.json' },
    );
    t.strictSame(problemsOf(session), []);
  });

  t.test(`each global command of ${keymap} has keys that any terminal can send`, async (t) => {
    const global = bindings.filter(({ mode, command }) => mode === 'global' && command !== null);
    const reachable = new Set(
      global.filter(({ keys }) => keys.split(' ').every(isPlain)).map(({ command }) => command),
    );
    t.strictSame(
      global.filter(({ command }) => !reachable.has(command)),
      [],
    );
  });
}

t.test(
  'no binding is lost under another, unless a keymap overrides what it shares with the other',
  async (t) => {
    const shared = filesOf('common').length;
    const groups = [filesOf('common'), filesOf('emacs').slice(shared), filesOf('standard').slice(shared)];
    for (const files of groups) {
      const { maps } = buildScheme('', files);
      const lost = bindingsIn(files).filter(
        ({ mode, keys, command }) =>
          command !== null && maps.get(mode).lookup(keys.split(' '))?.['command'] !== command,
      );
      t.strictSame(lost, []);
    }
  },
);

t.test('standard has keys in every mode in which emacs has', async (t) => {
  const modesOf = (keymap) => new Set(bindingsOf(keymap).map(({ mode }) => mode));
  t.strictSame(
    [...modesOf('emacs')].filter((mode) => !modesOf('standard').has(mode)),
    [],
  );
});

t.test('standard edits as other programs do', async (t) => {
  const cases = [
    ['▮one two', 'S-<right> S-<right> x', 'x▮e two'],
    ['▮one two', 'C-S-<right> DEL', '▮ two'],
    ['▮one two', 'S-<right> <delete>', '▮ne two'],
    ['▮one', 'S-<right> C-x <end> C-v', 'neo▮'],
    ['▮one', 'C-a C-c C-v C-v', 'oneone▮'],
    ['▮one', 'C-a ESC C-<end> x', 'onex▮'],
    ['one▮', 'x C-z', 'one▮'],
    ['one▮', 'x C-z C-y', 'onex▮'],
    ['▮a\nb\nc', 'C-g 3 RET', 'a\nb\n▮c'],
    ['▮one', 'C-e nothing ESC x', 'x▮one'],
    ['▮one', 'C-e nothing C-a end-of-buffer RET', 'one▮'],
    ['▮one', 'C-k ESC x', 'x▮one'],
    ['▮a b a b', 'C-f b RET ESC x', 'a b a x▮'],
    ['▮a', 'C-o nothing ESC x', 'x▮a'],
  ];
  for (const [text, keys, wanted] of cases) {
    const session = await start(t, { keymap: 'standard', name: 'a.txt', text });
    await session.keys(keys);
    t.equal(marked(session), wanted, keys);
  }
});
