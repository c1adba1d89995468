import { type Buffer, command, type Editor, readBufferName, UserError } from '../../api';
import { discardJournals, flushJournals, hasUnsavedWork } from '../../api/internal';
import { offerToSave, saveSomewhere } from './saving';

const LAST_COPY = 'is the last copy of a deleted file';

/** Whether a buffer may be killed: it has no unsaved work, or the user saves that or gives it up. */
export async function mayLose(editor: Editor, buffer: Buffer): Promise<boolean> {
  if (!hasUnsavedWork(buffer)) return true;
  const answer = await editor.minibuffer.readChoice(
    `${buffer.name} ${buffer.modified ? 'is modified' : LAST_COPY}. Kill it anyway? (y, n, or s to save it first) `,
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
  doc: 'Close a buffer, by default this one. It asks before losing unsaved work.',
  whileLoading: true,
  async run({ editor }) {
    const name = await readBufferName(editor, 'Kill buffer', editor.windows.main.buffer);
    const buffer = editor.buffers.find(name);
    if (!buffer) throw new UserError(`There is no buffer named ${name}`);
    await killBufferAsking(editor, buffer);
  },
});

export const killCurrentBuffer = command({
  name: 'kill-current-buffer',
  doc: 'Close this buffer. It asks before losing unsaved work.',
  whileLoading: true,
  async run({ editor }) {
    await killBufferAsking(editor, editor.windows.main.buffer);
  },
});

export const saveBuffersKillTerminal = command({
  name: 'save-buffers-kill-terminal',
  doc: 'Quit, offering to save each file that has unsaved changes. With an argument, save them all without asking.',
  whileLoading: true,
  async run({ editor, prefix, signal }) {
    await offerToSave(
      editor,
      editor.buffers.all().filter(({ file }) => file),
      signal,
      prefix !== null,
    );
    // A file may be deleted while the question waits, and the answer was not about that one.
    for (const givenUp = new Set<Buffer>(); ;) {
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
