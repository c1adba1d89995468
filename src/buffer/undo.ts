// A buffer's undo history. Each change records its inverse as a step, and the steps between two boundaries make a group,
// which is what one `undo` takes back. A step's positions are those of the text just after its change, so steps can be
// replayed only newest first.
//
// The list only grows at its end: an undo is recorded as a group like any other, and notes which group it took back.
// That note is how redo, and undo that skips earlier undos, find their way. Each group also keeps the buffer's `state`
// from before it, so that reaching the saved text again clears the modified flag without comparing any text.
import { firstIndex } from '../base/ranges';
import { type Change, type Edit, insertedRanges } from './change';
import type { IntervalTree } from './interval-tree';
import type { Marker } from './marker';

/** The oldest groups are dropped past this many. */
const MAX_GROUPS = 20_000;
/** They are also dropped once they hold this much text. The largest is not counted, so a huge deletion can be undone. */
const MAX_UNITS = 32 << 20;
/** About what an edit takes beside its text. */
const EDIT_UNITS = 64;

/** A marker that was inside deleted text, and where undoing puts it back. */
export interface DisplacedMarker {
  readonly marker: Marker;
  readonly position: number;
}

/** How to take back one change. */
export interface UndoStep {
  readonly inverse: Change;
  readonly markers: readonly DisplacedMarker[] | null;
}

/** @internal Puts back something beside the text, and returns what takes that back in turn. */
export type Restorer = () => Restorer;

/** The changes that one `undo` takes back. */
export interface UndoGroup {
  readonly steps: UndoStep[];
  /** Where undoing leaves point: as a rule, where it was before the command that made the changes. */
  readonly point: number;
  /** The buffer's `state` before the changes. */
  readonly state: number;
  /** If an undo made these changes: the index of the group that it took back. */
  undid?: number;
  /** @internal What went with the text before the changes. */
  restore?: Restorer;
}

/** What undoing needs of its buffer. */
interface UndoTarget {
  point: number;
  state: number;
  readonly readOnly: boolean;
  apply(change: Change): void;
  withoutReadOnly(work: () => void): void;
}

/** A buffer's history as Emacs keeps it: one list, in which an undo is a change like any other. */
export class UndoHistory {
  /** Off for buffers of output, whose changes nobody takes back. */
  enabled = true;
  /** Oldest first. */
  groups: UndoGroup[] = [];
  private open: UndoGroup | null = null;
  private commandPoint: number | null = null;
  private readonly holds = new Set<object>();
  /** How much more may be recorded before the history is measured again. */
  private room = MAX_UNITS;

  /** @internal */
  constructor(private readonly target: UndoTarget) {}

  /** Ends the current group. The next one will restore point to where it is now. */
  boundary(): void {
    if (this.holds.size > 0) return;
    this.open = null;
    this.commandPoint = this.target.point;
  }

  /** Ignores boundaries until the result is called, so that all changes meanwhile are one step. */
  hold(): () => void {
    const hold = {};
    this.holds.add(hold);
    return () => void this.holds.delete(hold);
  }

  /** @internal Ends every hold, since code that was aborted can't end its own. */
  dropHolds(): void {
    this.holds.clear();
  }

  /** Forgets everything. */
  clear(): void {
    this.groups = [];
    this.open = this.commandPoint = null;
  }

  /** Records that the text from `pos` on was worked on. Even if nothing changes, there is then a step to undo. */
  touch(pos: number): void {
    if (this.enabled) this.open ??= this.openGroup(pos, pos);
  }

  /** @internal Has undoing the changes just made call `restore`. Of several in one group, the first counts. */
  alsoUndo(restore: Restorer): void {
    if (this.open) this.open.restore ??= restore;
  }

  /**
   * @internal Takes in typing at the end of the last insertion, or a deletion inside it, with no new step. This is
   * most edits, and steps that are made only to be joined still cost, as V8 learns to make them in its old space.
   */
  absorb({ from, to, insert, inPlace }: Edit, markers: IntervalTree<Marker>): boolean {
    const steps = this.open?.steps;
    const last: { from: number; to: number } | null = steps?.length
      ? plainEdit(steps[steps.length - 1])
      : null;
    if (!last || inPlace) return false;
    const fits = from === to ? from === last.to : insert.length === 0 && from >= last.from && to <= last.to;
    if (!fits || (from < to && markers.touching(from, to).length > 0)) return false;
    last.to += insert.length - (to - from);
    return true;
  }

  /** @internal Called before the change is made. */
  record(step: UndoStep): void {
    const edit = step.inverse[0];
    // An undo has its group open by now, so this is never between undos in a row.
    if (!this.open) this.trim();
    this.room -= sizeOf(step);
    const { steps } = (this.open ??= this.openGroup(edit.from, edit.from + edit.insert.length));
    const joined = steps.length > 0 ? joinSteps(steps[steps.length - 1], step) : null;
    if (joined) steps[steps.length - 1] = joined;
    else steps.push(step);
  }

  /**
   * Takes back the group at `index`, whose changes must be the last that lead to the present text. It yields
   * between changes, and returns where the last of them ends. Groups taken back with no boundary between
   * them are undone together.
   */
  *reverting(index: number): Generator<void, number> {
    const { target } = this;
    const group = this.groups[index];
    // A hold may have kept it open, and it must not take in its own undoing.
    if (this.open === group) this.open = null;
    let end = group.point;
    // Undoing this undo leaves point at the change, wherever point was when the undo was asked for.
    this.commandPoint = target.point = group.steps.at(-1)?.inverse[0].from ?? group.point;
    this.touch(target.point);
    // Until the last step is made, the text is that of no earlier state.
    if (this.open) this.open.undid = undefined;
    for (const [done, step] of group.steps.toReversed().entries()) {
      if (done > 0) yield;
      end = this.takeBack(step);
    }
    if (this.open) this.open.undid = index;
    if (group.restore) this.alsoUndo(group.restore());
    target.point = group.point;
    target.state = group.state;
    return end;
  }

  /** As `reverting`, at once and as a group of its own. */
  revert(index: number): void {
    this.boundary();
    Array.from(this.reverting(index));
    this.boundary();
  }

  /** Takes back the last group, which an undo made, and forgets it, as if that undo had never been. */
  *redoing(): Generator<void, number> {
    const index = this.groups.length - 1;
    this.boundary();
    const end = yield* this.reverting(index);
    this.groups.length = index;
    this.open = null;
    return end;
  }

  /** Drops the oldest groups if they are too many or too large. It renumbers groups, so not between undos in a row. */
  trim(): void {
    const surplus = this.groups.length > MAX_GROUPS ? MAX_GROUPS / 10 : 0;
    const dropped = Math.max(surplus, this.room < 0 ? this.countOversize() : 0);
    if (dropped === 0) return;
    this.groups.splice(0, dropped);
    for (const group of this.groups) {
      if (group.undid !== undefined) group.undid = group.undid >= dropped ? group.undid - dropped : undefined;
    }
  }

  /** How many of the oldest groups must go, to leave room for a while. */
  private countOversize(): number {
    const kept = MAX_UNITS * 0.75;
    let [total, largest] = [0, 0];
    this.room = MAX_UNITS - kept;
    for (let index = this.groups.length - 1; index >= 0; index--) {
      const size = this.groups[index].steps.reduce((sum, step) => sum + sizeOf(step), 0);
      total += size;
      largest = Math.max(largest, size);
      if (total - largest > kept) return index + 1;
    }
    return 0;
  }

  /** Starts a group whose first change replaces `from`..`to`. */
  private openGroup(from: number, to: number): UndoGroup {
    const { point, state } = this.target;
    const before = this.commandPoint ?? point;
    // A command that moves over text and then deletes it gets point back after that text.
    const group = { steps: [], point: before === from && point === to ? to : before, state };
    this.groups.push(group);
    return group;
  }

  private takeBack({ inverse, markers }: UndoStep): number {
    const restored = insertedRanges(inverse);
    // A marker that has been moved since the deletion stays where it was put.
    const displaced = markers?.filter(({ marker }) => {
      const { position } = marker;
      const edit = inverse.at(firstIndex(inverse.length, (index) => inverse[index].to >= position));
      return !marker.deleted && edit !== undefined && edit.from <= position;
    });
    const { target } = this;
    // Text may have become read-only through the very change that is taken back.
    if (target.readOnly) target.apply(inverse);
    else target.withoutReadOnly(() => target.apply(inverse));
    for (const { marker, position } of displaced ?? []) marker.position = position;
    return restored[restored.length - 1].to;
  }
}

function sizeOf({ inverse }: UndoStep): number {
  let size = 0;
  for (let index = 0; index < inverse.length; index++) size += EDIT_UNITS + inverse[index].insert.length;
  return size;
}

/** The step's edit, if it is a single one with nothing to restore but characters. */
function plainEdit({ inverse, markers }: UndoStep): (Edit & { readonly insert: string }) | null {
  const edit = inverse[0];
  const plain =
    inverse.length === 1 && !markers && !edit.spans && !edit.inPlace && typeof edit.insert === 'string';
  return plain ? (edit as Edit & { insert: string }) : null;
}

/** One step in place of two, when the later one types on or deletes at an edge of the earlier. It keeps histories small. */
function joinSteps(earlier: UndoStep, later: UndoStep): UndoStep | null {
  const first = plainEdit(earlier);
  const next = first && plainEdit(later);
  if (!first || !next) return null;
  const { from, to, insert } = first;
  const deleted = next.insert.length;
  if (next.from === to) return stepOf(from, next.to, insert + next.insert);
  if (next.from < next.to) return null;
  return next.from + deleted === from ? stepOf(next.from, to - deleted, next.insert + insert) : null;
}

function stepOf(from: number, to: number, insert: string): UndoStep {
  return { inverse: [{ from, to, insert }], markers: null };
}
