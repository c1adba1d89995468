import { UserError } from '../../base/errors';
import { command } from '../../editor/command';
import { onHook } from '../../editor/hooks';

/** How many keys typed or deleted in a row are undone together. */
const RUN_LENGTH = 20;
const RUN_COMMANDS = ['self-insert-command', 'delete-backward-char', 'delete-forward-char'];

class Undoing {
  /** The index of the group that the next undo in a row takes back. */
  next = -1;
  run = 0;
}

export const undoBoundaries = onHook('pre-command', (_, { buffer, command: { name }, lastCommand }) => {
  const state = buffer.part(Undoing);
  if (name === lastCommand && RUN_COMMANDS.includes(name) && ++state.run <= RUN_LENGTH) return;
  state.run = 0;
  buffer.history.boundary();
  if (lastCommand !== 'undo') buffer.history.trim();
});

export const undo = command({
  name: 'undo',
  doc: 'Take back the last change. Repeat to go further back; after any other command, undos can be undone.',
  run({ editor, buffer, count, lastCommand }) {
    const state = buffer.part(Undoing);
    if (lastCommand !== 'undo') state.next = buffer.history.groups.length - 1;
    for (let left = count; left > 0; left--) {
      if (state.next < 0) throw new UserError('No further undo information');
      buffer.history.revert(state.next--);
    }
    editor.echo.show('Undo');
  },
});
