import { ANY_CHARACTER, characterOf, parseKeys } from '../keys/key';
import { Keymap, parseSequence } from '../keys/keymap';
import { GLOBAL_KEYMAP, type KeymapScheme, type Translation } from '../keys/keymaps';

/** Keys, each with a command's name, other keys to type in their place, or null for nothing. */
export type Bindings = Readonly<Record<string, string | { readonly keys: string } | null>>;

/** What a keymap file holds, once it is known to be sound. */
export interface KeymapFile {
  readonly global?: Bindings;
  readonly modes?: Readonly<Record<string, Bindings>>;
  /** Global option values, and global minor modes, that go with the keys. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Option values by major mode. They count where nothing else gives the option a value. */
  readonly modeDefaults?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** More of the same, for a terminal and for a session with `terminalDefaults`. */
  readonly terminal?: KeymapFile;
}

/** The files, each followed by its `terminal` part if those count. */
export function withTerminalParts(files: readonly KeymapFile[], counting: boolean): KeymapFile[] {
  return files.flatMap((file) => (counting && file.terminal ? [file, file.terminal] : file));
}

/** Whether a sequence starts with a character that its mode takes as typing, and must go on taking so. */
function startsWithTyping(mode: string, keymap: Keymap, notation: string): boolean {
  if (mode === GLOBAL_KEYMAP || !notation.includes(' ') || !keymap.lookup([ANY_CHARACTER])) return false;
  const keys = parseSequence(notation);
  return keys.length > 1 && characterOf(keys[0]) !== null;
}

function arePlain(bindings: Bindings): bindings is Readonly<Record<string, string | null>> {
  return Object.values(bindings).every((binding) => binding === null || typeof binding === 'string');
}

/** The keymaps that `files` make, each file over those before it. */
export function buildScheme(name: string, files: readonly KeymapFile[]): KeymapScheme {
  const maps = new Map<string, Keymap>();
  const translations = new Map<string, Map<string, Translation>>();
  const translate = (mode: string, keys: string, translation: Translation): void => {
    const ofMode = translations.get(mode) ?? new Map<string, Translation>();
    translations.set(mode, ofMode.set(parseSequence(keys).join(' '), translation));
  };
  const typing = new Set<string>();
  const add = (mode: string, bindings: Bindings = {}): void => {
    const keymap = maps.get(mode) ?? new Keymap();
    maps.set(mode, keymap);
    if (ANY_CHARACTER in bindings && mode !== GLOBAL_KEYMAP) typing.add(mode);
    const mayType = typing.has(mode) && Object.keys(bindings).some((keys) => /^(?![CMs]-|<\w).+ /.test(keys));
    if (!translations.has(mode) && !mayType && arePlain(bindings)) return keymap.bindLater(bindings);
    for (const keys in bindings) {
      const binding = bindings[keys];
      const wasTranslated = translations.get(mode)?.delete(parseSequence(keys).join(' '));
      if (binding === null) {
        if (!wasTranslated) keymap.bind(keys, null);
      } else if (typeof binding === 'object') translate(mode, keys, { keys: parseKeys(binding.keys) });
      else if (startsWithTyping(mode, keymap, keys)) translate(mode, keys, { command: binding });
      else keymap.bind(keys, binding);
    }
  };
  for (const { global, modes } of files) {
    add(GLOBAL_KEYMAP, global);
    for (const mode in modes) add(mode, modes[mode]);
  }
  return { name, maps, ...(translations.size > 0 && { translations }) };
}
