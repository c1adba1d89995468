import t from 'tap';
import { isPlainSequence } from '../../src/editor/input/key-index';
import { isMouseKey } from '../../src/keys/key';
import { start } from '../support/sessions';

t.strictSame(
  ['C-x C-f', 'C-M-_', 'C-SPC', 'S-TAB', 'M-%', 'M-RET', 'C-<left>', '<', 'M-DEL'].filter(
    (keys) => !isPlainSequence(keys),
  ),
  [],
);
t.strictSame(
  ['C-;', 'C-x C-;', 'C-M-%', 'C-S-a', 'C-RET', 'C-TAB', 'S-SPC', 'C-1', 'C-<backspace>', 's-a'].filter(
    isPlainSequence,
  ),
  [],
);

for (const keymap of ['emacs', 'standard']) {
  t.test(
    `${keymap}: a command on a key that a plain terminal can't send is also on one that it can`,
    async (t) => {
      const { keymaps, modes } = (await start(t, { keymap })).editor;
      const around = (name) => (name ? [name, ...around(modes.major.find(name)?.parent?.name)] : ['global']);
      const stranded = [...keymaps.scheme.maps].flatMap(([name, map]) => {
        const inForce = around(name).flatMap((each) => keymaps.get(each).entries());
        return map
          .entries()
          .filter(([keys]) => !isMouseKey(keys))
          .filter(
            ([, command]) => !inForce.some(([keys, other]) => other === command && isPlainSequence(keys)),
          )
          .map(([keys, command]) => `${name}: ${keys} ${command}`);
      });
      t.strictSame(stranded, []);
    },
  );
}
