import { ANY_CHARACTER, ANY_KEY, characterOf, isMouseKey, type Key, parseKeys, withModifiers } from './key';

/** What a key sequence leads to: a command's name, more keys, or nothing. */
export type Lookup = { readonly command: string } | 'prefix' | undefined;

/** Most bindings, which are canonical as written. Not parsing them saves a millisecond at each start. */
const PLAINLY_CANONICAL =
  /^(?:(?:(?:M-)?(?:[!-~]|DEL)|C-(?:M-)?(?:[!-?\\-`{-~]|[a-hj-ln-z]|S-[a-z])|(?:C-)?(?:M-)?(?:S-)?(?:RET|TAB|SPC|<(?:up|down|left|right|home|end|prior|next|insert|delete|f[1-9]|f1\d|(?:down-|drag-)?mouse-[1-3]|wheel-(?:up|down|left|right))>))(?: (?=.)|$))+$/;

/** Parses a binding's keys. `ESC x` is the same as `M-x`. */
export function parseSequence(notation: string): Key[] {
  const keys = parseKeys(notation);
  for (let index = 0; index < keys.length - 1; index++) {
    if (keys[index] === 'ESC') keys.splice(index, 2, withModifiers(keys[index + 1], { meta: true }));
  }
  return keys;
}

/** Key sequences bound to the names of commands. */
export class Keymap {
  private readonly bound = new Map<string, string | null>();
  /** Bindings that are not worked out until the keymap is first used, since most keymaps of a run never are. */
  private readonly waiting: Readonly<Record<string, string | null>>[] = [];
  /** Sequences that have no binding here, and hide those of weaker keymaps. */
  private readonly hidden = new Set<string>();
  private prefixes: Set<string> | null = null;

  /** `bindings` maps key notation to a command's name, or to null for no binding. */
  constructor(bindings: Readonly<Record<string, string | null>> = {}) {
    for (const keys in bindings) this.bind(keys, bindings[keys]);
  }

  /**
   * Binds a sequence, replacing bindings that start with it or that it starts with. Null takes this keymap's
   * binding away, so that weaker keymaps show through; if it has none, null hides theirs.
   */
  bind(notation: string, command: string | null): void {
    this.set(PLAINLY_CANONICAL.test(notation) ? notation : parseSequence(notation).join(' '), command);
  }

  /** @internal Binds sequences whose notation is known to be sound, when the keymap is first used. */
  bindLater(bindings: Readonly<Record<string, string | null>>): void {
    this.waiting.push(bindings);
  }

  /** Takes on every binding and unbinding of `other`. */
  merge(other: Keymap): this {
    for (const [sequence, command] of other.commands) {
      this.set(sequence, command);
      if (!other.hidden.has(sequence)) this.hidden.delete(sequence);
    }
    return this;
  }

  /** What `keys` lead to in this keymap alone. */
  lookup(keys: readonly Key[]): Lookup {
    const sequence = keys.join(' ');
    const command = this.commands.get(sequence);
    if (command) return { command };
    if (this.prefixSet().has(sequence)) return 'prefix';
    if (command !== undefined || keys.length !== 1) return undefined;
    const typing = characterOf(sequence) !== null && this.commands.get(ANY_CHARACTER);
    const fallback =
      typing || (!isMouseKey(sequence) && sequence !== '<paste>' && this.commands.get(ANY_KEY));
    return fallback ? { command: fallback } : undefined;
  }

  /** Whether `keys` are unbound here in a way that hides weaker keymaps. */
  hides(keys: readonly Key[]): boolean {
    return this.commands.size > 0 && this.hidden.size > 0 && this.hidden.has(keys.join(' '));
  }

  /** Each bound sequence, in canonical notation, with its command. */
  entries(): [sequence: string, command: string][] {
    return [...this.commands].filter((entry): entry is [string, string] => entry[1] !== null);
  }

  private get commands(): Map<string, string | null> {
    if (this.waiting.length > 0)
      for (const bindings of this.waiting.splice(0))
        for (const keys in bindings) this.bind(keys, bindings[keys]);
    return this.bound;
  }

  private set(sequence: string, command: string | null): void {
    const { commands } = this;
    const prefixes = this.prefixSet();
    if (command !== null) this.hidden.delete(sequence);
    else if (!commands.has(sequence) && !this.lookup(sequence.split(' '))) this.hidden.add(sequence);
    if (prefixes.has(sequence)) {
      for (const other of commands.keys()) if (other.startsWith(`${sequence} `)) commands.delete(other);
      this.prefixes = null;
    }
    commands.set(sequence, command);
    if (command === null) {
      this.prefixes = null;
      return;
    }
    for (const prefix of prefixesOf(sequence)) {
      if (commands.get(prefix)) commands.delete(prefix);
      this.prefixes?.add(prefix);
    }
  }

  private prefixSet(): Set<string> {
    return (this.prefixes ??= new Set(this.entries().flatMap(([sequence]) => prefixesOf(sequence))));
  }
}

function prefixesOf(sequence: string): string[] {
  const prefixes: string[] = [];
  for (let at = sequence.indexOf(' '); at >= 0; at = sequence.indexOf(' ', at + 1))
    prefixes.push(sequence.slice(0, at));
  return prefixes;
}

/** What the first keymap that knows `keys` says. */
export function lookupIn(keymaps: readonly Keymap[], keys: readonly Key[]): Lookup {
  for (const keymap of keymaps) {
    const found = keymap.lookup(keys);
    if (found || keymap.hides(keys)) return found;
  }
  return undefined;
}
