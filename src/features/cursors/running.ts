// Runs ordinary commands at every cursor.
import {
  activeRegion,
  type Buffer,
  Clipboard,
  type Command,
  type CommandContext,
  commandFilter,
  type Editor,
  joinKills,
  type Kill,
  KillRing,
  Quit,
  Slicer,
  textOfKill,
  UserError,
} from '../../api';
import { followShift, MarkRing, Selection } from '../../api/internal';
import { deleteSelectionMode, Repetition } from '../editing';
import { typeInBulk } from './bulk';
import { Cursor, Cursors, MODE } from './cursors';
import { linesToDeal } from './pasting';

/** Indenting waits for a parse at each cursor, so past this many, typing goes without the language's rules. */
const MAX_INDENTED_CURSORS = 30;
/** Long enough for a key at a thousand cursors to take one frame. */
const SLICE_MS = 12;

type Action = () => void | Promise<void>;

function runsAtEach({ motion, replacesSelection, linewise, atEachCursor }: Command): boolean {
  return atEachCursor ?? !!(motion || replacesSelection || linewise);
}

/** Goes back to one cursor. What they all killed last becomes one kill. */
export function leave(editor: Editor, buffer: Buffer): void {
  const cursors = buffer.part(Cursors);
  if (cursors.killed !== null) editor.part(KillRing).add(cursors.killed);
  cursors.clear();
  editor.modes.toggle(MODE, false, buffer);
}

/** The last kills of all the cursors, a line for each. Point's comes after those of the first `before` cursors. */
function joinedKills(editor: Editor, cursors: readonly Cursor[], before: number): Kill {
  const kills = cursors
    .map(({ kills }) => kills[0] ?? '')
    .toSpliced(before, 0, editor.part(KillRing).entries[0]);
  const wholeLines = kills.every((kill) => textOfKill(kill).slice(textOfKill(kill).length - 1) === '\n');
  return kills.reduce((all, kill) => joinKills(wholeLines ? all : joinKills(all, '\n'), kill));
}

/** Runs `action` at the loaded cursor. A refusal is returned, as one cursor at the buffer's edge must not stop the rest. */
async function attempt(buffer: Buffer, action: Action): Promise<UserError | null> {
  try {
    await action();
    return null;
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof Quit) throw error;
    return error;
  } finally {
    if (buffer.version !== buffer.part(Selection).version) buffer.markActive = false;
  }
}

/** Runs `action` at the cursors that `choose` picks, given one that stands for point. It may end the round with false. */
async function atCursors(
  context: CommandContext,
  choose: (main: Cursor) => readonly Cursor[],
  action: () => Promise<unknown>,
): Promise<void> {
  const { editor, buffer } = context;
  const main = new Cursor(editor, buffer);
  const { markers } = buffer.part(MarkRing);
  const earlierMarks = markers.splice(0);
  const releaseClipboard = editor.part(Clipboard).hold();
  const slicer = new Slicer(context.signal, SLICE_MS);
  try {
    for (const cursor of choose(main)) {
      cursor.load();
      followShift(context);
      const outcome = await action();
      cursor.store();
      if (outcome === false) break;
      if (!slicer.due) continue;
      main.load();
      await slicer.pause();
    }
  } finally {
    releaseClipboard();
    main.load();
    main.delete();
    for (const marker of markers.splice(0, Infinity, ...earlierMarks)) marker.delete();
  }
}

function inOrder(buffer: Buffer, main: Cursor): Cursor[] {
  return [main, ...buffer.part(Cursors).all].sort((a, b) => a.point.position - b.point.position);
}

/** Point goes first, so that a command which asks the user something does so once, and then runs nowhere else. */
async function atEachPoint(context: CommandContext, proceed: Action): Promise<void> {
  const { editor, buffer } = context;
  const { taken } = editor.loop.queue;
  const refusal = await attempt(buffer, proceed);
  if (editor.loop.queue.taken === taken && editor.buffer === buffer)
    await atCursors(
      context,
      () => buffer.part(Cursors).all,
      () => attempt(buffer, proceed),
    );
  if (refusal) throw refusal;
}

async function atEachLine(context: CommandContext, { linewise }: Command, proceed: Action): Promise<void> {
  const { buffer, count } = context;
  const moving = typeof linewise === 'string';
  const choose = (main: Cursor): Cursor[] => {
    let covered = -1;
    const chosen = inOrder(buffer, main).filter(({ range: { from, to } }) => {
      if (from <= covered) return false;
      covered = buffer.lineEnd(Math.max(from, to - 1));
      return true;
    });
    // The leading line goes first, so that neighbours don't swap, and if it can't go, none does.
    return moving && (linewise === 'down') === count > 0 ? chosen.reverse() : chosen;
  };
  const refusals: UserError[] = [];
  await atCursors(context, choose, async () => {
    const refusal = await attempt(buffer, proceed);
    if (refusal) refusals.push(refusal);
    return !(refusal && moving);
  });
  if (refusals.length > 0) throw refusals[0];
}

/** Inserts the first line at the first cursor, and so on. */
function deal(context: CommandContext, lines: readonly string[]): Promise<void> {
  const { editor, buffer } = context;
  let index = 0;
  const insert = (): void => {
    const selected = buffer.get(deleteSelectionMode) && activeRegion(buffer);
    if (selected) buffer.delete(selected.from, selected.to);
    buffer.insert(buffer.point, lines[index++]);
  };
  // A read-only buffer refuses here, and there is no single yank for `yank-pop` to replace.
  buffer.apply([]);
  editor.loop.thisCommand = null;
  return atCursors(
    context,
    (main) => inOrder(buffer, main),
    () => attempt(buffer, insert),
  );
}

async function runEverywhere(context: CommandContext, command: Command, proceed: Action): Promise<void> {
  const { editor, buffer } = context;
  const cursors = buffer.part(Cursors);
  const { role } = context.command;
  const lines = (role === 'yank' || role === 'paste') && (await linesToDeal(context));
  const { providers } = buffer;
  const { 0: newestKill, length: killCount } = editor.part(KillRing).entries;
  const release = buffer.history.hold();
  const hurried = command.replacesSelection && cursors.all.length > MAX_INDENTED_CURSORS;
  if (hurried) buffer.providers = { ...providers, indenter: undefined };
  // Their order is taken now, since killing may bring them to one place.
  const before = command.motion ? 0 : cursors.sort();
  if (!command.motion) cursors.remember();
  try {
    if (lines) await deal(context, lines);
    else if (command.linewise) await atEachLine(context, command, proceed);
    else if (!(hurried && typeInBulk(context))) await atEachPoint(context, proceed);
  } finally {
    release();
    if (hurried) buffer.providers = { ...buffer.providers, indenter: providers.indenter };
    const { entries } = editor.part(KillRing);
    if (entries[0] !== newestKill || entries.length !== killCount) {
      cursors.killed = joinedKills(editor, cursors.all, before);
      editor.part(Clipboard).offer(cursors.killed);
    }
    cursors.merge();
    if (cursors.all.length === 0) leave(editor, buffer);
  }
}

async function undoEverywhere({ editor, buffer }: CommandContext, proceed: Action): Promise<void> {
  const cursors = buffer.part(Cursors);
  cursors.remember();
  await proceed();
  cursors.recall(editor);
  cursors.merge();
  if (cursors.all.length === 0) leave(editor, buffer);
}

export const cursorFilter = commandFilter({
  name: 'multiple-cursors',
  run(context, proceed) {
    const { editor, buffer } = context;
    if (!buffer.minorModes.has(MODE)) return proceed();
    const command =
      (context.command.role === 'repeat' && editor.part(Repetition).last?.command) || context.command;
    if (command.role === 'undo') return undoEverywhere(context, proceed);
    const cancels = command.role === 'quit' || command.role === 'escape';
    if (!cancels && !command.dropsCursors)
      return runsAtEach(command) ? runEverywhere(context, command, proceed) : proceed();
    leave(editor, buffer);
    if (!cancels || editor.minibuffer.active) return proceed();
    // One press cancels one thing, so this must not go on to close a window or stop a macro.
    buffer.markActive = false;
    editor.loop.thisCommand = null;
  },
});
