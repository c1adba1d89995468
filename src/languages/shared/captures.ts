// Short names for the captures of the standard faces, and ways to list tokens in a query.
import type { CaptureFunction, HighlightRule } from '../../api';

export const BUILTIN = '@font-lock-builtin-face';
export const CALL = '@font-lock-function-call-face';
export const COMMENT = '@font-lock-comment-face';
export const CONSTANT = '@font-lock-constant-face';
export const DOC = '@font-lock-doc-face';
export const ESCAPE = '@font-lock-escape-face';
export const FUNCTION = '@font-lock-function-name-face';
export const KEYWORD = '@font-lock-keyword-face';
export const NUMBER = '@font-lock-number-face';
export const PREPROCESSOR = '@font-lock-preprocessor-face';
export const PROPERTY = '@font-lock-property-name-face';
export const PROPERTY_USE = '@font-lock-property-use-face';
export const REGEXP = '@font-lock-regexp-face';
export const STRING = '@font-lock-string-face';
export const TYPE = '@font-lock-type-face';
export const VARIABLE = '@font-lock-variable-name-face';

/** The tokens in a list that whitespace separates, each in quotes. A list of alternatives can't hold another. */
export function quoted(list: string): string {
  return list.replace(/\S+/g, (token) => JSON.stringify(token));
}

/** A pattern for any of the tokens in a list. */
export function tokens(list: string): string {
  return `[${quoted(list)}]`;
}

/** The rules of the highest decoration level, from lists of tokens. */
export function punctuation(lists: {
  operator?: string;
  bracket?: string;
  delimiter?: string;
}): HighlightRule[] {
  return Object.entries(lists).map(([feature, list]) => ({
    feature,
    query: `${tokens(list)} @font-lock-${feature === 'operator' ? 'operator' : 'punctuation'}-face`,
  }));
}

/** How far a stray quote's string is followed. */
const MAX_STRAY_UNITS = 4096;

const strayQuote: CaptureFunction = ({ startIndex }, _override, _start, _end, paint, text) => {
  const string = /^(.)(?:\\.|(?!\1).)*\1?/.exec(text.slice(startIndex, startIndex + MAX_STRAY_UNITS));
  paint(startIndex, startIndex + (string?.[0].length ?? 1), 'font-lock-string-face');
};

/** Shows a string that is still being typed as one, up to the end of its line. It must be a language's first rule. */
export function unfinishedStrings(quotes: string): HighlightRule {
  return { feature: 'string', query: `(ERROR ${tokens(quotes)} @stray)`, functions: { stray: strayQuote } };
}

/** Comments, of which those that begin as `doc` matches are documentation. */
export function comments(pattern: string, doc: RegExp): HighlightRule {
  const comment: CaptureFunction = ({ startIndex }, _override, _start, _end, _paint, text) =>
    doc.test(text.slice(startIndex, startIndex + 4)) ? 'font-lock-doc-face' : 'font-lock-comment-face';
  return { feature: 'comment', query: `${pattern} @comment`, functions: { comment } };
}

/** Escape sequences, over the face of their string. */
export const escapes: HighlightRule = {
  feature: 'escape-sequence',
  override: 'prepend',
  query: `(escape_sequence) ${ESCAPE}`,
};

/** Names in capitals, which are constants by convention. */
export const capitals: HighlightRule = {
  feature: 'constant',
  query: `((identifier) ${CONSTANT} (#match? ${CONSTANT} "^_*[A-Z][A-Z0-9_]+$"))`,
};

/** A pattern for the nodes whose text is one of the words in a list. */
export function oneOf(pattern: string, capture: string, list: string): string {
  return `(${pattern} (#any-of? ${capture} ${quoted(list)}))`;
}
