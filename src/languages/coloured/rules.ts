// Pieces to write TextMate grammars with. A pattern is written as a JavaScript expression and run by Oniguruma.

/** A rule of a TextMate grammar. */
export type Rule = Readonly<Record<string, unknown>>;

function sourceOf(pattern: RegExp): string {
  // To Oniguruma, a `[` inside a set starts another set.
  const source = pattern.source.replace(/\\.|\[((?:\\.|[^\]\\])*)\]/g, (all, set?: string) =>
    set === undefined ? all : `[${set.replace(/\\.|\[/g, (each) => (each === '[' ? '\\[' : each))}]`,
  );
  return pattern.ignoreCase ? `(?i)${source}` : source;
}

/** Gives all that matches one scope. */
export function token(pattern: RegExp, name: string): Rule {
  return { match: sourceOf(pattern), name };
}

/** Gives each group of a match a scope. */
export function groups(pattern: RegExp, ...names: string[]): Rule {
  const captures = Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
  return { match: sourceOf(pattern), captures };
}

/** Gives a scope to the text from one match to another, which may be on a later line. */
export function between(begin: RegExp, end: RegExp | string, name: string, ...patterns: Rule[]): Rule {
  return { begin: sourceOf(begin), end: typeof end === 'string' ? end : sourceOf(end), name, patterns };
}

/** Gives a scope to each of some whole words, written with blanks between them. */
export function words(list: string, name = 'keyword.control', flags = ''): Rule {
  return token(new RegExp(`\\b(?:${list.trim().split(/\s+/).join('|')})\\b`, flags), name);
}

/** Code between two delimiters of a template. */
export function embedded(begin: RegExp, end: RegExp, ...patterns: Rule[]): Rule {
  return {
    ...between(begin, end, 'meta.embedded', ...patterns),
    captures: { 0: { name: 'meta.preprocessor' } },
  };
}

export const KEYWORD = 'keyword.control';
export const KEY = 'support.type.property-name';
export const SECTION = 'entity.name.type';
export const VARIABLE = 'variable.parameter';
export const CONSTANT = 'constant.other';

export const ESCAPE = token(/\\./, 'constant.character.escape');
export const DOLLAR = token(/\$(?:\w+|\{[^}]*\})/, VARIABLE);
export const NUMBER = token(
  /(?<![\w.-])(?:0x[\da-fA-F]+|\d+(?:[.:]\d+)*(?:[eE][-+]?\d+)?[a-zA-Z%]?)(?![\w-])/,
  'constant.numeric',
);
export const SWITCH = token(/(?<![\w./-])(?:yes|no|true|false|on|off|none)(?![\w./-])/i, 'constant.language');
export const CALL = token(/\b[A-Za-z_]\w*(?=\()/, 'meta.function-call entity.name.function');
/** A comment from a `#` that starts a word. */
export const HASH_COMMENT = token(/(?<!\S)#.*/, 'comment.line');
export const SLASH_COMMENTS = [token(/\/\/.*/, 'comment.line'), between(/\/\*/, /\*\//, 'comment.block')];
/** Strings that close on their line, so that a stray quote spoils nothing. */
export const DOUBLE_QUOTED = between(/"(?=(?:[^"\\]|\\.)*")/, /"|$/, 'string.quoted.double', ESCAPE);
export const SINGLE_QUOTED = token(/(?<!\w)'[^']*'/, 'string.quoted.single');
export const QUOTED = [DOUBLE_QUOTED, SINGLE_QUOTED];
