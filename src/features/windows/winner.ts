// Undoing changes to the arrangement of windows.
import { command, UserError } from '../../api';
import { isSameLayout, type Layout } from '../../api/internal';
import { mainWindow } from './layout';

/** A run of `winner-undo`. */
class Rewind {
  /** The layout from before the run. */
  origin: Layout | null = null;
  /** Those that it has yet to reach, oldest first. */
  left: Layout[] = [];
}

export const winnerCommands = [
  command({
    name: 'winner-undo',
    title: 'Restore Previous Window Layout',
    doc: 'Bring back the windows and their buffers as they were before the last change. Repeat to go further back.',
    whileLoading: true,
    run(context) {
      const { editor, command: self, lastCommand } = context;
      const { windows } = editor;
      mainWindow(context);
      const rewind = editor.part(Rewind);
      const now = windows.layout;
      if (lastCommand !== self.name) Object.assign(rewind, { origin: now, left: [...windows.past.all] });
      let layout = rewind.left.pop();
      while (layout && isSameLayout(layout, now)) layout = rewind.left.pop();
      if (!layout) throw new UserError('There is no earlier layout of windows');
      windows.restore(layout);
    },
  }),
  command({
    name: 'winner-redo',
    doc: 'Bring back the windows as they were before the last run of `winner-undo`.',
    whileLoading: true,
    run(context) {
      const { editor } = context;
      mainWindow(context);
      const { origin } = editor.part(Rewind);
      if (!origin) throw new UserError('No layout of windows has been undone');
      editor.windows.restore(origin);
    },
  }),
];
