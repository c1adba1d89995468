import { command, type CommandContext, isMouseKey, Keymap, onHook, UserError } from '../../api';
import { followShift } from '../../api/internal';

/** What `repeat` would run. */
export class Repetition {
  last: CommandContext | null = null;
}

export const repeatHook = onHook('post-command', (editor, context) => {
  const { window, event } = context;
  if (!window.isMinibuffer && context.command.repeatable !== false && !(event && isMouseKey(event.key)))
    editor.part(Repetition).last = context;
});

/** Lets the last key of its sequence run the command again. */
export function offerRepeat({ editor, keys, command: { name } }: CommandContext): void {
  const key = keys.at(-1);
  if (key === undefined) return;
  editor.loop.transientKeymap = new Keymap({ [key]: name });
  if (keys.length > 1 && editor.echo.current === '') editor.echo.show(`${key} repeats`);
}

export const repeat = command({
  name: 'repeat',
  role: 'repeat',
  repeatable: false,
  doc: 'Run the last command again, with its argument unless another is given. Its last key then repeats further.',
  async run(context) {
    const { editor, buffer, prefix } = context;
    const { last } = editor.part(Repetition);
    if (!last) throw new UserError('There is no command to repeat');
    const { keys, event, shifted } = last;
    editor.loop.thisCommand = last.command.name;
    followShift({ buffer, command: last.command, shifted });
    await editor.run(last.command, { prefix: prefix ?? last.prefix, keys, event, shifted });
    offerRepeat(context);
  },
});
