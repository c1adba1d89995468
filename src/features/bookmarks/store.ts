// Bookmarks as they are stored. Each change reads them afresh, so that editors which run side by side share them.
import { dirname } from 'node:path';
import { type Editor, readStoredData, writeStoredData } from '../../api';

const NAME = 'bookmarks';

/** A named place. The text around it finds it again after the file has changed. */
export interface Bookmark {
  readonly name: string;
  /** A file or a folder. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly before: string;
  readonly after: string;
}

function isBookmark(value: unknown): value is Bookmark {
  const { name, path, line, column, before, after } = (value ?? {}) as Record<string, unknown>;
  return (
    [name, path, before, after].every((field) => typeof field === 'string') &&
    [line, column].every((field) => Number.isInteger(field) && (field as number) >= 0)
  );
}

/** The newest first. */
export function readBookmarks(editor: Editor): Bookmark[] {
  const data = readStoredData(editor, NAME);
  return Array.isArray(data) ? data.filter(isBookmark) : [];
}

export function changeBookmarks(editor: Editor, change: (all: Bookmark[]) => Bookmark[]): void {
  const all = readBookmarks(editor);
  const changed = change(all);
  if (JSON.stringify(changed) !== JSON.stringify(all)) writeStoredData(editor, NAME, changed);
}

/** Keeps bookmarks on a file or folder that has been renamed. */
export function followRenaming(
  editor: Editor,
  from: string,
  to: string,
  together: ReadonlyMap<string, string> = new Map([[from, to]]),
): void {
  // Files may have swapped names, so all are followed at once, when the first is announced.
  if (together.keys().next().value !== from) return;
  const moved = (path: string): string => {
    for (let part = path; part !== dirname(part); part = dirname(part))
      if (together.has(part)) return together.get(part) + path.slice(part.length);
    return path;
  };
  changeBookmarks(editor, (all) => all.map((each) => ({ ...each, path: moved(each.path) })));
}
