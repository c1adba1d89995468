// Reading the folders that are unfolded, and the text that shows them.
import { type Dirent, promises as fs } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  concat,
  describeError,
  fileNameBytes,
  fileNameFromBytes,
  type RichText,
  type Slicer,
  splitGraphemes,
  stringWidth,
  styled,
} from '../../api';

/** What belongs to version control is left out. */
const HIDDEN = new Set(['.git', '.hg', '.jj', '.svn']);
/** No more than this many of a folder's entries are listed. */
const MAX_ENTRIES = 2000;

/** One row of the tree. */
export interface Entry {
  readonly path: string;
  readonly folder: boolean;
  readonly depth: number;
  /** Stands in place of a name, to say why a folder's entries are not all there. Its path is that folder's. */
  readonly note?: string;
}

/** A state in git, by path: `M` modified, `A` added, `U` untracked, `!` in conflict or `I` ignored. */
export type Marks = ReadonlyMap<string, string>;

const MARK_FACES: Readonly<Record<string, string>> = {
  M: 'diff-hl-change',
  A: 'diff-hl-insert',
  U: 'diff-hl-insert',
  '!': 'error',
  I: 'shadow',
};

async function isFolder(path: string, entry: Dirent<Buffer>): Promise<boolean> {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  return (await fs.stat(fileNameBytes(path)).catch(() => null))?.isDirectory() ?? false;
}

/** Numbers in names are ordered by their value. */
function sortKey(path: string): string {
  return basename(path)
    .toLowerCase()
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}

/** Adds what a folder holds to `rows`: folders first, each with what it holds if it is unfolded. */
export async function readRows(
  folder: string,
  depth: number,
  unfolded: ReadonlySet<string>,
  rows: Entry[],
  slicer: Slicer,
): Promise<void> {
  let listed: Dirent<Buffer>[];
  try {
    listed = await fs.readdir(fileNameBytes(folder), { withFileTypes: true, encoding: 'buffer' });
  } catch (error) {
    return void rows.push({ path: folder, folder: true, depth, note: describeError(error) });
  }
  const entries: (Entry & { key: string })[] = [];
  for (const each of listed.slice(0, MAX_ENTRIES)) {
    const path = join(folder, fileNameFromBytes(each.name));
    if (!HIDDEN.has(basename(path)))
      entries.push({ path, folder: await isFolder(path, each), depth, key: sortKey(path) });
    if (slicer.due) await slicer.pause();
  }
  entries.sort((a, b) => Number(b.folder) - Number(a.folder) || (a.key < b.key ? -1 : 1));
  for (const entry of entries) {
    rows.push(entry);
    if (entry.folder && unfolded.has(entry.path))
      await readRows(entry.path, depth + 1, unfolded, rows, slicer);
  }
  if (listed.length > MAX_ENTRIES)
    rows.push({ path: folder, folder: true, depth, note: `${listed.length - MAX_ENTRIES} more` });
}

/** A path's own mark, or that of a folder above it which is untracked or ignored as a whole. */
function markOf(path: string, marks: Marks): string {
  const own = marks.get(path);
  if (own) return own;
  for (let above = dirname(path); above !== dirname(above); above = dirname(above))
    if (marks.has(`${above}/`)) return marks.get(`${above}/`)!;
  return '';
}

/** `text` in exactly so many cells. */
function fitted(text: string, width: number): string {
  const characters = splitGraphemes(text.replace(/[\p{Cc}\p{Cs}]/gu, '?'));
  let shown = characters.join('');
  while (stringWidth(shown) > width && characters.pop()) shown = `${characters.join('')}…`;
  return shown + ' '.repeat(Math.max(0, width - stringWidth(shown)));
}

/** A row's text, `width` cells wide, with its mark at the right edge. */
export function rowText(
  { path, folder, depth, note }: Entry,
  open: boolean,
  marks: Marks,
  width: number,
): RichText {
  if (depth < 0) return styled(fitted(` ${basename(path) || path}`, width), 'bold');
  const indentation = ' '.repeat(Math.min(1 + 2 * depth, width >> 1));
  if (note !== undefined) return styled(fitted(`${indentation}  (${note})`, width), 'shadow');
  const mark = markOf(path, marks);
  const arrow = !folder ? '  ' : open ? '▾ ' : '▸ ';
  const name = fitted(basename(path), Math.max(1, width - indentation.length - 4));
  const face = folder && mark !== 'I' ? 'file-tree-folder' : MARK_FACES[mark];
  return concat(
    styled(indentation + arrow, 'shadow'),
    face ? styled(name, face) : name,
    mark === '' || mark === 'I' ? '  ' : styled(folder ? ' •' : ` ${mark}`, MARK_FACES[mark]),
  );
}
