// The snippet syntax of the Language Server Protocol and VS Code. Whatever does not parse is plain text.

/** Deeper nesting is taken as text, which bounds the parser's recursion. */
const MAX_DEPTH = 30;

/** `/pattern/format/flags` after a tab stop or a variable. */
export interface Transform {
  readonly pattern: RegExp;
  readonly format: string;
}

/** A tab stop, whose `name` is a number, or a variable. */
export interface Slot {
  readonly name: number | string;
  readonly children?: readonly Part[];
  readonly choices?: readonly string[];
  readonly transform?: Transform;
}

export type Part = string | Slot;

const HEAD = /\$(?:(\d+|[A-Za-z_]\w*)|\{(\d+|[A-Za-z_]\w*)(?=[}:|/]))/y;
const CHOICES = /\|((?:\\[^]|[^\\|])*)\|\}/y;
const TRANSFORM = /\/((?:\\[^]|[^\\/])*)\/((?:\\[^]|\$\{[^}]*\}|\$(?!\{)|[^\\/$])*)\/([a-z]*)\}/y;
const FORMAT = /\\([\\/$])|\$(\d+)|\$\{(\d+)(?::([/+?-]?)((?:\\[^]|[^\\}])*))?\}/g;

class Parser {
  private at = 0;
  /** Where slots failed to parse. Without this, nested ones that are never closed would take exponential time. */
  private readonly unclosed = new Set<number>();

  constructor(private readonly source: string) {}

  parts(depth: number): Part[] {
    const { source } = this;
    const parts: Part[] = [];
    let text = '';
    while (this.at < source.length && !(depth > 0 && source[this.at] === '}')) {
      const slot = source[this.at] === '$' && depth < MAX_DEPTH ? this.slot(depth) : null;
      if (slot) {
        parts.push(text, slot);
        text = '';
      } else {
        if (source[this.at] === '\\' && /[$}\\]/.test(source[this.at + 1] ?? '')) this.at++;
        text += source[this.at++];
      }
    }
    return [...parts, text].filter((part) => part !== '');
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private slot(depth: number): Slot | null {
    const start = this.at;
    const head = this.unclosed.has(start) ? null : this.take(HEAD);
    if (!head) return null;
    const word = head[1] || head[2];
    const name = /^\d/.test(word) ? Number(word) : word;
    const rest = head[1] ? {} : this.rest(depth);
    if (rest) return { name, ...rest };
    this.unclosed.add(start);
    this.at = start;
    return null;
  }

  private rest(depth: number): Omit<Slot, 'name'> | null {
    if (this.take(/\}/y)) return {};
    if (this.take(/:/y)) {
      const children = this.parts(depth + 1);
      return this.take(/\}/y) && { children };
    }
    const choices = this.take(CHOICES)?.[1].match(/(?:\\[^]|[^\\,])+/g);
    if (choices) return { choices: choices.map((choice) => choice.replace(/\\([$}\\,|])/g, '$1')) };
    const transform = this.take(TRANSFORM);
    try {
      return (
        transform && { transform: { pattern: new RegExp(transform[1], transform[3]), format: transform[2] } }
      );
    } catch {
      return null;
    }
  }
}

export function parseSnippet(source: string): Part[] {
  return new Parser(source).parts(0);
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

const CASES: Readonly<Record<string, ((text: string) => string) | undefined>> = {
  upcase: (text) => text.toUpperCase(),
  downcase: (text) => text.toLowerCase(),
  capitalize: capitalized,
  pascalcase: (text) => wordsOf(text).map(capitalized).join(''),
  camelcase: (text) => CASES.pascalcase!(text).replace(/^./, (first) => first.toLowerCase()),
};

function formatted(format: string, groups: readonly unknown[]): string {
  return format.replace(
    FORMAT,
    (_, escaped?: string, plain?: string, braced?: string, sign = '', given = '') => {
      if (escaped) return escaped;
      const value = (groups[Number(plain ?? braced)] as string | undefined) ?? '';
      const unescaped = (text = ''): string => text.replace(/\\([\\/$}:])/g, '$1');
      if (sign === '/') return CASES[given as string]?.(value) ?? value;
      if (sign === '+') return value && unescaped(given as string);
      if (sign === '?') return unescaped((given as string).split(/(?<!\\):/)[value ? 0 : 1]);
      return value || unescaped(given as string);
    },
  );
}

export function transformed(text: string, { pattern, format }: Transform): string {
  return text.replace(pattern, (...args: unknown[]) =>
    formatted(
      format,
      args.slice(
        0,
        args.findIndex((each) => typeof each === 'number'),
      ),
    ),
  );
}
