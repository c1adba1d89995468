// Tells a paged file that has only been added to from one that has been written over, and reads what was added.
//
// It looks at the first page and the last, and no others, so its cost does not grow with the file. A change in between
// is found by that page's checksum when it is next read.
import { statSync } from 'node:fs';
import { type FileVersion, type Paged, requireReadableSize, restOnDisk, versionOf } from './load';

/** Whether the file that is held open no longer has the text that was read from it. */
export function wasRewritten({ file, content, stats }: Paged): boolean {
  const now = file.stat();
  if (!file.intact) return true;
  if (!now) return false;
  if (now.size <= stats.size) return now.size < stats.size || now.mtimeMs !== stats.mtimeMs;
  return content.outerPages.some((page) => !file.peek(page));
}

/** The file with what was appended, and how many units of the old text it starts with. Null if more has happened. */
export async function readAppended(
  path: string,
  paged: Paged,
): Promise<{ version: FileVersion; kept: number } | null> {
  const { file, content } = paged;
  const stats = statSync(path);
  if (file.kept || stats.ino !== paged.stats.ino || stats.size <= content.taken || wasRewritten(paged))
    return null;
  requireReadableSize(path, stats.size);
  content.reopen();
  let kept = content.text.length;
  await restOnDisk(file, content, stats.size)(undefined, () => (kept = Math.min(kept, content.kept)));
  return { version: versionOf({ content, stats }), kept };
}
