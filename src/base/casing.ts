import { APOSTROPHE, isWordCode } from './words';

/** A way to change case. */
export type Casing = 'upcase' | 'downcase' | 'capitalize' | 'upcase-initials';

/** What counts as a word when case changes. */
export interface CasingOptions {
  /** Characters that are part of words, besides letters and digits. By default, those of prose. */
  readonly wordCharacters?: string;
}

const PROSE_WORD_CHARACTERS = "$%'·";
const YPOGEGRAMMENI = '\u0345';
/** Each of these digraphs comes between its capital and its small form. */
const TITLE_DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];

/** One character as it is written at the start of a word. */
function titleOf(character: string): string {
  const code = character.codePointAt(0)!;
  const upper = character.toUpperCase();
  if (code < 0xdf) return upper;
  const digraph = TITLE_DIGRAPHS.find((title) => Math.abs(title - code) <= 1);
  if (digraph) return String.fromCharCode(digraph);
  // Georgian has capitals only for text that is all in capitals.
  if (code >= 0x10d0 && code <= 0x10ff) return character;
  if (upper.length === character.length) return upper;
  const parts = character.normalize('NFD');
  if (parts.endsWith(YPOGEGRAMMENI)) {
    // The iota stays below its letter, where upper case makes a letter of it.
    const title = upper.slice(0, -1) + YPOGEGRAMMENI;
    return title.normalize('NFC').length === 1 ? title.normalize('NFC') : title;
  }
  const kept = Array.from(upper).findIndex((each) => each !== each.toLowerCase()) + 1;
  return upper.slice(0, kept) + upper.slice(kept).toLowerCase();
}

/** Converts text a character at a time, remembering whether a word has begun. */
export class CaseConverter {
  private inWord = false;

  constructor(
    private readonly casing: Casing,
    private readonly wordCharacters: string,
  ) {}

  /** What `character` becomes. `next` is the code point after it, if the text goes on. */
  convert(character: string, next: number | undefined): string {
    const { casing, inWord, wordCharacters } = this;
    if (casing === 'upcase') return character.toUpperCase();
    const code = character.codePointAt(0)!;
    this.inWord = isWordCode(code, wordCharacters) && (inWord || code !== APOSTROPHE);
    if (casing !== 'downcase' && !inWord) return titleOf(character);
    if (casing === 'upcase-initials') return character;
    const final = character === 'Σ' && inWord && (next === undefined || !isWordCode(next, wordCharacters));
    return final ? 'ς' : character.toLowerCase();
  }
}

function convert(text: string, casing: Casing, options: CasingOptions): string {
  const converter = new CaseConverter(casing, options.wordCharacters ?? PROSE_WORD_CHARACTERS);
  return Array.from(text)
    .map((character, index, all) => converter.convert(character, all.at(index + 1)?.codePointAt(0)))
    .join('');
}

/** `text` in capitals. It may grow: `ß` becomes `SS`. */
export function upcase(text: string): string {
  return text.toUpperCase();
}

/** `text` in small letters, with a final sigma at the end of a word. */
export function downcase(text: string, options: CasingOptions = {}): string {
  return convert(text, 'downcase', options);
}

/** `text` with the first letter of each word in title case and the others small. */
export function capitalize(text: string, options: CasingOptions = {}): string {
  return convert(text, 'capitalize', options);
}

/** `text` with the first letter of each word in title case and the others as they are. */
export function upcaseInitials(text: string, options: CasingOptions = {}): string {
  return convert(text, 'upcase-initials', options);
}

function convertOne(character: string, change: (character: string) => string): string {
  if (Array.from(character).length !== 1)
    throw new RangeError(`Expected one character, not ${JSON.stringify(character)}`);
  const changed = change(character);
  return Array.from(changed).length === 1 ? changed : character;
}

/** One character as a capital. One that would become several is left alone. */
export function upcaseChar(character: string): string {
  return convertOne(character, upcase);
}

/** One character as a small letter. One that would become several is left alone. */
export function downcaseChar(character: string): string {
  return convertOne(character, (each) => each.toLowerCase());
}

/** One character in title case. One that would become several is left alone. */
export function capitalizeChar(character: string): string {
  return convertOne(character, titleOf);
}

/** The same as `capitalizeChar`: a character alone is an initial. */
export function upcaseInitialsChar(character: string): string {
  return capitalizeChar(character);
}
