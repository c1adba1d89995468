// Keys, pastes and mouse actions as xterm sends them to a program.
import type { IModes } from '@xterm/headless';
import { literalOf, type ScreenPosition, splitKey } from '../../api';

/** Keys whose sequence ends in a letter. */
const LETTERS: Readonly<Record<string, string>> = {
  '<up>': 'A',
  '<down>': 'B',
  '<right>': 'C',
  '<left>': 'D',
  '<begin>': 'E',
  '<end>': 'F',
  '<home>': 'H',
  '<f1>': 'P',
  '<f2>': 'Q',
  '<f3>': 'R',
  '<f4>': 'S',
};

/** Keys whose sequence is a number and a tilde. */
const NUMBERS: Readonly<Record<string, number>> = {
  '<insert>': 2,
  '<delete>': 3,
  '<prior>': 5,
  '<next>': 6,
  '<menu>': 29,
  ...Object.fromEntries(
    [15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34].map((code, index) => [
      `<f${index + 5}>`,
      code,
    ]),
  ),
};

/** Control keys that only the newer protocols tell apart, with what they have always sent. */
const CONTROLS: Readonly<Record<string, string>> = {
  '<backspace>': '\b',
  '?': '\x7f',
  '-': '\x1f',
  '[': '\x1b',
  i: '\t',
  m: '\r',
  2: '\0',
  3: '\x1b',
  4: '\x1c',
  5: '\x1d',
  6: '\x1e',
  7: '\x1f',
  8: '\x7f',
};

const WHEEL = ['up', 'down', 'left', 'right'];
/** The old form of a mouse report has a byte for each number, and adds this to it. */
const BYTE_OFFSET = 32;

/** Empty for a key that a terminal has no way to send. */
export function encodeKey(key: string, modes: Pick<IModes, 'applicationCursorKeysMode'>): string {
  const { control, meta, shift, super: hyper, base } = splitKey(key);
  if (hyper) return '';
  const modifiers = 1 + (shift ? 1 : 0) + (meta ? 2 : 0) + (control ? 4 : 0);
  if (base in NUMBERS) return `\x1b[${NUMBERS[base]}${modifiers > 1 ? `;${modifiers}` : ''}~`;
  if (base in LETTERS) {
    if (modifiers > 1) return `\x1b[1;${modifiers}${LETTERS[base]}`;
    return `\x1b${modes.applicationCursorKeysMode || base.startsWith('<f') ? 'O' : '['}${LETTERS[base]}`;
  }
  const plain = base === 'TAB' && shift ? '\x1b[Z' : literalOf(base === '<backspace>' ? 'DEL' : base);
  const text = control ? (literalOf(`C-${base}`) ?? CONTROLS[base] ?? plain) : plain;
  return text === null ? '' : meta ? `\x1b${text}` : text;
}

/** Control characters are left out, so that pasted text can't end the paste early or act as a key. */
export function encodePaste(text: string, modes: Pick<IModes, 'bracketedPasteMode'>): string {
  const typed = text.replace(/\r?\n/g, '\r').replace(/[^\P{Cc}\t\r]/gu, '');
  return modes.bracketedPasteMode ? `\x1b[200~${typed}\x1b[201~` : typed;
}

/** A report with one byte for each unit; empty if the program has not asked for that kind of action. */
export function encodeMouse(
  key: string,
  { row, column }: ScreenPosition,
  tracking: IModes['mouseTrackingMode'],
  sgr: boolean,
): string {
  const { control, meta, shift, base } = splitKey(key);
  const [kind, detail] = base
    .slice(1, -1)
    .replace(/(down|drag)-mouse/, '$1')
    .split('-');
  const action = detail === 'movement' ? 'move' : kind === 'mouse' ? 'release' : kind;
  const wanted = { none: 0, x10: 1, vt200: 3, drag: 4, any: 5 }[tracking];
  if (!['down', 'release', 'wheel', 'drag', 'move'].slice(0, wanted).includes(action)) return '';
  const unnamed = action === 'move' || (action === 'release' && !sgr);
  const button = action === 'wheel' ? 64 + WHEEL.indexOf(detail) : unnamed ? 3 : Number(detail) - 1;
  const held = tracking === 'x10' ? 0 : (shift ? 4 : 0) + (meta ? 8 : 0) + (control ? 16 : 0);
  const numbers = [button + held + (action === 'drag' || action === 'move' ? 32 : 0), column + 1, row + 1];
  if (sgr) return `\x1b[<${numbers.join(';')}${action === 'release' ? 'm' : 'M'}`;
  const bytes = numbers.map((number) => number + BYTE_OFFSET);
  return bytes.some((byte) => byte > 255) ? '' : `\x1b[M${String.fromCharCode(...bytes)}`;
}
