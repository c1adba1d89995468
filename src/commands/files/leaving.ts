import { command } from '../../editor/command';
import { saveBuffer } from '../../editor/visit';

export const saveBuffersKillTerminal = command({
  name: 'save-buffers-kill-terminal',
  doc: 'Quit, offering to save each modified file.',
  whileLoading: true,
  async run({ editor }) {
    const unsaved = () => editor.buffers.all().filter(({ file, modified }) => file && modified);
    for (const buffer of unsaved()) {
      if (await editor.minibuffer.confirm(`Save ${buffer.file}?`))
        await saveBuffer(editor, buffer, buffer.file!);
    }
    if (
      unsaved().length === 0 ||
      (await editor.minibuffer.confirm('There are unsaved changes. Quit anyway?'))
    )
      await editor.close();
  },
});

export const suspendFrame = command({
  name: 'suspend-frame',
  doc: 'Go back to the shell. Its `fg` command resumes Quire.',
  whileLoading: true,
  run: ({ editor }) => editor.host.suspend(),
});
