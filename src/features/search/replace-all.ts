import { type Buffer, type Change, type Edit, mapPosition, UserError } from '../../api';
import type { MatchWalk } from './match-walk';
import type { Expander } from './replacement';

/** Up to this many matches each is an edit of its own, which tells listeners exactly what changed. */
const EXACT_EDITS = 300;
/** After that, edits this close are merged: a million of them would take seconds to make and to undo. */
const MAX_MERGED_GAP = 4096;
const MAX_MERGED_UNITS = 1 << 18;

/** Makes edits. As in Emacs, a mark at an empty match ends up after its replacement. */
export function applyReplacements(buffer: Buffer, change: Change): void {
  const { mark } = buffer;
  buffer.apply(change);
  if (mark !== null) buffer.mark = mapPosition(mark, change, true);
}

/** Fewer edits with the same effect on the text and on all that points into it. */
function merged(buffer: Buffer, edits: readonly (Edit & { insert: string })[]): Edit[] {
  const result: Edit[] = [];
  const add = (first: number, end: number): void => {
    const [{ from }, { to }] = [edits[first], edits[end - 1]];
    if (end - first === 1) result.push(edits[first]);
    else if (buffer.anchoredIn(from, to)) {
      const middle = (first + end) >> 1;
      add(first, middle);
      add(middle, end);
    } else {
      const old = buffer.slice(from, to);
      const parts = [edits[first].insert];
      for (let index = first + 1; index < end; index++)
        parts.push(old.slice(edits[index - 1].to - from, edits[index].from - from), edits[index].insert);
      result.push({ from, to, insert: parts.join('') });
    }
  };
  for (let first = 0, end = 1; end <= edits.length; end++) {
    const next = edits.at(end);
    // An insertion at a marker goes after it, but a replacement that ends at one goes before it.
    const joins = next && next.from < next.to && next.from - edits[end - 1].to <= MAX_MERGED_GAP;
    if (joins && next.to - edits[first].from <= MAX_MERGED_UNITS) continue;
    add(first, end);
    first = end;
  }
  return result;
}

/**
 * Replaces the rest of a walk's matches, in slices but as one undo step, and leaves point at the last.
 * `tally.count` goes up as it does so, to be right if it is stopped.
 */
export async function replaceAll(
  buffer: Buffer,
  walk: MatchWalk,
  expand: Expander,
  tally: { count: number },
): Promise<void> {
  const release = buffer.history.hold();
  let { version } = buffer;
  try {
    for await (const matches of walk.rest()) {
      if (buffer.version !== version) throw new UserError(`${buffer.name} changed while replacing in it`);
      const { shift } = walk;
      const edits = matches.map((match, index) => ({
        from: match.from + shift,
        to: match.to + shift,
        insert: expand(match, tally.count + index),
      }));
      applyReplacements(buffer, tally.count < EXACT_EDITS ? edits : merged(buffer, edits));
      buffer.point = walk.backward ? matches[0].from : matches[matches.length - 1].to + walk.shift;
      tally.count += matches.length;
      version = buffer.version;
    }
  } finally {
    release();
  }
}
