// Keeps buffers on their files when those are moved, by whatever links the buffers reached them.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Editor, followLinks, setVisitedFile } from '../../api';
import { listingOf } from './listing';
import { move } from './moving';

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(join(folder, '/'));
}

function realPath(path: string): string {
  try {
    return followLinks(path);
  } catch {
    return path;
  }
}

/** A path with the links among its folders followed, but not its last part. */
export function entryPath(path: string): string {
  return join(realPath(dirname(path)), basename(path));
}

/** Where a path will be once the entry `from` has moved to `to`; null if the move does not concern it. */
function destination(path: string, from: string, to: string): string | null {
  for (let part = path; part !== dirname(part); part = dirname(part))
    if (basename(part) === basename(from) && entryPath(part) === from) return to + path.slice(part.length);
  const real = realPath(path);
  return isWithin(real, from) ? to + real.slice(from.length) : null;
}

/** To be called before a move, while the links still lead somewhere. The result updates the buffers after it. */
function planFollowing(editor: Editor, from: string, to: string): () => void {
  const entry = entryPath(from);
  const moves = editor.buffers.all().flatMap((buffer) => {
    const old = buffer.file ?? buffer.directory;
    const path = destination(old, entry, to);
    return path === null ? [] : [{ buffer, path, real: realPath(old) }];
  });
  return () => {
    for (const { buffer, path: moved, real } of moves) {
      // A relative link that has moved may lead somewhere else, while its old target stays.
      const path = existsSync(real) && !isWithin(real, entry) && realPath(moved) !== real ? real : moved;
      if (!buffer.live) continue;
      if (buffer.file !== null) setVisitedFile(editor, buffer, path);
      else buffer.directory = path;
      if (listingOf(buffer) && buffer.name !== `${basename(path)}/`)
        buffer.name = editor.buffers.uniqueName(`${basename(path)}/`);
    }
  };
}

/** Moves a file or folder, and with it the buffers that visit it and its mark in a listing. */
export async function moveAndFollow(
  editor: Editor,
  from: string,
  to: string,
  signal: AbortSignal,
): Promise<void> {
  const follow = planFollowing(editor, from, to);
  await move(from, to, signal);
  follow();
  for (const buffer of editor.buffers.all()) {
    const listing = listingOf(buffer);
    if (listing && realPath(listing.directory) === realPath(dirname(from)))
      listing.passMark(
        basename(from),
        realPath(dirname(to)) === realPath(dirname(from)) ? basename(to) : null,
      );
  }
}
