// What the rows of several languages share.
import type { IndentPatterns, LanguageFacts } from '../../api/internal';

/** Rows by the language's name. */
export type Rows = Readonly<Record<string, LanguageFacts>>;

export const FOUR = { 'standard-indent': 4 };
export const TABS = { 'standard-indent': 4, 'tab-width': 4, 'indent-tabs-mode': true };
export const DASHED = { 'symbol-characters': '_-' };
/** An apostrophe is part of a name, or stands alone. */
export const PRIMES = { 'string-quotes': '"' };

/** Blocks that keywords open and close. */
export function blocks(opens: RegExp, closes: RegExp): IndentPatterns {
  return { opens: opens.source, closes: closes.source, ignoreCase: opens.ignoreCase || undefined };
}

/** Blocks that end where their indentation does. */
export function offside(opens?: RegExp): IndentPatterns {
  return { opens: opens?.source, significant: true };
}

export const HASH = { comments: ['#'] };
export const BRACES = { comments: ['//', '/* */'], indent: {} };
export const BRACES_FOUR = { ...BRACES, options: FOUR };
export const SLASH_BRACES = { comments: ['//'], indent: {} };
export const HASH_BRACES = { comments: ['#'], indent: {} };
export const STYLES = { ...BRACES, options: DASHED };
export const QUERIES = { comments: ['--', '/* */'], indent: { significant: true } };
export const PYTHONIC = { ...HASH, indent: offside(/:$/), options: FOUR };
export const ASSEMBLY = { indent: offside(/^[\w.$]+:$/), options: { 'standard-indent': 8 } };
export const FUNCTIONAL = {
  comments: ['--', '{- -}'],
  indent: offside(/(?:=|->|\b(?:do|of|let|in|then|else))$|^(?!module\b).*\bwhere$/),
  options: PRIMES,
};
export const LISP = {
  comments: [';;', ';'],
  indent: { lisp: true },
  options: { ...PRIMES, 'symbol-characters': '_-+*/<>=!?:&' },
};

/** Templates of pages, whose blocks are elements. What they hold may be text whose blanks count. */
export const TAGS = {
  indent: offside(/^<(?!(?:area|base|br|col|hr|img|input|link|meta|source)\b)\w[^<]*(?<!\/)>$/),
  options: DASHED,
};
