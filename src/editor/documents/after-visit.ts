// What follows the opening of a file. At start-up none of it comes before the first frame.
import { basename, dirname } from 'node:path';
import type { Buffer } from '../../buffer/buffer';
import { styled } from '../../buffer/styled-text';
import { followLinks } from '../../files/paths';
import { VisitedFile } from '../../files/visited';
import type { Editor } from '../editor';
import { Journal, JOURNALS } from './journalling';
import { chooseMode } from './loading';
import { autoRevert } from './options';
import { detachFromFile } from './paging';
import { Memory } from './remembered-places';
import { FileWatch } from './changes-on-disk';
import { revertToFile } from './reverting';
import { obeyEditorConfig } from './editorconfig';
import { BACKUPS, stateOf } from './state';
import { restoreUndoHistory } from './undo-history';

/** Tells other editors which files this one has open, leaving out `closing`. */
export function announceFiles(editor: Editor, closing?: Buffer): void {
  const open = (buffer: Buffer): string | [] =>
    (buffer !== closing && buffer.peek(VisitedFile)?.realPath) || [];
  stateOf(editor)?.presence.announce({ files: editor.buffers.all().flatMap(open) });
}

/** Makes a buffer visit `path`, as when its file has been renamed. Its text and unsaved changes stay. */
export function setVisitedFile(editor: Editor, buffer: Buffer, path: string): void {
  buffer.part(VisitedFile).realPath = followLinks(path);
  if (buffer.file !== path) {
    const renamed = buffer.file === null || basename(buffer.file) !== basename(path);
    Object.assign(buffer, { file: path, directory: dirname(path) });
    if (buffer.name !== basename(path)) buffer.name = editor.buffers.uniqueName(basename(path));
    editor.buffers.nameByFolder(path);
    if (renamed) chooseMode(editor, buffer);
    buffer.peek(Journal)?.standAlone(editor);
  }
  buffer.part(FileWatch).start(editor);
  announceFiles(editor);
}

/** Runs `work` now, or in the background once the buffer has loaded. */
async function whenLoaded(editor: Editor, buffer: Buffer, work: () => Promise<void>): Promise<void> {
  const { loading } = buffer;
  if (!loading) return work();
  editor.scheduler.spawn(`restoring ${buffer.name}`, () =>
    loading.then(() => (buffer.live && buffer.file ? work() : undefined)),
  );
}

async function follow(editor: Editor, buffer: Buffer): Promise<void> {
  if (!buffer.live || !buffer.file) return;
  const visited = buffer.part(VisitedFile);
  const path = visited.realPath ?? buffer.file;
  buffer.part(FileWatch).start(editor);
  await obeyEditorConfig(buffer, buffer.file);
  if (visited.chosenCodec && !buffer.modified) {
    await revertToFile(buffer);
    buffer.history.clear();
  }
  const state = stateOf(editor);
  announceFiles(editor);
  const other = state?.presence.others().find(({ files }) => files.includes(path));
  if (other)
    editor.message(
      styled(`Warning: ${buffer.name} is already open in another Quire (process ${other.pid})`, 'warning'),
    );
  await whenLoaded(editor, buffer, async () => {
    editor.part(Memory).restorePlace(buffer);
    if (!buffer.get(autoRevert)) await detachFromFile(buffer);
    if (!state) return;
    await restoreUndoHistory(editor, buffer);
    if (state.leftBehind(BACKUPS, path).length + state.leftBehind(JOURNALS, path).length === 0) return;
    const { offerRecovery } = await import('./recovery');
    // The question waits until whoever opened the file has shown it.
    editor.loop
      .enqueue(() => offerRecovery(editor, buffer))
      .catch((error: unknown) => editor.reportError(error));
  });
}

export class AfterVisit {
  /** The buffers opened at start-up; null once that is over. */
  private waiting: Buffer[] | null = [];

  constructor(private readonly editor: Editor) {}

  /** Follows up the opening of a file. A failure is reported, and leaves the file open. */
  async add(buffer: Buffer): Promise<void> {
    if (this.waiting) this.waiting.push(buffer);
    else await follow(this.editor, buffer).catch((error: unknown) => this.editor.reportError(error));
  }

  /** Draws the first frame and then catches up, before any key is read. */
  async catchUp(): Promise<void> {
    const { editor, waiting } = this;
    this.waiting = null;
    if (editor.host.interactive) editor.display.refresh();
    const state = stateOf(editor);
    if (state) editor.part(Memory).restoreHistories();
    for (const buffer of waiting ?? []) await this.add(buffer);
    if (state && !waiting?.length && state.leftBehind(JOURNALS).length > 0) {
      const { mentionRecovery } = await import('./recovery');
      mentionRecovery(editor);
    }
  }
}
