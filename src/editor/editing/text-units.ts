// Where a move by characters, words or lines ends.
import { UserError } from '../../base/errors';
import { isHighSurrogate, isLowSurrogate } from '../../base/graphemes';
import { clamp, type Range } from '../../base/ranges';
import { isWordCode, scriptOf, scriptsJoin } from '../../base/words';
import type { Buffer } from '../../buffer/buffer';
import { wordCharacters } from '../../buffer/text-options';
import { nextGrapheme, previousGrapheme } from '../../text/characters';
import { finish, type Work } from './sliced-work';

/** A scan offers to pause after this many characters. */
const SCAN_STRETCH = 4096;

/** Finds where a move by `count` units of some kind ends. A negative count moves back. */
export type Mover = (buffer: Buffer, pos: number, count: number) => Work<number>;

/** The error for running into the end of the buffer, or with a negative direction, its start. */
export function edgeError(direction: number): UserError {
  return new UserError(direction < 0 ? 'Beginning of buffer' : 'End of buffer');
}

/** The end of the accessible text, or with a negative direction, its start. */
export function edgeOf(buffer: Buffer, direction: number): number {
  return direction < 0 ? buffer.start : buffer.end;
}

/** The range between two positions, given in either order. */
export function rangeBetween(one: number, other: number): Range {
  return { from: Math.min(one, other), to: Math.max(one, other) };
}

/** Whether a code point is a space or a tab. */
export const isBlank = (code: number): boolean => code === 32 || code === 9;

/** Whether a code point is a space, a tab or a line feed. */
export const isWhitespace = (code: number): boolean => code === 10 || isBlank(code);

/** Moves over the code points for which `test` holds, as far as `limit`. */
export function* skipWhile(
  buffer: Buffer,
  pos: number,
  direction: number,
  test: (code: number) => boolean,
  limit = edgeOf(buffer, direction),
): Work<number> {
  const { text } = buffer;
  const forward = direction > 0;
  let at = pos;
  for (let steps = 1; forward ? at < limit : at > limit; steps++) {
    let code = text.charCodeAt(forward ? at : at - 1);
    if (code >= 0xd800) {
      const start = forward ? at : at - 2;
      if (isHighSurrogate(text.charCodeAt(start)) && isLowSurrogate(text.charCodeAt(start + 1)))
        code = text.slice(start, start + 2).codePointAt(0)!;
    }
    if (!test(code)) break;
    at += (forward ? 1 : -1) * (code > 0xffff ? 2 : 1);
    if (steps % SCAN_STRETCH === 0) yield;
  }
  return at;
}

/** Takes `step` as many times as `count` says, or until it gets no further. */
export function* repeatedly(
  pos: number,
  count: number,
  step: (pos: number, direction: 1 | -1) => Work<number>,
): Work<number> {
  let at = pos;
  for (let left = Math.abs(count); left > 0; left--) {
    const next = yield* step(at, count > 0 ? 1 : -1);
    if (next === at) break;
    at = next;
    if (left > 1) yield;
  }
  return at;
}

/** `count` grapheme clusters on from `pos`; null if the buffer ends first. */
export function* scanCharacters(buffer: Buffer, pos: number, count: number): Work<number | null> {
  const { text, start, end } = buffer;
  let at = pos;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0 ? at >= end : at <= start) return null;
    const next = count > 0 ? nextGrapheme(text, at) : previousGrapheme(text, at);
    // A CR is drawn on its own, but with an LF after it the two are one line break to cross.
    const splitsBreak = text.charCodeAt(next - 1) === 13 && text.charCodeAt(next) === 10;
    at = clamp(splitsBreak ? next + Math.sign(count) : next, start, end);
    if (left % SCAN_STRETCH === 0) yield;
  }
  return at;
}

/** As `scanCharacters`, without pausing. */
export function overCharacters(buffer: Buffer, pos: number, count: number): number | null {
  return finish(scanCharacters(buffer, pos, count));
}

/** The far end of the `count`th word from `pos`, or the edge of the accessible text. */
export function scanWords(
  buffer: Buffer,
  pos: number,
  count: number,
  extra = buffer.get(wordCharacters),
): Work<number> {
  return repeatedly(pos, count, function* (from, direction) {
    let passed: string | null = null;
    const start = yield* skipWhile(buffer, from, direction, (code) => !isWordCode(code, extra));
    return yield* skipWhile(buffer, start, direction, (code) => {
      if (!isWordCode(code, extra)) return false;
      const script = scriptOf(code);
      if (script && passed && !(direction > 0 ? scriptsJoin(passed, script) : scriptsJoin(script, passed)))
        return false;
      passed = script ?? passed;
      return true;
    });
  });
}

/** As `scanWords`, without pausing. */
export function overWords(buffer: Buffer, pos: number, count: number): number {
  return finish(scanWords(buffer, pos, count));
}

/** The start of the line `count` below that of `pos`, or the edge of the accessible text. */
export function overLines(buffer: Buffer, pos: number, count: number): number {
  return clamp(buffer.text.startOfLine(buffer.text.lineAt(pos) + count), buffer.start, buffer.end);
}

/** The start of the line after that of `pos`, or the end of the accessible text. */
export function nextLineStart(buffer: Buffer, pos: number): number {
  return Math.min(buffer.end, buffer.lineEnd(pos) + 1);
}

/** The whole lines that a range touches. One that it only reaches the start of does not count. */
export function wholeLines(buffer: Buffer, { from, to }: Range): Range {
  return { from: buffer.lineStart(from), to: nextLineStart(buffer, to > from ? to - 1 : to) };
}
