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
import { indentTabsMode, standardIndent, tabWidth } from '../../buffer/text-options';
import { FeatureChoice } from '../highlight/features';
import type { IndentPatterns, LanguageEntry } from '../table/entry';
import { afterBlanks, Columns, endsLine, restOfLine, textAbove, textStart } from './columns';
import { blanksTo, indentationEdit, setIndentation } from './edits';
import { adoptIndentHabit } from './habit';
import { KEYWORD, LineShapes, type Opener } from './line-shapes';

/** Typing reindents a line only within this many units of its start. */
const ELECTRIC_UNITS = 160;
/** The start of a continued line is looked for this many lines up. */
const JOINED_LINES = 500;
const BACKSLASH = 92;

export class PatternIndenter implements Indenter {
  private readonly patterns: IndentPatterns;
  private readonly shapes: LineShapes;
  /** The version of the text at which `reindentsAfter` last said yes. */
  private typedAt = -1;

  constructor(
    private readonly buffer: Buffer,
    private readonly entry: LanguageEntry,
  ) {
    this.patterns = entry.indent ?? {};
    this.shapes = new LineShapes(buffer, entry);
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
    } else if (!blank && ((this.patterns.significant && present > 0) || (await this.codeOf(first)).quoted))
      column = present;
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
    if (pair.length < 2 || this.shapes.brackets.indexOf(pair) % 2 !== 0 || this.patterns.lisp) return;
    buffer.point = trimmed;
    buffer.insert(trimmed, '\n');
    this.indentTo(buffer.point, this.columnFor(buffer.point, columns), columns);
  }

  /** Moves only lines that are not inside their block, and with each line those that hang from it. */
  async indentRegion(
    from: number,
    to: number,
    signal: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<void> {
    const { buffer } = this;
    const { text } = buffer;
    if (!new FeatureChoice(buffer).has('string', {}))
      throw new UserError("Strings are not highlighted, so their lines can't be told from code");
    if (this.patterns.significant)
      throw new UserError(`Indentation may have meaning in ${this.entry.label}, so it is left as it is`);
    const columns = this.columns();
    const slicer = new Slicer(signal);
    const edits: Edit[] = [];
    const open = [this.shapes.openerOf(from, 0)].flatMap((found) => (found ? [found] : []));
    for (let start = from; start < to; start = text.lineEnd(start) + 1) {
      const first = afterBlanks(text, start);
      if (endsLine(text, first)) continue;
      const { code, quoted } = await this.codeOf(first);
      if (buffer.text !== text) break;
      const { closes, startsClosing, opens } = this.shapes.shapeOfText(code);
      const opener = open.at(-1);
      const present = columns.present(text, first);
      // Blanks after a continuation mark would become part of what is continued.
      const continued = present === 0 && /[\\^]/.test(text.slice(Math.max(0, start - 2), start));
      if (opener && !quoted && !continued && !/^(?:#|case\b|default\b)/.test(restOfLine(text, first))) {
        const [was, is] = [columns.present(text, opener.line), columns.planned(text, opener.line)];
        const level = startsClosing && !this.patterns.lisp;
        const column = present > was ? is + present - was : level ? is : this.inside(opener, columns);
        const edit =
          column === present ? null : indentationEdit(buffer, start, blanksTo(column, columns.style));
        if (edit && edits.push(edit)) columns.moved.set(start, column);
      }
      // After the end of a list that spans lines, a block belongs to the line on which the list began.
      const closed = open.splice(Math.max(0, open.length - closes));
      open.push(
        ...opens.map((offset) => ({
          line: offset === KEYWORD || !this.patterns.lisp ? (closed.at(0)?.line ?? first) : first,
          at: offset === KEYWORD ? first : first + offset,
        })),
      );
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
    const [now, before] = [typed, typed.slice(0, -1)].map(
      (line) => this.shapes.shapeOfText(line).startsClosing,
    );
    // A word such as `endless` passes through `end`, and then goes back.
    if (now === before || (before && textStart(buffer.text, pos) + typed.length !== pos)) return false;
    this.typedAt = buffer.version;
    return true;
  }

  private columns(): Columns {
    const { buffer } = this;
    adoptIndentHabit(buffer);
    return new Columns({
      step: buffer.get(standardIndent),
      tabs: buffer.get(indentTabsMode),
      tabWidth: buffer.get(tabWidth),
    });
  }

  private indentTo(pos: number, column: number, { style }: Columns): void {
    setIndentation(this.buffer, pos, blanksTo(column, style));
  }

  /** A line with blanks for its strings and comments, and whether it starts inside one. The colours know both. */
  private async codeOf(first: number): Promise<{ code: string; quoted: boolean }> {
    const { text, providers } = this.buffer;
    let code = restOfLine(text, first);
    const [before, end] = [text.lineStart(first) - 1, first + code.length];
    await providers.highlighter?.ready(Math.max(0, before), end);
    const spans = (providers.highlighter?.spans(Math.max(0, before), end) ?? []).filter(({ face }) =>
      /string|regexp|doc|comment/.test(JSON.stringify(face)),
    );
    for (const span of spans) {
      const [from, to] = [Math.max(0, span.from - first), Math.max(0, span.to - first)];
      code = code.slice(0, from).padEnd(to) + code.slice(to);
    }
    return { code, quoted: spans.at(0)?.from === before };
  }

  private startsClosing(first: number): boolean {
    return this.shapes.shapeOf(first).startsClosing;
  }

  /** The column for the line whose text starts at `first`. */
  private columnFor(first: number, columns: Columns): number {
    const { text } = this.buffer;
    const above = textAbove(text, first);
    if (above === null) return 0;
    if (this.patterns.lisp) {
      const opener = this.shapes.openerOf(first, 0);
      return opener ? this.inside(opener, columns) : 0;
    }
    const { step } = columns.style;
    const { opens, opensClause, closesClause } = this.shapes.shapeOf(above);
    // The last line of a starred comment is a column further in than the code.
    const endsStars =
      text.slice(Math.max(0, above - 1), above) === ' ' && /^\*(?:.*\*)?\/\s*$/.test(restOfLine(text, above));
    if (endsStars && !this.startsClosing(first)) return columns.present(text, above) - 1;
    if (this.startsClosing(first)) {
      const opener = this.shapes.openerOf(first, 0);
      return opener
        ? columns.present(text, this.beginningOf(opener.line))
        : Math.max(0, columns.present(text, above) - step);
    }
    const level = columns.present(text, this.beginningOf(this.continuedFrom(above)));
    if (opens.length > 0 || opensClause) return level + step;
    if (!closesClause) return level;
    const opener = this.shapes.openerOf(first, 0);
    return opener && columns.present(text, opener.line) < level ? this.inside(opener, columns) : 0;
  }

  /** For the last of some lines that backslashes join, the first of them; for any other line, itself. */
  private continuedFrom(last: number): number {
    const { text } = this.buffer;
    const goesOn = (pos: number): boolean => text.charCodeAt(text.lineEnd(pos) - 1) === BACKSLASH;
    if (goesOn(last)) return last;
    let start = text.lineStart(last);
    for (let count = 0; count < JOINED_LINES && start > 1 && goesOn(start - 1); count++)
      start = text.lineStart(start - 1);
    return afterBlanks(text, start);
  }

  /** The line on which the brackets were opened that a line closes after its start, or else that line. */
  private beginningOf(line: number): number {
    const { closes, startsClosing } = this.shapes.shapeOf(line);
    return closes === 0 || startsClosing ? line : (this.shapes.openerOf(line, closes - 1)?.line ?? line);
  }

  private inside({ line, at }: Opener, columns: Columns): number {
    const { text } = this.buffer;
    if (!this.patterns.lisp) return columns.planned(text, line) + columns.style.step;
    const isCall = /^\([^\s([{:"\d]/.test(text.slice(at, at + 2));
    return columns.planned(text, at) + (isCall ? columns.style.step : 1);
  }
}
