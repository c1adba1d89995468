import { type InputEvent, type Key, splitKey, unshifted, withModifiers } from '../../keys/key';
import { type Keymap, type Lookup, lookupIn } from '../../keys/keymap';

/** Keys that most terminals can't tell apart, so that a binding of either serves both. */
const TWINS: Readonly<Record<Key, Key>> = { 'C-_': 'C-/', 'C-/': 'C-_', 'C-M-_': 'C-M-/', 'C-M-/': 'C-M-_' };

/** A whole key sequence, and the command that it is bound to. */
export interface KeySequence {
  readonly keys: readonly Key[];
  /** As they were read. */
  readonly events: readonly InputEvent[];
  readonly command: string | null;
  /** Whether the binding was found by taking shift off the last key. */
  readonly shifted: boolean;
}

function resolve(
  keymaps: readonly Keymap[],
  before: readonly Key[],
  key: Key,
): { key: Key; found: Lookup; shifted: boolean } {
  const plain = (): Key | null => unshifted(key);
  for (const candidate of [() => key, () => TWINS[key], plain]) {
    const tried = candidate();
    const found = tried ? lookupIn(keymaps, [...before, tried]) : undefined;
    if (tried && found) return { key: tried, found, shifted: candidate === plain };
  }
  return { key, found: undefined, shifted: false };
}

/**
 * Reads on from `first` until the keys are bound or can't be. An unbound ESC adds meta to the next key.
 * `more` gets the keys so far and supplies the next event.
 */
export async function readSequence(
  first: InputEvent,
  keymaps: readonly Keymap[],
  more: (keys: readonly Key[]) => Promise<InputEvent>,
): Promise<KeySequence> {
  const keys: Key[] = [];
  const events: InputEvent[] = [];
  const follower = async (shown: readonly Key[]): Promise<InputEvent> => {
    let event = await more(shown);
    while (event.key === '<mouse-movement>') event = await more(shown);
    return event;
  };
  for (let event = first; ; event = await follower(keys)) {
    events.push(event);
    let typed = event.key;
    if (typed === 'ESC' && !lookupIn(keymaps, [...keys, typed]) && !lookupIn(keymaps, [typed])) {
      events.push((event = await follower([...keys, typed])));
      typed =
        event.key === 'C-g' || splitKey(event.key).base === '<paste>'
          ? event.key
          : withModifiers(event.key, { meta: true });
    }
    const { key, found, shifted } = resolve(keymaps, keys, typed);
    keys.push(key);
    // Shift is often still held at the space between capitals, which is then just a space.
    if (shifted && key === 'SPC' && found !== 'prefix')
      return {
        keys,
        events: events.with(-1, { ...event, key }),
        command: found?.command ?? null,
        shifted: false,
      };
    if (found !== 'prefix') return { keys, events, command: found?.command ?? null, shifted };
  }
}
