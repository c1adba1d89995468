import {
  activeKeymaps,
  type CommandContext,
  command,
  keyHint,
  keymapsAt,
  majorMode,
  UserError,
} from '../../api';
import { formatMacro, parseMacro } from './notation';

const BUFFER_NAME = '*Edit Macro*';

const macroMode = majorMode({
  name: 'edmacro-mode',
  label: 'Edit Macro',
  doc: 'Edit the keys of a keyboard macro as text.',
  internal: true,
  saveCommand: 'edmacro-finish-edit',
});

function close({ editor, buffer, window }: CommandContext): void {
  if (buffer.mode.name !== macroMode.name) throw new UserError('No keyboard macro is being edited here');
  editor.windows.quit(window);
  editor.buffers.kill(buffer);
}

export const macroEditor = [
  macroMode,
  command({
    name: 'kmacro-edit-macro',
    doc: 'Edit the keys of the last keyboard macro as text.',
    async run({ editor }) {
      const events = (await import('../editing')).lastMacro(editor);
      const keymaps = activeKeymaps(editor);
      const body = formatMacro(events, (keys) => keymaps.some((keymap) => keymap.lookup(keys) === 'prefix'));
      const old = editor.buffers.all().find(({ mode }) => mode.name === macroMode.name);
      if (old?.modified) return void editor.windows.display(old, { select: true });
      if (old) editor.buffers.kill(old);
      const buffer = editor.buffers.create(BUFFER_NAME, { mode: macroMode });
      const [finish, abort] = ['edmacro-finish-edit', 'edmacro-abort-edit'].map((name) =>
        keyHint(editor, name, keymapsAt(editor, buffer, 0)),
      );
      const heading = `;; ${finish} keeps this macro, and ${abort} cancels.\n;; A word stands for its letters, and SPC for a space.\n`;
      buffer.insert(0, heading + body);
      buffer.history.clear();
      buffer.modified = false;
      buffer.point = heading.length;
      editor.windows.display(buffer, { select: true });
    },
  }),
  command({
    name: 'edmacro-finish-edit',
    doc: 'Make the edited keys the last keyboard macro.',
    async run(context) {
      const { editor, buffer } = context;
      const events = buffer.mode.name === macroMode.name ? parseMacro(buffer.text.toString()) : null;
      if (events?.length === 0) throw new UserError('The keyboard macro has no keys');
      close(context);
      if (events) (await import('../editing')).addMacro(editor, events);
      editor.message('The keyboard macro was changed');
    },
  }),
  command({
    name: 'edmacro-abort-edit',
    destructive: true,
    doc: 'Leave the keyboard macro as it was.',
    run: close,
  }),
];
