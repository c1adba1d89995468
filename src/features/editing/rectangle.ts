// Reading and changing the text between two columns on a run of lines.
import {
  type Buffer,
  columnAt,
  type ColumnPosition,
  type Excerpt,
  nextLineStart,
  positionAtColumn,
  previousGrapheme,
  type Range,
  requireCopyable,
  requireRegion,
  stringWidth,
  tabWidth,
  whitespaceBetween,
  type Work,
} from '../../api';

export const RECTANGLE_MODE = 'rectangle-mark-mode';

/** Lines by their index, both included, and the columns from `left` up to `right`. */
export interface Rectangle {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** The columns of corners that lie past the end of a line or inside a tab. Each holds while its corner stays at `pos`. */
export class Corners {
  point: ColumnPosition | null = null;
  mark: ColumnPosition | null = null;
}

/** Whether the active region is a rectangle. */
export function isRectangular(buffer: Buffer): boolean {
  return buffer.markActive && buffer.minorModes.has(RECTANGLE_MODE);
}

/** The column of the rectangle's corner at point or at the mark. */
export function cornerColumn(buffer: Buffer, corner: 'point' | 'mark'): number {
  const pos = Math.max(buffer.start, Math.min(buffer[corner] ?? 0, buffer.end));
  const known = isRectangular(buffer) ? buffer.part(Corners)[corner] : null;
  return known?.pos === pos ? known.column : columnAt(buffer, pos);
}

/** The rectangle that has point and the mark at opposite corners. */
export function requireRectangle(buffer: Buffer): Rectangle {
  const { from, to } = requireRegion(buffer);
  const columns = [cornerColumn(buffer, 'point'), cornerColumn(buffer, 'mark')];
  const { text } = buffer;
  return {
    top: text.lineAt(from),
    bottom: text.lineAt(to),
    left: Math.min(...columns),
    right: Math.max(...columns),
  };
}

function lineAt(buffer: Buffer, index: number): number {
  return Math.max(buffer.start, buffer.text.startOfLine(index));
}

/** Calls `visit` with the start of each line of a rectangle. It may edit that line. */
export function* eachRow(buffer: Buffer, { top, bottom }: Rectangle, visit: (line: number) => void): Work {
  for (let index = top; index <= bottom; index++, yield) visit(lineAt(buffer, index));
}

/** The characters of one line that start inside a rectangle. */
export function rowRange(buffer: Buffer, line: number, { left, right }: Rectangle): Range {
  return { from: positionAtColumn(buffer, line, left).pos, to: positionAtColumn(buffer, line, right).pos };
}

/** The rows of the marked rectangle that lie between two positions. */
export function rectangleSpans(buffer: Buffer, from: number, to: number): Range[] {
  const rectangle = requireRectangle(buffer);
  const last = Math.min(rectangle.bottom, buffer.text.lineAt(to));
  const spans: Range[] = [];
  for (let index = Math.max(rectangle.top, buffer.text.lineAt(from)); index <= last; index++)
    spans.push(rowRange(buffer, lineAt(buffer, index), rectangle));
  return spans.filter((span) => span.from < span.to);
}

/** Like `positionAtColumn`, but a tab across the column is split there, and with `pad` a short line is lengthened. */
export function reachColumn(buffer: Buffer, line: number, column: number, pad: boolean): ColumnPosition {
  const reached = positionAtColumn(buffer, line, column);
  if (reached.column > column && buffer.charBefore(reached.pos) === '\t') {
    const tab = reached.pos - 1;
    const spaces = ' '.repeat(column - columnAt(buffer, tab));
    buffer.insert(tab, spaces);
    const pos = tab + spaces.length;
    buffer.delete(pos, pos + 1);
    buffer.insert(pos, whitespaceBetween(buffer, column, reached.column));
    return { pos, column };
  }
  if (reached.column >= column || !pad) return reached;
  const padding = whitespaceBetween(buffer, reached.column, column);
  insertAfterPoint(buffer, reached.pos, padding);
  return { pos: reached.pos + padding.length, column };
}

/** Inserts text. If point is at `at`, it stays before the text. */
export function insertAfterPoint(buffer: Buffer, at: number, text: string): void {
  const stays = buffer.point === at;
  buffer.insert(at, text);
  if (stays) buffer.point = at;
}

/** One row as text of the rectangle's width, with spaces for tabs and for what the line lacks. */
function extractRow(buffer: Buffer, line: number, { left, right }: Rectangle): string {
  const start = positionAtColumn(buffer, line, left);
  let end = positionAtColumn(buffer, line, right);
  if (end.column > right && buffer.charBefore(end.pos) === '\t') {
    const pos = previousGrapheme(buffer.text, end.pos);
    end = { pos, column: columnAt(buffer, pos) };
  }
  if (start.column < left || end.pos < start.pos) return ' '.repeat(right - left);
  const tab = buffer.get(tabWidth);
  let column = start.column;
  const cells = buffer.slice(start.pos, end.pos).replace(/\t|[^\t]+/g, (part) => {
    const width = part === '\t' ? tab - (column % tab) : stringWidth(part);
    column += width;
    return part === '\t' ? ' '.repeat(width) : part;
  });
  return ' '.repeat(start.column - left) + cells + ' '.repeat(Math.max(0, right - end.column));
}

/** A rectangle's rows. */
export function* extractRectangle(buffer: Buffer, rectangle: Rectangle): Work<string[]> {
  const rows: string[] = [];
  requireCopyable((rectangle.bottom - rectangle.top + 1) * (rectangle.right - rectangle.left + 1));
  yield* eachRow(buffer, rectangle, (line) => rows.push(extractRow(buffer, line, rectangle)));
  return rows;
}

/** Rows as an entry for the kill ring or a register. */
export function rectangleKill(rows: readonly string[]): Excerpt {
  return { text: rows.join('\n'), spans: [], rectangle: true };
}

/** Deletes one row, and returns where it was. With `pad`, a line that stops short of it is lengthened. */
export function deleteRow(buffer: Buffer, line: number, { left, right }: Rectangle, pad: boolean): number {
  const start = reachColumn(buffer, line, left, pad);
  if (start.column >= left)
    buffer.delete(start.pos, Math.max(start.pos, reachColumn(buffer, line, right, false).pos));
  return start.pos;
}

/** Deletes a rectangle, so that the text on its right moves left. */
export function* deleteRectangle(buffer: Buffer, rectangle: Rectangle, pad = false): Work {
  yield* eachRow(buffer, rectangle, (line) => deleteRow(buffer, line, rectangle, pad));
}

/** Inserts rows one below another, from point on, and leaves point after the last. */
export function* insertRectangle(buffer: Buffer, rows: readonly string[]): Work {
  const column = columnAt(buffer, buffer.point);
  for (const [index, row] of rows.entries()) {
    if (index > 0) {
      const end = buffer.lineEnd(buffer.point);
      if (end === buffer.end && end > buffer.lineStart(end)) buffer.insert(end, '\n');
      buffer.point = reachColumn(buffer, nextLineStart(buffer, end), column, true).pos;
    }
    buffer.insert(buffer.point, row);
    yield;
  }
}
