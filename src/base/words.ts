// Which characters make words, and where one word ends and another starts with nothing between them.

/** The one word character that never starts a word's letters: `'tis` is capitalized at its `t`. */
export const APOSTROPHE = 0x27;

/** Blocks whose script differs from that of their neighbours: first code point, then a name. */
const SCRIPTS: readonly (readonly [number, string])[] = [
  [0, 'latin'],
  [0x370, 'greek'],
  [0x400, 'cyrillic'],
  [0x530, 'armenian'],
  [0x590, 'hebrew'],
  [0x600, 'arabic'],
  [0x900, 'indic'],
  [0xe00, 'thai'],
  [0xe80, 'other'],
  [0x1100, 'hangul'],
  [0x1200, 'other'],
  [0x1d00, 'latin'],
  [0x1f00, 'greek'],
  [0x2000, 'latin'],
  [0x2190, 'pictures'],
  [0x2c00, 'other'],
  [0x2e80, 'han'],
  [0x3040, 'hiragana'],
  [0x30a0, 'katakana'],
  [0x3100, 'han'],
  [0xa000, 'other'],
  [0xa720, 'latin'],
  [0xa800, 'other'],
  [0xac00, 'hangul'],
  [0xf900, 'han'],
  [0xfb00, 'latin'],
  [0xfb13, 'other'],
  [0x1f000, 'pictures'],
  [0x20000, 'han'],
];

/** Whether a code point is a letter, digit, accent or emoji, or one of `extra`. */
export function isWordCode(code: number, extra: string): boolean {
  const lower = code | 0x20;
  if ((lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39)) return true;
  const character = String.fromCodePoint(code);
  if (extra.includes(character)) return true;
  return (
    code >= 0x80 && /[\p{L}\p{N}\p{M}\p{Emoji_Presentation}]|\u200d|[\u{1f000}-\u{1faff}]/u.test(character)
  );
}

/** The script of a code point, coarsely; null for accents and joiners, which belong to any. */
export function scriptOf(code: number): string | null {
  if (code < 0x300) return 'latin';
  if (/\p{M}|\u200d/u.test(String.fromCodePoint(code))) return null;
  return SCRIPTS.findLast(([first]) => first <= code)![1];
}

/** Whether a word can run on from one script into another, as a Japanese stem does into its ending. */
export function scriptsJoin(before: string, after: string): boolean {
  return before === after || (after === 'hiragana' && (before === 'han' || before === 'katakana'));
}
