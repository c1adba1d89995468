import { type Buffer, decorator, firstIndex, type FringeMark, type Installable, type Range } from '../../api';

/** Whole lines of the buffer that differ from the index. */
export interface Hunk extends Range {
  /** The lines that the index has in their place. */
  readonly old: string;
}

/** The start of a hunk's first line. Deleted lines are marked on the line that follows them. */
export function markedLine(buffer: Buffer, hunk: Hunk): number {
  return buffer.text.lineStart(hunk.from);
}

function markOf(buffer: Buffer, hunk: Hunk): FringeMark {
  const pos = markedLine(buffer, hunk);
  // Below diagnostics, folds and the overlay arrow.
  const priority = -10;
  if (hunk.from === hunk.to)
    return { pos, priority, bitmap: '▔', face: 'diff-hl-delete', help: 'Lines were deleted here' };
  const added = hunk.old === '';
  return {
    pos,
    to: hunk.to - 1,
    priority,
    bitmap: added ? '▎' : '┃',
    face: added ? 'diff-hl-insert' : 'diff-hl-change',
    help: added ? 'Added' : 'Changed',
  };
}

/** Draws the hunks on screen in the left fringe. */
export function hunkMarks(hunksOf: (buffer: Buffer) => readonly Hunk[]): Installable {
  return decorator({
    name: 'git-marks',
    fringes({ buffer }, from, to) {
      const hunks = hunksOf(buffer);
      const first = firstIndex(hunks.length, (index) => hunks[index].to >= from);
      const end = firstIndex(hunks.length, (index) => hunks[index].from > to);
      return hunks.slice(first, end).map((hunk) => markOf(buffer, hunk));
    },
  });
}
