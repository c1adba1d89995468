// Ties watching, journalling and remembering to the life of the editor and its buffers.
import type { Buffer } from '../../buffer/buffer';
import { describeFormat, PLAIN_FORMAT } from '../../files/format';
import type { Editor } from '../editor';
import { styled } from '../../buffer/styled-text';
import { commandFilter } from '../command';
import { AfterVisit, announceFiles } from './after-visit';
import { flushJournals, Journal, journalChange } from './journalling';
import { keepEditedText } from './paging';
import { Memory } from './remembered-places';
import { FileWatch } from './changes-on-disk';
import { DISCARDED, DISCARDED_BOUNDS, State } from './state';
import { storeUndoHistory } from './undo-history';
import { onHook } from '../hooks';
import { modeLineSegment } from '../render/mode-line';
import { VisitedFile } from '../../files/visited';

function nameByFolder(editor: Editor, { file }: Buffer): void {
  if (file) editor.buffers.nameByFolder(file);
}

export const fileLifecycleHooks = [
  onHook('find-file', nameByFolder),
  onHook('after-save', nameByFolder),
  modeLineSegment({
    name: 'file-format',
    command: 'set-buffer-file-coding-system',
    side: 'right',
    order: 30,
    render: ({ buffer }) =>
      buffer.file || buffer.history.enabled
        ? describeFormat(buffer.peek(VisitedFile)?.format ?? PLAIN_FORMAT)
        : null,
  }),
  onHook('startup', (editor) => {
    editor.loop
      .enqueue(() => editor.part(AfterVisit).catchUp())
      .catch((error: unknown) => editor.reportError(error));
  }),
  onHook('after-change', keepEditedText),
  onHook('after-change', journalChange),
  onHook('post-command', (_, context) => {
    const { buffer, command } = context;
    if (buffer.loading && (command.role === 'quit' || context.signal.aborted))
      buffer.peek(VisitedFile)?.loader?.abort();
  }),
  onHook('after-save', (editor, buffer) => {
    editor.part(Memory).notePlace(buffer);
    return storeUndoHistory(editor, buffer);
  }),
  onHook('kill-buffer', (editor, buffer) => {
    buffer.peek(Journal)?.discard();
    if (!buffer.file) return undefined;
    editor.part(Memory).notePlace(buffer);
    announceFiles(editor, buffer);
    return storeUndoHistory(editor, buffer);
  }),
  onHook('exit', async (editor) => {
    const buffers = editor.buffers.all();
    // Journals first: after a signal there may be little time.
    await flushJournals(editor);
    for (const buffer of buffers) await buffer.peek(VisitedFile)?.saving;
    if (editor.host.folders.state === null) return;
    for (const buffer of buffers.toReversed()) editor.part(Memory).notePlace(buffer);
    editor.part(Memory).write();
    for (const buffer of buffers) await storeUndoHistory(editor, buffer);
    editor.part(State).folder.prune(DISCARDED, DISCARDED_BOUNDS);
  }),
  commandFilter({
    name: 'outside-changes',
    run({ editor, buffer }, proceed) {
      const catchingUp = buffer.peek(FileWatch)?.look(editor);
      return catchingUp ? catchingUp.then(proceed) : proceed();
    },
  }),
  modeLineSegment({
    name: 'file-state',
    side: 'left',
    order: 45,
    render({ buffer }) {
      const kind = buffer.peek(VisitedFile)?.outside?.kind;
      return kind ? styled(kind === 'changed' ? 'Changed on disk' : 'Deleted on disk', 'warning') : null;
    },
  }),
];
