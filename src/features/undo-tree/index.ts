import { type Command, command, type CommandContext, face, majorMode, specialMode } from '../../api';
import type { UndoNode } from './tree';
import { View } from './view';

function moving(
  name: string,
  doc: string,
  target: (view: View, context: CommandContext) => UndoNode,
): Command {
  return command({
    name: `undo-tree-${name}`,
    doc,
    hidden: true,
    keepsSearch: true,
    run(context) {
      const view = View.of(context);
      return view.goTo(context, target(view, context));
    },
  });
}

export const undoTree = [
  face('undo-tree-current', 'The step of the undo tree that the buffer is at.', { inherit: 'highlight' }),
  majorMode({
    name: 'undo-tree-mode',
    label: 'Undo',
    doc: 'Move through all the texts that a buffer has had, the ones on undone branches too.',
    internal: true,
    parent: specialMode,
  }),
  command({
    name: 'undo-tree-visualize',
    title: 'Show Undo History',
    doc: "Show this buffer's undo history as a tree, with the difference that each step made, and move through it.",
    run: (context) => View.open(context),
  }),
  moving('undo', 'Go to the step before this one.', (view, { count }) => view.along(-count)),
  moving('redo', 'Go to the step after this one.', (view, { count }) => view.along(count)),
  moving('older-branch', 'Go to an older branch of the nearest fork.', (view, { count }) =>
    view.across(count),
  ),
  moving('newer-branch', 'Go to a newer branch of the nearest fork.', (view, { count }) =>
    view.across(-count),
  ),
  moving('go-to-line', "Go to this line's step.", (view) => view.nodeAtPoint),
  command({
    name: 'undo-tree-quit',
    doc: 'Close the undo tree, and keep the text as it is now.',
    hidden: true,
    run: (context) => View.of(context).close(),
  }),
  command({
    name: 'undo-tree-abort',
    doc: 'Close the undo tree, and bring back the text from before it was opened.',
    hidden: true,
    async run(context) {
      const view = View.of(context);
      await view.goTo(context, view.tree.origin);
      view.close();
    },
  }),
];
