import { UserError } from '../base/errors';

/** The longest run of blanks that a lax space is sure to match. */
const MAX_BLANKS = 4096;

/** What to look for, as the user gave it. */
export interface Query {
  readonly text: string;
  /** A string, a JavaScript regular expression, whole words whatever lies between them, or a whole symbol. */
  readonly kind: 'literal' | 'regexp' | 'word' | 'symbol';
  readonly ignoreCase: boolean;
  /** In a literal, whether a run of spaces matches any run of spaces and tabs. */
  readonly laxSpaces?: boolean;
  /** Whether a match must start and end at the edges of words. */
  readonly delimited?: boolean;
  /** Whether the last word or symbol may go on, as it may while it is being typed. */
  readonly unfinished?: boolean;
  /** What words are made of besides letters and digits; for a symbol, what symbols are. */
  readonly constituents?: string;
}

/** A query, ready to be searched for. */
export interface Pattern {
  readonly source: string;
  readonly flags: string;
  /** How far from its start a match can depend on the text: so many units, its line, or without limit. */
  readonly reach: number | 'line' | 'any';
  /** Whether the user wrote it, so that matching may take any time. */
  readonly untamed: boolean;
}

/** `literal` as the source of a regular expression that matches only it. */
export function escapeRegExp(literal: string): string {
  return literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Whether text asks for its case to be matched. The letters of a regular expression's syntax do not. */
export function hasCapitals(text: string, regexp: boolean): boolean {
  const letters = regexp
    ? text.replace(/\\(?:[pPu]\{[^}]*\}?|k<[^>]*>?|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c?.)|\(\?<\w+>/gs, '')
    : text;
  return letters !== letters.toLowerCase();
}

/** Errs towards further. */
function reachOf(source: string): Pattern['reach'] {
  // With no repeat and no backreference, each character of the source matches at most one of the text.
  if (!/[*+{]|\\[\dk]/.test(source)) return 2 * source.length;
  // oxlint-disable-next-line no-control-regex -- a range that starts at a control character may hold the line feed
  return /[\0-\n]|\[\^|\\[nsWDpPxuc\d]|\\[bt]-|\(\?[im]*s/.test(source) ? 'any' : 'line';
}

/** The flag under which `source` is valid: `u`, or none for the looser syntax that allows `\-` or a lone `{`. */
function unicodeFlag(source: string): string {
  let reason = '';
  for (const flag of /\\[pPu]\{/.test(source) ? ['u'] : ['u', '']) {
    try {
      return new RegExp(source, flag).flags;
    } catch (error) {
      reason = (error as Error).message.replace(/^.*: /s, '');
    }
  }
  throw new UserError(`Invalid regexp: ${reason}`);
}

function literalSource(text: string, laxSpaces: boolean): string {
  const source = escapeRegExp(text);
  return laxSpaces ? source.replace(/ +/g, ({ length }) => `[ \\t]{${length},}`) : source;
}

/** The source for words or symbols in a row, with anything else between them. */
function phraseSource({ text, unfinished }: Query, part: string): string {
  const words = text.split(new RegExp(`[^${part}]+`, 'u'));
  const start = words[0] === '' ? '' : `(?<![${part}])`;
  const end = unfinished || words.at(-1) === '' ? '' : `(?![${part}])`;
  return start + words.map(escapeRegExp).join(`[^${part}]+`) + end;
}

/** Throws a `UserError` that says what is wrong with a bad regular expression. */
export function compile(query: Query): Pattern {
  const { text, kind, laxSpaces = false, delimited, constituents = '' } = query;
  const untamed = kind === 'regexp';
  const unicode = untamed ? unicodeFlag(text) : 'u';
  const flags = `m${query.ignoreCase ? 'i' : ''}${unicode}`;
  const part =
    (unicode ? '\\p{L}\\p{M}\\p{N}' : 'A-Za-z0-9\\xc0-\\u1fff') + constituents.replace(/[\\\]^-]/g, '\\$&');
  if (kind === 'word' || kind === 'symbol')
    return { source: phraseSource(query, part), flags, reach: 'any', untamed };
  const bare = untamed ? text : literalSource(text, laxSpaces);
  const edge = `(?:(?<![${part}])|(?![${part}]))`;
  const source = delimited ? `${edge}(?:${bare})${edge}` : bare;
  const blanks = laxSpaces && text.includes(' ') ? MAX_BLANKS : 0;
  return { source, flags, reach: untamed ? reachOf(text) : text.length + blanks, untamed };
}
