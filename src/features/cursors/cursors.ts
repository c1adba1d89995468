import {
  type Buffer,
  type Editor,
  firstIndex,
  type Kill,
  KillRing,
  type Marker,
  type Range,
  rangeBetween,
} from '../../api';
import { Selection } from '../../api/internal';
import { Goal } from '../editing';

export const MODE = 'multiple-cursors-mode';
/** For how many states of the text the cursors' places are kept. */
const MAX_REMEMBERED_STATES = 500;

/** All that commands take to be "the" point: a place, a mark, a goal column and a kill ring. */
export class Cursor {
  readonly point: Marker;
  mark: Marker | null = null;
  active = false;
  kills: Kill[] = [];
  private killIndex = 0;
  private byShift = false;
  private goal = 0;

  /** It starts as a copy of the real point. */
  constructor(
    private readonly editor: Editor,
    private readonly buffer: Buffer,
  ) {
    // Advancing keeps a cursor after what its neighbour types right before it.
    this.point = buffer.makeMarker(buffer.point, { advance: true });
    this.store();
    this.share(editor.part(KillRing));
  }

  /** What it has selected, or else the empty range where it is. */
  get range(): Range {
    const { position } = this.point;
    return rangeBetween(position, this.active && this.mark ? this.mark.position : position);
  }

  /** Moves it, and selects from there to `mark`. */
  place(point: number, mark: number): void {
    this.point.position = point;
    this.active = this.byShift = mark !== point;
    if (this.active) (this.mark ??= this.buffer.makeMarker(mark, { advance: true })).position = mark;
  }

  /** Goes to a range's end, and selects the range. */
  select({ from, to }: Range): void {
    this.point.position = to;
    this.active = this.byShift = from < to;
    if (this.active) (this.mark ??= this.buffer.makeMarker(from, { advance: true })).position = from;
  }

  /** Starts afresh from a copy of a kill ring. */
  share({ entries, index }: KillRing): void {
    [this.kills, this.killIndex] = [[...entries], index];
  }

  /** Takes on the state of the real point. */
  store(): void {
    const { buffer, editor } = this;
    if (this.point.position !== buffer.point) this.point.position = buffer.point;
    if (buffer.mark !== null && buffer.mark !== this.mark?.position) {
      (this.mark ??= buffer.makeMarker(buffer.mark, { advance: true })).position = buffer.mark;
    }
    this.active = buffer.markActive;
    this.byShift = buffer.part(Selection).byShift;
    this.goal = editor.part(Goal).column;
    ({ entries: this.kills, index: this.killIndex } = editor.part(KillRing));
  }

  /** Gives the real point this cursor's state. */
  load(): void {
    const { buffer, editor } = this;
    buffer.point = this.point.position;
    buffer.mark = this.mark?.position ?? null;
    buffer.markActive = this.active;
    Object.assign(buffer.part(Selection), { byShift: this.byShift, version: buffer.version });
    editor.part(Goal).column = this.goal;
    Object.assign(editor.part(KillRing), { entries: this.kills, index: this.killIndex });
  }

  delete(): void {
    this.point.delete();
    this.mark?.delete();
  }
}

/** A buffer's cursors besides point. */
export class Cursors {
  all: Cursor[] = [];
  /** What they last killed, joined; null until they have killed text of their own. */
  killed: Kill | null = null;
  /** The name that was selected for the user, which then matches only as a whole. */
  wholeName: { readonly text: string; readonly version: number } | null = null;
  /** By the buffer's `state`: where point and then the cursors were, each followed by the other end of its selection. */
  private readonly places = new Map<number, Uint32Array>();

  constructor(private readonly buffer: Buffer) {}

  /** Puts them in the text's order, and says how many come before point. */
  sort(): number {
    const { all, buffer } = this;
    all.sort((a, b) => a.point.position - b.point.position);
    return firstIndex(all.length, (index) => all[index].point.position >= buffer.point);
  }

  /** Notes where the cursors are, for when undo or redo brings this text back. */
  remember(): void {
    const { buffer, places } = this;
    places.delete(buffer.state);
    places.set(
      buffer.state,
      Uint32Array.from([
        buffer.point,
        (buffer.markActive ? buffer.mark : null) ?? buffer.point,
        ...this.all.flatMap(({ point, mark, active }) => [
          point.position,
          (active && mark ? mark : point).position,
        ]),
      ]),
    );
    if (places.size > MAX_REMEMBERED_STATES) places.delete(places.keys().next().value!);
  }

  /** Puts the cursors where they were when the text was last as it is now. */
  recall(editor: Editor): void {
    const { buffer, all } = this;
    for (const cursor of all) cursor.active = false;
    const remembered = this.places.get(buffer.state);
    if (!remembered) return;
    // Point has its selection back only where undo restores selections.
    const selects = buffer.markActive;
    const count = remembered.length / 2 - 1;
    for (const cursor of all.splice(count)) cursor.delete();
    for (let index = 0; index < count; index++) {
      const [point, mark] = remembered.subarray(2 * index + 2);
      (all[index] ??= new Cursor(editor, buffer)).place(point, selects ? mark : point);
    }
    buffer.point = remembered[0];
    if (selects) buffer.mark = remembered[1];
  }

  /** Drops each cursor that is where point or an earlier cursor is. */
  merge(): void {
    const taken = new Set([this.buffer.point]);
    this.all = this.all.filter((cursor) => {
      const { position } = cursor.point;
      if (!taken.has(position)) return taken.add(position);
      cursor.delete();
      return false;
    });
  }

  clear(): void {
    for (const cursor of this.all.splice(0)) cursor.delete();
    this.killed = null;
    this.wholeName = null;
    this.places.clear();
  }
}
