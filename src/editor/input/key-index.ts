// From commands back to their keys, for menus and help.
import { ANY_CHARACTER, ANY_KEY, isMouseKey, type Key, splitKey } from '../../keys/key';
import { type Keymap, lookupIn } from '../../keys/keymap';

/** The first sentence of a declaration's documentation. */
export function summaryOf(doc: string): string {
  return /^[^\n]*?[.?!](?=\s+[^a-z]|\s*$)|^[^\n]*/.exec(doc)![0];
}

/** Whether a terminal without a modern keyboard protocol has bytes of its own for a key. */
function isPlainKey(key: Key): boolean {
  const { control, shift, super: hyper, base } = splitKey(key);
  if (hyper || isMouseKey(key)) return false;
  if (base.startsWith('<') && base.length > 1) return base !== '<backspace>';
  if (shift) return base === 'TAB' && !control;
  return !control || /^([a-z\\\]^_/]|SPC)$/.test(base);
}

/** Whether every terminal can send a key sequence. */
export function isPlainSequence(sequence: string): boolean {
  return sequence.split(' ').every(isPlainKey);
}

/** The bindings of `keymaps` that no stronger one hides, as pairs of a key sequence and a command. */
export function reachableBindings(keymaps: readonly Keymap[]): Map<string, string> {
  const bindings = new Map<string, string>();
  for (const [sequence, command] of keymaps.flatMap((keymap) => keymap.entries())) {
    const found = lookupIn(keymaps, sequence.split(' '));
    if (typeof found === 'object' && found?.command === command) bindings.set(sequence, command);
  }
  return bindings;
}

/** Each command's key sequences: those that every terminal can send first, and then the shortest. */
export function keyIndex(keymaps: readonly Keymap[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const [sequence, command] of reachableBindings(keymaps))
    if (sequence !== ANY_CHARACTER && sequence !== ANY_KEY)
      index.set(command, [...(index.get(command) ?? []), sequence]);
  const cost = (sequence: string): number =>
    (isPlainSequence(sequence) ? 0 : 100) + sequence.split(' ').length + (sequence.includes('<') ? 0.5 : 0);
  for (const sequences of index.values()) sequences.sort((a, b) => cost(a) - cost(b));
  return index;
}
