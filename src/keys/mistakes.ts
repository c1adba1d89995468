// What is wrong with the keys of a binding, and what was probably meant.
import { describeError } from '../base/errors';
import { closest } from '../base/suggest';
import { parseSequence } from './keymap';

const KEY_NAMES = [
  ...'RET TAB SPC DEL ESC'.split(' '),
  ...'up down left right home end prior next insert delete backspace'.split(' ').map((name) => `<${name}>`),
];

const OTHER_KEY_NAMES: Readonly<Record<string, string>> = {
  enter: 'RET',
  return: 'RET',
  space: 'SPC',
  escape: 'ESC',
  pageup: '<prior>',
  pagedown: '<next>',
  pgup: '<prior>',
  pgdn: '<next>',
};

const MODIFIERS: readonly [RegExp, string][] = [
  [/^(ctrl|control|ctl|c)$/i, 'C-'],
  [/^(alt|meta|option|m|a)$/i, 'M-'],
  [/^(shift|S)$/i, 'S-'],
  [/^(super|cmd|win)$/i, 's-'],
];

/** One key as other editors write it, such as `Ctrl+S` or `F5`, in Emacs's notation. */
function respell(word: string): string {
  const parts = word.split(/[-+](?=.)/);
  const last = parts.pop()!;
  const modifiers = parts.map((part) => MODIFIERS.find(([pattern]) => pattern.test(part))?.[1] ?? `${part}-`);
  const bare = last.replace(/^<(.+)>$/, '$1').toLowerCase();
  if (last.length === 1) return modifiers.join('') + (parts.length > 0 ? bare : last);
  const name = /^f\d+$/.test(bare)
    ? `<${bare}>`
    : Object.hasOwn(OTHER_KEY_NAMES, bare)
      ? OTHER_KEY_NAMES[bare]
      : (closest(`<${bare}>`, KEY_NAMES.slice(5)) ?? closest(bare, KEY_NAMES));
  return modifiers.join('') + (name ?? last);
}

/** In a binding, a word of several characters is never meant as that many keys. */
function mistakeInWord(word: string): string | undefined {
  try {
    return parseSequence(word).length === 1 ? undefined : `unknown key \`${word}\``;
  } catch (error) {
    return describeError(error).replace(/^U/, 'u');
  }
}

/** Why `notation` is not the keys of a binding, if it is not. */
export function mistakeInKeys(notation: string): string | undefined {
  const words = notation.split(/\s+/).filter(Boolean);
  if (words.length === 0) return 'no key is given; the space bar is `SPC`';
  const mistake = words.map(mistakeInWord).find(Boolean);
  if (!mistake) return undefined;
  const guess = words.map((word) => (mistakeInWord(word) ? respell(word) : word));
  return guess.some(mistakeInWord) ? mistake : `${mistake}; did you mean \`${guess.join(' ')}\`?`;
}
