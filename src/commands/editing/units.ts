// Where a move by some unit of text ends.
import { UserError } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import { wordCharacters } from '../../buffer/text-options';
import { nextGrapheme, previousGrapheme } from '../../text/characters';

/** The error for running into the end of the buffer, or with a negative direction, its start. */
export function edgeError(direction: number): UserError {
  return new UserError(direction < 0 ? 'Beginning of buffer' : 'End of buffer');
}

/** `count` grapheme clusters on from `pos`; null if the buffer ends first. */
export function overCharacters(buffer: Buffer, pos: number, count: number): number | null {
  let at = pos;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0 ? at >= buffer.end : at <= buffer.start) return null;
    at = count > 0 ? nextGrapheme(buffer.text, at) : previousGrapheme(buffer.text, at);
  }
  return at;
}

export function overWords(buffer: Buffer, pos: number, count: number): number {
  const extra = buffer.get(wordCharacters);
  const next = (at: number): string => (count > 0 ? buffer.charAfter(at) : buffer.charBefore(at));
  let at = pos;
  for (let left = Math.abs(count); left > 0 && next(at) !== ''; left--) {
    for (const inWord of [false, true]) {
      for (let char = next(at); char !== ''; char = next(at)) {
        if ((/[\p{L}\p{N}\p{M}]/u.test(char) || extra.includes(char)) !== inWord) break;
        at += Math.sign(count) * char.length;
      }
    }
  }
  return at;
}

/** The start of the line `count` below that of `pos`, or the edge of the accessible text. */
export function overLines(buffer: Buffer, pos: number, count: number): number {
  return Math.max(
    buffer.start,
    Math.min(buffer.end, buffer.text.startOfLine(buffer.text.lineAt(pos) + count)),
  );
}
