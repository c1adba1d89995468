import { Keymap } from '../keys/keymap';
import { GLOBAL_KEYMAP, type KeymapScheme } from '../keys/keymaps';
import { readChain } from './json-file';

type Bindings = Record<string, string | null>;

export async function loadKeymap(name: string, folder: string): Promise<KeymapScheme> {
  const maps = new Map<string, Keymap>();
  for (const file of await readChain<{ global?: Bindings; modes?: Record<string, Bindings> }>(
    'keymap',
    name,
    folder,
  )) {
    for (const [mode, bindings] of Object.entries({ [GLOBAL_KEYMAP]: file.global ?? {}, ...file.modes })) {
      const keymap = maps.get(mode) ?? new Keymap();
      for (const keys in bindings) keymap.bind(keys, bindings[keys]);
      maps.set(mode, keymap);
    }
  }
  return { name, maps };
}
