import { stringWidth } from '../../base/widths';
import type { Text } from '../../text/text';

/** More of a line than this is never read: no rule needs it, and a line may be 10 MB. */
export const LINE_UNITS = 1000;
/** The search for a line with text gives up after this many blank ones. */
const BLANK_LINES = 1000;

/** How a buffer is indented. */
export interface IndentStyle {
  readonly step: number;
  readonly tabs: boolean;
  readonly tabWidth: number;
}

/** The first position from `pos` on that is not before a space or tab. */
export function afterBlanks(text: Text, pos: number): number {
  let at = pos;
  for (let unit = text.charCodeAt(at); unit === 32 || unit === 9; unit = text.charCodeAt(at)) at++;
  return at;
}

/** Where the text of the line that holds `pos` starts. */
export function textStart(text: Text, pos: number): number {
  return afterBlanks(text, text.lineStart(pos));
}

/** Whether nothing but a line ending follows `pos` in its line. */
export function endsLine(text: Text, pos: number): boolean {
  const unit = text.charCodeAt(pos);
  return unit === 10 || pos >= text.length || (unit === 13 && text.charCodeAt(pos + 1) === 10);
}

/** Where the text starts in the nearest line above `pos` that has any. */
export function textAbove(text: Text, pos: number): number | null {
  let start = text.lineStart(pos);
  for (let count = 0; start > 0 && count < BLANK_LINES; count++) {
    start = text.lineStart(start - 1);
    const first = afterBlanks(text, start);
    if (!endsLine(text, first)) return first;
  }
  return null;
}

/** The text from `pos` to the end of its line, or the first part of a very long one. */
export function restOfLine(text: Text, pos: number): string {
  return text.slice(pos, Math.min(text.lineEnd(pos), pos + LINE_UNITS));
}

/** Columns as they will be once the lines decided so far have moved, so that one parse serves a whole region. */
export class Columns {
  /** The new column of each line that moves, by the line's start, in the order decided. */
  readonly moved = new Map<number, number>();

  constructor(readonly style: IndentStyle) {}

  /** The column of `pos` before any line moves. */
  present(text: Text, pos: number): number {
    const start = text.lineStart(pos);
    if (pos - start > LINE_UNITS) return pos - start;
    return pos === start ? 0 : stringWidth(text.slice(start, pos), this.style.tabWidth);
  }

  planned(text: Text, pos: number): number {
    const start = text.lineStart(pos);
    const column = this.moved.get(start);
    if (column === undefined) return this.present(text, pos);
    const first = afterBlanks(text, start);
    return pos <= first ? column : column + this.present(text, pos) - this.present(text, first);
  }
}
