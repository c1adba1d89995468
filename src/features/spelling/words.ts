// Which words of a buffer have their spelling checked.
import { type Buffer, type Editor, modeLineage, type Range } from '../../api';

/** Nothing longer is a word. */
export const MAX_WORD_UNITS = 80;
const WORD = /[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*/gu;
/** Code in backquotes, or what lies between blanks. */
const CHUNK = /`[^`\n]{1,200}`|[^\s`]+/g;
/** Addresses, paths, names in code, and scripts that put no spaces between their words. */
const NOT_PROSE =
  /[`@\\\d]|\w[_./=]\w|:\/\/|^[.~]*\/\w|\p{Ll}\p{Lu}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const PROSE_FACES = ['font-lock-comment-face', 'font-lock-doc-face', 'font-lock-string-face'];

export interface Word extends Range {
  /** As dictionaries write it, with plain apostrophes and composed accents. */
  readonly text: string;
}

function wordsOf(text: string, offset: number): Word[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    from: offset + index,
    to: offset + index + word.length,
    text: word.replaceAll('’', "'").normalize(),
  })).filter(({ from, to }) => to - from <= MAX_WORD_UNITS);
}

/** The word that touches a position, or else the one before it on its line. */
export function wordAt(buffer: Buffer, pos: number): Word | undefined {
  const from = Math.max(buffer.lineStart(pos), pos - 2 * MAX_WORD_UNITS);
  const text = buffer.slice(from, Math.min(buffer.lineEnd(pos), pos + MAX_WORD_UNITS));
  return wordsOf(text, from).findLast((word) => word.from <= pos);
}

/** The words that start in a short range. In a program, only those in comments and strings count. */
export function proseWordsIn(editor: Editor, buffer: Buffer, { from, to }: Range): Word[] {
  const start = Math.max(buffer.lineStart(from), from - 4 * MAX_WORD_UNITS);
  const text = buffer.slice(start, Math.min(buffer.lineEnd(to), to + 4 * MAX_WORD_UNITS));
  const words = [...text.matchAll(CHUNK)]
    .filter(([chunk]) => !NOT_PROSE.test(chunk))
    .flatMap(({ 0: chunk, index }) => wordsOf(chunk, start + index))
    .filter((word) => word.from >= from && word.from < to && word.text.length > 1);
  if (!modeLineage(buffer.mode).includes('prog-mode')) return words;
  const prose = (buffer.providers.highlighter?.spans(from, to) ?? []).filter(({ face }) =>
    editor.faces.lineage([face]).some((name) => PROSE_FACES.includes(name)),
  );
  return words.filter((word) => prose.some((span) => span.from <= word.from && word.from < span.to));
}
