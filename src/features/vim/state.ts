// What Vim's keys remember from one command to the next.
import {
  type Buffer,
  columnAt,
  type Disposer,
  type Editor,
  type Marker,
  minibufferMode,
  modeLineage,
  specialMode,
  type VimOperator,
  type VimRegion,
} from '../../api';
import { Marks, Place, Trail } from './marks';
import { vimKeys } from './options';
import { atColumn, columnAfter, onCharacter } from './text';

export type Shape = VimRegion['kind'];

/** A visual selection, which runs from its anchor to point and includes both. */
export interface Selection {
  readonly buffer: Buffer;
  readonly anchor: Marker;
  shape: Shape;
}

/** An operator that waits for its motion. */
export interface Pending {
  readonly operator: VimOperator;
  /** The key that, typed again, means whole lines. */
  readonly key: string | undefined;
  readonly count: number;
  /** What `v`, `V` or `C-v` has made of the motion. */
  forced?: Shape;
}

/** The selection that a buffer last had, besides its marks `<` and `>`. */
export class LastSelection {
  shape: Shape = 'characters';
  backward = false;
  goal = 0;
}

/** Which of Vim's keys a buffer has. */
export function keysOf(buffer: Buffer): 'none' | 'listing' | 'editing' {
  const chosen = buffer.get(vimKeys);
  if (chosen) return chosen;
  const lineage = modeLineage(buffer.mode);
  if (lineage.includes(minibufferMode.name)) return 'none';
  return lineage.includes(specialMode.name) ? 'listing' : 'editing';
}

/** The keymaps in which a buffer's modes have their keys for normal and visual mode, strongest first. */
export function normalMapsOf(editor: Editor, buffer: Buffer): string[] {
  return [...editor.modes.active(buffer).reverse(), ...modeLineage(buffer.mode)].map(
    (name) => `${name}-normal-map`,
  );
}

export class Vim {
  /** The count typed so far, or 0. */
  count = 0;
  /** A count typed before the register's name. */
  earlierCount = 0;
  register: string | null = null;
  pending: Pending | null = null;
  selection: Selection | null = null;
  typing: 'insert' | 'replace' | null = null;
  /** The mode that comes back after one command, and the line whose end the cursor was at, if any. */
  suspended: {
    readonly typing: 'insert' | 'replace';
    readonly lineEnd: number | null;
    fresh: boolean;
  } | null = null;
  /** Above 0 while a macro or an ex command runs other commands, which are all undone together. */
  depth = 0;
  /** Above 0 while jumps are not recorded. */
  quietJumps = 0;
  undoing = false;
  /** Whether the mouse has made the active region, which becomes a selection at the next key. */
  dragged = false;
  /** The steps of undo that an operator made. Undoing one brings the cursor back, wherever its text changed. */
  readonly operations = new WeakSet<object>();
  readonly jumps = new Trail();
  /** The marks with capital letters. */
  readonly fileMarks = new Map<string, Place>();
  private wanted: { buffer: Buffer; point: number; version: number; column: number } | null = null;
  private readonly steps = new Map<Buffer, Disposer>();

  constructor(private readonly editor: Editor) {}

  /** Whether part of a command has been typed. */
  get midCommand(): boolean {
    return this.pending !== null || this.count > 0 || this.register !== null;
  }

  /** Forgets the part of a command that has been typed. */
  cancel(): void {
    this.count = this.earlierCount = 0;
    this.register = this.pending = null;
  }

  /** The column that vertical motion aims for. Infinity is the end of each line. */
  goal(buffer: Buffer): number {
    const { point } = buffer;
    if (this.hasGoal(buffer)) return this.wanted!.column;
    const onTab = buffer.charAfter(point) === '\t' && !this.typing;
    const atStart = this.selection !== null && point <= this.selection.anchor.position;
    return onTab && !atStart ? columnAfter(buffer, point) - 1 : columnAt(buffer, point);
  }

  /** Whether a command has set the goal. If not, it is point's column. */
  hasGoal(buffer: Buffer): boolean {
    const { wanted } = this;
    return wanted?.buffer === buffer && wanted.point === buffer.point && wanted.version === buffer.version;
  }

  /** Whether the goal is the end of each line. It costs less than `goal`. */
  wantsLineEnd(buffer: Buffer): boolean {
    return this.wanted?.column === Infinity && this.hasGoal(buffer);
  }

  /** Sets the goal, for as long as point stays where it is. Null makes it point's own column. */
  aim(buffer: Buffer, column: number | null): void {
    this.wanted = column === null ? null : { buffer, point: buffer.point, version: buffer.version, column };
  }

  /** Puts point at a column of the line that holds `pos`, and makes that the goal. */
  moveToColumn(buffer: Buffer, pos: number, column: number): void {
    buffer.point = onCharacter(buffer, atColumn(buffer, onCharacter(buffer, pos), column));
    this.aim(buffer, column);
  }

  /** Records a place that a jump leaves. */
  noteJump(buffer: Buffer, pos: number): void {
    if (this.quietJumps > 0) return;
    buffer.part(Marks).set("'", pos);
    this.jumps.add(new Place(buffer, pos));
  }

  /** Whether a buffer's changes are being gathered into one step of undo. */
  inStep(buffer: Buffer): boolean {
    return this.steps.has(buffer);
  }

  /** Gathers a buffer's changes into its present step of undo, until `endSteps`. */
  holdStep(buffer: Buffer): void {
    if (!this.steps.has(buffer)) this.steps.set(buffer, buffer.history.hold());
  }

  endSteps(): void {
    for (const [buffer, release] of this.steps) {
      release();
      buffer.history.boundary();
    }
    this.steps.clear();
  }

  select(buffer: Buffer, anchor: number, shape: Shape): void {
    this.selection?.anchor.delete();
    this.selection = { buffer, anchor: buffer.makeMarker(anchor), shape };
    this.editor.display.invalidate();
  }

  /** Leaves visual mode, keeping the selection for `gv`. */
  deselect(): void {
    if (!this.selection) return;
    const { buffer, anchor, shape } = this.selection;
    if (buffer.live) {
      const { point } = buffer;
      buffer.part(Marks).set('<', Math.min(anchor.position, point));
      buffer.part(Marks).set('>', Math.max(anchor.position, point));
      const last = { shape, backward: point < anchor.position, goal: this.goal(buffer) };
      Object.assign(buffer.part(LastSelection), last);
    }
    anchor.delete();
    this.selection = null;
    this.editor.display.invalidate();
  }
}
