import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { BufferSyntax } from '../buffer-syntax';
import { BufferParser } from '../parser';
import { clipRanges } from '../ranges';

/** A shorter text is parsed whole about as soon as a part of it would be. */
export const MIN_PREVIEWED_UNITS = 32 << 10;
/** How much text is parsed on each side of what is shown. */
const CONTEXT_UNITS = 6144;

/** The start of the least indented line shortly before `pos`: the likeliest place for a construct to begin. */
export function likelyStart(buffer: Buffer, pos: number): number {
  if (pos <= CONTEXT_UNITS) return 0;
  const origin = pos - CONTEXT_UNITS;
  let best = { from: origin, indentation: Infinity };
  const before = buffer.text.slice(origin, pos);
  for (const match of before.matchAll(/\n([ \t]*)[^\s*)\]}]/g)) {
    if (match[1].length <= best.indentation)
      best = { from: origin + match.index + 1, indentation: match[1].length };
  }
  if (best.indentation < Infinity) return best.from;
  // Within one long line, the end of a statement or of an item is the next best thing.
  const boundary = /[;}](?=[A-Za-z])/.exec(before) ?? /,(?=["{[])|>(?=<)/.exec(before);
  return boundary ? origin + boundary.index + 1 : origin;
}

/** A parser for just the text around a range, whose faces stand in while a big text has no current tree. */
export function previewParser(syntax: BufferSyntax, range: Range): BufferParser {
  const { buffer, primary } = syntax;
  const parser = new BufferParser(
    { buffer, flush() {}, rangesChanged() {}, update: () => Promise.resolve(true) },
    primary.language,
  );
  const to = Math.min(buffer.length, range.to + CONTEXT_UNITS);
  const parts = clipRanges([{ from: likelyStart(buffer, range.from), to }], primary.ranges);
  parser.setIncludedRanges(parts.length > 0 ? parts : [{ from: to, to }]);
  return parser;
}
