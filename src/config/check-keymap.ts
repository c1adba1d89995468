// What is sound in a user's keymap file.
import { unknownName } from '../base/suggest';
import type { Editor } from '../editor/editor';
import { parseKeys } from '../keys/key';
import { mistakeInKeys } from '../keys/mistakes';
import { checkSetting } from './check-settings';
import type { JsonDocument } from './json-document';
import type { Bindings, KeymapFile } from './keymap-file';

/** The keymaps for clicks outside the text. */
export const AREA_KEYMAPS = [
  ...['left', 'right'].flatMap((side) => [`${side}-fringe`, `${side}-margin`]),
  'line-number',
  'header-line',
  'mode-line',
  'vertical-scroll-bar',
];

function isKeys(binding: unknown): binding is { keys: unknown } {
  return typeof binding === 'object' && binding !== null && 'keys' in binding;
}

/** In the keys that a binding types, a plain word stands for its letters. */
function mistakeInTyping(notation: unknown): string | undefined {
  if (typeof notation !== 'string') return '`keys` must be a string, such as "ESC"';
  try {
    return parseKeys(notation).length > 0 ? undefined : mistakeInKeys('');
  } catch {
    return mistakeInKeys(notation);
  }
}

function checkBindings(editor: Editor, document: JsonDocument, at: string[]): Bindings {
  const sound = document.entries(...at).filter(([keys, command]) => {
    const mistake = mistakeInKeys(keys);
    if (mistake) document.report([...at, keys], mistake, 'key');
    if (isKeys(command)) {
      const wrong = mistakeInTyping(command.keys);
      if (wrong) document.report([...at, keys, 'keys'], wrong);
      return !mistake && !wrong;
    }
    if (command === null || (typeof command === 'string' && editor.commands.find(command))) return !mistake;
    const names = editor.commands.all().map(({ name }) => name);
    document.report(
      [...at, keys],
      typeof command === 'string'
        ? unknownName('command', command, names)
        : "a binding must be a command's name, or null for none",
    );
    return false;
  });
  return Object.fromEntries(sound) as Bindings;
}

/** Reports the file's mistakes, and returns the rest. `keymaps` are the names of the keymaps below it. */
export function checkKeymap(editor: Editor, document: JsonDocument, keymaps: readonly string[]): KeymapFile {
  document.allowOnly(['extends', 'description', 'global', 'modes', 'settings', 'modeDefaults', 'terminal']);
  const file = checkPart(editor, document, keymaps, []);
  return {
    ...file,
    terminal: checkPart(editor, document, [...keymaps, ...Object.keys(file.modes ?? {})], ['terminal']),
  };
}

function checkPart(
  editor: Editor,
  document: JsonDocument,
  keymaps: readonly string[],
  at: string[],
): KeymapFile {
  const global = checkBindings(editor, document, [...at, 'global']);
  const known = [
    ...keymaps,
    ...AREA_KEYMAPS,
    ...[...editor.modes.major.all(), ...editor.modes.minor.all()].map(({ name }) => name),
  ];
  const modes = document.entries(...at, 'modes').map(([mode]): [string, Bindings] => {
    // A name that ends in `-map` is for a `keymap` property, which nothing declares.
    if (!known.includes(mode) && !mode.endsWith('-map'))
      document.report([...at, 'modes', mode], unknownName('mode', mode, known), 'key');
    return [mode, checkBindings(editor, document, [...at, 'modes', mode])];
  });
  const valuesAt = (...path: string[]): Record<string, unknown> =>
    Object.fromEntries(
      document
        .entries(...path)
        .filter(([name, value]) => checkSetting(editor, document, [...path, name], value)),
    );
  const modeDefaults = document
    .entries(...at, 'modeDefaults')
    .map(([mode]) => [mode, valuesAt(...at, 'modeDefaults', mode)]);
  return {
    global,
    modes: Object.fromEntries(modes),
    settings: valuesAt(...at, 'settings'),
    modeDefaults: Object.fromEntries(modeDefaults),
  };
}
