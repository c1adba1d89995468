// Going to other files and places.
import { existsSync } from 'node:fs';
import {
  bracketDirection,
  type Buffer,
  command,
  edgeOf,
  findPartner,
  recentFiles,
  UserError,
} from '../../api';

/** How far a bracket's partner is looked for. */
const REACH = 200_000;

/** The files in their order of last use as it was when a run of switches began, and how far that run has got. */
class Switching {
  order: Buffer[] = [];
  index = 0;
}

const SWITCHED = 'switch-to-recent-file';

function switching(name: string, title: string, doc: string, step: number): object {
  return command({
    name,
    title,
    doc,
    whileLoading: true,
    run({ editor, lastCommand }) {
      const { buffers, windows, loop } = editor;
      const state = editor.part(Switching);
      if (lastCommand !== SWITCHED) {
        const documents = new Set(buffers.documents());
        state.order = buffers.all().filter((buffer) => documents.has(buffer));
        state.index = state.order.indexOf(windows.main.buffer);
      }
      const order = state.order.filter(({ live }) => live);
      if (order.every((buffer) => buffer === windows.main.buffer))
        throw new UserError('No other file is open');
      state.index = (state.index + step + order.length) % order.length;
      // The files that the run only passes keep their places.
      for (const buffer of order.toReversed()) buffers.raise(buffer);
      windows.switchTo(order[state.index]);
      loop.thisCommand = SWITCHED;
    },
  });
}

export const navigationCommands = [
  switching(
    SWITCHED,
    'Switch to Last Used File',
    'Show the open file that was used last. Repeat to go further back.',
    1,
  ),
  switching(
    'switch-to-oldest-file',
    'Switch to Least Used File',
    'Go through the open files from the one used longest ago.',
    -1,
  ),
  command({
    name: 'split-window-and-select',
    title: 'Split Editor',
    doc: 'Split this window into two, side by side, and go to the new one.',
    whileLoading: true,
    run: ({ editor: { windows } }) => windows.select(windows.split(windows.main, 'right')),
  }),
  command({
    name: 'reopen-closed-file',
    title: 'Reopen Closed File',
    doc: 'Open the file that was closed last.',
    whileLoading: true,
    async run({ editor }) {
      const open = new Set(editor.buffers.all().map(({ file }) => file));
      const path = recentFiles(editor).find((file) => !open.has(file) && existsSync(file));
      if (!path) throw new UserError('No file has been closed');
      editor.windows.switchTo(await editor.visit(path));
    },
  }),
  command({
    name: 'goto-matching-bracket',
    title: 'Go to Bracket',
    doc: 'Move to the partner of the bracket next to point, or else to the bracket that opens around it.',
    motion: true,
    run({ editor, buffer }) {
      const { point } = buffer;
      const pos = [point, point - 1].find(
        (at) => at >= buffer.start && bracketDirection(buffer.charAfter(at)) !== 0,
      );
      if (pos === undefined) return editor.run('backward-up-list');
      const direction = bracketDirection(buffer.charAfter(pos));
      const reach = Math.min(REACH, Math.abs(edgeOf(buffer, direction) - pos));
      const partner = findPartner(editor, buffer, pos, pos + direction * reach);
      if (!partner) throw new UserError('That bracket has no partner');
      buffer.point = partner.pos;
      return undefined;
    },
  }),
  command({
    name: 'xref-find-definitions-at-mouse',
    doc: 'Go to the definition of the name that is clicked.',
    hidden: true,
    run({ editor, event }) {
      const hit =
        event?.row === undefined ? null : editor.display.hit({ row: event.row, column: event.column ?? 0 });
      if (hit?.area !== 'text' || hit.window.side || editor.minibuffer.active) return;
      editor.windows.select(hit.window);
      hit.window.buffer.markActive = false;
      hit.window.point = hit.position;
      editor.loop.submit('xref-find-definitions');
    },
  }),
];
