// Reads the blocks of a language with no tree, a line at a time, with comments and strings taken out.
import type { Buffer } from '../../buffer/buffer';
import { stringQuotes } from '../../buffer/text-options';
import { commentsOf, type IndentPatterns, type LanguageEntry } from '../table/entry';
import { restOfLine, textAbove } from './columns';

/** The line that opened a block is looked for this many lines up. */
const REACH_LINES = 500;
/** Stands for the place of a bracket where a keyword opens or closes a block. */
export const KEYWORD = -1;

/** What a line does to the blocks around it. */
interface Shape {
  /** How many blocks it closes that earlier lines opened. */
  readonly closes: number;
  /** Whether it starts by closing one. */
  readonly startsClosing: boolean;
  /** The offsets of what opens the blocks that it leaves open. */
  readonly opens: readonly number[];
  readonly opensClause: boolean;
  readonly closesClause: boolean;
}

type Compiled = Partial<Record<'opens' | 'closes' | 'opensClause' | 'closesClause', RegExp>> & {
  quoted: RegExp;
};

const escaped = (text: string): string => text.replace(/[^\w ]/g, '\\$&');

/** What opened a block: where the text of its line starts, and where its bracket is. */
export interface Opener {
  readonly line: number;
  readonly at: number;
}

export class LineShapes {
  readonly brackets: string;
  private readonly patterns: IndentPatterns;
  private compiled: Compiled | undefined;

  constructor(
    private readonly buffer: Buffer,
    private readonly entry: LanguageEntry,
  ) {
    this.patterns = entry.indent ?? {};
    this.brackets = entry.brackets ?? '()[]{}';
  }

  /** What opened the innermost block around a line, or one that is `outward` blocks further out. */
  openerOf(pos: number, outward: number): Opener | null {
    const { text } = this.buffer;
    // Blocks that end where their indentation does are never closed, so they must not be counted.
    const counts = (offset: number): boolean => offset !== KEYWORD || this.patterns.closes !== undefined;
    let depth = outward;
    let line = textAbove(text, pos);
    for (let count = 0; line !== null && count < REACH_LINES; count++, line = textAbove(text, line)) {
      const shape = this.shapeOf(line);
      const opens = shape.opens.filter(counts);
      if (depth < opens.length) return { line, at: line + Math.max(0, opens[opens.length - 1 - depth]) };
      depth += shape.closes - opens.length;
    }
    return null;
  }

  shapeOf(first: number): Shape {
    return this.shapeOfText(restOfLine(this.buffer.text, first));
  }

  shapeOfText(line: string): Shape {
    const patterns = (this.compiled ??= this.compile());
    const code = line
      .replace(patterns.quoted, (all, comment?: string) => (comment ? ' ' : '"').repeat(all.length))
      .trimEnd();
    const byKeyword = patterns.closes?.test(code) ?? false;
    let closes = Number(byKeyword);
    const opens: number[] = [];
    for (let at = 0; at < code.length; at++) {
      const kind = this.brackets.indexOf(code[at]);
      if (kind % 2 === 0) opens.push(at);
      else if (kind > 0) {
        // A bracket of another kind that is still open inside this pair, as in the pattern `[(]`, was no bracket.
        const partner = opens.findLastIndex((open) => code[open] === this.brackets[kind - 1]);
        if (opens.length === 0) closes++;
        else opens.length = partner < 0 ? opens.length - 1 : partner;
      }
    }
    if (patterns.opens?.test(code)) opens.push(KEYWORD);
    return {
      closes,
      opens,
      opensClause: patterns.opensClause?.test(code) ?? false,
      closesClause: patterns.closesClause?.test(code) ?? false,
      startsClosing: byKeyword || (code !== '' && this.brackets.indexOf(code[0]) % 2 === 1),
    };
  }

  private compile(): Compiled {
    const { opens, closes, opensClause, closesClause, ignoreCase } = this.patterns;
    const compiled = (source?: string): RegExp | undefined =>
      source ? new RegExp(source, ignoreCase ? 'i' : '') : undefined;
    const comments = commentsOf(this.entry).map(({ start, end }) =>
      end
        ? `${escaped(start)}.*?${escaped(end)}`
        : `(?<![\\w$])${escaped(start)}${/\w$/.test(start) ? '\\b' : ''}.*`,
    );
    const strings = this.buffer
      .get(stringQuotes)
      .split('')
      .map(escaped)
      .map((quote) => `${quote}(?:\\\\.|[^${quote}\\\\])*${quote}`);
    const characters = String.raw`'[^\w\s]'|\\[()[\]{}"]`;
    // The slashes of a bare address in a style sheet start no comment.
    const address = String.raw`\burl\([^()"']*\)`;
    const quoted = new RegExp(
      [`(${comments.join('|') || '(?!)'})`, ...strings, characters, address].join('|'),
      'g',
    );
    return {
      opens: compiled(opens),
      closes: compiled(closes),
      opensClause: compiled(opensClause),
      closesClause: compiled(closesClause),
      quoted,
    };
  }
}
