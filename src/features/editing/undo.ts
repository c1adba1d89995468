import {
  activateMark,
  activeRegion,
  type Buffer,
  type Change,
  type CommandContext,
  onHook,
  option,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import type { UndoGroup } from '../../api/internal';
import { changesInRegion } from './selective-undo';

/** How many keys typed or deleted in a row join the first, to be undone together. */
const RUN_LENGTH = 20;
/** What each command here is known as afterwards, so that the next one goes on from it. */
const UNDONE = 'undo';

export const undoRestoresSelection = option({
  name: 'undo-restores-selection',
  doc: 'Whether `undo-only` selects again what was selected before the change.',
  type: 'boolean',
  default: false,
});

interface Selected {
  readonly mark: number;
  readonly point: number;
}

class Undoing {
  /** The index of the group that the next undo in a row takes back. */
  next = -1;
  /** What is left to take back, when the undos in a row began with a region. */
  inRegion: Generator<Change[] | void, void> | null = null;
  /** The buffer's version after the last undo. Any other change ends the row. */
  version = -1;
  run = 0;
  /** The selection before the last command, and the newest group at that time. */
  before: { selected: Selected; newest: UndoGroup | undefined } | null = null;
  /** What was selected before each group's changes. */
  readonly selections = new WeakMap<UndoGroup, Selected>();
}

/** Gives the last command's selection to the first group that it made, and notes the next command's. */
function noteSelection(buffer: Buffer, state: Undoing): void {
  const { history, mark, point } = buffer;
  const { groups } = history;
  if (state.before) {
    const { selected, newest } = state.before;
    const at = newest ? groups.lastIndexOf(newest) : -1;
    if ((at >= 0 || !newest) && at + 1 < groups.length) state.selections.set(groups[at + 1], selected);
  }
  const selects = mark !== null && activeRegion(buffer) && buffer.get(undoRestoresSelection);
  state.before = selects ? { selected: { mark, point }, newest: groups.at(-1) } : null;
}

export const undoBoundaries = onHook(
  'pre-command',
  (_, { buffer, command: { name, joinsUndo }, lastCommand }) => {
    const state = buffer.part(Undoing);
    noteSelection(buffer, state);
    const continues = name === lastCommand && joinsUndo && !buffer.markActive;
    if (continues && ++state.run <= RUN_LENGTH) return;
    state.run = 0;
    buffer.history.boundary();
    if (lastCommand !== UNDONE) buffer.history.trim();
  },
);

/** The newest group, from `index` down, whose changes are still in force and were not made by an undo. */
function skipUndone(groups: readonly UndoGroup[], index: number): number {
  let at = index;
  while (at >= 0 && groups[at].undid !== undefined) at = groups[at].undid! - 1;
  return at;
}

function requireHistory(buffer: Buffer): void {
  buffer.apply([]);
  if (!buffer.history.enabled) throw new UserError('This buffer keeps no undo history');
}

function* undoInRegion(buffer: Buffer, pending: Generator<Change[] | void, void>): Work {
  for (;;) {
    const { done, value } = pending.next();
    if (done) throw new UserError('No further undo information for the region');
    if (!value) yield;
    else {
      for (const change of value) buffer.apply(change);
      buffer.point = value[value.length - 1][0].from;
      return;
    }
  }
}

function* undoChanges({ editor, buffer, count, prefix, lastCommand }: CommandContext, only: boolean): Work {
  const { history } = buffer;
  const state = buffer.part(Undoing);
  requireHistory(buffer);
  if (lastCommand !== UNDONE || state.version !== buffer.version) {
    const region = only ? null : activeRegion(buffer);
    state.next = history.groups.length - 1;
    state.inRegion = region && changesInRegion([...history.groups], region);
    state.version = buffer.version;
  }
  editor.loop.thisCommand = UNDONE;
  let redid = false;
  let selected: Selected | undefined;
  for (let left = typeof prefix === 'number' ? count : 1; left > 0; left--, yield) {
    if (state.inRegion) yield* undoInRegion(buffer, state.inRegion);
    else {
      if (only) state.next = skipUndone(history.groups, state.next);
      if (state.next < 0) throw new UserError('No further undo information');
      redid = history.groups[state.next].undid !== undefined;
      selected = only && !redid ? state.selections.get(history.groups[state.next]) : undefined;
      yield* history.reverting(state.next);
      state.next--;
    }
    state.version = buffer.version;
  }
  buffer.markActive = false;
  if (selected) {
    [buffer.mark, buffer.point] = [selected.mark, selected.point];
    activateMark(buffer, { byShift: true });
  }
  editor.echo.show(state.inRegion ? 'Undo in region' : redid ? 'Redo' : 'Undo');
}

function* redoChanges({ editor, buffer, count }: CommandContext, moveOn: boolean): Work {
  const { history } = buffer;
  const state = buffer.part(Undoing);
  requireHistory(buffer);
  for (let left = count; left > 0; left--, yield) {
    if (history.groups.at(-1)?.undid === undefined) throw new UserError('No undone changes to redo');
    const end = yield* history.redoing();
    // Text that was being typed at the end of the buffer comes back ready to go on with.
    if (moveOn || end === buffer.end) buffer.point = end;
    Object.assign(state, {
      next: skipUndone(history.groups, history.groups.length - 1),
      inRegion: null,
      version: buffer.version,
    });
    editor.loop.thisCommand = UNDONE;
  }
  buffer.markActive = false;
  editor.echo.show('Redo');
}

export const undo = slicedCommand({
  name: UNDONE,
  role: 'undo',
  doc: 'Take back the last change, or the last in the active region. Repeat to go further back; after any other command, undos can be undone.',
  work: (context) => undoChanges(context, false),
});

export const undoOnly = slicedCommand({
  name: 'undo-only',
  title: 'Undo',
  role: 'undo',
  doc: 'Take back the last change that is still in force. It never undoes an undo.',
  work: (context) => undoChanges(context, true),
});

export const undoRedo = slicedCommand({
  name: 'undo-redo',
  role: 'undo',
  doc: 'Make again the change that was last undone.',
  work: (context) => redoChanges(context, false),
});

export const redo = slicedCommand({
  name: 'redo',
  title: 'Redo',
  role: 'undo',
  doc: 'Make again the change that was last undone, and move to its end.',
  work: (context) => redoChanges(context, true),
});
