// What TAB, RET and typing do to the lines around point.
import { Quit } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import { skipBlanks, skipBlanksBackward } from '../../buffer/columns';
import type { Text } from '../../text/text';
import type { BufferSyntax } from '../buffer-syntax';
import type { BufferParser } from '../parser';
import { afterBlanks, Columns, endsLine, LINE_UNITS, restOfLine, textAbove, textStart } from './columns';
import { indentLineTo } from './edits';
import { guessColumn } from './guess';
import { adoptIndentHabit } from './habit';
import { type Decision, Planner, styleOf } from './planner';
import { indentRegion } from './region';
import { RuleSets } from './rule-sets';
import type { Indentation } from './rules';

/** Up to this size a key always waits for the tree, so that its result never depends on timing. */
const PATIENT_UNITS = 512 << 10;
/** In a bigger text, a key waits this long for it and then follows the line above. */
const PATIENCE_MS = 100;
/** TAB looks this many lines up for the levels that it cycles through. */
const CYCLE_LINES = 2000;

const LONE_CLOSER = /^[)\]}]$/;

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
    await this.ruleSets.load([this.syntax.primary.language]);
    if (!this.mayBeElectric(typed, pos)) return;
    const decision = await this.decide(pos, false, signal);
    if (typeof decision?.verdict !== 'number' || typed.search(decision.declared.electric ?? LONE_CLOSER) < 0)
      return;
    indentLineTo(this.buffer, pos, decision.verdict);
  }

  async indentLine(pos: number, signal: AbortSignal, again: boolean): Promise<void> {
    const { buffer } = this;
    const { text } = buffer;
    const first = textStart(text, pos);
    const blank = endsLine(text, first);
    const decision = await this.decide(pos, blank, signal);
    if (!decision) return;
    if (buffer.point >= text.lineStart(pos) && buffer.point < first) buffer.point = first;
    if (typeof decision.verdict !== 'number') return;
    const columns = new Columns(styleOf(buffer));
    const present = columns.present(text, first);
    const cycles = again && blank && decision.declared.significant && present > 0;
    indentLineTo(buffer, pos, cycles ? levelBelow(text, pos, present, columns) : decision.verdict);
  }

  /** Breaks the line at point, and indents both halves. */
  async breakLine(signal: AbortSignal): Promise<void> {
    const { buffer } = this;
    const { text, point } = buffer;
    const first = textStart(text, point);
    const before = text.slice(Math.max(first, point - LINE_UNITS), point).trimEnd();
    const after = restOfLine(text, afterBlanks(text, point));
    const inIndentation = point <= first;
    buffer.insert(point, '\n');
    const decision = await this.decide(point + 1, !inIndentation, signal, false);
    if (!decision || decision.verdict === 'verbatim') return;
    const { verdict, declared, quoted } = decision;
    const opensPair = after !== '' && before !== '' && (declared.opensPair ?? betweenBrackets)(before, after);
    buffer.point = skipBlanks(buffer, buffer.point);
    indentLineTo(
      buffer,
      buffer.point,
      verdict === 'keep' ? new Columns(styleOf(buffer)).present(text, first) : verdict,
    );
    if (inIndentation || !(declared.keepsTrailingBlanks || quoted))
      buffer.delete(skipBlanksBackward(buffer, point), point);
    if (!inIndentation && !quoted) await this.reindentLineLeft(first, signal);
    if (!opensPair) return;
    const end = buffer.lineStart(buffer.point) - 1;
    buffer.point = end;
    buffer.insert(end, '\n');
    await this.indentLine(buffer.point, signal, false);
  }

  /** Now that it is whole, the line that RET has ended may belong elsewhere, and with it the new one. */
  private async reindentLineLeft(first: number, signal: AbortSignal): Promise<void> {
    const { buffer } = this;
    const decision = await this.decide(first, false, signal, false);
    if (typeof decision?.verdict !== 'number' || decision.guessed) return;
    if (decision.verdict === new Columns(styleOf(buffer)).present(buffer.text, first)) return;
    indentLineTo(buffer, first, decision.verdict);
    const verdict = (await this.decide(buffer.point, true, signal, false))?.verdict;
    if (typeof verdict === 'number') indentLineTo(buffer, buffer.point, verdict);
  }

  /** What becomes of the line that holds `at`; null if the text changed meanwhile. */
  private async decide(
    at: number,
    fresh: boolean,
    signal: AbortSignal,
    doubted = true,
  ): Promise<Decision | null> {
    const { buffer, syntax } = this;
    const { text } = buffer;
    const pos = textStart(text, at);
    await this.ruleSets.load([syntax.primary.language]);
    const big = text.length > PATIENT_UNITS;
    const decision = big
      ? syntax.primary.tree &&
        (await this.impatiently(signal, (either) => this.fromTree(pos, fresh, either, doubted)))
      : await this.fromTree(pos, fresh, signal, doubted);
    if (buffer.text !== text) return null;
    if (decision) return decision;
    adoptIndentHabit(buffer);
    const declared: Indentation = this.ruleSets.peek(syntax.primary.language)!.declared;
    const verdict = guessColumn(
      text,
      pos,
      new Columns(styleOf(buffer)),
      fresh,
      declared.significant ?? false,
    );
    return { verdict, declared, guessed: true, quoted: false };
  }

  private async fromTree(
    pos: number,
    fresh: boolean,
    signal: AbortSignal,
    doubted: boolean,
  ): Promise<Decision | null> {
    const region = { from: Math.max(0, pos - 1), to: Math.min(this.buffer.length, pos + 1) };
    const planner = await Planner.open(this.syntax, this.ruleSets, region, signal, doubted ? pos : -1);
    try {
      return planner && (await planner.decide(pos, fresh));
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
