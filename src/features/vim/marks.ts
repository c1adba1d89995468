// Marks, and the lists of jumps and changes. As in Vim, a place follows its line and keeps its offset in that line.
import { type Buffer, graphemeStart, type Marker, type Range, UserError } from '../../api';
import { lastPosition } from './text';

const MAX_PLACES = 100;
/** Changes in one line that are closer than this share an entry of the change list. */
const NEARBY_UNITS = 79;

export class Place {
  private readonly line: Marker;
  private offset = 0;

  constructor(
    readonly buffer: Buffer,
    pos: number,
  ) {
    this.line = buffer.makeMarker(pos, { advance: true });
    this.position = pos;
  }

  get lineStart(): number {
    return this.buffer.text.lineStart(Math.min(this.line.position, lastPosition(this.buffer)));
  }

  get position(): number {
    const { text } = this.buffer;
    const start = this.lineStart;
    return graphemeStart(text, Math.min(start + this.offset, text.lineEnd(start)));
  }

  set position(pos: number) {
    this.line.position = this.buffer.text.lineStart(pos);
    this.offset = pos - this.line.position;
  }

  delete(): void {
    this.line.delete();
  }
}

/** Places to step back and forth through. `index` is the length while the user is not stepping. */
export class Trail {
  places: Place[] = [];
  index = 0;

  add(place: Place): void {
    if (this.places.push(place) > MAX_PLACES) this.places.shift()!.delete();
    this.index = this.places.length;
  }

  /** Keeps the newest place of each line, and none of a killed buffer. */
  prune(): void {
    const { places } = this;
    const lines = places.map((place) => (place.buffer.live ? place.lineStart : -1));
    const stale = places.map(
      ({ buffer }, at) =>
        !buffer.live ||
        places.some((other, later) => later > at && other.buffer === buffer && lines[later] === lines[at]),
    );
    this.index -= stale.slice(0, this.index).filter(Boolean).length;
    for (const place of places.filter((_, at) => stale[at])) place.delete();
    this.places = places.filter((_, at) => !stale[at]);
  }
}

/** One buffer's marks. */
export class Marks {
  readonly changes = new Trail();
  readonly places = new Map<string, Place>();
  /** The marks that went with deleted lines, each with the state of the text that undo must bring back. */
  private readonly lost = new Map<string, { state: number; pos: number }>();
  private step = -1;

  constructor(private readonly buffer: Buffer) {}

  get(name: string): number | null {
    return this.places.get(name)?.position ?? null;
  }

  require(name: string): number {
    const pos = this.get(name === '`' ? "'" : name) ?? ("'`".includes(name) ? this.buffer.start : null);
    if (pos === null) throw new UserError(`The mark ${name} is not set`);
    return pos;
  }

  set(name: string, pos: number): void {
    const place = this.places.get(name);
    if (place) place.position = pos;
    else this.places.set(name, new Place(this.buffer, pos));
    this.lost.delete(name);
  }

  delete(name: string): void {
    this.places.get(name)?.delete();
    this.places.delete(name);
  }

  /** Sets `[` and `]`. */
  bracket(first: number, last: number): void {
    this.set('[', first);
    this.set(']', last);
  }

  /** Those in a range, with their positions. */
  within({ from, to }: Range): [string, number][] {
    const all = [...this.places].map(([name, { position }]): [string, number] => [name, position]);
    return all.filter(([, pos]) => from <= pos && pos < to);
  }

  /** Drops the lettered marks of lines that are about to be deleted. */
  dropIn(range: Range): void {
    for (const [name, pos] of this.within(range).filter(([each]) => /[a-z]/.test(each))) {
      this.delete(name);
      this.lost.set(name, { state: this.buffer.state, pos });
    }
  }

  /** Brings back the marks of lines that an undo has brought back. */
  restore(): void {
    for (const [name, { state, pos }] of this.lost) if (state === this.buffer.state) this.set(name, pos);
  }

  noteChange(pos: number): void {
    const { changes, buffer } = this;
    const step = buffer.history.groups.length;

    const last = changes.places.at(-1);
    const near =
      last?.lineStart === buffer.text.lineStart(pos) && Math.abs(last.position - pos) < NEARBY_UNITS;
    if (last && (near || step === this.step)) last.position = pos;
    else changes.add(new Place(buffer, pos));
    changes.index = changes.places.length;
    this.step = step;
    this.set('.', pos);
  }
}
