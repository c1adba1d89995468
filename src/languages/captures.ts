// Short names for the captures of the standard faces, and ways to list tokens in a query.
import type { HighlightRule } from '../syntax/language';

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

/** A pattern for any of the tokens in a list that whitespace separates. */
export function tokens(list: string): string {
  return `[${list.replace(/\S+/g, (token) => JSON.stringify(token))}]`;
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
