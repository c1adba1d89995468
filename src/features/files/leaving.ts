import {
  type Buffer,
  command,
  type Editor,
  inWords,
  option,
  readBufferName,
  RunningProgram,
  UserError,
} from '../../api';
import { discardJournals, flushJournals, hasUnsavedWork } from '../../api/internal';
import { offerToSave, saveSomewhere } from './saving';

const LAST_COPY = 'is the last copy of a deleted file';

/** Whether the programs that would end with some buffers may do so: there are none, or the user agrees. */
async function mayEndPrograms(editor: Editor, buffers: readonly Buffer[], action: string): Promise<boolean> {
  const running = buffers.flatMap((buffer) => {
    const program = buffer.peek(RunningProgram)?.name();
    return program ? `${program} is still running in ${buffer.name}` : [];
  });
  return (
    running.length === 0 ||
    editor.minibuffer.confirm(`${running.join(', and ')}. ${action} anyway?`, { destructive: true })
  );
}

/** Whether a buffer may be killed: it has no unsaved work, or the user saves that or gives it up. */
export async function mayLose(editor: Editor, buffer: Buffer): Promise<boolean> {
  if (!(await mayEndPrograms(editor, [buffer], inWords(editor, 'Kill it', 'Close it')))) return false;
  if (!hasUnsavedWork(buffer)) return true;
  const answer = await editor.minibuffer.readChoice(
    `${buffer.name} ${buffer.modified ? 'is modified' : LAST_COPY}. ${inWords(editor, 'Kill', 'Close')} it anyway? (y, n, or s to save it first) `,
    'yns',
    { destructive: 'y' },
  );
  if (answer === 's') await saveSomewhere(editor, buffer);
  return answer !== 'n';
}

/** Kills a buffer, asking first if that would lose unsaved work. Resolves with whether it did. */
export async function killBufferAsking(editor: Editor, buffer: Buffer): Promise<boolean> {
  const allowed = await mayLose(editor, buffer);
  if (allowed) editor.buffers.kill(buffer);
  return allowed;
}

export const killBuffer = command({
  name: 'kill-buffer',
  destructive: true,
  doc: 'Close a buffer, by default this one. It asks before losing unsaved work.',
  whileLoading: true,
  async run({ editor, window }) {
    const current = (window.isMinibuffer ? editor.windows.main : window).buffer;
    const name = await readBufferName(editor, inWords(editor, 'Kill buffer', 'Close buffer'), current);
    // A hidden buffer, such as the file tree's, can't be found by its name.
    const buffer = current.live && name === current.name ? current : editor.buffers.find(name);
    if (!buffer) throw new UserError(`There is no buffer named ${name}`);
    await killBufferAsking(editor, buffer);
  },
});

export const killCurrentBuffer = command({
  name: 'kill-current-buffer',
  title: 'Close File',
  destructive: true,
  doc: 'Close this buffer. It asks before losing unsaved work.',
  whileLoading: true,
  async run({ editor }) {
    await killBufferAsking(editor, editor.windows.main.buffer);
  },
});

export const quitAsksOnce = option({
  name: 'quit-asks-once',
  doc: 'Whether quitting asks one question about all unsaved work, and not one for each file and another at the end.',
  type: 'boolean',
  default: false,
});

/** Asks whether to save all unsaved work or to lose it. Says whether to go on and quit. */
async function settleAtOnce(editor: Editor, signal: AbortSignal, givenUp: Set<Buffer>): Promise<boolean> {
  const unsaved = editor.buffers.all().filter(hasUnsavedWork);
  if (unsaved.length === 0) return true;
  const names = unsaved
    .slice(0, 3)
    .map(({ name }) => name)
    .join(', ');
  const which = unsaved.length > 3 ? `${names} and ${unsaved.length - 3} more` : names;
  const question = `Save ${which} before quitting? (y saves, n discards, c cancels) `;
  const answer = await editor.minibuffer.readChoice(question, 'ync', { destructive: 'n' });
  for (const buffer of answer === 'c' ? [] : unsaved)
    if (answer === 'y') await saveSomewhere(editor, buffer, signal);
    else givenUp.add(buffer);
  return answer !== 'c';
}

export const saveBuffersKillTerminal = command({
  name: 'save-buffers-kill-terminal',
  title: 'Quit',
  destructive: true,
  doc: 'Quit, offering to save each file that has unsaved changes. With an argument, save them all without asking.',
  whileLoading: true,
  async run({ editor, prefix, signal }) {
    if (!(await mayEndPrograms(editor, editor.buffers.all(), 'Quit'))) return;
    const givenUp = new Set<Buffer>();
    const files = editor.buffers.all().filter(({ file }) => file);
    if (prefix !== null || !editor.options.get(quitAsksOnce))
      await offerToSave(editor, files, signal, prefix !== null);
    else if (!(await settleAtOnce(editor, signal, givenUp))) return;
    // A file may be deleted while the question waits, and the answer was not about that one.
    for (;;) {
      const unsaved = editor.buffers.all().filter((buffer) => hasUnsavedWork(buffer) && !givenUp.has(buffer));
      if (unsaved.length === 0) break;
      const [{ name, modified }] = unsaved;
      const loss =
        unsaved.length > 1
          ? `and ${unsaved.length - 1} more have unsaved changes`
          : modified
            ? 'has unsaved changes'
            : LAST_COPY;
      if (!(await editor.minibuffer.confirm(`${name} ${loss}. Quit anyway?`, { destructive: true }))) return;
      for (const buffer of unsaved) givenUp.add(buffer);
    }
    await discardJournals(editor);
    await editor.close();
  },
});

export const suspendFrame = command({
  name: 'suspend-frame',
  doc: 'Go back to the shell. Its `fg` command resumes Quire.',
  whileLoading: true,
  async run({ editor }) {
    // A stopped process runs no timers, and may be killed where it stands.
    await flushJournals(editor);
    editor.host.suspend();
  },
});

export const killBufferAndWindow = command({
  name: 'kill-buffer-and-window',
  destructive: true,
  doc: 'Close this buffer and remove its window. It asks before losing unsaved work.',
  whileLoading: true,
  async run({ editor }) {
    const { windows } = editor;
    const window = windows.main;
    if ((await killBufferAsking(editor, window.buffer)) && windows.all().length > 1) windows.delete(window);
  },
});

export const notModified = command({
  name: 'not-modified',
  destructive: true,
  doc: 'Mark this buffer as having no unsaved changes, so that closing it does not ask. With an argument, mark it as having some.',
  run({ editor, buffer, prefix }) {
    buffer.modified = prefix !== null;
    editor.message(`${buffer.name} is marked as ${buffer.modified ? 'modified' : 'unmodified'}`);
  },
});
