// The indentation of C, C++, Java, C# and PHP.
//
// It goes by tokens rather than by the tree. A grammar can't know what a macro stands for, so the trees of real C and
// C++ are full of errors, while their braces, semicolons and keywords are as telling as ever.
import type { AnchorPoint, Indentation, IndentLine, Range, SyntaxTree, Text } from '../../api';
import type { Dialect } from './dialect';
import { Placing } from './placing';
import { Scanner } from './scanner';
import { type Token, tokenPattern, Tokens } from './tokens';

export type { Dialect } from './dialect';

/** A scan starts at least this far above a line, at the end of an outermost block. */
const CONTEXT_UNITS = 16_384;
/** That end is looked for this much further up. */
const SEARCH_UNITS = 512 << 10;

/** What is known of one tree's text. It serves lines from the top down, and starts again if asked for an earlier one. */
class Reader {
  private scanner: Scanner | null = null;
  private reached = 0;
  private unbalanced: Range[] | null = null;

  constructor(
    private readonly dialect: Dialect,
    private readonly pattern: RegExp,
    private readonly text: Text,
    private readonly extent: Range,
  ) {}

  at(pos: number): Scanner {
    if (!this.scanner || pos < this.reached || pos > this.reached + 4 * CONTEXT_UNITS)
      this.scanner = this.scannerFrom(this.startFor(pos));
    this.scanner.advance((this.reached = pos));
    return this.scanner;
  }

  /** Whether a line is among braces that don't pair up, in text whose indentation says more than they do. */
  isDoubtful(pos: number): boolean {
    return (this.unbalanced ??= this.findUnbalanced()).some(({ from, to }) => from < pos && pos < to);
  }

  private findUnbalanced(): Range[] {
    const { from, to } = this.extent;
    if (to - from > SEARCH_UNITS) return [];
    const scanner = this.scannerFrom(from);
    scanner.advance(to);
    const open = scanner.frames.slice(1, 2).map(({ opener }) => ({ from: opener!.from, to }));
    return [...scanner.strays, ...open].filter((range) =>
      /\{\r?\n[ \t]+[^\s*]/.test(this.text.slice(range.from, range.to)),
    );
  }

  private startFor(pos: number): number {
    const { text, extent } = this;
    const limit = Math.max(extent.from, pos - SEARCH_UNITS);
    for (let end = pos - CONTEXT_UNITS; end > limit && !this.dialect.php; end -= CONTEXT_UNITS) {
      const from = Math.max(limit, end - CONTEXT_UNITS);
      // The line above is indented, so this is no inner block of a text that has no indentation.
      const found = /\n[ \t]+\S.*;\r?\n\};?\r?\n(?=\r?\n)/.exec(text.slice(from, end));
      if (found) return from + found.index + found[0].length;
    }
    return extent.from;
  }

  private scannerFrom(start: number): Scanner {
    const { dialect, text } = this;
    const tokens = new Tokens(this.pattern, text, start, text.length, dialect.php === true);
    return new Scanner(dialect, text, tokens, start);
  }
}

/** Stars line up under the first one. Other text in a comment keeps its distance from the comment's start. */
function inComment(line: IndentLine, { from, text }: Token): AnchorPoint {
  const { content } = line;
  const second = /\n[ \t]*(.?)/.exec(text);
  const underStar = { column: line.column(from) + 1 };
  if (text.startsWith('/*') && /^\*(?!\*)/.test(content) && second?.[1] === '*' && line.cause !== 'region')
    return underStar;
  if (line.fresh) return line.above === line.bol(from) ? underStar : line.above;
  if (line.cause !== 'region') return content.startsWith('*/') ? from : 'keep';
  const moves = line.column(from) - line.presentColumn(from);
  const present = line.presentColumn(line.pos);
  if (content.startsWith('*') && second?.[1] === '*' && (moves !== 0 || present !== underStar.column - 1))
    return /^\*\*[^/]/.test(content) ? 'keep' : underStar;
  return 'keep';
}

/** The body of a macro is its writer's, so only a new line in it gets a column. */
function inDirective(line: IndentLine, { from }: Token): AnchorPoint {
  if (!line.fresh) return 'keep';
  return line.above === from ? { column: line.column(from) + line.style.step } : line.above;
}

/** The indentation of a language of braces. */
export function braceIndentation(dialect: Dialect): Indentation {
  const pattern = tokenPattern(dialect);
  const readers = new WeakMap<SyntaxTree, Reader>();

  function readerOf({ parent: { tree }, text }: IndentLine): Reader {
    let reader = readers.get(tree);
    if (!reader) {
      const ranges = tree.getIncludedRanges();
      const extent = { from: ranges[0].startIndex, to: Math.min(text.length, ranges.at(-1)!.endIndex >>> 0) };
      readers.set(tree, (reader = new Reader(dialect, pattern, text, extent)));
    }
    return reader;
  }

  /** The token that the line starts inside. */
  function tokenAround(line: IndentLine): Token | null {
    const token = readerOf(line).at(line.pos).tokens.peek();
    return token && token.from < line.pos ? token : null;
  }

  function place(line: IndentLine): AnchorPoint {
    const around = tokenAround(line);
    if (around?.kind === 'page') return line.fresh ? line.above : 'keep';
    if (around) return (around.kind === 'comment' ? inComment : inDirective)(line, around);
    const reader = readerOf(line);
    if (line.cause === 'region' && reader.isDoubtful(line.pos)) return 'keep';
    return new Placing(line, reader.at(line.pos), dialect).place();
  }

  function verbatim(line: IndentLine): boolean {
    const around = tokenAround(line);
    if (around?.kind === 'string' || (around?.kind === 'page' && !line.fresh)) return true;
    // A backslash in the middle of a word joins its two halves, which blanks would part.
    const start = line.text.lineStart(line.pos);
    return (
      dialect.macros === true &&
      !line.fresh &&
      start === line.pos &&
      /\w\\\r?\n\w$/.test(line.text.slice(Math.max(0, start - 4), start + 1))
    );
  }

  return {
    ignoresErrors: true,
    verbatim,
    embedded: ['keep', 0],
    electric:
      /^(?:[)\]}{#*.?:;]|->|<<|&&|\|\||#(?:end)?region|(?:case|else|while|using|elseif) |else\w?|end[a-z]+;|default ->|(?:case\b.*|\w+(?: \w+)?):|\w+::)$/,
    rules: [['catch-all', place, 0]],
  };
}
