// Making, choosing, sizing and deleting windows.
import { type Command, command, type CommandContext, type Editor, UserError, type Window } from '../../api';
import { hasUnsavedWork, type Side } from '../../api/internal';

/** The window `count` places on in the cycle, which holds the minibuffer's while a prompt is open. */
export function nextWindow({ windows, minibuffer }: Editor, count: number): Window {
  const sides = windows.sides().filter(({ selectable, bounds }) => selectable && bounds.height > 0);
  const cycle = [...windows.all(), ...sides, ...(minibuffer.active ? [minibuffer.active.window] : [])];
  return cycle.at((cycle.indexOf(windows.selected) + count) % cycle.length)!;
}

function splitting(name: string, side: Side, doc: string): Command {
  return command({
    name,
    title: side === 'right' ? 'Split Editor Right' : 'Split Editor Down',
    doc: `${doc} An argument is the size that this window keeps, or if negative, that the new one gets.`,
    whileLoading: true,
    run: ({ editor, window, prefix, count }) =>
      void editor.windows.split(window, side, prefix === null ? undefined : count),
  });
}

function resizing(name: string, side: Side, sign: number, doc: string): Command {
  return command({
    name,
    doc,
    whileLoading: true,
    run({ editor, window, count }) {
      if (count !== 0 && editor.windows.resize(window, side, sign * count) === 0)
        throw new UserError(`This window can't be made any ${sign * count > 0 ? 'bigger' : 'smaller'}`);
    },
  });
}

function moving(direction: string, where: string, down: number, right: number): Command {
  return command({
    name: `windmove-${direction}`,
    doc: `Select the window ${where} this one.`,
    whileLoading: true,
    run({ editor, window }) {
      const { top, left, width, height } = window.bounds;
      const cell = window.viewport.cellOf(window.point) ?? { row: 0, column: 0 };
      const row = down === 0 ? top + cell.row : down > 0 ? top + height : top - 1;
      const column = right === 0 ? left + cell.column : right > 0 ? left + width + 1 : left - 2;
      // The cell may be on the border between two windows.
      const found = editor.windows.at({ row, column }) ?? editor.windows.at({ row, column: column - 1 });
      if (!found?.selectable) throw new UserError(`There is no window ${where} this one`);
      editor.windows.select(found);
    },
  });
}

/** The window of a command that makes no sense in a prompt. */
export function mainWindow({ window }: CommandContext): Window {
  if (window.isMinibuffer) throw new UserError("That can't be done in the minibuffer");
  return window;
}

function deleteOthers(editor: Editor, kept: Window): void {
  const tile = kept.side ? editor.windows.main : kept;
  for (const window of editor.windows.all()) if (window !== tile) editor.windows.delete(window);
}

export const windowCommands = [
  splitting('split-window-below', 'below', 'Split this window into two, one above the other.'),
  splitting('split-window-right', 'right', 'Split this window into two, side by side.'),
  resizing('enlarge-window', 'below', 1, 'Make this window a row taller.'),
  resizing('shrink-window', 'below', -1, 'Make this window a row shorter.'),
  resizing('enlarge-window-horizontally', 'right', 1, 'Make this window a column wider.'),
  resizing('shrink-window-horizontally', 'right', -1, 'Make this window a column narrower.'),
  moving('up', 'above', -1, 0),
  moving('down', 'below', 1, 0),
  moving('left', 'to the left of', 0, -1),
  moving('right', 'to the right of', 0, 1),
  command({
    name: 'other-window',
    title: 'Focus Next Window',
    doc: 'Select the next window. An argument is how many to go on, or back if negative.',
    whileLoading: true,
    run: ({ editor, count }) => editor.windows.select(nextWindow(editor, count)),
  }),
  command({
    name: 'delete-window',
    title: 'Close Window',
    doc: 'Remove this window. Its buffer stays open.',
    whileLoading: true,
    run: ({ editor, window }) => editor.windows.delete(window),
  }),
  command({
    name: 'delete-other-windows',
    title: 'Close Other Windows',
    doc: 'Make this window the only one.',
    whileLoading: true,
    run: (context) => deleteOthers(context.editor, mainWindow(context)),
  }),
  command({
    name: 'balance-windows',
    doc: 'Make neighbouring windows equal in size.',
    whileLoading: true,
    run: ({ editor }) => editor.windows.balance(),
  }),
  command({
    name: 'shrink-window-if-larger-than-buffer',
    doc: 'Make this window no taller than its text needs.',
    run: (context) => context.editor.windows.fit(mainWindow(context), context.window.bounds.height),
  }),
  command({
    name: 'window-swap-states',
    doc: 'Exchange the buffers of this window and the next, and follow this one.',
    run(context) {
      const pair = [mainWindow(context), nextWindow(context.editor, 1)];
      if (pair[0] === pair[1] || pair[1].isMinibuffer || pair.some(({ side }) => side))
        throw new UserError('There is no other window');
      const states = pair
        .map(({ buffer, point, viewport }) => ({ buffer, point, start: viewport.start }))
        .reverse();
      pair.forEach((window, index) => window.show(states[index].buffer));
      pair.forEach(
        (window, index) => ({ point: window.point, start: window.viewport.start } = states[index]),
      );
      context.editor.windows.select(pair[1]);
    },
  }),
  command({
    name: 'quit-window',
    doc: 'Put this buffer away, and bring back what was here before. With an argument, kill it if nothing would be lost.',
    whileLoading: true,
    run(context) {
      const { editor, buffer, prefix } = context;
      editor.windows.quit(mainWindow(context));
      if (prefix !== null && !buffer.modified && !hasUnsavedWork(buffer)) editor.buffers.kill(buffer);
    },
  }),
  command({
    name: 'keyboard-escape-quit',
    role: 'escape',
    doc: 'Get out of whatever is going on: a selection, a prompt, an argument, or else other windows.',
    whileLoading: true,
    run({ editor, buffer, window, prefix }) {
      if (buffer.markActive) buffer.markActive = false;
      else if (editor.minibuffer.active) editor.minibuffer.active.finish(null);
      else if (prefix === null) deleteOthers(editor, window);
    },
  }),
];
