// Being another program's `$EDITOR`.
import { command, minorMode, onHook } from '../../api';
import { discardJournals, hasUnsavedWork, keepPoint } from '../../api/internal';

/** The files that version control hands to an editor, and waits for. */
const HANDED_FILES =
  /[\\/]((COMMIT|TAG|NOTES)_EDITMSG|(MERGE|SQUASH)_MSG|EDIT_DESCRIPTION|git-rebase-todo|addp-hunk-edit\.diff)$/;

export const withEditorMode = minorMode({
  name: 'with-editor-mode',
  doc: 'Edit a file for a program that is waiting, such as a commit message, with keys to finish and to abort.',
});

export const noticeHandedFile = onHook('find-file', (editor, buffer) => {
  if (!HANDED_FILES.test(buffer.file ?? '')) return;
  editor.modes.toggle(withEditorMode.name, true, buffer);
  // The name is the same each time, but the text is new, so the last place in it means nothing.
  keepPoint(buffer);
});

export const finishEditing = command({
  name: 'finish-editing',
  destructive: true,
  doc: 'Save this buffer and quit, so that the program that started Quire goes on.',
  async run({ editor, buffer }) {
    await editor.run('save-buffer');
    if (!buffer.modified) await editor.run('save-buffers-kill-terminal');
  },
});

export const abortEditing = command({
  name: 'abort-editing',
  destructive: true,
  doc: 'Quit without saving and with exit status 1, which makes Git give up a commit or rebase.',
  whileLoading: true,
  async run({ editor }) {
    const unsaved = editor.buffers.all().filter(hasUnsavedWork);
    const precious = unsaved.filter((buffer) => !editor.modes.isOn(withEditorMode.name, buffer));
    const names = precious.map(({ name }) => name).join(', ');
    if (
      precious.length > 0 &&
      !(await editor.minibuffer.confirm(`Abort, and lose the changes to ${names}?`, { destructive: true }))
    )
      return;
    await discardJournals(editor);
    await editor.close(1);
  },
});
