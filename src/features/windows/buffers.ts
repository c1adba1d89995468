import {
  type Buffer,
  command,
  type CommandContext,
  type Editor,
  option,
  readBufferName,
  UserError,
} from '../../api';
import { SCRATCH_BUFFER } from '../../api/internal';
import { mainWindow } from './layout';

async function chooseBuffer(editor: Editor, prompt: string): Promise<Buffer> {
  return editor.buffers.obtain(
    await readBufferName(editor, prompt, editor.buffers.other(editor.windows.main.buffer)),
  );
}

const cycleOnlyFiles = option({
  name: 'cycle-only-files',
  doc: 'Whether `next-buffer` and `previous-buffer` pass over logs and listings.',
  type: 'boolean',
  default: false,
});

/** Turns the list of buffers like a wheel, so that going back undoes going on. */
function rotate(context: CommandContext, steps: number): void {
  const { buffers } = context.editor;
  const window = mainWindow(context);
  const documents = context.editor.options.get(cycleOnlyFiles) ? buffers.documents() : buffers.all();
  const all = buffers.all().filter((buffer) => buffer === window.buffer || documents.includes(buffer));
  if (all.length < 2) throw new UserError('There is no other buffer');
  const index = (((all.indexOf(window.buffer) - steps) % all.length) + all.length) % all.length;
  for (const buffer of all.slice(0, index)) buffers.bury(buffer);
  window.show(all[index]);
}

export const bufferCommands = [
  cycleOnlyFiles,
  command({
    name: 'switch-to-buffer',
    title: 'Switch to Open File',
    topic: 'buffers',
    doc: 'Show another buffer in this window. A new name makes a new buffer.',
    whileLoading: true,
    run: async ({ editor }) => editor.windows.switchTo(await chooseBuffer(editor, 'Switch to buffer')),
  }),
  command({
    name: 'switch-to-buffer-other-window',
    topic: 'buffers',
    doc: 'Show a buffer in another window, and go there.',
    whileLoading: true,
    async run({ editor }) {
      editor.windows.displayElsewhere(await chooseBuffer(editor, 'Switch to buffer in other window'), {
        select: true,
      });
    },
  }),
  command({
    name: 'display-buffer',
    topic: 'buffers',
    doc: 'Show a buffer in another window, and stay here.',
    whileLoading: true,
    run: async ({ editor }) => void editor.windows.display(await chooseBuffer(editor, 'Display buffer')),
  }),
  command({
    name: 'next-buffer',
    topic: 'buffers',
    doc: 'Show the next buffer in this window.',
    whileLoading: true,
    run: (context) => rotate(context, context.count),
  }),
  command({
    name: 'previous-buffer',
    topic: 'buffers',
    doc: 'Show the previous buffer in this window.',
    whileLoading: true,
    run: (context) => rotate(context, -context.count),
  }),
  command({
    name: 'bury-buffer',
    topic: 'buffers',
    doc: 'Put this buffer last in the list, and show another.',
    whileLoading: true,
    run(context) {
      const { editor, buffer } = context;
      mainWindow(context).show(editor.buffers.other(buffer));
      editor.buffers.bury(buffer);
    },
  }),
  command({
    name: 'scratch-buffer',
    topic: 'buffers',
    doc: 'Show *scratch*, the buffer for text that needs no file.',
    whileLoading: true,
    run: ({ editor }) => editor.windows.switchTo(editor.buffers.obtain(SCRATCH_BUFFER)),
  }),
  command({
    name: 'rename-buffer',
    topic: 'buffers',
    doc: "Give this buffer another name; its file's stays. With an argument, a name that is taken gets a number.",
    async run(context) {
      const { editor, prefix } = context;
      const { buffer } = mainWindow(context);
      const name = await editor.minibuffer.read({
        prompt: 'Rename buffer to: ',
        default: buffer.name,
        history: 'buffer-name',
      });
      editor.buffers.rename(
        buffer,
        prefix === null || name === buffer.name ? name : editor.buffers.uniqueName(name),
      );
    },
  }),
  command({
    name: 'rename-uniquely',
    topic: 'buffers',
    doc: "Add a number to this buffer's name, so that the next command to use that name makes a new buffer.",
    run(context) {
      const { buffers } = context.editor;
      const { buffer } = mainWindow(context);
      buffers.rename(buffer, buffers.uniqueName(buffer.name.replace(/<\d+>$/, '')));
    },
  }),
  command({
    name: 'choose-major-mode',
    title: 'Change Language Mode',
    topic: 'buffers',
    doc: "Choose this buffer's language from a list.",
    async run(context) {
      const { modes, minibuffer } = context.editor;
      const { buffer } = mainWindow(context);
      const completion = modes.major
        .all()
        .filter(({ internal }) => !internal)
        .map(({ name, label }) => ({ text: name, label, annotation: name }))
        .sort((a, b) => (a.label.toLowerCase() < b.label.toLowerCase() ? -1 : 1));
      const options = { completion, default: buffer.mode.name, requireMatch: true, history: null };
      const name = await minibuffer.read({ prompt: 'Language: ', ...options });
      if (name !== buffer.mode.name) modes.set(buffer, name);
    },
  }),
  command({
    name: 'read-only-mode',
    topic: 'buffers',
    doc: 'Forbid changes to this buffer, or allow them again. A positive argument forbids, and any other allows.',
    whileLoading: true,
    run(context) {
      const { editor, prefix, count } = context;
      const { buffer } = mainWindow(context);
      const readOnly = prefix === null ? !buffer.readOnly : count > 0;
      if (!readOnly) editor.modes.toggle('view-mode', false, buffer);
      buffer.readOnly = readOnly;
      buffer.touch();
      editor.message(`${buffer.name} is ${buffer.readOnly ? 'read-only' : 'writable'}`);
    },
  }),
];
