import { type Stats, statSync } from 'node:fs';

/** Differs whenever a file's content may have: it names the inode, the size and both times of change. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

/** The stamp of what is at a path now; null if nothing can be found there. */
export function currentStamp(path: string): string | null {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? stampOf(stats) : null;
  } catch {
    return null;
  }
}
