// Indentation for a language with no tree, from its brackets and the patterns in its row of the table.
//
// Each line is reduced to the blocks that it closes and opens, with its comments and strings taken out. A line belongs
// one step inside the line that opened its block, and a line that closes a block belongs level with that one. This knows
// nothing of continued lines or alignment, so a line that is already inside its block is left where its writer put it.
import { UserError } from '../../base/errors';
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';
import { skipBlanks, skipBlanksBackward } from '../../buffer/columns';
import type { Indenter } from '../../buffer/providers';
import { indentTabsMode, standardIndent, stringQuotes, tabWidth } from '../../buffer/text-options';
import { commentsOf, type IndentPatterns, type LanguageEntry } from '../table/entry';
import { afterBlanks, Columns, endsLine, restOfLine, textAbove, textStart } from './columns';
import { blanksTo, indentationEdit, setIndentation } from './edits';
import { adoptIndentHabit } from './habit';

/** The line that opened a block is looked for this many lines up. */
const REACH_LINES = 500;
/** Typing reindents a line only within this many units of its start. */
const ELECTRIC_UNITS = 160;
/** Stands for the place of a bracket where a keyword opens or closes a block. */
const KEYWORD = -1;

/** What a line does to the blocks around it. */
interface Shape {
  /** How many blocks it closes that earlier lines opened. */
  readonly closes: number;
  /** Whether it starts by closing one. */
  readonly startsClosing: boolean;
  /** The offsets of what opens the blocks that it leaves open. */
  readonly opens: readonly number[];
}

const escaped = (text: string): string => text.replace(/[^\w ]/g, '\\$&');

export class PatternIndenter implements Indenter {
  private readonly patterns: IndentPatterns;
  private readonly brackets: string;
  private compiled: { opens?: RegExp; closes?: RegExp; quoted: RegExp } | undefined;
  /** The version of the text at which `reindentsAfter` last said yes. */
  private typedAt = -1;

  constructor(
    private readonly buffer: Buffer,
    private readonly entry: LanguageEntry,
  ) {
    this.patterns = entry.indent ?? {};
    this.brackets = entry.brackets ?? '()[]{}';
  }

  async indentLine(pos: number, _signal: AbortSignal, again = false): Promise<void> {
    const { buffer } = this;
    const { text } = buffer;
    const first = textStart(text, pos);
    const columns = this.columns();
    const { step } = columns.style;
    const present = columns.present(text, first);
    const blank = endsLine(text, first);
    let column = this.columnFor(first, columns);
    if (this.typedAt === buffer.version) column = this.startsClosing(first) ? column : present + step;
    else if (again) {
      // The guess may be wrong, so further presses go down through the levels, and then to the deepest that makes sense.
      const deepest = columns.present(text, textAbove(text, first) ?? text.lineStart(first)) + step;
      column = present > 0 ? (Math.ceil(present / step) - 1) * step : deepest;
    } else if (!blank && ((this.patterns.significant && present > 0) || (await this.isQuoted(first)))) column = present;
    else if (blank && this.patterns.significant && column === 0 && buffer.get(indentTabsMode)) column = step;
    if (buffer.point >= text.lineStart(pos) && buffer.point < first) buffer.point = first;
    if (buffer.text === text && column !== present) this.indentTo(pos, column, columns);
  }

  async breakLine(): Promise<void> {
    const { buffer } = this;
    const { point } = buffer;
    const first = textStart(buffer.text, point);
    const columns = this.columns();
    const own = buffer.slice(buffer.text.lineStart(point), first);
    const trimmed = skipBlanksBackward(buffer, point);
    const pair = buffer.charBefore(trimmed) + buffer.charAfter(skipBlanks(buffer, point));
    buffer.insert(point, '\n');
    buffer.point = skipBlanks(buffer, buffer.point);
    // On a blank line, or before a line's text, the level is one that the user has chosen.
    if (point <= first) setIndentation(buffer, buffer.point, own);
    else this.indentTo(buffer.point, this.columnFor(buffer.point, columns), columns);
    buffer.delete(trimmed, point);
    if (pair.length < 2 || this.brackets.indexOf(pair) % 2 !== 0 || this.patterns.lisp) return;
    buffer.point = trimmed;
    buffer.insert(trimmed, '\n');
    this.indentTo(buffer.point, this.columnFor(buffer.point, columns), columns);
  }

  /** Moves only lines that are not inside their block, and with each line those that hang from it. */
  async indentRegion(from: number, to: number, signal: AbortSignal, onProgress?: (share: number) => void): Promise<void> {
    const { buffer } = this;
    const { text } = buffer;
    if (this.patterns.significant) throw new UserError(`Indentation may have meaning in ${this.entry.label}, so it is left as it is`);
    const columns = this.columns();
    const slicer = new Slicer(signal);
    const edits: Edit[] = [];
    const open = [this.openerOf(from, 0)].flatMap((found) => (found ? [found] : []));
    for (let start = from; start < to; start = text.lineEnd(start) + 1) {
      const first = afterBlanks(text, start);
      if (endsLine(text, first) || (await this.isQuoted(first))) continue;
      const { closes, startsClosing, opens } = this.shapeOf(first);
      const opener = open.at(-1);
      const present = columns.present(text, first);
      if (opener && !/^(?:#|case\b|default\b)/.test(restOfLine(text, first))) {
        const [was, is] = [columns.present(text, opener.line), columns.planned(text, opener.line)];
        const level = startsClosing && !this.patterns.lisp;
        const column = present > was ? is + present - was : level ? is : this.inside(opener, columns);
        const edit = column === present ? null : indentationEdit(buffer, start, blanksTo(column, columns.style));
        if (edit && edits.push(edit)) columns.moved.set(start, column);
      }
      // After the end of a list that spans lines, a block belongs to the line on which the list began.
      const closed = open.splice(Math.max(0, open.length - closes));
      open.push(...opens.map((offset) => ({ line: offset === KEYWORD || !this.patterns.lisp ? (closed.at(0)?.line ?? first) : first, at: offset === KEYWORD ? first : first + offset })));
      if (!slicer.due) continue;
      onProgress?.((start - from) / (to - from));
      await slicer.pause();
    }
    if (buffer.text !== text) throw new UserError(`${buffer.name} changed meanwhile`);
    buffer.apply(edits);
  }

  reindentsAfter(pos: number): boolean {
    const { buffer } = this;
    const start = buffer.text.lineStart(pos);
    if (pos - start > ELECTRIC_UNITS || this.patterns.lisp) return false;
    const typed = buffer.slice(start, pos).trimStart();
    const [now, before] = [typed, typed.slice(0, -1)].map((line) => this.shapeOfText(line).startsClosing);
    // A word such as `endless` passes through `end`, and then goes back.
    if (now === before || (before && textStart(buffer.text, pos) + typed.length !== pos)) return false;
    this.typedAt = buffer.version;
    return true;
  }

  private columns(): Columns {
    const { buffer } = this;
    adoptIndentHabit(buffer);
    return new Columns({ step: buffer.get(standardIndent), tabs: buffer.get(indentTabsMode), tabWidth: buffer.get(tabWidth) });
  }

  private indentTo(pos: number, column: number, { style }: Columns): void {
    setIndentation(this.buffer, pos, blanksTo(column, style));
  }

  /** Whether a line starts inside a string or comment that began on an earlier line, or is a comment. */
  private async isQuoted(first: number): Promise<boolean> {
    const { text, providers } = this.buffer;
    const above = textAbove(text, first);
    if (above === null || !providers.highlighter) return false;
    const [from, to] = [text.lineStart(first), first + 1];
    await providers.highlighter.ready(from - 1, to);
    const quoted = (pos: number): boolean =>
      providers.highlighter!.spans(pos, pos + 1).some(({ face }) => /string|doc|comment/.test(JSON.stringify(face)));
    return quoted(from - 1);
  }

  private startsClosing(first: number): boolean {
    return this.shapeOf(first).startsClosing;
  }

  /** The column for the line whose text starts at `first`. */
  private columnFor(first: number, columns: Columns): number {
    const { text } = this.buffer;
    const above = textAbove(text, first);
    if (above === null) return 0;
    if (this.patterns.lisp) {
      const opener = this.openerOf(first, 0);
      return opener ? this.inside(opener, columns) : 0;
    }
    const { step } = columns.style;
    const { opens } = this.shapeOf(above);
    if (this.startsClosing(first)) {
      const opener = this.openerOf(first, 0);
      return opener ? columns.present(text, this.beginningOf(opener.line)) : Math.max(0, columns.present(text, above) - step);
    }
    return columns.present(text, this.beginningOf(above)) + (opens.length > 0 ? step : 0);
  }

  /** The line on which the brackets were opened that a line closes after its start, or else that line. */
  private beginningOf(line: number): number {
    const { closes, startsClosing } = this.shapeOf(line);
    return closes === 0 || startsClosing ? line : (this.openerOf(line, closes - 1)?.line ?? line);
  }

  private inside({ line, at }: { line: number; at: number }, columns: Columns): number {
    const { text } = this.buffer;
    if (!this.patterns.lisp) return columns.planned(text, line) + columns.style.step;
    const isCall = /^\([^\s([{:"\d]/.test(text.slice(at, at + 2));
    return columns.planned(text, at) + (isCall ? columns.style.step : 1);
  }

  /** What opened the innermost block around a line, or one that is `outward` blocks further out. */
  private openerOf(pos: number, outward: number): { line: number; at: number } | null {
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

  private shapeOf(first: number): Shape {
    return this.shapeOfText(restOfLine(this.buffer.text, first));
  }

  private shapeOfText(line: string): Shape {
    const patterns = (this.compiled ??= this.compile());
    const code = line.replace(patterns.quoted, (all, comment?: string) => (comment ? ' ' : '"').repeat(all.length)).trimEnd();
    const byKeyword = patterns.closes?.test(code) ?? false;
    let closes = Number(byKeyword);
    const opens: number[] = [];
    for (let at = 0; at < code.length; at++) {
      const kind = this.brackets.indexOf(code[at]);
      if (kind % 2 === 0) opens.push(at);
      else if (kind > 0 && opens.pop() === undefined) closes++;
    }
    if (patterns.opens?.test(code)) opens.push(KEYWORD);
    return { closes, opens, startsClosing: byKeyword || (code !== '' && this.brackets.indexOf(code[0]) % 2 === 1) };
  }

  private compile(): { opens?: RegExp; closes?: RegExp; quoted: RegExp } {
    const { opens, closes, ignoreCase } = this.patterns;
    const compiled = (source?: string): RegExp | undefined => (source ? new RegExp(source, ignoreCase ? 'i' : '') : undefined);
    const comments = commentsOf(this.entry).map(({ start, end }) =>
      end ? `${escaped(start)}.*?${escaped(end)}` : `(?<![\\w$])${escaped(start)}${/\w$/.test(start) ? '\\b' : ''}.*`,
    );
    const strings = this.buffer.get(stringQuotes).split('').map(escaped).map((quote) => `${quote}(?:\\\\.|[^${quote}\\\\])*${quote}`);
    const characters = String.raw`'[^\w\s]'|\\[()[\]{}"]`;
    const quoted = new RegExp([`(${comments.join('|') || '(?!)'})`, ...strings, characters].join('|'), 'g');
    return { opens: compiled(opens), closes: compiled(closes), quoted };
  }
}
