// Writing a project's files and windows to the state folder, and bringing them back. Only names and places are kept:
// unsaved text is the business of the journals.
import { statSync } from 'node:fs';
import { type Buffer, type Editor, projectRoot, UserError, type Window } from '../../api';
import {
  checksum,
  DesktopFolder,
  keepPoint,
  rememberedPath,
  sizeOf,
  stateOf,
  type Tile,
} from '../../api/internal';

const FOLDER = 'desktops';
const BOUNDS = { files: 200, bytes: 8 << 20, days: 365 };
const MAX_FILES = 100;
const MAX_DEPTH = 16;

/** A window, or windows that are stacked or side by side with their sizes. All of it is checked as it is read. */
interface Layout {
  readonly file?: string | null;
  readonly point?: number;
  readonly start?: number;
  readonly selected?: boolean;
  readonly side?: string;
  readonly sizes?: readonly number[];
  readonly tiles?: readonly (Layout | null)[];
}

class Restored {
  yes = false;
}

function rootOf(editor: Editor): string {
  return projectRoot(editor.part(DesktopFolder).path);
}

function nameOf(editor: Editor): string {
  return `${FOLDER}/${checksum(rootOf(editor))}.json`;
}

function strings(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((each) => typeof each === 'string') : [];
}

function read(editor: Editor): Record<string, unknown> | null {
  const stored = stateOf(editor)?.folder.read(nameOf(editor));
  return stored?.root === rootOf(editor) ? stored : null;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function hasDesktop(editor: Editor): boolean {
  return strings(read(editor)?.files).length > 0;
}

function layoutOf(editor: Editor, tile: Tile): Layout {
  if ('tiles' in tile) {
    const { side, tiles } = tile;
    return {
      side,
      sizes: tiles.map((each) => sizeOf(each, side)),
      tiles: tiles.map((each) => layoutOf(editor, each)),
    };
  }
  const selected = tile === editor.windows.main;
  return {
    file: rememberedPath(editor, tile.buffer),
    point: tile.point,
    start: tile.viewport.start,
    selected,
  };
}

export async function saveDesktop(editor: Editor): Promise<void> {
  const folder = stateOf(editor)?.folder;
  const files = editor.buffers
    .documents()
    .flatMap((buffer) => rememberedPath(editor, buffer) ?? [])
    .slice(-MAX_FILES);
  const tree =
    editor.windows.sides().length > 0 ? editor.peek((await import('../file-tree')).FileTree) : undefined;
  // A quick look at one file must not take the place of a whole session.
  const slight = files.length < 2 && !tree?.window && !editor.part(Restored).yes;
  if (!folder || (slight && strings(read(editor)?.files).length >= 2 * files.length)) return;
  folder.write(nameOf(editor), {
    root: rootOf(editor),
    files,
    windows: layoutOf(editor, editor.windows.tree),
    tree: tree?.window ? { root: tree.root, unfolded: [...tree.unfolded] } : null,
  });
  folder.prune(FOLDER, BOUNDS);
}

/** Divides a window as the layout says, in the same proportions and as far as there is room. */
function arrange(
  editor: Editor,
  window: Window,
  layout: Layout | null,
  buffers: ReadonlyMap<unknown, Buffer>,
  depth = 0,
): Window | undefined {
  const { side, sizes, tiles, file, point, start, selected } = layout ?? {};
  if ((side === 'below' || side === 'right') && Array.isArray(tiles) && depth < MAX_DEPTH) {
    const weights = tiles.map((_, index) => Math.max(1, Number(sizes?.[index]) || 1));
    const parts = [window];
    try {
      for (let index = 0; index < tiles.length - 1; index++) {
        const room = sizeOf(parts[index], side) - (side === 'right' ? tiles.length - 1 - index : 0);
        const share = weights[index] / weights.slice(index).reduce((sum, each) => sum + each);
        parts.push(editor.windows.split(parts[index], side, Math.round(room * share)));
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    return parts
      .map((part, index) => arrange(editor, part, tiles[index] as Layout | null, buffers, depth + 1))
      .find(Boolean);
  }
  const buffer = buffers.get(file);
  if (buffer) {
    window.show(buffer);
    if (!buffer.loading && Number.isInteger(point) && Number.isInteger(start)) {
      keepPoint(buffer);
      [window.point, window.viewport.start] = [point!, start!].map((pos) =>
        Math.max(0, Math.min(pos, buffer.length)),
      );
    }
  }
  return selected ? window : undefined;
}

/** Says whether there was anything to bring back. A file that has gone is left out. */
export async function restoreDesktop(editor: Editor): Promise<boolean> {
  const { windows } = editor;
  const stored = read(editor);
  if (!stored) return false;
  editor.part(Restored).yes = true;
  const buffers = new Map<unknown, Buffer>();
  for (const file of strings(stored.files).slice(0, MAX_FILES).filter(isFile))
    await editor.visit(file).then(
      (buffer) => buffers.set(file, buffer),
      (error: unknown) => editor.reportError(error),
    );
  const { root, unfolded } = (stored.tree ?? {}) as Record<string, unknown>;
  if (typeof root === 'string') {
    const tree = editor.part((await import('../file-tree')).FileTree);
    for (const folder of strings(unfolded)) tree.unfolded.add(folder);
    await tree.open(root, { select: false });
  }
  if (buffers.size === 0) return typeof root === 'string';
  windows.switchTo([...buffers.values()][0]);
  for (const window of windows.all()) if (window !== windows.main) windows.delete(window);
  windows.select(arrange(editor, windows.main, stored.windows as Layout | null, buffers) ?? windows.main);
  return true;
}
