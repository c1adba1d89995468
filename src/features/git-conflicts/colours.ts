import { type Buffer, decorator, type Editor, type FaceSpan, type Range } from '../../api';
import { type Conflict, conflictsIn } from './conflicts';

/** How far beyond the screen the markers of a conflict are looked for, at least. */
const REACH_UNITS = 1 << 16;

/** The conflicts around what was last drawn of a buffer. */
class Nearby {
  private key = '';
  private conflicts: readonly Conflict[] = [];

  constructor(private readonly buffer: Buffer) {}

  around({ from, to }: Range): readonly Conflict[] {
    const { text, version } = this.buffer;
    const [first, last] = [Math.max(0, Math.floor(from / REACH_UNITS) - 1), Math.ceil(to / REACH_UNITS) + 1];
    const key = `${version} ${first} ${last}`;
    if (key !== this.key)
      this.conflicts = conflictsIn(text, { from: first * REACH_UNITS, to: last * REACH_UNITS });
    this.key = key;
    return this.conflicts;
  }
}

function facesOf({ from, to, upper, base, lower }: Conflict): FaceSpan[] {
  const sides = [
    { ...upper, face: 'smerge-upper' },
    ...(base ? [{ ...base, face: 'smerge-base' }] : []),
    { ...lower, face: 'smerge-lower' },
  ];
  const face = 'smerge-markers';
  return [
    ...sides.flatMap((side, at) => [{ from: sides[at - 1]?.to ?? from, to: side.from, face }, side]),
    { from: lower.to, to, face },
  ];
}

/** Colours conflicts, from the first time that a buffer has one. */
export class ConflictColours {
  constructor(editor: Editor) {
    editor.install(
      decorator({
        name: 'smerge',
        priority: -20,
        spans({ buffer }, from, to) {
          if (!buffer.minorModes.has('smerge-mode')) return [];
          return buffer
            .part(Nearby)
            .around({ from, to })
            .filter((conflict) => conflict.from < to && conflict.to > from)
            .flatMap(facesOf)
            .map((span) => ({ ...span, from: Math.max(from, span.from), to: Math.min(to, span.to) }))
            .filter((span) => span.from < span.to);
        },
      }),
    );
  }
}
