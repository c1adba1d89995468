// Bindings that stand for other keys, such as `j k` for ESC.
//
// A translation lies over its keymap and takes nothing from it. If the keys typed turn out not to spell one, the first
// of them has its usual meaning and the others are read again. Where the keys so far mean something by themselves, the
// rest is awaited only for a second. The keys that a translation types are not translated in their turn, so `n` may
// stand for `n z z`.
import type { InputEvent, Key } from '../../keys/key';
import { type Keymap, lookupIn } from '../../keys/keymap';
import type { Translation } from '../../keys/keymaps';
import type { Editor } from '../editor';

const PATIENCE_MS = 1000;

/** An event that a translation typed. */
class Translated implements InputEvent {
  constructor(readonly key: Key) {}
}

/** The translations that start with `key`, of the keymaps that no stronger one takes that key from. */
function candidatesFor(editor: Editor, keymaps: readonly Keymap[], key: Key): Map<string, Translation> {
  const found = new Map<string, Translation>();
  const all = [...(editor.keymaps.scheme.translations ?? [])];
  for (const keymap of keymaps) {
    for (const [sequence, translation] of all.find(([name]) => editor.keymaps.get(name) === keymap)?.[1] ??
      [])
      if (`${sequence} `.startsWith(`${key} `) && !found.has(sequence)) found.set(sequence, translation);
    if (typeof keymap.lookup([key]) === 'object') break;
  }
  return found;
}

/** The next event, or null if none comes soon. */
async function readSoon({ loop, scheduler }: Editor): Promise<InputEvent | null> {
  const timeout = new Translated('<timeout>');
  const cancel = scheduler.after(PATIENCE_MS, 'waiting for a key', () => loop.unread(timeout));
  const event = (await loop.queue.next(null)) as InputEvent;
  cancel();
  return event === timeout ? null : event;
}

/** Reads on from `first` while that may spell a translation. The result carries it out; null if there is none. */
export async function translate(
  editor: Editor,
  first: InputEvent,
  keymaps: readonly Keymap[],
  more: (keys: readonly Key[]) => Promise<InputEvent>,
): Promise<(() => Promise<void>) | null> {
  if (first instanceof Translated) return null;
  const { loop } = editor;
  const candidates = candidatesFor(editor, keymaps, first.key);
  const sequences = [...candidates.keys()];
  const events = [first];
  const keys = [first.key];
  let [found, length] = [candidates.get(first.key), 1];
  let meaningful = false;
  while (sequences.some((sequence) => sequence.startsWith(`${keys.join(' ')} `))) {
    meaningful ||= found !== undefined || typeof lookupIn(keymaps, keys) === 'object';
    const event = await (meaningful ? readSoon(editor) : more([...keys]));
    if (!event) break;
    if (event.key === '<mouse-movement>') continue;
    events.push(event);
    keys.push(event.key);
    if (candidates.has(keys.join(' '))) [found, length] = [candidates.get(keys.join(' ')), keys.length];
  }
  const translation = found;
  const rest = events.slice(length);
  if (!translation) {
    loop.unread(...rest);
    return null;
  }
  return async () => {
    if ('command' in translation) {
      loop.unread(...rest);
      await loop.execute(translation.command, { keys: keys.slice(0, length), event: events[length - 1] });
    } else await loop.play([...translation.keys.map((key) => new Translated(key)), ...rest]);
  };
}
