/** How well a query matched, and where. */
export interface FuzzyMatch {
  /** A whole number; higher is better. */
  readonly score: number;
  /** The matched offsets in the candidate, ascending. */
  readonly offsets: number[];
}

/** The score of a candidate that is exactly the query. */
export const EXACT_SCORE = 1e9;
// Each kind of match outranks every match of the kinds below it.
const PREFIX = 4e6;
const WORD_SUBSTRING = 3e6;
const SUBSTRING = 2e6;
const ANY_ORDER = -1e6;
// Scattered matches earn these for each character.
const WORD_START = 40;
const ADJACENT = 30;
const MAX_GAP_PENALTY = 10;

const SEPARATORS = ' -_/.:*<';

function startsWord(text: string, index: number): boolean {
  if (index === 0 || SEPARATORS.includes(text[index - 1])) return true;
  return text[index] !== text[index].toLowerCase() && text[index - 1] === text[index - 1].toLowerCase();
}

/** Lower case with every character where it was, so that offsets hold for the original. */
function fold(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replaceAll('İ', 'i').toLowerCase();
}

function stretch(from: number, length: number): number[] {
  const offsets: number[] = [];
  for (let index = 0; index < length; index++) offsets.push(from + index);
  return offsets;
}

function substring(wanted: string, folded: string, text: string): FuzzyMatch | null {
  const first = folded.indexOf(wanted);
  if (first < 0) return null;
  let at = first;
  while (at >= 0 && !startsWord(text, at)) at = folded.indexOf(wanted, at + 1);
  const kind = at === 0 ? PREFIX : at > 0 ? WORD_SUBSTRING : SUBSTRING;
  return { score: kind - text.length, offsets: stretch(at < 0 ? first : at, wanted.length) };
}

function scatter(
  letters: readonly string[],
  folded: string,
  text: string,
  preferWordStarts: boolean,
): FuzzyMatch | null {
  const offsets: number[] = [];
  let score = 0;
  let next = 0;
  for (const letter of letters) {
    let at = folded.indexOf(letter, next);
    if (at < 0) return null;
    if (preferWordStarts && at > next) {
      let start = at;
      while (start >= 0 && !startsWord(text, start)) start = folded.indexOf(letter, start + 1);
      if (start >= 0) at = start;
    }
    score += startsWord(text, at)
      ? WORD_START
      : at === next
        ? ADJACENT
        : -Math.min(at - next, MAX_GAP_PENALTY);
    for (next = at; next < at + letter.length; next++) offsets.push(next);
  }
  return { score: score - text.length, offsets };
}

function anyOrder(words: readonly string[], folded: string): FuzzyMatch | null {
  if (words.length < 2 || !words.every((word) => folded.includes(word))) return null;
  const offsets = new Set(words.flatMap((word) => stretch(folded.indexOf(word), word.length)));
  return { score: ANY_ORDER - folded.length, offsets: [...offsets].sort((a, b) => a - b) };
}

/**
 * A function that matches the characters of `query` in order, or its words in any order, ignoring case. An
 * exact name ranks first, then prefixes, substrings and scattered matches; among equals, short names win.
 */
export function fuzzyMatcher(query: string): (text: string) => FuzzyMatch | null {
  if (query === '') return () => ({ score: 0, offsets: [] });
  const wanted = fold(query);
  const words = wanted.split(' ').filter(Boolean);
  const joined = words.join('');
  let letters: string[] | undefined;
  return (text) => {
    if (text === query) return { score: EXACT_SCORE, offsets: stretch(0, text.length) };
    if (text.length < joined.length) return null;
    const folded = fold(text);
    const whole = substring(wanted, folded, text);
    if (whole) return whole;
    const plain = scatter((letters ??= Array.from(joined)), folded, text, false);
    if (!plain) return anyOrder(words, folded);
    const byWords = scatter(letters, folded, text, true);
    return byWords && byWords.score > plain.score ? byWords : plain;
  };
}

/** As `fuzzyMatcher`, for one candidate. */
export function fuzzyMatch(query: string, text: string): FuzzyMatch | null {
  return fuzzyMatcher(query)(text);
}
