// What a match is replaced with: its template's groups, and its capitals.
import {
  type Buffer,
  caseSymbolsAsWords,
  type Query,
  type SearchMatch as Match,
  symbolCharacters,
  upcase,
  upcaseInitials,
  UserError,
  wordCharacters,
  wordTest,
} from '../../api';
import { caseReplace } from '../../api/internal';

const REFERENCE = /(\\[^]?|\$(?:[$&]|\d\d?|<\w+>))/;
const ESCAPES: Readonly<Record<string, string>> = {
  '\\\\': '\\',
  '\\n': '\n',
  '\\t': '\t',
  '\\$': '$',
  $$: '$',
};

/** What to replace, and with what. */
export interface Replacement {
  readonly query: Query;
  /** For a regular expression, a template. */
  readonly to: string;
  readonly backward: boolean;
}

/** The text for a match, given how many have been replaced before it. */
export type Expander = (match: Match, count: number) => string;

/** The groups of a valid regular expression. */
function groupsOf(source: string): { count: number; names: string[] } {
  // The empty alternative comes first, so that nothing of the expression runs.
  const match = new RegExp(`|${source}`).exec('')!;
  return { count: match.length - 1, names: Object.keys(match.groups ?? {}) };
}

function parseReference(text: string, { count, names }: ReturnType<typeof groupsOf>): Expander {
  const body = text.slice(1);
  if (Object.hasOwn(ESCAPES, text)) return () => ESCAPES[text];
  if (body === '&' || text === '\\0') return ({ groups }) => groups![0]!;
  if (text === '\\#') return (_, replaced) => String(replaced);
  if (/^\d/.test(body)) {
    const digits = Number(body) > count ? body[0] : body;
    const index = Number(digits);
    if (index >= 1 && index <= count)
      return ({ groups }) => (groups![index] ?? '') + body.slice(digits.length);
    if (text[0] === '\\') throw new UserError(`The regexp has no group ${index}`);
  }
  if (text[0] === '\\')
    throw new UserError(`Invalid \`${text}\` in the replacement; a backslash is \`\\\\\``);
  const name = body.slice(1, -1);
  return names.includes(name) ? ({ named }) => named?.[name] ?? '' : () => text;
}

function parseTemplate({ query, to }: Replacement): Expander {
  if (query.kind !== 'regexp' || !REFERENCE.test(to)) return () => to;
  const groups = groupsOf(query.text);
  const parts = to
    .split(REFERENCE)
    .map((part, index) => (index % 2 ? parseReference(part, groups) : () => part));
  return (match, count) => parts.reduce((text, part: Expander) => text + part(match, count), '');
}

type Capitals = 'none' | 'initials' | 'all';

function capitalsOf(text: string, inWord: (character: string) => boolean): Capitals {
  if (text === text.toLowerCase()) return 'none';
  let [lower, longWord, plainInitial, afterWord] = [false, false, false, false];
  for (const character of text) {
    const isUpper = character !== character.toLowerCase();
    const isLower = !isUpper && character !== character.toUpperCase();
    lower ||= isLower;
    longWord ||= afterWord && (isUpper || isLower);
    plainInitial ||= !afterWord && !isUpper;
    afterWord = inWord(character);
  }
  if (!lower && longWord) return 'all';
  return plainInitial ? 'none' : longWord ? 'initials' : 'all';
}

/** Throws a `UserError` if the template is bad. */
export function expanderFor(buffer: Buffer, replacement: Replacement): Expander {
  const expand = parseTemplate(replacement);
  if (!replacement.query.ignoreCase || !buffer.get(caseReplace)) return expand;
  const joining = buffer.get(caseSymbolsAsWords) ? buffer.get(symbolCharacters) : '';
  const inWord = wordTest(buffer, joining);
  const words = { wordCharacters: buffer.get(wordCharacters) + joining };
  return (match, count) => {
    const text = expand(match, count);
    const capitals = capitalsOf(match.groups![0]!, inWord);
    return capitals === 'none' ? text : capitals === 'all' ? upcase(text) : upcaseInitials(text, words);
  };
}
