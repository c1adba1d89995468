// Runs ordinary commands at every cursor.
import { Quit, UserError } from '../../base/errors';
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import { Clipboard } from '../../commands/editing/clipboard';
import { joinKills, KillRing } from '../../commands/editing/kill-ring';
import { followShift, MarkRing, Selection } from '../../commands/editing/mark';
import { type Command, type CommandContext, commandFilter } from '../../editor/command';
import type { Editor } from '../../editor/editor';
import { Cursor, Cursors, MODE } from './cursors';

/** Indenting waits for a parse at each cursor, so past this many they go without the language's rules. */
const MAX_INDENTED_CURSORS = 30;
/** Long enough for a key at a thousand cursors to take one frame. */
const SLICE_MS = 12;

const EDITS_AT_POINT =
  /^((backward-)?kill-(line|whole-line|word|sentence|sexp|region|ring-save)|clipboard-kill-.*|delete-(char|horizontal-space|indentation)|yank-pop|transpose-.*|(upcase|downcase|capitalize)-.*|set-mark-command|exchange-point-and-mark|mark-(word|sexp)|open-line|just-one-space|indent-for-tab-command|comment-line|duplicate-line)$/;
/** Motion that goes to one place, whatever point was. */
const GOES_TO_ONE_PLACE = /^(scroll-|goto-|mouse-|move-to-window-line|(beginning|end)-of-buffer)/;
const LEAVES = [
  'keyboard-quit',
  'keyboard-escape-quit',
  'mouse-set-point',
  'select-all',
  'mark-whole-buffer',
];

function runsAtEach({ name, motion, replacesSelection, atEachCursor }: Command): boolean {
  return (
    atEachCursor ??
    (motion ? !GOES_TO_ONE_PLACE.test(name) : !!replacesSelection || EDITS_AT_POINT.test(name))
  );
}

/** Goes back to one cursor. What they all killed last becomes one kill, a line for each. */
export function leave(editor: Editor, buffer: Buffer): void {
  const cursors = buffer.part(Cursors);
  const ring = editor.part(KillRing);
  if (cursors.haveKilled) {
    const kills = [
      { at: buffer.point, kill: ring.entries[0] },
      ...cursors.all.map((each) => ({ at: each.point.position, kill: each.kills[0] })),
    ];
    const ordered = kills.sort((a, b) => a.at - b.at).map(({ kill }) => kill ?? '');
    ring.add(ordered.reduce((all, kill) => joinKills(joinKills(all, '\n'), kill)));
    editor.part(Clipboard).offer(ring.entries[0]);
  }
  cursors.clear();
  editor.modes.toggle(MODE, false, buffer);
}

async function runAtOthers(context: CommandContext, proceed: () => void | Promise<void>): Promise<void> {
  const { editor, buffer } = context;
  const main = new Cursor(editor, buffer);
  const { markers } = buffer.part(MarkRing);
  const earlierMarks = markers.splice(0);
  const releaseClipboard = editor.part(Clipboard).hold();
  const slicer = new Slicer(context.signal, SLICE_MS);
  try {
    for (const cursor of buffer.part(Cursors).all) {
      cursor.load();
      followShift(context);
      try {
        const work = proceed();
        if (work) await work;
      } catch (error) {
        // One cursor at the buffer's edge must not stop the others.
        if (!(error instanceof UserError) || error instanceof Quit) throw error;
      }
      if (buffer.version !== buffer.part(Selection).version) buffer.markActive = false;
      cursor.store();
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

async function runEverywhere(context: CommandContext, proceed: () => void | Promise<void>): Promise<void> {
  const { editor, buffer } = context;
  const cursors = buffer.part(Cursors);
  const { providers } = buffer;
  const { taken } = editor.loop.queue;
  const newestKill = editor.part(KillRing).entries[0];
  const release = buffer.history.hold();
  let failure: { error: unknown } | null = null;
  if (cursors.all.length > MAX_INDENTED_CURSORS) buffer.providers = { ...providers, indenter: undefined };
  try {
    try {
      await proceed();
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof Quit) throw error;
      failure = { error };
    }
    if (buffer.version !== buffer.part(Selection).version) buffer.markActive = false;
    // A command that asked the user something would ask again at each cursor.
    if (editor.loop.queue.taken === taken && editor.buffer === buffer) await runAtOthers(context, proceed);
  } finally {
    release();
    buffer.providers = providers;
    cursors.haveKilled ||= editor.part(KillRing).entries[0] !== newestKill;
    cursors.merge();
    if (cursors.all.length === 0) leave(editor, buffer);
  }
  if (failure) throw failure.error;
}

export const cursorFilter = commandFilter({
  name: 'multiple-cursors',
  run(context, proceed) {
    const { editor, buffer, command } = context;
    if (!buffer.minorModes.has(MODE)) return proceed();
    if (LEAVES.includes(command.name)) leave(editor, buffer);
    return runsAtEach(command) ? runEverywhere(context, proceed) : proceed();
  },
});
