// Vim's patterns, translated into JavaScript's.
//
// A pattern is first cut into tokens, which settles what the magic level makes special, and is then parsed by
// recursive descent. Groups get names, so that helper groups do not disturb their numbers. What comes before `\zs` is
// matched in such a group, whose length is later added to the match's start; what follows `\ze` is a lookahead.
import { escapeRegExp, type Pattern, type SearchMatch, UserError } from '../../api';
import { KEYWORD, SPACED_LETTER } from './words';

/** The characters that are special without a backslash, by magic level. A backslash turns any of `ALL` round. */
const ALL = '^$.*[~()|+?={@%<>&';
const SPECIAL: Readonly<Record<string, string>> = { v: ALL, m: '^$.*[~', M: '^$', V: '' };

const FILE_NAME = `${KEYWORD}/.+,#$%~=\\-`;
const CLASSES: Readonly<Record<string, string | undefined>> = {
  s: ' \\t',
  d: '0-9',
  w: '0-9A-Za-z_',
  a: 'A-Za-z',
  l: 'a-z',
  u: 'A-Z',
  x: '0-9A-Fa-f',
  o: '0-7',
  h: 'A-Za-z_',
};
/** For these a capital leaves out the digits, and does not negate. */
const WIDE_CLASSES: Readonly<Record<string, string | undefined>> = {
  k: KEYWORD,
  i: KEYWORD,
  f: FILE_NAME,
  p: '\\P{Cc}',
};
const NAMED_CLASSES: Readonly<Record<string, string | undefined>> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  blank: ' \\t',
  cntrl: '\\0-\\t\\v-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: '\\p{Ll}',
  print: '\\P{Cc}',
  punct: '!-/:-@\\[-`{-~',
  space: ' \\t\\v-\\r',
  upper: '\\p{Lu}',
  xdigit: '0-9A-Fa-f',
  return: '\\r',
  tab: '\\t',
  escape: '\\x1b',
  backspace: '\\x08',
  keyword: KEYWORD,
  ident: KEYWORD,
  fname: FILE_NAME,
};
const CONTROLS: Readonly<Record<string, string | undefined>> = {
  t: '\t',
  e: '\x1b',
  r: '\r',
  b: '\b',
  n: '\n',
};
const CODE = /^(?:d(\d+)|o([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8}))/;
const COLLECTION = /^(\^?)(\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*)\]/;
const LINE_START = '(?<![^\\n])';
const LINE_END = '(?![^\\n])';

export interface Settings {
  readonly ignoreCase: boolean;
  readonly smartCase: boolean;
  /** What `~` stands for. */
  readonly lastReplacement?: string;
}

export interface VimPattern extends Pattern {
  /** Whether it can match a line feed. */
  readonly multiline: boolean;
  /** Whether it has `\%V`, and so matches only in the last selection. */
  readonly inSelection: boolean;
}

function codeOf(match: RegExpExecArray): string {
  const index = match.findIndex((digits, at) => at > 0 && digits !== undefined);
  const code = parseInt(match[index], [0, 10, 8, 16, 16, 16][index]);
  if (code > 0x10ffff) throw new UserError(`No character has the code ${match[0]}`);
  return String.fromCodePoint(code);
}

function inClass(character: string): string {
  return character.replace(/[\\\]^[-]/, '\\$&');
}

class Translator {
  ignoreCase: boolean | null = null;
  multiline = false;
  inSelection = false;
  /** Whether it has anything but characters that stand for themselves and tests of a position. */
  loose = false;
  /** The letters outside any syntax, which decide the smart case. */
  letters = '';
  private level = 'm';
  private groups = 0;
  private helpers = 0;

  constructor(
    private rest: string,
    private readonly settings: Settings,
  ) {}

  translate(): string {
    const source = this.alternatives(true);
    if (this.rest !== '') throw new UserError('The pattern has a `)` that closes nothing');
    return source;
  }

  /** The next token, and its length. A special one starts with a backslash, however it was written. */
  private peek(): [token: string, length: number] {
    for (let flag; (flag = /^\\([vmMVcCZ])/.exec(this.rest)?.[1]); this.rest = this.rest.slice(2)) {
      if (flag in SPECIAL) this.level = flag;
      else if (flag !== 'Z') this.ignoreCase ||= flag === 'c';
    }
    const [whole = '', escaped, character = ''] = /^(\\)?([^])/u.exec(this.rest) ?? [];
    const special = ALL.includes(character)
      ? SPECIAL[this.level].includes(character) !== Boolean(escaped)
      : escaped && /\w/.test(character);
    return [whole && special ? `\\${character}` : character, whole.length];
  }

  private next(): string {
    const [token, length] = this.peek();
    this.rest = this.rest.slice(length);
    return token;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private atBranchEnd(): boolean {
    return ['', '\\|', '\\&', '\\)'].includes(this.peek()[0]);
  }

  private alternatives(top: boolean): string {
    let source = '';
    for (;;) {
      const branch = this.branch(top);
      const [token] = this.peek();
      source += token === '\\&' ? `(?=${branch})` : token === '\\|' ? `${branch}|` : branch;
      if (token !== '\\&' && token !== '\\|') return source;
      this.loose = true;
      this.next();
    }
  }

  private branch(top: boolean): string {
    let source = '';
    for (let first = true; !this.atBranchEnd();) {
      const token = this.next();
      const edge = token === '\\z' && this.take(/^[se]/)?.[0];
      if (edge === 'e') return `${source}(?=${this.branch(false)})`;
      if (edge) source = top ? `(?<start${this.helpers++}>${source})` : `(?<=${source})`;
      else if (token === '\\^' && (first || this.level === 'v' || this.level === 'V')) source += LINE_START;
      else source += this.repeats(this.atom(token));
      first = token === '\\n';
    }
    return source;
  }

  private repeats(atom: string): string {
    const [token] = this.peek();
    if (!/^\\[*+?={@]$/.test(token)) return atom;
    this.next();
    this.loose = true;
    if (token === '\\@') {
      const kind = this.take(/^\d*(<?[=!]|>)/)?.[1];
      if (!kind) throw new UserError('In a pattern, `\\@` takes one of = ! <= <! >');
      const name = `once${this.helpers++}`;
      return kind === '>' ? `(?=(?<${name}>${atom}))\\k<${name}>` : `(?${kind}${atom})`;
    }
    if (token !== '\\{') return `(?:${atom})${token === '\\=' ? '?' : token[1]}`;
    const bounds = this.take(/^(-?)(\d*)(,?)(\d*)\\?\}/);
    if (!bounds) throw new UserError('The pattern has a `\\{` with no proper count and `}`');
    const [, lazy, least, comma, most] = bounds;
    const limits = [Number(least), (comma ? most : least) === '' ? Infinity : Number(comma ? most : least)];
    const upper = Math.max(...limits);
    return `(?:${atom}){${Math.min(...limits)},${upper === Infinity ? '' : upper}}${lazy && '?'}`;
  }

  private group(opening: string): string {
    const inside = this.alternatives(false);
    if (this.next() !== '\\)') throw new UserError('The pattern has a `(` that is not closed');
    return `(${opening}${inside})`;
  }

  private literal(text: string): string {
    this.multiline ||= text.includes('\n');
    return escapeRegExp(text);
  }

  private atom(token: string): string {
    if (token.length === 1 || token[0] !== '\\') {
      this.letters += token;
      return this.literal(token);
    }
    const name = token[1];
    if (name === '<')
      return `(?:(?<!${SPACED_LETTER})(?=${SPACED_LETTER})|(?<![${KEYWORD}])(?=[${KEYWORD}]))`;
    if (name === '>')
      return `(?:(?<=${SPACED_LETTER})(?!${SPACED_LETTER})|(?<=[${KEYWORD}])(?![${KEYWORD}]))`;
    if (name === '$') {
      const last = this.atBranchEnd() || this.peek()[0] === '\\n' || 'vV'.includes(this.level);
      return last ? LINE_END : '\\$';
    }
    if (name === '^' || name === '*') return token;
    if (CONTROLS[name]) return this.literal(CONTROLS[name]);
    this.loose = true;
    if (name === '(') return this.group(`?<g${++this.groups}>`);
    if (name === '%') return this.percent();
    if (name === '~') return `(?:${this.literal(this.settings.lastReplacement ?? '')})`;
    if (name === '_') return this.overLines();
    if (/[1-9]/.test(name) && Number(name) <= this.groups) return `\\k<g${name}>`;

    const set = this.set(name);
    if (set) return set;
    if (/[a-yA-Y]/.test(name)) return name;
    throw new UserError(
      /[+?={@]/.test(name)
        ? `The pattern's \`${name}\` follows nothing`
        : `The pattern can't have \`${token}\``,
    );
  }

  /** One character out of several, but never a line feed unless a collection names it. */
  private set(name: string): string | null {
    const small = name.toLowerCase();
    if (name === '.') return '[^\\n]';
    if (name === '[') return this.collection();
    if (CLASSES[small]) return name === small ? `[${CLASSES[small]}]` : `[^${CLASSES[small]}\\n]`;
    return WIDE_CLASSES[small] ? `${name === small ? '' : '(?!\\d)'}[${WIDE_CLASSES[small]}]` : null;
  }

  private overLines(): string {
    const name = this.take(/^[^]/)?.[0] ?? '';
    if (name === '^' || name === '$') return name === '^' ? LINE_START : LINE_END;
    const set = this.set(name);
    if (!set) throw new UserError(`The pattern can't have \`\\_${name}\``);
    this.multiline = true;
    return name === '.' ? '[^]' : `(?:${set}|\\n)`;
  }

  private percent(): string {
    const code = this.take(CODE);
    if (code) return this.literal(codeOf(code));
    const optional = this.take(/^\[([^\]]+)\]/)?.[1];
    if (optional)
      return `(?:${Array.from(optional).reduceRight((tail, each) => `(?:${escapeRegExp(each)}${tail})?`, '')})`;
    const name = this.take(/^[^]/)?.[0] ?? '';
    if (name === '(') return this.group('?:');
    if (name === '^') return '(?<![^])';
    if (name === '$') return '(?=\\n?(?![^]))';
    if (name !== 'V') throw new UserError(`Quire's patterns do not have \`\\%${name}\``);
    this.inSelection = true;
    return '';
  }

  private collection(): string {
    const found = this.take(COLLECTION);
    if (!found) return '\\[';
    let members = '';
    for (let rest = found[2]; rest !== '';) {
      const [token, named, escaped] = /^(?:\[:(\w+):\]|\\([^])|[^])/u.exec(rest)!;
      const code = escaped ? CODE.exec(rest.slice(1)) : null;
      const atEdge = members === '' || rest === '-';
      rest = rest.slice(code ? code[0].length + 1 : token.length);
      if (named) members += NAMED_CLASSES[named] ?? this.unknownClass(named);
      else if (code) members += inClass(codeOf(code));
      else if (escaped)
        members += CONTROLS[escaped] ?? ('\\]^-'.includes(escaped) ? '' : '\\\\') + inClass(escaped);
      else members += token === '-' && !atEdge ? token : inClass(token);
      if (!named && !escaped) this.letters += token;
    }
    this.multiline ||= !found[1] && members.includes('\n');
    return found[1] ? `[^${members}\\n]` : `[${members}]`;
  }

  private unknownClass(name: string): never {
    throw new UserError(`There is no class of characters called ${name}`);
  }
}

/** Throws a `UserError` that says what is wrong with a bad pattern. */
export function compileVim(text: string, settings: Settings): VimPattern {
  const translator = new Translator(text, settings);
  const source = translator.translate();
  const { letters, loose, multiline, inSelection } = translator;
  const hasCapitals = settings.smartCase && letters !== letters.toLowerCase();
  const flags = (translator.ignoreCase ?? (settings.ignoreCase && !hasCapitals)) ? 'iu' : 'u';
  try {
    RegExp(source, flags);
  } catch (error) {
    throw new UserError(`Invalid pattern: ${(error as Error).message.replace(/^.*: /s, '')}`);
  }
  const reach = !loose ? 2 * text.length : multiline ? 'any' : 'line';
  return { source, flags, reach, untamed: loose, multiline, inSelection };
}

/** Where a match starts, given any `\zs`. It needs the match's groups. */
export function startOf({ from, named = {} }: SearchMatch): number {
  const before = Object.entries(named).map(([name, text]) =>
    name.startsWith('start') ? (text?.length ?? 0) : 0,
  );
  return from + Math.max(0, ...before);
}

/** Splits text at the first `delimiter` that is not quoted or in a collection. The rest is null if there is none. */
export function splitPattern(text: string, delimiter: string): [pattern: string, rest: string | null] {
  let pattern = '';
  for (let at = 0; at < text.length;) {
    if (text[at] === delimiter) return [pattern, text.slice(at + 1)];
    const collection =
      text[at] === '[' && !pattern.includes('\\V') ? COLLECTION.exec(text.slice(at + 1)) : null;
    const piece = text.slice(at, at + (text[at] === '\\' ? 2 : 1 + (collection?.[0].length ?? 0)));
    pattern += piece === '\\?' && delimiter === '?' ? '?' : piece;
    at += piece.length;
  }
  return [pattern, null];
}

/** A pattern that matches just `text`. */
export function quotePattern(text: string): string {
  return text.replace(/[\\/.*[~^$]/g, '\\$&').replaceAll('\n', '\\n');
}
