// A buffer as Vim sees it: lines, of which a final line feed ends the last and starts none. The position of a line's
// line feed stands for "past its last character", where the cursor may rest only in insert and visual modes.
import {
  type Buffer,
  clamp,
  columnAt,
  invisibleRangeAt,
  nextGrapheme,
  positionAtColumn,
  previousGrapheme,
  skipBlanks,
  type Work,
} from '../../api';

/** Scans read this much at first, since most end nearby, and then more at a time. */
const FIRST_SCAN_UNITS = 128;
const MAX_SCAN_UNITS = 1 << 15;

export type Direction = 1 | -1;

/** The end of the last line. */
export function lastPosition(buffer: Buffer): number {
  return buffer.charBefore(buffer.end) === '\n' ? buffer.end - 1 : buffer.end;
}

export function lineOf(buffer: Buffer, pos: number): number {
  return buffer.text.lineAt(pos);
}

export function lastLine(buffer: Buffer): number {
  return lineOf(buffer, lastPosition(buffer));
}

/** The start of a line, or of the nearest that there is. */
export function startOfLine(buffer: Buffer, line: number): number {
  return Math.max(buffer.start, buffer.text.startOfLine(Math.min(line, lastLine(buffer))));
}

/** The end of the line that holds `pos`, with its line feed. */
export function pastLine(buffer: Buffer, pos: number): number {
  return Math.min(buffer.end, buffer.lineEnd(pos) + 1);
}

export function atLineStart(buffer: Buffer, pos: number): boolean {
  return pos <= buffer.start || buffer.text.charCodeAt(pos - 1) === 10;
}

export function atLineEnd(buffer: Buffer, pos: number): boolean {
  return pos >= buffer.end || buffer.text.charCodeAt(pos) === 10;
}

export function onEmptyLine(buffer: Buffer, pos: number): boolean {
  return atLineStart(buffer, pos) && atLineEnd(buffer, pos);
}

export function onLastLine(buffer: Buffer, pos: number): boolean {
  return buffer.lineEnd(pos) >= lastPosition(buffer);
}

export function isSpace(character: string): boolean {
  return character === ' ' || character === '\t';
}

/** The position one character on. A line feed is always a character of its own. */
export function after(buffer: Buffer, pos: number): number {
  if (pos >= buffer.end) return pos;
  return buffer.text.charCodeAt(pos) === 13 ? pos + 1 : nextGrapheme(buffer.text, pos);
}

export function before(buffer: Buffer, pos: number): number {
  if (pos <= buffer.start) return pos;
  return atLineStart(buffer, pos) ? pos - 1 : previousGrapheme(buffer.text, pos);
}

/** As `after`, but it stays in the line. */
export function afterInLine(buffer: Buffer, pos: number): number {
  return atLineEnd(buffer, pos) ? pos : after(buffer, pos);
}

export function beforeInLine(buffer: Buffer, pos: number): number {
  return atLineStart(buffer, pos) ? pos : before(buffer, pos);
}

/** The nearest position at which the cursor may rest in normal mode. */
export function onCharacter(buffer: Buffer, pos: number): number {
  const at = clamp(pos, buffer.start, lastPosition(buffer));
  return atLineEnd(buffer, at) ? beforeInLine(buffer, at) : at;
}

/** The end of the indentation of the line that holds `pos`. */
export function indentEnd(buffer: Buffer, pos: number): number {
  return skipBlanks(buffer, buffer.lineStart(pos));
}

export function firstNonBlank(buffer: Buffer, pos: number): number {
  return onCharacter(buffer, indentEnd(buffer, Math.min(pos, lastPosition(buffer))));
}

/** The character that covers a column in the line that holds `pos`, or that line's end. */
export function atColumn(buffer: Buffer, pos: number, column: number): number {
  if (column === Infinity) return buffer.lineEnd(pos);
  const found = positionAtColumn(buffer, pos, column);
  return found.column > column ? before(buffer, found.pos) : found.pos;
}

/** The column after the character at `pos`. A line's end is one column wide. */
export function columnAfter(buffer: Buffer, pos: number): number {
  return atLineEnd(buffer, pos) ? columnAt(buffer, pos) + 1 : columnAt(buffer, after(buffer, pos));
}

/** The start or end of the line that holds `pos`, taking lines that a fold joins as one. */
export function foldedEdge(buffer: Buffer, pos: number, direction: Direction): number {
  for (let at = pos; ;) {
    const edge = direction > 0 ? buffer.lineEnd(at) : buffer.lineStart(at);
    const feed = direction > 0 ? edge : edge - 1;
    const inside = feed >= buffer.start && feed < lastPosition(buffer);
    const hidden = inside && buffer.mayHaveProperty('invisible') && invisibleRangeAt(buffer, feed);
    if (!hidden || !hidden.ellipsis) return edge;
    at = direction > 0 ? Math.min(hidden.to, lastPosition(buffer)) : hidden.from;
  }
}

/** The start of the line `count` lines down, or up, as far as there are lines. Null if there is none at all. */
export function linesAway(buffer: Buffer, pos: number, count: number): number | null {
  if (count === 0) return buffer.lineStart(pos);
  let at = buffer.lineStart(pos);
  if (!buffer.mayHaveProperty('invisible')) at = startOfLine(buffer, lineOf(buffer, pos) + count);
  else
    for (let left = Math.abs(count); left > 0; left--) {
      const next = count > 0 ? foldedEdge(buffer, at, 1) + 1 : foldedEdge(buffer, at, -1) - 1;
      if (next < buffer.start || next > lastPosition(buffer)) break;
      at = foldedEdge(buffer, next, -1);
    }
  return at === buffer.lineStart(pos) ? null : at;
}

/**
 * Calls `visit` with each match of a global pattern, nearest first, until it returns true, and gives that match's
 * position. A match is one character, and lies between `from` and `limit`.
 */
export function* seek(
  buffer: Buffer,
  from: number,
  limit: number,
  pattern: RegExp,
  visit: (pos: number, character: string) => boolean = () => true,
): Work<number | null> {
  const forward = limit > from;
  for (let edge = from, size = FIRST_SCAN_UNITS; edge !== limit; size = Math.min(2 * size, MAX_SCAN_UNITS)) {
    let far = forward ? Math.min(limit, edge + size) : Math.max(limit, edge - size);
    if (far !== limit && (buffer.text.charCodeAt(far) & 0xfc00) === 0xdc00) far += forward ? 1 : -1;
    const start = Math.min(edge, far);
    const matches = buffer.slice(start, Math.max(edge, far)).matchAll(pattern);
    for (const match of forward ? matches : [...matches].reverse())
      if (visit(start + match.index, match[0])) return start + match.index;
    edge = far;
    yield;
  }
  return null;
}

/** Goes over characters until one matches `stop`. Backwards, it ends after that character. */
export function* skipUntil(buffer: Buffer, from: number, direction: Direction, stop: RegExp): Work<number> {
  const limit = direction > 0 ? Math.max(from, lastPosition(buffer)) : buffer.start;
  const found = yield* seek(buffer, from, limit, stop);
  return found === null ? limit : direction > 0 ? found : found + buffer.charAfter(found).length;
}

/** Goes over up to `count` characters of a line. */
export function* alongLine(buffer: Buffer, from: number, count: number): Work<number> {
  let pos = from;
  for (let left = Math.abs(count); left > 0; left--) {
    const next = count > 0 ? afterInLine(buffer, pos) : beforeInLine(buffer, pos);
    if (next === pos) break;
    pos = next;
    if (left % 1024 === 0) yield;
  }
  return pos;
}

/** The starts of the lines from the one that holds `from` to the one that holds `to`. */
export function* lineStarts(buffer: Buffer, from: number, to: number): Generator<number> {
  for (let pos = buffer.lineStart(from); pos <= to; pos = buffer.lineEnd(pos) + 1) yield pos;
}
