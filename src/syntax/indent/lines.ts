// What TAB, RET and typing do to the lines around point.
import { Quit } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import { skipBlanks, skipBlanksBackward } from '../../buffer/columns';
import type { Text } from '../../text/text';
import type { BufferSyntax } from '../buffer-syntax';
import type { BufferParser } from '../parser';
import { afterBlanks, Columns, endsLine, LINE_UNITS, restOfLine, textAbove, textStart } from './columns';
import { blanksTo, setIndentation } from './edits';
import { guessColumn } from './guess';
import { adoptIndentHabit } from './habit';
import type { IndentCause } from './line';
import { type Decision, Planner, styleOf } from './planner';
import { indentRegion } from './region';
import { RuleSets } from './rule-sets';

/** Up to this size a key always waits for the tree, so that its result never depends on timing. */
const PATIENT_UNITS = 512 << 10;
/** In a bigger text, a key waits this long for it and then follows the line above. */
const PATIENCE_MS = 100;
/** TAB looks this many lines up for the levels that it cycles through. */
const CYCLE_LINES = 2000;

const LONE_CLOSER = /^[)\]}]$/;

interface Request {
  /** Anywhere in the line. */
  readonly pos: number;
  readonly cause: IndentCause;
  readonly fresh?: boolean;
  /** The line's indentation is no evidence of the file's habit. */
  readonly doubted?: boolean;
}

function betweenBrackets(before: string, after: string): boolean {
  return /^(?:\(\)|\[]|\{})$/.test(before.slice(-1) + after.slice(0, 1));
}

/** The indentation of the nearest line above `pos` that has less than `column`. */
function levelBelow(text: Text, pos: number, column: number, columns: Columns): number {
  let above = textAbove(text, pos);
  for (let count = 0; above !== null && count < CYCLE_LINES; count++, above = textAbove(text, above)) {
    const level = columns.present(text, above);
    if (level < column) return level;
  }
  return 0;
}

export class LineIndenter {
  private readonly ruleSets = new RuleSets();
  private readonly buffer: Buffer;

  constructor(private readonly syntax: BufferSyntax) {
    this.buffer = syntax.buffer;
  }

  indentRegion(
    from: number,
    to: number,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<void> {
    return indentRegion(this.syntax, this.ruleSets, { from, to }, signal, onProgress);
  }

  /** Loads the rules of the buffer's own language. */
  async prepare(): Promise<void> {
    await this.ruleSets.load([this.syntax.primary.language]);
  }

  /** Whether `typed`, the text of a line up to `pos`, may be electric. True if the rules that know are not loaded. */
  mayBeElectric(typed: string, pos: number): boolean {
    for (let parser: BufferParser | null = this.syntax.parserAt(pos - 1); parser; parser = parser.host) {
      if (!parser.language.indent) continue;
      const rules = this.ruleSets.peek(parser.language);
      if (!rules || typed.search(rules.declared.electric ?? LONE_CLOSER) >= 0) return true;
    }
    return false;
  }

  /** Reindents a line if the text `typed` at its start is electric in its language. */
  async afterTyping(pos: number, typed: string, signal: AbortSignal): Promise<void> {
    await this.prepare();
    if (!this.mayBeElectric(typed, pos)) return;
    const decision = await this.decide({ pos, cause: 'typing', doubted: true }, signal);
    if (decision && typed.search(decision.declared.electric ?? LONE_CLOSER) >= 0) this.obey(pos, decision);
  }

  async indentLine(pos: number, signal: AbortSignal, again: boolean): Promise<void> {
    const { buffer } = this;
    const { text } = buffer;
    const first = textStart(text, pos);
    const blank = endsLine(text, first);
    const decision = await this.decide({ pos, cause: 'tab', fresh: blank, doubted: true }, signal);
    if (!decision) return;
    if (buffer.point >= text.lineStart(pos) && buffer.point < first) buffer.point = first;
    const columns = new Columns(styleOf(buffer));
    const present = columns.present(text, first);
    const cycles =
      again && blank && decision.declared.significant && present > 0 && decision.verdict !== 'verbatim';
    this.obey(pos, cycles ? { ...decision, verdict: levelBelow(text, pos, present, columns) } : decision);
  }

  /** Breaks the line at point, and indents both halves. */
  async breakLine(signal: AbortSignal): Promise<void> {
    const { buffer } = this;
    const { text, point } = buffer;
    const first = textStart(text, point);
    const before = text.slice(Math.max(first, point - LINE_UNITS), point).trimEnd();
    const after = restOfLine(text, afterBlanks(text, point));
    const cutsText = point > first;
    buffer.insert(point, '\n');
    const decision = await this.decide({ pos: point + 1, cause: 'typing', fresh: cutsText }, signal);
    if (!decision || decision.verdict === 'verbatim') return;
    const { declared, quoted } = decision;
    buffer.point = skipBlanks(buffer, buffer.point);
    if (decision.verdict === 'keep')
      setIndentation(buffer, buffer.point, text.slice(text.lineStart(point), first));
    else this.obey(buffer.point, decision);
    if (!cutsText || !(declared.keepsTrailingBlanks || quoted))
      buffer.delete(skipBlanksBackward(buffer, point), point);
    if (!cutsText) return;
    if (!quoted) await this.reindentLineLeft(first, signal);
    if (!(declared.opensPair ?? betweenBrackets)(before, after)) return;
    buffer.point = buffer.lineStart(buffer.point) - 1;
    buffer.insert(buffer.point, '\n');
    await this.indentNewLine(signal);
  }

  /** Now that it is whole, the line that RET has ended may belong elsewhere, and with it the new one. */
  private async reindentLineLeft(pos: number, signal: AbortSignal): Promise<void> {
    const decision = await this.decide({ pos, cause: 'typing' }, signal);
    const { version } = this.buffer;
    if (decision && !decision.guessed) this.obey(pos, decision);
    if (this.buffer.version !== version) await this.indentNewLine(signal);
  }

  private async indentNewLine(signal: AbortSignal): Promise<void> {
    const pos = this.buffer.point;
    const decision = await this.decide({ pos, cause: 'typing', fresh: true }, signal);
    if (decision) this.obey(pos, decision);
  }

  private obey(pos: number, { verdict, declared }: Decision): void {
    if (typeof verdict !== 'number') return;
    const { buffer } = this;
    const style = styleOf(buffer);
    // Where indentation is syntax, tabs and spaces must not be mixed, whatever the options say.
    const above = declared.significant ? textAbove(buffer.text, pos) : null;
    const model = above === null ? '' : buffer.slice(buffer.text.lineStart(above), above);
    const tabs = !declared.spacesOnly && (model === '' ? style.tabs : model.startsWith('\t'));
    setIndentation(buffer, pos, blanksTo(verdict, { ...style, tabs }));
  }

  /** What becomes of a line; null if the text changed meanwhile. */
  private async decide(request: Request, signal: AbortSignal): Promise<Decision | null> {
    const { buffer, syntax } = this;
    const { text } = buffer;
    const pos = textStart(text, request.pos);
    const fromTree = (either: AbortSignal): Promise<Decision | null> =>
      this.fromTree({ ...request, pos }, either);
    await this.ruleSets.load([syntax.primary.language]);
    const decision =
      text.length > PATIENT_UNITS
        ? syntax.primary.tree && (await this.impatiently(signal, fromTree))
        : await fromTree(signal);
    if (buffer.text !== text) return null;
    if (decision) return decision;
    adoptIndentHabit(buffer);
    const { declared } = this.ruleSets.peek(syntax.primary.language)!;
    const held = declared.significant && !request.fresh;
    const verdict = held
      ? 'keep'
      : guessColumn(text, pos, new Columns(styleOf(buffer)), declared.significant ? '([{:' : '([{');
    return { verdict, declared, guessed: true, quoted: false };
  }

  private async fromTree(
    { pos, cause, fresh = false, doubted }: Request,
    signal: AbortSignal,
  ): Promise<Decision | null> {
    const region = { from: Math.max(0, pos - 1), to: Math.min(this.buffer.length, pos + 1) };
    const planner = await Planner.open(this.syntax, this.ruleSets, region, signal, doubted ? pos : -1);
    try {
      return planner && (await planner.decide(pos, fresh, cause));
    } finally {
      planner?.dispose();
    }
  }

  /** The result of `work`, or null if it takes longer than a key should. */
  private async impatiently<T>(
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T | null> {
    const patience = new AbortController();
    const giveUp = (): void => patience.abort();
    const cancel = this.syntax.languages.host.scheduler.after(PATIENCE_MS, 'indentation', giveUp);
    signal.addEventListener('abort', giveUp);
    try {
      return await work(patience.signal);
    } catch (error) {
      if (error instanceof Quit && !signal.aborted) return null;
      throw error;
    } finally {
      cancel();
      signal.removeEventListener('abort', giveUp);
    }
  }
}
