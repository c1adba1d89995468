// Selective display: lines indented past a column are hidden, each with the line feed before it.
import type { Range } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import { tabWidth } from '../buffer/text-options';
import { selectiveDisplay } from './display-options';

/** Tells which lines of a buffer are indented too far to be shown. */
export class SelectiveLines {
  private readonly tabWidth: number;

  constructor(
    private readonly buffer: Buffer,
    private readonly columns: number,
  ) {
    this.tabWidth = buffer.get(tabWidth);
  }

  /** Whether the line that starts at `start` is hidden. An empty line goes with the line above it. */
  hides(start: number): boolean {
    const { buffer } = this;
    const { text } = buffer;
    if (start >= buffer.end || buffer.propertyAt(start - 1, 'invisible') === false) return false;
    let at = start;
    while (at > buffer.start && text.charCodeAt(at) === 10 && text.charCodeAt(at - 1) === 10) at--;
    if (at > buffer.start && text.charCodeAt(at) === 10) at = buffer.lineStart(at - 1);
    return at > buffer.start && this.isDeep(at);
  }

  /** The end of the last hidden line, given the line feed before a hidden one. */
  endFrom(lineFeed: number): number {
    const { text, end } = this.buffer;
    let at = lineFeed;
    do at = text.lineEnd(at + 1);
    while (at + 1 < end && (text.charCodeAt(at + 1) === 10 || this.isDeep(at + 1)));
    return Math.min(at, end);
  }

  /** The line feed before the first hidden line, given the start of a hidden one. */
  startFrom(lineStart: number): number {
    const { text, start } = this.buffer;
    let first = lineStart;
    for (let at = text.lineStart(first - 1); at > start; at = text.lineStart(at - 1)) {
      if (this.isDeep(at)) first = at;
      else if (text.charCodeAt(at) !== 10) break;
    }
    return first - 1;
  }

  private isDeep(start: number): boolean {
    const { text } = this.buffer;
    for (let at = start, column = 0; column < this.columns; at++) {
      const unit = text.charCodeAt(at);
      if (unit !== 32 && unit !== 9) return false;
      column += unit === 32 ? 1 : this.tabWidth - (column % this.tabWidth);
    }
    return true;
  }
}

/** The stretch that selective display hides, if the character after `pos` is in one. */
export function selectivelyHidden(buffer: Buffer, pos: number): Range | null {
  const columns = buffer.get(selectiveDisplay);
  if (!columns || pos >= buffer.end) return null;
  const lines = new SelectiveLines(buffer, columns);
  const start = buffer.lineStart(pos + 1);
  return lines.hides(start) ? { from: lines.startFrom(start), to: lines.endFrom(start - 1) } : null;
}
