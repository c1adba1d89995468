/** How well a query matched, and where. */
export interface FuzzyMatch {
  /** Higher is better. */
  readonly score: number;
  /** The matched offsets in the candidate, ascending. */
  readonly offsets: number[];
}

const EXACT = 1e6;
const PREFIX = 2000;
const SUBSTRING = 1000;
const WORD_START = 40;
const ADJACENT = 30;

function startsWord(text: string, index: number): boolean {
  if (index === 0 || ' -_/.:*'.includes(text[index - 1])) return true;
  return text[index] !== text[index].toLowerCase() && text[index - 1] === text[index - 1].toLowerCase();
}

function scatter(query: string, folded: string, text: string, preferWordStarts: boolean): FuzzyMatch | null {
  const offsets: number[] = [];
  let score = 0;
  let next = 0;
  for (let index = 0; index < query.length; index++) {
    let at = folded.indexOf(query[index], next);
    if (at < 0) return null;
    if (preferWordStarts && (at > next || index === 0)) {
      let start = at;
      while (start >= 0 && !startsWord(text, start)) start = folded.indexOf(query[index], start + 1);
      if (start >= 0) at = start;
    }
    score += startsWord(text, at) ? WORD_START : at === next ? ADJACENT : -Math.min(at - next, 10);
    offsets.push(at);
    next = at + 1;
  }
  return { score: score - text.length, offsets };
}

/**
 * Matches the characters of `query` in order, ignoring case and the query's spaces. An exact name ranks
 * first, then prefixes, substrings and scattered matches; among equals, word starts and short names win.
 */
export function fuzzyMatch(query: string, text: string): FuzzyMatch | null {
  const lower = text.toLowerCase();
  const folded = lower.length === text.length ? lower : text;
  const wanted = folded === lower ? query.toLowerCase() : query;
  const at = folded.indexOf(wanted);
  if (at >= 0) {
    const rank = query === text ? EXACT : at === 0 ? PREFIX : SUBSTRING + (startsWord(text, at) ? 200 : 0);
    const offsets = Array.from({ length: wanted.length }, (_, index) => at + index);
    return { score: rank + wanted.length * WORD_START - text.length, offsets };
  }
  const letters = wanted.replaceAll(' ', '');
  const plain = scatter(letters, folded, text, false);
  const byWords = plain && scatter(letters, folded, text, true);
  return byWords && byWords.score > plain.score ? byWords : plain;
}
