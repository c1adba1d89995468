/** The number of insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, above] = [above, row];
  }
  return above[b.length];
}

/** Nothing longer is a slip of the fingers, and comparing it would be slow. */
const MAX_NAME_LENGTH = 80;

/** The known name that `word` most likely stands for, if any is near enough. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  if (word.length > MAX_NAME_LENGTH) return undefined;
  const fold = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/[-_ ]/g, '');
  const wanted = fold(word);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  let holder: string | undefined;
  for (const name of known) {
    const folded = fold(name);
    const distance = Math.abs(folded.length - wanted.length) < least ? editDistance(wanted, folded) : least;
    if (distance < least) [best, least] = [name, distance];
    if (wanted.length > 3 && folded.includes(wanted) && name.length < (holder?.length ?? Infinity))
      holder = name;
  }
  // Any one letter is a single slip away from any other.
  if (wanted.length === 1 && least > 0) return undefined;
  return least <= 1 ? best : (holder ?? best);
}

/** Such as "unknown command `kil-line`; did you mean `kill-line`?". */
export function unknownName(noun: string, word: string, known: Iterable<string>): string {
  const guess = closest(word, known);
  const shown = word.length > MAX_NAME_LENGTH ? `${word.slice(0, MAX_NAME_LENGTH)}...` : word;
  return `unknown ${noun} \`${shown}\`${guess === undefined ? '' : `; did you mean \`${guess}\`?`}`;
}

/** A value as a message shows it: short, and on one line. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'a list';
  return value instanceof RegExp ? String(value) : `{ ${Object.keys(value).slice(0, 4).join(', ')} }`;
}
