// Where a line goes, given what the scanner knows at its start.
import type { AnchorPoint, IndentLine } from '../../api';
import { writersColumn } from '../shared';
import { continuedColumn } from './continued';
import type { Dialect } from './dialect';
import { ACCESS, type Frame, hasValue, holdsStatements, kindOfBrace, standsAlone } from './frames';
import type { Habit, Scanner } from './scanner';
import type { Token } from './tokens';

/** How much text is looked at for what comes after a line. */
const AHEAD_UNITS = 2000;
const CASE = /^(?:case\b|default\s*(?::|->))/;
const JUMP = /^(?:break|return|continue|goto|throw|\{)$/;

/** Decides one line, which does not start inside a token. */
export class Placing {
  private readonly frame: Frame;
  private readonly step: number;
  /** The line's first token. A name stands for what will be typed in a blank line, or follows a comment. */
  private readonly next: string;
  private readonly isComment: boolean;

  constructor(
    private readonly line: IndentLine,
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
  ) {
    const token = scanner.tokens.peek();
    const own = token?.from === line.pos ? token : null;
    this.frame = scanner.frame;
    this.step = line.style.step;
    this.isComment = own?.kind === 'comment';
    this.next = own && !this.isComment ? own.text : 'x';
  }

  place(): AnchorPoint {
    const { line, scanner, frame, next } = this;
    if (next.startsWith('#') && next !== '#[' && !/^#(?:end)?region\b/.test(next))
      return line.cause === 'region' ? 'keep' : { column: line.margin };
    if (next.startsWith('?>') || next.startsWith('<?')) return 'keep';
    const closed = scanner.frames[scanner.closedBy(next)];
    if (closed) return (closed.kind === 'group' && this.writers(closed.base)) || line.bol(closed.base);
    const resumed = frame.endedHeads[scanner.resumedBy(next)];
    if (resumed) return line.bol(resumed.from);
    if (this.isComment && this.continuesRemark()) return scanner.last!.from;
    if (frame.tokens.length > 0 && !standsAlone(frame, next, this.dialect)) return this.continued();
    const head = frame.heads.at(-1);
    if (head) {
      const level = next === '{' || (next === 'using' && head.text === next);
      return this.writers(head.from, true) ?? this.from(head.from, level ? 0 : this.step);
    }
    return holdsStatements(frame) ? this.statement() : this.item();
  }

  private from(base: number, columns: number): { column: number } {
    return { column: this.line.column(this.line.bol(base)) + columns };
  }

  /** The column that the writer chose, if there is any sign of a choice. */
  private writers(base: number, level = false): AnchorPoint {
    const start = this.line.bol(base);
    return writersColumn(this.line, start, level && this.isLaidOut(start));
  }

  /** Whether the text near a line is indented at all. If not, a line at the margin says nothing. */
  private isLaidOut(pos: number): boolean {
    const { line } = this;
    if (line.presentColumn(pos) > 0) return true;
    const around = line.text.slice(Math.max(0, pos - AHEAD_UNITS), pos + AHEAD_UNITS);
    return /(?:^|\n)(?![ \t]*[*/]).*[{;]\r?\n[ \t]+[^\s*].*[;{]\r?\n/.test(around);
  }

  /** How far the file's last example of a habit stands from its base, unless that says nothing. */
  private habit(habit: Habit): number | null {
    const { line } = this;
    const example = this.scanner.examples.get(habit);
    return example ? line.column(example[0]) - line.column(line.bol(example[1])) : null;
  }

  /** How far a continued line goes in. */
  private get depth(): number {
    const { step } = this;
    const seen = this.habit('continuation');
    if (seen === step || seen === 2 * step) return seen;
    return this.scanner.closersStandAlone ? step : step * this.dialect.continuation(step);
  }

  /** Whether the line is a comment under one that follows code. */
  private continuesRemark(): boolean {
    const { line } = this;
    const { last } = this.scanner;
    return (
      last?.kind === 'comment' &&
      line.presentColumn(last.from) === line.presentColumn(line.pos) &&
      line.presentColumn(line.pos) > 0 &&
      line.text.lineStart(last.to) === line.text.lineStart(line.text.lineStart(line.pos) - 1) &&
      line.cause === 'region'
    );
  }

  private continued(): AnchorPoint {
    const { line, dialect, frame, next } = this;
    const start = frame.tokens[0].from;
    const chosen = this.writers(holdsStatements(frame) ? start : frame.base, true);
    if (chosen) return chosen;
    if (next === '{') {
      const value = !holdsStatements(frame) || hasValue(frame.tokens) || frame.tokens.at(-1)!.text === '->';
      return this.from(value && kindOfBrace(frame, dialect) !== 'class' ? frame.line : start, 0);
    }
    if (next === ';' && holdsStatements(frame)) return this.from(start, 0);
    if (next === ',' && !holdsStatements(frame)) return this.item();
    return { column: continuedColumn({ line, dialect, frame, next, depth: this.depth }) };
  }

  private statement(): AnchorPoint {
    const { line, frame, dialect, step, next } = this;
    const { content } = line;
    const { last } = this.scanner;
    if (last?.kind === 'page') return this.writers(last.to - 1, true) ?? this.from(last.to - 1, 0);
    if (frame.kind === 'switch' || frame.label) {
      const column = this.inSwitch();
      if (column) return column;
    }
    if (
      dialect.macros &&
      frame.kind === 'class' &&
      ACCESS.test(next) &&
      /^\w+(?: \w+)?\s*:(?!:)/.test(content)
    )
      return (
        this.writers(frame.base, true) ?? this.from(frame.base, this.habit('access') ?? Number(step === 2))
      );
    if (frame.opener && frame.kind !== 'class' && /^(?!default)\w+:(?!:)\s*(?:$|\/[/*]|;)/.test(content))
      return (
        this.writers(this.scanner.frames[0].base, true) ??
        (dialect.macros ? { column: line.margin } : this.from(frame.base, step))
      );
    if (dialect.php && frame.previous && line.bol(frame.previous.from) > frame.base && frame.previous.first)
      return frame.previous.from;
    if (!frame.opener) return { column: line.margin };
    if (frame.kind !== 'namespace') return this.from(frame.base, step);
    if (frame.previous?.first) return frame.previous.from;
    return (
      this.writers(frame.base, true) ??
      this.from(frame.base, this.habit('namespace') ?? (dialect.indentsNamespaces ? step : 0))
    );
  }

  private inSwitch(): AnchorPoint {
    const { line, frame, step } = this;
    const { label, base, previous } = frame;
    const ahead = line.text.slice(line.pos, line.pos + AHEAD_UNITS);
    const code = this.isComment ? ahead.replace(/^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/, '') : line.content;
    const labels = CASE.test(code);
    const chosen = this.isComment || (labels && !label) ? this.writers(base, true) : null;
    if (chosen) return chosen;
    const introduces = !this.isComment || !previous || JUMP.test(previous.text);
    if (labels && introduces && label) return line.bol(label.from);
    if (labels && introduces) {
      const arrow = /^[^:\n]*->/.test(code);
      return this.from(base, arrow ? step : (this.habit('case') ?? (this.dialect.indentsCases ? step : 0)));
    }
    if (!label) return null;
    if (this.next !== '{' || previous !== label) return this.from(label.from, step);
    return this.writers(label.from, true) ?? this.from(label.from, this.dialect.macros ? 0 : step);
  }

  private item(): AnchorPoint {
    const { line, frame, dialect } = this;
    const { base, content, previous, opener } = frame;
    const chosen =
      frame.kind === 'group' || content || previous || dialect.alignsOperands
        ? this.writers(base, frame.kind === 'group')
        : null;
    if (chosen) return chosen;
    if (previous?.first) return previous.from;
    if (content && dialect.alignsItems) return content.from;
    const block = frame.kind === 'list' && !dialect.alignsOperands;
    if (block || this.closesOnOwnLine(opener!)) return this.from(base, this.step);
    const owner = dialect.alignsOperands && !content ? this.operandStart() : null;
    return owner ? { column: line.column(owner.from) + this.depth } : this.from(base, this.depth);
  }

  /** The start of the argument, condition or branch that the open bracket is in, if its items hang from that. */
  private operandStart(): Token | null {
    const { frames } = this.scanner;
    for (let index = frames.length - 2; index >= 0; index--) {
      const { tokens, kind, previous, opener } = frames[index];
      const sign = tokens.findLastIndex(({ text, first }) => first || text === '?' || text === ':');
      if (/^[?:]$/.test(tokens[sign]?.text ?? '')) return tokens[sign + 1] ?? null;
      if (kind !== 'group' || sign >= 0) return null;
      const condition = /^(?:if|while)$/.test(frames[index - 1].tokens.at(-2)?.text ?? '');
      if (previous || condition) return tokens[0] ?? opener;
    }
    return null;
  }

  /** Whether the bracket's closer starts a line, which makes it a block in all but name. */
  private closesOnOwnLine({ to }: Token): boolean {
    const ahead = this.line.text.slice(to, to + AHEAD_UNITS);
    let depth = 1;
    for (const { 0: bracket, index } of ahead.matchAll(/[()[\]{}]/g)) {
      depth += '([{'.includes(bracket) ? 1 : -1;
      if (depth === 0) return /\n[ \t]*$/.test(ahead.slice(0, index));
    }
    return this.frame.kind === 'list';
  }
}
