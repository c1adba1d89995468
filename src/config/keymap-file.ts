import { Keymap } from '../keys/keymap';
import { GLOBAL_KEYMAP, type KeymapScheme } from '../keys/keymaps';

export type Bindings = Readonly<Record<string, string | null>>;

/** What a keymap file holds, once it is known to be sound. */
export interface KeymapFile {
  readonly global?: Bindings;
  readonly modes?: Readonly<Record<string, Bindings>>;
  /** Global option values that go with the keys. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** The keymaps that `files` make, each file over those before it. */
export function buildScheme(name: string, files: readonly KeymapFile[]): KeymapScheme {
  const maps = new Map<string, Keymap>();
  const add = (mode: string, bindings: Bindings = {}): void => {
    const keymap = maps.get(mode) ?? new Keymap();
    for (const keys in bindings) keymap.bind(keys, bindings[keys]);
    maps.set(mode, keymap);
  };
  for (const { global, modes } of files) {
    add(GLOBAL_KEYMAP, global);
    for (const mode in modes) add(mode, modes[mode]);
  }
  return { name, maps };
}
