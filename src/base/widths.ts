import { clusterEnd } from './graphemes';

type EastAsianWidth = typeof import('get-east-asian-width');

/** No emoji sequence, or syllable of a real script, is wider. */
const MAX_CLUSTER_CELLS = 12;
/** Of a cluster that is spelt out, this many code points are. */
const MAX_SPELT = 4;

/**
 * Which emoji sequences the terminal draws part by part, so that each part needs its own cells. A process has one
 * terminal, which sets this; headless sessions keep the widths that Unicode gives.
 */
export const emojiDrawnApart = { joined: false, skinTones: false };

const PRINTABLE_ASCII = /^[ -~]*$/;

/** Whether every character of `text` is printable ASCII, and so one cell wide. */
export function isPrintableAscii(text: string): boolean {
  return PRINTABLE_ASCII.test(text);
}

/** Latin, Greek and Cyrillic letters, and box drawing: narrow and printable, known without tables. */
export function isPlainNarrow(code: number): boolean {
  if (code < 0x300) return code >= 0x20 && (code < 0x7f || (code >= 0xa0 && code !== 0xad));
  return (code >= 0x391 && code < 0x483) || (code >= 0x2500 && code < 0x25a0);
}

/**
 * The ASCII text shown for a cluster that must not reach the terminal: `^[` for a control character,
 * `\377` for an invalid byte, `<U+202E>` for one that is invisible or reorders text. Otherwise null.
 */
export function escapeFor(cluster: string): string | null {
  const code = cluster.codePointAt(0) ?? 0;
  if (isPlainNarrow(code)) return null;
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  if (code < 0xa0) return `\\${code.toString(8)}`;
  if (code >= 0xdc80 && code <= 0xdcff) return `\\${(code - 0xdc00).toString(8)}`;
  if (!/^[\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Mn}\p{Me}\p{Default_Ignorable_Code_Point}]/u.test(cluster)) return null;
  const spelt = Array.from(cluster, (each) =>
    each.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0'),
  );
  return `<U+${spelt.slice(0, MAX_SPELT).join('><U+')}>${spelt.length > MAX_SPELT ? '...' : ''}`;
}

/** The cells that a terminal which measures each code point gives to one after the first of a cluster. */
function followerWidth(character: string): number {
  // Marks above and below, joiners, and the vowels and finals of Hangul.
  return /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/u.test(character)
    ? 0
    : codeWidth(character.codePointAt(0)!);
}

function codeWidth(code: number): number {
  return code < 0x1100 ? 1 : (require('get-east-asian-width') as EastAsianWidth).eastAsianWidth(code);
}

/**
 * The cells that a printable cluster takes. An emoji sequence takes two for each picture that the terminal draws. Any other takes what its code points take
 * one by one, so that a vowel sign has its cell: a terminal that measures whole clusters needs no more than that.
 */
export function clusterWidth(cluster: string): number {
  const code = cluster.codePointAt(0) ?? 0;
  if (cluster.length === 1 && (code < 0x1100 || isPlainNarrow(code))) return 1;
  if (code >= 0x1f1e6 && code <= 0x1f1ff) return 2;
  if (cluster.length > 2 && /^\p{Extended_Pictographic}.*[\u200d\p{Emoji_Modifier}]/u.test(cluster)) {
    const people = emojiDrawnApart.joined ? cluster.split(/\u200d(?=.)/).length : 1;
    const tones = emojiDrawnApart.skinTones ? cluster.split(/\p{Emoji_Modifier}/u).length - 1 : 0;
    return Math.min(2 * (people + tones), MAX_CLUSTER_CELLS);
  }
  if (cluster.length > 1 && /^\p{Emoji}(?:\ufe0f|\p{Emoji_Modifier})/u.test(cluster)) return 2;
  let width = codeWidth(code);
  for (const character of cluster.slice(code > 0xffff ? 2 : 1)) width += followerWidth(character);
  return Math.min(width, MAX_CLUSTER_CELLS);
}

/** Whether `text` is one UTF-16 unit that is printable and takes one cell. */
export function isOneCell(text: string): boolean {
  return text.length === 1 && escapeFor(text) === null && clusterWidth(text) === 1;
}

/** The cells that a cluster takes at `column`, be it a tab, an escape or printable. */
export function widthAt(cluster: string, column: number, tabWidth: number): number {
  if (cluster === '\t') return tabWidth - (column % tabWidth);
  return escapeFor(cluster)?.length ?? clusterWidth(cluster);
}

/** The cells that one line of text takes when it starts at column 0. */
export function stringWidth(text: string, tabWidth = 8): number {
  if (isPrintableAscii(text)) return text.length;
  let width = 0;
  for (let index = 0; index < text.length;) {
    const end = clusterEnd(text, index);
    width += widthAt(text.slice(index, end), width, tabWidth);
    index = end;
  }
  return width;
}
