// A file of JSON with comments, and the places of its mistakes.
import { readFileSync, statSync } from 'node:fs';
import type { Node, ParseError } from 'jsonc-parser';
import { describeError, UserError } from '../base/errors';
import { unknownName } from '../base/suggest';
import { UTF8 } from '../files/codec';
import { detectFromStart } from '../files/detect';

/** A mistake in a configuration file. Lines and columns count from 1. */
export interface Problem {
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  /** The file is not in a Unicode encoding, and may read well once its code page has been worked out. */
  readonly undecoded?: boolean;
}

/** The keys and indexes that lead to a value. */
export type JsonPath = readonly (string | number)[];

/** No hand-written configuration is this big, and reading a wrong file must not stall the start. */
const MAX_BYTES = 4 << 20;

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*")|,(?=\s*[}\]])/g;

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected `:`',
  CommaExpected: 'expected `,` before this',
  CloseBraceExpected: 'expected `}`',
  CloseBracketExpected: 'expected `]`',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'this comment has no `*/`',
  UnexpectedEndOfString: 'this string has no closing `"`',
  UnexpectedEndOfNumber: 'this number is unfinished',
  InvalidUnicode: '`\\u` needs four hexadecimal digits',
  InvalidEscapeCharacter: 'unknown escape; write a backslash as `\\\\`',
  InvalidCharacter: 'a string holds a control character',
};

/** Loaded only for a file with a mistake, since it takes longer to load than the rest of the configuration. */
function jsonc(): typeof import('jsonc-parser') {
  return require('jsonc-parser') as typeof import('jsonc-parser');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The text of a configuration file. Throws if it can't be read. */
export function readConfigText(path: string, maxBytes = MAX_BYTES): string {
  const stats = statSync(path);
  if (!stats.isFile()) throw new UserError('this is not a file');
  if (stats.size > maxBytes) throw new UserError('this file is too big to be configuration');
  const bytes = readFileSync(path);
  const text = (detectFromStart(bytes, bytes.length) ?? UTF8).decode(bytes);
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

function describeSymbol(symbol: string): string {
  if (/^['‘’“”]/.test(symbol)) return 'strings need straight double quotes';
  if (symbol.startsWith('```')) return 'remove this Markdown fence';
  if (/^(NaN|Infinity|undefined)$/.test(symbol)) return `JSON has no \`${symbol}\``;
  if (symbol.startsWith('#')) return 'comments start with `//`, and colours need double quotes';
  if (/^(true|false|null)$/i.test(symbol)) return `write \`${symbol.toLowerCase()}\` in lower case`;
  if (!/^[\x21-\x7e]/.test(symbol))
    return `unexpected character U+${symbol.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  return `unexpected \`${symbol.slice(0, 40)}\`; names and strings need double quotes`;
}

/** What can be made of a file, however broken. It never throws: what is wrong goes to `problems`. */
export class JsonDocument {
  readonly root: Record<string, unknown> = {};
  /** Whether the file could be read, with no mistake of syntax. */
  readonly intact: boolean = false;
  private text = '';
  private tree: Node | undefined;

  /** `decoded` is the file's text, if that is known better than its bytes say at first sight. */
  constructor(
    readonly path: string,
    private readonly problems: Problem[],
    decoded?: string,
  ) {
    const known = problems.length;
    try {
      // Text copied from a web page is often indented with no-break spaces.
      this.text = (decoded ?? readConfigText(path)).replace(
        /("(?:[^"\\\n]|\\.)*")|\u00a0/g,
        (_, text?: string) => text ?? ' ',
      );
      const value = this.parse();
      if (isObject(value)) this.root = value;
      else if (problems.length === known)
        this.reportAt(this.text.search(/\S/), 'expected an object: `{ ... }`');
    } catch (error) {
      problems.push({ path, message: describeError(error) });
    }
    this.intact = problems.length === known;
  }

  /** Whether it holds nothing, as a failed copy leaves it. */
  get blank(): boolean {
    return this.text.trim() === '';
  }

  /** Notes a mistake in the value at `at`, or in its key. */
  report(at: JsonPath, message: string, part: 'key' | 'value' = 'value'): void {
    let node = (this.tree ??= jsonc().parseTree(this.text, [], { allowTrailingComma: true }));
    for (const step of at) {
      const child =
        typeof step === 'number'
          ? node?.children?.[step]
          : node?.children?.findLast((property) => property.children?.[0].value === step)?.children?.[1];
      node = child ?? node;
    }
    this.reportAt((part === 'key' ? (node?.parent ?? node) : node)?.offset ?? 0, message);
  }

  /** The entries of the object at `at`. Anything else there is a mistake, and has none. */
  entries(...at: string[]): [string, unknown][] {
    const value = at.reduce<unknown>(
      (parent, key) => (isObject(parent) ? parent[key] : undefined),
      this.root,
    );
    if (isObject(value)) return Object.entries(value);
    if (value !== undefined) this.report(at, `\`${at.at(-1)}\` must be an object`);
    return [];
  }

  /** Notes each top-level key that is not among `known`. */
  allowOnly(known: readonly string[]): void {
    for (const key of Object.keys(this.root)) {
      if (key === '$schema' || known.includes(key)) continue;
      const message = unknownName('section', key, known);
      this.report(
        [key],
        message.endsWith('?') ? message : `${message}; there are ${known.join(', ')}`,
        'key',
      );
    }
  }

  private parse(): unknown {
    const bare = this.text.replace(STRING_OR_COMMENT, '$1 ').replace(STRING_OR_LAST_COMMA, '$1');
    // In a comment, bytes of some code page do no harm.
    const stray = /[\udc80-\udcff]/u.exec(bare);
    if (stray) this.reportAt(this.text.indexOf(stray[0]), 'this is not UTF-8; save the file as UTF-8', true);
    try {
      return bare.trim() === '' ? {} : JSON.parse(bare);
    } catch {
      const { parseTree, getNodeValue, printParseErrorCode } = jsonc();
      const errors: ParseError[] = [];
      this.tree = parseTree(this.text, errors, { allowTrailingComma: true });
      // One slip upsets the parser for a while, and only its first complaint is about the cause.
      for (const { error, offset, length } of errors.slice(0, 1)) {
        const symbol = this.text.slice(offset, offset + length);
        this.reportAt(offset, SYNTAX_MESSAGES[printParseErrorCode(error)] ?? describeSymbol(symbol));
      }
      return this.tree && getNodeValue(this.tree);
    }
  }

  private reportAt(offset: number, message: string, undecoded = false): void {
    const lines = this.text.slice(0, offset).split('\n');
    this.problems.push({
      path: this.path,
      line: lines.length,
      column: lines.at(-1)!.length + 1,
      message,
      undecoded,
    });
  }
}
