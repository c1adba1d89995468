// Keeps the undo history that leads to a file's saved text, for the next time that text is opened.
import type { Buffer } from '../../buffer/buffer';
import type { Bounds } from '../../files/state/folder';
import { checksum, contentHash } from '../../files/state/hashes';
import { decodeGroups, encodeGroups } from '../../files/state/undo-groups';
import type { Editor } from '../editor';
import { rememberedPath } from './remembered-places';
import { stateOf } from './state';

const FOLDER = 'undo';
const BOUNDS: Bounds = { files: 300, bytes: 1 << 25, days: 90 };
/** A longer text is not hashed, and so keeps no history. */
const MAX_TEXT_UNITS = 1 << 24;

/** The buffer's `version` when its history was last stored or restored. */
class Stored {
  version = -1;
}

const nameFor = (file: string): string => `${FOLDER}/${checksum(file)}.json`;

/** Does nothing while the buffer differs from its file. */
export async function storeUndoHistory(editor: Editor, buffer: Buffer): Promise<void> {
  const folder = stateOf(editor)?.folder;
  const file = rememberedPath(editor, buffer);
  const { text, history, version } = buffer;
  if (!folder || !file || buffer.modified || history.groups.length === 0 || text.length > MAX_TEXT_UNITS)
    return;
  if (buffer.part(Stored).version === version) return;
  buffer.part(Stored).version = version;
  const groups = encodeGroups(history.groups);
  folder.write(nameFor(file), { file, sha256: await contentHash(text), groups });
  folder.prune(FOLDER, BOUNDS);
}

export async function restoreUndoHistory(editor: Editor, buffer: Buffer): Promise<void> {
  const folder = stateOf(editor)?.folder;
  const file = rememberedPath(editor, buffer);
  const { text, history } = buffer;
  const stored = file && text.length <= MAX_TEXT_UNITS ? folder?.read(nameFor(file)) : null;
  if (!file || stored?.file !== file) return;
  const groups =
    stored.sha256 === (await contentHash(text)) ? decodeGroups(stored.groups, text.length) : null;
  if (!groups) return folder?.remove(nameFor(file));
  if (buffer.text !== text || history.groups.length > 0) return;
  history.groups = groups;
  buffer.part(Stored).version = buffer.version;
}
