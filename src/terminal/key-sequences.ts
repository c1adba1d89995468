// What complete escape sequences mean, in the dialects of xterm, rxvt, the Linux console and kitty.
import { type InputEvent, makeKey, type Modifiers } from '../keys/key';

const BY_FINAL: Readonly<Record<string, string>> = {
  A: '<up>',
  B: '<down>',
  C: '<right>',
  D: '<left>',
  E: '<begin>',
  F: '<end>',
  H: '<home>',
  P: '<f1>',
  Q: '<f2>',
  R: '<f3>',
  S: '<f4>',
  Z: '<backtab>',
};

const BY_NUMBER = new Map<number, string>([
  [1, '<home>'],
  [2, '<insert>'],
  [3, '<delete>'],
  [4, '<end>'],
  [5, '<prior>'],
  [6, '<next>'],
  [7, '<home>'],
  [8, '<end>'],
  ...[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34].map(
    (code, index): [number, string] => [code, `<f${index + 1}>`],
  ),
]);

const BY_CODE: Readonly<Record<number, string>> = {
  8: 'DEL',
  9: 'TAB',
  13: 'RET',
  27: 'ESC',
  32: 'SPC',
  127: 'DEL',
};

/** kitty's numbers for keys that have no older sequence. */
const MENU = 57363;
const F13 = 57376;
const F35 = 57398;
/** Letters after this are not Latin. */
const LAST_LATIN = 0x24f;

/** kitty numbers the keypad from here, in this order. */
const KEYPAD_START = 57399;
const KEYPAD =
  '0 1 2 3 4 5 6 7 8 9 . / * - + RET = , <left> <right> <up> <down> <prior> <next> <home> <end> <insert> <delete> <begin>'.split(
    ' ',
  );

/** For terminals that report Shift and the unshifted key without saying what they type together. */
const US_PLAIN = "`1234567890-=[]\\;',./";
const US_SHIFTED = '~!@#$%^&*()_+{}|:"<>?';

function modifiersOf(parameter = '1'): Modifiers {
  const bits = (parseInt(parameter) || 1) - 1;
  return { shift: !!(bits & 1), meta: !!(bits & (2 | 32)), control: !!(bits & 4), super: !!(bits & 8) };
}

function isChord({ control, meta, super: command }: Modifiers): boolean {
  return !!(control || meta || command);
}

/** kitty's `code:shifted:base`, where the last is the key in the same place on a US keyboard. */
function kittyKey(codes: string, modifiers: Modifiers): InputEvent | null {
  const [code, shifted, base] = codes.split(':').map(Number);
  const foreign = code > LAST_LATIN && !(code >= 0xe000 && code <= 0xf8ff);
  if (base && foreign && isChord(modifiers)) return codeKey(base, modifiers, false);
  return modifiers.shift && shifted ? codeKey(shifted, modifiers, true) : codeKey(code, modifiers, false);
}

/** xterm reports the character that the key would type, so a capital without Shift comes from Caps Lock. */
function xtermKey(code: number, modifiers: Modifiers): InputEvent | null {
  const locked = isChord(modifiers) && !modifiers.shift && code <= 0x10ffff;
  return codeKey(locked ? String.fromCodePoint(code).toLowerCase().codePointAt(0)! : code, modifiers, true);
}

/** A key reported by its code point. `typed` is true if the code already has Shift applied. */
function codeKey(code: number, modifiers: Modifiers, typed: boolean): InputEvent | null {
  const name = BY_CODE[code] ?? KEYPAD[code - KEYPAD_START];
  // Shift is often still down from a capital, and only the newer protocols report it with Space.
  if (name === 'SPC' && !isChord(modifiers)) return { key: name };
  if (name) return { key: makeKey(name, modifiers) };
  if (code === MENU) return { key: makeKey('<menu>', modifiers) };
  if (code >= F13 && code <= F35) return { key: makeKey(`<f${code - F13 + 13}>`, modifiers) };
  if (!(code > 32 && code <= 0x10ffff) || (code >= 0x80 && code < 0xa0) || (code >= 0xd800 && code <= 0xf8ff))
    return null;
  const character = String.fromCodePoint(code);
  if (character.toLowerCase() !== character.toUpperCase()) return { key: makeKey(character, modifiers) };
  const shifted = modifiers.shift && !typed ? US_SHIFTED[US_PLAIN.indexOf(character)] : undefined;
  return { key: makeKey(shifted ?? character, { ...modifiers, shift: false }) };
}

function mouseEvent(parameters: string, released: boolean): InputEvent | null {
  const [code, column, row] = parameters.split(';').map(Number);
  if (!(column >= 1 && row >= 1) || code >= 128) return null;
  const button = code & 3;
  let name = `<${code & 32 ? 'drag-' : released ? '' : 'down-'}mouse-${button + 1}>`;
  if (code & 64) name = `<wheel-${['up', 'down', 'left', 'right'][button]}>`;
  else if (button === 3) name = '<mouse-movement>';
  return {
    key: makeKey(name, { shift: !!(code & 4), meta: !!(code & 8), control: !!(code & 16) }),
    row: row - 1,
    column: column - 1,
  };
}

/** The event for a sequence that starts with `ESC [`, or null if it is none. */
export function decodeControlSequence(sequence: string): InputEvent | null {
  const final = sequence[sequence.length - 1];
  const body = sequence.slice(2, -1);
  if (body === '[') return { key: `<f${final.charCodeAt(0) - 64}>` };
  if (body[0] === '<' && (final === 'M' || final === 'm')) return mouseEvent(body.slice(1), final === 'm');
  if (!/^[\d;:]*$/.test(body)) return null;
  const [first, second, third] = body.split(';');
  if (second?.endsWith(':3')) return null;
  const modifiers = modifiersOf(second);
  if (final === 'u') return kittyKey(first, modifiers);
  if (final === '~' && first === '27') return xtermKey(Number(third), modifiers);
  if ('~$^@'.includes(final)) {
    const name = BY_NUMBER.get(Number(first));
    const rxvt = { shift: '$@'.includes(final), control: '^@'.includes(final) };
    return name ? { key: makeKey(name, final === '~' ? modifiers : rxvt) } : null;
  }
  if (body === '' && 'abcd'.includes(final))
    return { key: makeKey(BY_FINAL[final.toUpperCase()], { shift: true }) };
  return final in BY_FINAL && (first === '' || first === '1')
    ? { key: makeKey(BY_FINAL[final], modifiers) }
    : null;
}

/** The event for a sequence that starts with `ESC O`, or null if it is none. */
export function decodeSingleShift(sequence: string): InputEvent | null {
  const final = sequence[sequence.length - 1];
  if ('abcd'.includes(final)) return { key: makeKey(BY_FINAL[final.toUpperCase()], { control: true }) };
  const keypad = final === 'M' ? 'RET' : '*+,-./0123456789'[final.charCodeAt(0) - 'j'.charCodeAt(0)];
  const name = BY_FINAL[final] ?? keypad;
  return name ? { key: makeKey(name, modifiersOf(sequence.slice(2, -1))) } : null;
}
