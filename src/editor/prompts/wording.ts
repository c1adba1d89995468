// Emacs's words, and those of other programs.
import { option } from '../../buffer/options';
import { splitKey } from '../../keys/key';
import type { Command } from '../command';
import type { Editor } from '../editor';

export const everydayWords = option({
  name: 'everyday-words',
  doc: 'Whether messages say cut, paste and close in place of kill and yank, and the palette lists commands by title.',
  type: 'boolean',
  default: false,
});

/** The one of two wordings that suits the keymap in use. */
export function inWords({ options }: Editor, emacs: string, everyday: string): string {
  return options.get(everydayWords) ? everyday : emacs;
}

/** Emacs's words, each with the one that other programs have for it. */
const EVERYDAY: readonly (readonly [RegExp, string])[] = [
  [/\bkill(?= (?:this |the |current )?buffer)/gi, 'close'],
  [/\bkill(?= compilation| the (?:command|program))/gi, 'stop'],
  [/\bkill ring\b/gi, 'clipboard history'],
  [/\bkill(?:ed)?\b/gi, 'cut'],
  [/\bkills\b/gi, 'cuts'],
  [/\byanked\b/gi, 'pasted'],
  [/\byanking\b/gi, 'pasting'],
  [/\byank\b/gi, 'paste'],
  [/\b(?:active )?region\b/gi, 'selection'],
];

export function inEverydayWords(text: string): string {
  return EVERYDAY.reduce(
    (result, [pattern, word]) =>
      result.replace(pattern, (old) => (/^[A-Z]/.test(old) ? word[0].toUpperCase() + word.slice(1) : word)),
    text,
  );
}

/** A command with no title of its own gets one made of its name. */
export function titleOf({ name, title }: Command): string {
  return (
    title ?? inEverydayWords(name.replaceAll('-', ' ')).replace(/\b[a-z]/g, (letter) => letter.toUpperCase())
  );
}

export const keySpelling = option<'emacs' | 'keycaps'>({
  name: 'key-spelling',
  doc: 'How hints and menus write a key: as `C-s` and `RET`, or as `Ctrl+S` and `Enter`.',
  enum: ['emacs', 'keycaps'],
  default: 'emacs',
});

const KEYCAPS: Readonly<Record<string, string | undefined>> = {
  RET: 'Enter',
  TAB: 'Tab',
  SPC: 'Space',
  DEL: 'Backspace',
  ESC: 'Esc',
  '<prior>': 'PageUp',
  '<next>': 'PageDown',
  '<mouse-1>': 'Click',
  '<down-mouse-1>': 'Click',
};

function keycap(key: string): string {
  const { control, meta, shift, super: command, base } = splitKey(key);
  const name =
    KEYCAPS[base] ??
    base.replace(/^<(.)(.+)>$/, (_, first: string, rest: string) => first.toUpperCase() + rest);
  if (!control && !meta && !shift && !command) return name;
  const held = { Ctrl: control, Alt: meta, Shift: shift || /^[A-Z]$/.test(base), Super: command };
  const modifiers = Object.entries(held).flatMap(([label, down]) => (down ? label : []));
  return [...modifiers, name.length === 1 ? name.toUpperCase() : name].join('+');
}

/** A key sequence as hints and menus write it for this user. */
export function spellKeys({ options }: Editor, sequence: string): string {
  return options.get(keySpelling) === 'emacs' ? sequence : sequence.split(' ').map(keycap).join(' ');
}
