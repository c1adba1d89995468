import { clusterEnd, MAX_CLUSTER_UNITS, standsAlone } from '../base/graphemes';
import { firstIndex } from '../base/ranges';
import { isPlainNarrow, isPrintableAscii, widthAt } from '../base/widths';
import type { Buffer } from './buffer';
import { indentTabsMode, tabWidth } from './text-options';

const SLICE_UNITS = 4096;
const FIRST_KANA = 0x3041;

/** A position and the column at which its character starts. */
export interface ColumnPosition {
  readonly pos: number;
  readonly column: number;
}

/** Columns already counted in a buffer's last long line, one for each slice, so that a walk can start near its end. */
class Checkpoints {
  private line = -1;
  private tab = 0;
  private known: ColumnPosition[] = [];

  constructor(buffer: Buffer) {
    buffer.onChange(({ edits }) => {
      // An edit can join the cluster before it to another.
      const safe = edits[0].from - MAX_CLUSTER_UNITS;
      this.known.length = firstIndex(this.known.length, (index) => this.known[index].pos > safe);
    });
  }

  /** Those of the line that starts at `line`, in order. The caller adds to them. */
  of(line: number, tab: number): ColumnPosition[] {
    if (line !== this.line || tab !== this.tab) [this.line, this.tab, this.known] = [line, tab, []];
    return this.known;
  }
}

/** Walks from the start of a line until `end` or until the column reaches `goal`. */
function walk(buffer: Buffer, start: number, end: number, goal: number): ColumnPosition {
  const tab = buffer.get(tabWidth);
  const known = Math.min(end - start, goal) > SLICE_UNITS ? buffer.part(Checkpoints).of(start, tab) : [];
  const usable = firstIndex(known.length, (index) => known[index].pos > end || known[index].column > goal);
  let { pos, column } = usable > 0 ? known[usable - 1] : { pos: start, column: 0 };
  while (pos < end && column < goal) {
    if (pos >= (known.at(-1)?.pos ?? start) + SLICE_UNITS) known.push({ pos, column });
    const slice = buffer.slice(pos, Math.min(end, pos + SLICE_UNITS + MAX_CLUSTER_UNITS));
    const stop = Math.min(slice.length, SLICE_UNITS);
    let index = 0;
    if (isPrintableAscii(slice)) {
      index = Math.min(stop, goal - column);
      column += index;
    }
    while (index < stop && column < goal) {
      const unit = slice.charCodeAt(index);
      const next = clusterEnd(slice, index);
      if (next === index + 1 && isPlainNarrow(unit)) column += 1;
      else if (next === index + 1 && unit >= FIRST_KANA && standsAlone(unit)) column += 2;
      else column += widthAt(slice.slice(index, next), column, tab);
      index = next;
    }
    pos += index;
  }
  return { pos, column };
}

/** The column of `pos` in its line, counting the width of tabs, wide characters and escapes. */
export function columnAt(buffer: Buffer, pos: number): number {
  return walk(buffer, buffer.lineStart(pos), pos, Infinity).column;
}

/** The first position at or past `column` in the line that holds `pos`, or that line's end. */
export function positionAtColumn(buffer: Buffer, pos: number, column: number): ColumnPosition {
  return walk(buffer, buffer.lineStart(pos), buffer.lineEnd(pos), column);
}

/** The first position from `pos` on that is not before a space or tab. */
export function skipBlanks(buffer: Buffer, pos: number): number {
  let at = pos;
  while (at < buffer.end && isBlank(buffer.text.charCodeAt(at))) at++;
  return at;
}

/** The last position up to `pos` that is not after a space or tab. */
export function skipBlanksBackward(buffer: Buffer, pos: number): number {
  let at = pos;
  while (at > buffer.start && isBlank(buffer.text.charCodeAt(at - 1))) at--;
  return at;
}

function isBlank(unit: number): boolean {
  return unit === 32 || unit === 9;
}

/** The column of the first non-blank character in the line that holds `pos`. */
export function indentationAt(buffer: Buffer, pos: number): number {
  return columnAt(buffer, skipBlanks(buffer, buffer.lineStart(pos)));
}

/** Whitespace that reaches from one column to another, with tabs if the buffer uses them. */
export function whitespaceBetween(buffer: Buffer, fromColumn: number, toColumn: number): string {
  const tab = buffer.get(tabWidth);
  const tabs = buffer.get(indentTabsMode) ? Math.floor(toColumn / tab) - Math.floor(fromColumn / tab) : 0;
  return tabs > 0
    ? '\t'.repeat(tabs) + ' '.repeat(toColumn % tab)
    : ' '.repeat(Math.max(0, toColumn - fromColumn));
}
