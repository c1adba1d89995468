// Lets ripgrep pass over the files that can't hold a match, without letting it decide what a match is.
//
// ripgrep knows neither JavaScript's regular expressions nor most encodings. But most expressions have a run of ASCII
// that every match must contain, and ASCII has the same bytes in every encoding but UTF-16 and UTF-32, where it only
// gains zeros. Wherever the reading of an expression is in doubt, it errs towards requiring less.
import { compilePattern, type Query } from '../../api';

/** An escape, a class, a count, or one character. */
const TOKEN =
  /\\(?:[pPu]\{[\w=]*\}|k<[\w$]*>|u[\da-fA-F]{0,4}|x[\da-fA-F]{0,2}|c[a-zA-Z]?|\d+|[^])|\[(?:\\[^]|[^\]\\])*\]|\{[\d,]*\}|[^]/gu;
/** A run this long passes over more files than the need for a character beyond ASCII does. */
const TELLING_RUN = 3;
/** Characters that ASCII letters match when case is ignored: the Kelvin sign and the long s. */
const FOLDED = /[\u212a\u017f]/;
const FOLDED_BYTES = String.raw`\xE2\x84\xAA|\xC5\xBF`;
const NOT_PLAIN_ASCII = String.raw`[\x00\x80-\xFF]`;

/** For each alternative of an expression, the characters that follow one another in every match. Null is a gap. */
function requiredCharacters(source: string): (string | null)[][] {
  const branches: (string | null)[][] = [[]];
  let depth = 0;
  for (const token of source.match(TOKEN) ?? []) {
    const branch = branches[branches.length - 1];
    if (token === '(') depth++;
    if (depth > 0) {
      if (token === ')' && --depth === 0) branch.push(null);
    } else if (token === '|') branches.push([]);
    else if (/^[*?{]/.test(token)) branch.splice(-1, 1, null);
    else if (/^\\[ -/:-@[-`{-~]$/.test(token)) branch.push(token[1]);
    else branch.push(/^[\\[.^$+\0-\x1f]/.test(token) ? null : token); // oxlint-disable-line no-control-regex
  }
  return branches;
}

function bytesOf(run: string): string {
  const codes = Array.from(run, (each) => `\\x${each.charCodeAt(0).toString(16)}`);
  return ['', '\\x00', '\\x00\\x00\\x00'].map((zeros) => codes.join(zeros)).join('|');
}

/** ripgrep's expression for the bytes that a file must hold if its text has a match; null if any file might. */
export function requiredBytes(query: Query): string | null {
  const { source } = compilePattern({ ...query, delimited: false });
  // Such a name may be written with escapes, which the tokens above would take for text.
  if (source.includes('\\k<')) return null;
  const alternatives = new Set<string>();
  for (const branch of requiredCharacters(source)) {
    const runs =
      branch
        .map((each) => each ?? '\n')
        .join('')
        .match(/[ -~]+/g) ?? [];
    const longest = runs.reduce((best, run) => (run.length > best.length ? run : best), '');
    const foreign = branch.some((each) => each !== null && each > '\x7f' && !FOLDED.test(each));
    if (foreign && longest.length < TELLING_RUN) alternatives.add(NOT_PLAIN_ASCII);
    else if (longest === '') return null;
    else alternatives.add(bytesOf(longest));
    if (query.ignoreCase && /[ks]/i.test(longest)) alternatives.add(FOLDED_BYTES);
  }
  return `(?${query.ignoreCase ? 'i' : ''}-u:${[...alternatives].join('|')})`;
}
