import type { Change } from './change';
import type { Marker } from './marker';

/** The oldest groups are dropped past this many. */
const MAX_GROUPS = 20_000;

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

/** The changes that one `undo` takes back. */
export interface UndoGroup {
  readonly steps: UndoStep[];
  /** Point before the command that made the changes. */
  readonly point: number;
  /** The buffer's `state` before the changes. */
  readonly state: number;
  /** If an undo made these changes: the index of the group that it took back. */
  undid?: number;
}

/** What undoing needs of its buffer. */
interface UndoTarget {
  point: number;
  state: number;
  apply(change: Change): void;
}

/** A buffer's history as Emacs keeps it: one list that only grows, in which an undo is a change like any other. */
export class UndoHistory {
  /** Off for buffers of output, whose changes nobody takes back. */
  enabled = true;
  /** Oldest first. */
  groups: UndoGroup[] = [];
  private open: UndoGroup | null = null;
  private commandPoint: number | null = null;
  private holds = 0;

  /** @internal */
  constructor(private readonly target: UndoTarget) {}

  /** Ends the current group. The next one will restore point to where it is now. */
  boundary(): void {
    if (this.holds > 0) return;
    this.open = null;
    this.commandPoint = this.target.point;
  }

  /** Ignores boundaries until the result is called, so that all changes meanwhile are one step. */
  hold(): () => void {
    let held = true;
    this.holds++;
    return () => {
      if (held) this.holds--;
      held = false;
    };
  }

  /** Forgets everything. */
  clear(): void {
    this.groups = [];
    this.open = this.commandPoint = null;
  }

  /** @internal Called before the change is made. */
  record(step: UndoStep): void {
    if (!this.open) {
      this.open = { steps: [], point: this.commandPoint ?? this.target.point, state: this.target.state };
      this.groups.push(this.open);
    }
    this.open.steps.push(step);
  }

  /** Takes back the group at `index`, whose changes must be the last that lead to the present text. */
  revert(index: number): void {
    const { target } = this;
    const group = this.groups[index];
    this.boundary();
    for (const { inverse, markers } of group.steps.toReversed()) {
      target.apply(inverse);
      for (const { marker, position } of markers ?? []) if (!marker.deleted) marker.position = position;
    }
    if (this.open) this.open.undid = index;
    target.point = group.point;
    target.state = group.state;
    this.boundary();
  }

  /** Drops the oldest groups if there are too many. It renumbers groups, so not between undos in a row. */
  trim(): void {
    if (this.groups.length <= MAX_GROUPS) return;
    const dropped = this.groups.splice(0, MAX_GROUPS / 10).length;
    for (const group of this.groups) {
      if (group.undid !== undefined) group.undid = group.undid >= dropped ? group.undid - dropped : undefined;
    }
  }
}
