// Finding the conflicts that a merge has left in a text.
import type { Range, Slicer, Text } from '../../api';

export interface Conflict extends Range {
  readonly upper: Range;
  /** The common ancestor's lines, in the diff3 styles. */
  readonly base: Range | null;
  readonly lower: Range;
  /** One of its own lines looks like the one between its sides, so where they part can't be told. */
  readonly ambiguous: boolean;
}

/** A whole line of marks, with its line feed. */
interface Marker extends Range {
  readonly marks: string;
}

const MARKER = /(?<![^\n])(?:(<{7,}|\|{7,}|>{7,})(?: [^\n]*)?|(={7,}))\r?(?:\n|$)/g;
const STEP_UNITS = 1 << 18;
/** No marker's line is longer. */
const LINE_UNITS = 4096;

function markersIn(text: Text, from: number, to: number): Marker[] {
  // The character before tells whether a line starts at `from`.
  const start = Math.max(0, from - 1);
  const found = text.slice(start, Math.min(text.length, to + LINE_UNITS)).matchAll(MARKER);
  return Array.from(found, ({ 0: line, 1: marks, 2: middle, index }) => ({
    marks: marks ?? middle,
    from: start + index,
    to: start + index + line.length,
  })).filter((marker) => marker.from >= from && marker.from < to);
}

function conflictOf([open, ...inner]: readonly Marker[], close: Marker): Conflict | null {
  const base = inner.find(({ marks }) => marks[0] === '|');
  const middles = inner.filter(({ marks, from }) => marks[0] === '=' && from > (base ?? open).from);
  const middle = middles.at(0);
  if (!middle) return null;
  return {
    from: open.from,
    to: close.to,
    upper: { from: open.to, to: (base ?? middle).from },
    base: base ? { from: base.to, to: middle.from } : null,
    lower: { from: middle.to, to: close.from },
    ambiguous: middles.length > 1,
  };
}

/** Markers of another length than the opening one are text, as those of a conflict in the common ancestor are. */
function conflictsOf(markers: readonly Marker[]): Conflict[] {
  const conflicts: Conflict[] = [];
  const open = new Map<number, Marker[]>();
  for (const marker of markers) {
    const { 0: mark, length } = marker.marks;
    const begun = open.get(length);
    if (mark === '<') open.set(length, [marker]);
    else if (begun && mark !== '>') begun.push(marker);
    else if (begun) {
      const conflict = conflictOf(begun, marker);
      open.delete(length);
      if (!conflict) continue;
      while ((conflicts.at(-1)?.from ?? -1) > conflict.from) conflicts.pop();
      conflicts.push(conflict);
    }
  }
  return conflicts;
}

/** The conflicts that lie wholly in a stretch of bounded size. */
export function conflictsIn(text: Text, { from, to }: Range): Conflict[] {
  return conflictsOf(markersIn(text, from, to));
}

export async function allConflicts(text: Text, slicer: Slicer): Promise<Conflict[]> {
  const markers: Marker[][] = [];
  for (let from = 0; from < text.length; from += STEP_UNITS) {
    markers.push(markersIn(text, from, from + STEP_UNITS));
    if (slicer.due) await slicer.pause();
  }
  return conflictsOf(markers.flat());
}
