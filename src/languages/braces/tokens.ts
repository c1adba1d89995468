// Cuts the text of a language of braces into tokens, without regard to its grammar.
import type { Text } from '../../api';
import type { Dialect } from './dialect';

const KINDS = ['comment', 'directive', 'page', 'string', 'word', 'sign'] as const;

export interface Token {
  /** A `page` is what PHP passes through, with the tags around it. */
  readonly kind: (typeof KINDS)[number];
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** Only blanks come before it in its line. */
  readonly first: boolean;
}

/** The text is read this much at a time. A token that comes near the end of what was read is cut again with more. */
const READ_UNITS = 32_768;
const MARGIN_UNITS = 2048;

const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const QUOTED = String.raw`"(?:[^"\\\n]+|\\\r?[^])*"?|'(?:[^'\\\n]+|\\.)*'?`;
const PAGE_END = String.raw`[^]*?(?:<\?(?:php\b|=|(?=\s))|$)`;
const NEVER = '(?!)';

/** A pattern with a group for each of `KINDS`, of that name. A token that is never closed takes the rest of the text. */
export function tokenPattern({ strings = [], preprocessor, macros, php }: Dialect): RegExp {
  const lineComment = php
    ? String.raw`(?://|#(?!\[))(?:[^\n?]+|\?(?!>))*`
    : macros
      ? String.raw`//(?:\\\r?\n|[^\n])*`
      : String.raw`//[^\n]*`;
  const sources = {
    comment: `${lineComment}|${BLOCK_COMMENT}`,
    directive: !preprocessor
      ? NEVER
      : macros
        ? String.raw`#(?:[^\n\\/"]+|\\\r?\n|${lineComment}|${BLOCK_COMMENT}|"(?:[^"\\\n]|\\.)*"|[^\n])*`
        : String.raw`#[^\n]*`,
    page: php ? String.raw`\?>${PAGE_END}|<\?(?:php\b|=)` : NEVER,
    string: [...strings, QUOTED].join('|'),
    word: String.raw`\d(?:[\w.]|'\w)*|[\w$\u0080-\uffff]+`,
    sign: String.raw`\?->|\?\.(?!\d)|\?\?=?|#\[|::|->|=>|<=>|<<=?|&&|\|\||\+\+|--|\.\.\.|[=!]==|[-+*/%&|^=!<>.]=|\S`,
  };
  return new RegExp(KINDS.map((kind) => `(?<${kind}>${sources[kind]})`).join('|'), 'y');
}

export class Tokens {
  private source = '';
  private offset = 0;
  private upcoming: Token | null | undefined;

  /** The tokens from `start`, which is not inside one, to `end`. With `inPage`, PHP's first tag is still to come. */
  constructor(
    private readonly pattern: RegExp,
    private readonly text: Text,
    private readonly start: number,
    private readonly end: number,
    inPage: boolean,
  ) {
    if (inPage) this.upcoming = this.cut(new RegExp(`(?<page>${PAGE_END})`, 'y'));
  }

  peek(): Token | null {
    if (this.upcoming === undefined) this.upcoming = this.cut(this.pattern);
    return this.upcoming;
  }

  skip(): void {
    this.upcoming = undefined;
  }

  private cut(pattern: RegExp): Token | null {
    for (;;) {
      const { source } = this;
      let at = this.offset;
      let first = at === 0;
      for (; source.charCodeAt(at) <= 32 || source.charCodeAt(at) === 0xfeff; at++)
        first ||= source[at] === '\n';
      pattern.lastIndex = at;
      const match = at < source.length ? pattern.exec(source) : null;
      const end = at + (match?.[0].length ?? 0);
      const read = this.start + source.length;
      if (end > source.length - MARGIN_UNITS && read < this.end) {
        this.source += this.text.slice(read, Math.min(this.end, read + Math.max(READ_UNITS, source.length)));
        continue;
      }
      if (!match) return null;
      this.offset = end;
      const kind = KINDS.find((each) => match.groups![each] !== undefined)!;
      return { kind, text: match[0], from: this.start + at, to: this.start + end, first };
    }
  }
}
