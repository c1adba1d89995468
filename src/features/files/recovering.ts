import { abbreviateFileName, command, UserError } from '../../api';
import { fileOf, loadLate } from '../../api/internal';

export const recoverSession = command({
  name: 'recover-session',
  title: 'Recover Unsaved Work',
  destructive: true,
  doc: 'List the unsaved work that earlier sessions left, and bring back what you choose. With an argument, list what was discarded.',
  whileLoading: true,
  async run({ editor, prefix }) {
    const { describeTime, discarded, Offered, orphans, recover } = await loadLate.recovery();
    const found = await (prefix === null ? orphans(editor) : discarded(editor));
    if (found.length === 0) throw new UserError('There is no unsaved work to recover');
    const labels = found.map(({ file, name }) => (file ? abbreviateFileName(file) : name));
    const completion = found.map(({ file, time }, index) => ({
      text: labels.indexOf(labels[index]) === index ? labels[index] : `${labels[index]} (${index + 1})`,
      annotation: `${describeTime(time)}${file ? '' : ', no file'}`,
    }));
    const choice = await editor.minibuffer.read({
      prompt: 'Recover: ',
      completion,
      requireMatch: true,
      history: null,
    });
    const orphan = found[completion.findIndex(({ text }) => text === choice)];
    // If the file can no longer be opened, the edits still come back in a buffer of their own.
    const opened = orphan.file ? await editor.visit(orphan.file).catch(() => null) : null;
    const buffer = opened?.file ? opened : null;
    if (buffer) {
      buffer.part(Offered).done = true;
      editor.windows.switchTo(buffer);
      await buffer.loading;
    }
    await recover(editor, orphan, buffer, true);
  },
});

export const recoverThisFile = command({
  name: 'recover-this-file',
  destructive: true,
  doc: 'Offer again the unsaved edits that an earlier session made to this file.',
  async run({ editor, buffer }) {
    const { Offered, offerRecovery } = await loadLate.recovery();
    const file = fileOf(buffer);
    buffer.part(Offered).done = false;
    if (!(await offerRecovery(editor, buffer)))
      throw new UserError(`There is nothing to recover for ${file}`);
  },
});
