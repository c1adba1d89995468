import type { Disposer, Registrations } from '../base/registry';
import { Keymap } from './keymap';

/** The name of the keymap that is in force everywhere. */
export const GLOBAL_KEYMAP = 'global';

/** What a keymap file holds once those it extends are merged in: a keymap for `global` and for each mode. */
export interface KeymapScheme {
  readonly name: string;
  readonly maps: ReadonlyMap<string, Keymap>;
}

/** An editor's named keymaps: those of the keymap file in use, under the bindings made by code. */
export class Keymaps {
  private currentScheme: KeymapScheme = { name: 'none', maps: new Map() };
  private additions: readonly { name: string; keymap: Keymap }[] = [];
  private readonly merged = new Map<string, Keymap>();

  constructor(private readonly registrations: Registrations) {}

  get scheme(): KeymapScheme {
    return this.currentScheme;
  }

  set scheme(scheme: KeymapScheme) {
    this.currentScheme = scheme;
    this.merged.clear();
  }

  /** Binds keys to a command, globally or in one mode. Null unbinds. The result takes the binding back. */
  bind(keys: string, command: string | null, { mode = GLOBAL_KEYMAP }: { mode?: string } = {}): Disposer {
    if (typeof command !== 'string' && command !== null)
      throw new TypeError("A binding must be a command's name, or null for none");
    const addition = { name: mode, keymap: new Keymap({ [keys]: command }) };
    this.additions = [...this.additions, addition];
    this.merged.delete(mode);
    return this.registrations.add(() => {
      this.additions = this.additions.filter((each) => each !== addition);
      this.merged.delete(mode);
    });
  }

  /** The keymap of that name, which is empty if nothing is bound in it. Change it only through `bind`. */
  get(name: string): Keymap {
    let keymap = this.merged.get(name);
    if (!keymap) {
      const shipped = this.currentScheme.maps.get(name) ?? new Keymap();
      const added = this.additions.filter((each) => each.name === name);
      keymap =
        added.length === 0
          ? shipped
          : added.reduce((all, each) => all.merge(each.keymap), new Keymap().merge(shipped));
      this.merged.set(name, keymap);
    }
    return keymap;
  }
}
