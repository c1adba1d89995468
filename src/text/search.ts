import type { Range } from '../base/ranges';
import type { Slicer } from '../base/scheduler';
import type { Text } from './text';

/** How many match starts one step of a search covers. */
const WINDOW_UNITS = 1 << 16;

/** `literal` as the source of a regular expression that matches only it. */
export function escapeRegExp(literal: string): string {
  return literal.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** A string to look for. */
export interface Needle {
  readonly literal: string;
  readonly ignoreCase: boolean;
}

/** Every match, overlapping ones too, that starts in `from`..`to` and ends by `limit`. */
export function* matchesIn(
  text: Text,
  needle: Needle,
  from: number,
  to: number,
  limit: number,
): Generator<Range> {
  const pattern = new RegExp(escapeRegExp(needle.literal), needle.ignoreCase ? 'giu' : 'gu');
  const window = text.slice(from, Math.min(limit, to + needle.literal.length));
  for (let match = pattern.exec(window); match && from + match.index < to; match = pattern.exec(window)) {
    yield { from: from + match.index, to: from + match.index + match[0].length };
    pattern.lastIndex = match.index + (match[0].codePointAt(0)! > 0xffff ? 2 : 1);
  }
}

/** The first match inside `range`, or the last if `backward`. */
export async function search(
  text: Text,
  needle: Needle,
  range: Range,
  backward: boolean,
  slicer: Slicer,
): Promise<Range | null> {
  for (let done = 0; done < range.to - range.from; done += WINDOW_UNITS) {
    const from = backward ? Math.max(range.from, range.to - done - WINDOW_UNITS) : range.from + done;
    let found: Range | null = null;
    for (found of matchesIn(text, needle, from, from + WINDOW_UNITS, range.to)) if (!backward) break;
    if (found) return found;
    if (slicer.due) await slicer.pause();
  }
  return null;
}
