import type { Disposer, Registrations } from '../base/registry';
import type { Buffer } from '../buffer/buffer';
import type { Key } from './key';
import { Keymap } from './keymap';
import { mistakeInKeys } from './mistakes';

/** The name of the keymap that is in force everywhere. */
export const GLOBAL_KEYMAP = 'global';

/** What a keymap file holds once those it extends are merged in: a keymap for `global` and for each mode. */
export interface KeymapScheme {
  readonly name: string;
  readonly maps: ReadonlyMap<string, Keymap>;
  /** By the name of a keymap, then by key sequence. */
  readonly translations?: ReadonlyMap<string, ReadonlyMap<string, Translation>>;
}

/** What a key sequence stands for, where its keys keep their own meaning unless all of it is typed. */
export type Translation = { readonly keys: readonly Key[] } | { readonly command: string };

/** Names the keymaps that are in force in a buffer just `over` and just `under` its major mode's, strongest first. */
export type KeymapLayer = (buffer: Buffer) => {
  readonly over: readonly string[];
  readonly under: readonly string[];
};

/** An editor's named keymaps: those of the keymap file in use, under the bindings made by code. */
export class Keymaps {
  private currentScheme: KeymapScheme = { name: 'none', maps: new Map() };
  private additions: readonly { name: string; keymap: Keymap }[] = [];
  private layers: readonly KeymapLayer[] = [];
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
  bind(keys: string, command: string | null, where: { mode?: string } = {}): Disposer {
    const mode = this.registrations.modeIn(where, `The binding of ${keys}`) ?? GLOBAL_KEYMAP;
    if (typeof command !== 'string' && command !== null)
      throw new TypeError("A binding must be a command's name, or null for none");
    const addition = { name: mode, keymap: new Keymap({ [keys]: command }) };
    const mistake = mistakeInKeys(keys);
    if (mistake)
      this.registrations.warn(`The binding of ${keys} is read as one key for each character: ${mistake}`);
    if (command !== null) this.registrations.expect('command', command, `The binding of ${keys}`);
    if (mode !== GLOBAL_KEYMAP) this.registrations.expect('keymap', mode, `The binding of ${keys}`);
    this.additions = [...this.additions, addition];
    this.merged.delete(mode);
    return this.registrations.add(() => {
      this.additions = this.additions.filter((each) => each !== addition);
      this.merged.delete(mode);
    });
  }

  /** Puts more keymaps in force, as modal editing does for each of its modes. The result takes them away. */
  addLayer(layer: KeymapLayer): Disposer {
    this.layers = [...this.layers, layer];
    return this.registrations.add(() => {
      this.layers = this.layers.filter((each) => each !== layer);
    });
  }

  /** @internal A major mode's keymaps, with those of the layers around them. */
  layered(buffer: Buffer, major: Keymap[]): Keymap[] {
    const named = (name: string): Keymap => this.get(name);
    return this.layers.reduce((inner, layer) => {
      const { over, under } = layer(buffer);
      return [...over.map(named), ...inner, ...under.map(named)];
    }, major);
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
