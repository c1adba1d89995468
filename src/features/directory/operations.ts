// The commands of a listing that change files.
import { promises as fs, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import {
  abbreviateFileName,
  type CommandContext,
  type Editor,
  describeError,
  fileNameBytes,
  isBug,
  makeFolder,
  Quit,
  readFileName,
  UserError,
  withProgress,
} from '../../api';
import { printable } from './entries';
import { entryPath, isWithin, moveAndFollow } from './following';
import { type Listing, listingOf } from './listing';
import { copy, differInCaseOnly, examine, isSameFile, isUnchanged } from './moving';
import { canTrash, moveToTrash } from './trash';

/** How many names a question lists. */
const MAX_NAMED = 5;

/** What a path leads to, through a link there. */
export function targetOf(path: string): Stats | undefined {
  try {
    return statSync(fileNameBytes(path));
  } catch {
    return undefined;
  }
}

export function describe(paths: readonly string[]): string {
  const names = paths.slice(0, MAX_NAMED).map((path) => printable(basename(path)));
  return paths.length === 1
    ? names[0]
    : `${paths.length} files (${names.join(', ')}${paths.length > MAX_NAMED ? ', …' : ''})`;
}

function concerns(path: string, { directory }: Listing): boolean {
  return (
    isWithin(path, directory) ||
    isWithin(directory, path) ||
    isSameFile(targetOf(dirname(path)), targetOf(directory))
  );
}

/** Runs `work`, and whether or not it succeeds, brings the listings that it may have changed up to date. */
export async function changing<T>(
  editor: Editor,
  paths: readonly string[],
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } finally {
    for (const listing of editor.buffers.all().map(listingOf)) {
      if (!listing) continue;
      if (!examine(listing.directory)) editor.buffers.kill(listing.buffer);
      else if (paths.some((path) => concerns(path, listing))) await listing.refresh();
    }
  }
}

/** Puts point on the entry that is, or holds, a path. */
export function showPath(listing: Listing, path: string): void {
  if (isWithin(path, listing.directory)) listing.goTo(relative(listing.directory, path).split('/')[0]);
}

export async function create(
  listing: Listing,
  { editor }: CommandContext,
  kind: 'file' | 'folder',
): Promise<void> {
  showPath(listing, await createPath(editor, kind, listing.directory));
}

/** Asks for a name, starting in `directory`, and makes an empty file or folder. Resolves with its path. */
export async function createPath(
  editor: Editor,
  kind: 'file' | 'folder',
  directory: string,
): Promise<string> {
  const path = await readFileName(editor, `New ${kind}: `, { directory });
  if (examine(path)) throw new UserError(`${abbreviateFileName(path)} exists already`);
  await changing(editor, [path], async () => {
    makeFolder(kind === 'folder' ? path : dirname(path));
    if (kind === 'file') await fs.writeFile(path, '', { flag: 'wx' });
  });
  return path;
}

/**
 * Acts on each path in turn, and resolves with those for which `act` says that it did. A failure ends the run, with a
 * message that also says what had been done by then.
 */
export async function forEachPath(
  { editor, signal }: CommandContext,
  paths: readonly string[],
  [verb, doing, did]: readonly string[],
  act: (path: string) => Promise<boolean>,
): Promise<string[]> {
  const done: string[] = [];
  await withProgress(editor, doing, { max: paths.length }, async (progress) => {
    for (const [index, path] of paths.entries()) {
      try {
        if (signal.aborted) throw new Quit();
        if (!examine(path)) throw new UserError(`${printable(basename(path))} is no longer there`);
        if (await act(path)) done.push(path);
      } catch (error) {
        if (isBug(error) || (done.length === 0 && error instanceof UserError)) throw error;
        const cause =
          error instanceof UserError
            ? error.message
            : `Could not ${verb} ${describe([path])}: ${describeError(error)}`;
        throw new UserError(done.length > 0 ? `${cause}. ${did} only ${describe(done)}` : cause);
      }
      progress.update(index + 1);
    }
  });
  return done;
}

/** Whether to go ahead. Throws if it can't be done. */
async function mayWrite(editor: Editor, from: string, to: string): Promise<boolean> {
  const [name, shown] = [printable(basename(from)), printable(abbreviateFileName(to))];
  for (;;) {
    const [source, existing] = [examine(from), examine(to)];
    if (isSameFile(source, existing)) {
      if (differInCaseOnly(from, to)) return true;
      throw new UserError(`${name} can't be put in its own place`);
    }
    if (isWithin(entryPath(to), entryPath(from))) throw new UserError(`${name} can't be put inside itself`);
    if (!examine(dirname(to)))
      throw new UserError(`The folder ${abbreviateFileName(dirname(to))} does not exist`);
    if (!existing) return true;
    if (existing.isDirectory() || source?.isDirectory()) throw new UserError(`${shown} exists already`);
    if (source?.isSymbolicLink() && isSameFile(targetOf(from), targetOf(to)))
      throw new UserError(`${name} is a link to ${shown}, and can't take its place`);
    if (!(await editor.minibuffer.confirm(`Overwrite ${shown}?`, { destructive: true }))) return false;
    // The answer was about the files as they were.
    if (isUnchanged(existing, examine(to)) && isSameFile(source, examine(from))) return true;
  }
}

export async function transfer(
  listing: Listing,
  context: CommandContext,
  verb: 'Copy' | 'Rename',
): Promise<void> {
  const paths = listing.chosen();
  const target = await readFileName(context.editor, `${verb} ${describe(paths)} to: `);
  await transferTo(context, paths, target, verb);
  showPath(listing, target);
}

/** Asks for a new name, offering the old one to edit. Resolves with the answer. */
export async function renamePath(context: CommandContext, path: string): Promise<string> {
  const offered = { directory: dirname(path), initial: basename(path) };
  const target = await readFileName(context.editor, `Rename ${describe([path])} to: `, offered);
  if (target !== path) await transferTo(context, [path], target, 'Rename');
  return target;
}

async function transferTo(
  context: CommandContext,
  paths: readonly string[],
  target: string,
  verb: 'Copy' | 'Rename',
): Promise<void> {
  const { editor, signal } = context;
  const intoFolder = targetOf(target)?.isDirectory() ?? false;
  if (paths.length > 1 && !intoFolder) throw new UserError(`${abbreviateFileName(target)} is not a folder`);
  const words = verb === 'Copy' ? ['copy', 'Copying', 'Copied'] : ['rename', 'Moving', 'Renamed'];
  const destination = (from: string): string => (intoFolder ? join(target, basename(from)) : target);
  const done = await changing(editor, [paths[0], target, destination(paths[0])], () =>
    forEachPath(context, paths, words, async (from) => {
      const to = destination(from);
      if (!(await mayWrite(editor, from, to))) return false;
      if (verb === 'Copy') await copy(from, to, signal);
      else {
        await moveAndFollow(editor, from, to, signal);
        editor.hooks.run('after-rename-file', from, to);
      }
      return true;
    }),
  );
  editor.message(done.length > 0 ? `${words[2]} ${describe(done)}` : 'Nothing was changed');
}

/** Buffers that visit the files stay, so that what was deleted by mistake can be saved again. */
export async function remove(
  context: CommandContext,
  paths: readonly string[],
  { forGood = false } = {},
): Promise<void> {
  const { editor, signal } = context;
  if (paths.length === 0) throw new UserError('No files are flagged for deletion');
  const asked = new Map(paths.map((path) => [path, examine(path)]));
  const folders = [...asked.values()].some((stats) => stats?.isDirectory());
  const contents = !folders ? '' : paths.length === 1 ? ' and everything in it' : ' and everything in them';
  const usesTrash = editor.options.get<boolean>('delete-by-moving-to-trash');
  const trashing = usesTrash && !forGood && paths.every(canTrash);
  const fate = trashing
    ? `? ${paths.length === 1 ? 'It goes' : 'They go'} to the trash.`
    : usesTrash
      ? ' for good?'
      : '?';
  if (
    !(await editor.minibuffer.confirm(`Delete ${describe(paths)}${contents}${fate}`, { destructive: true }))
  )
    return editor.message('Nothing was deleted');
  await changing(editor, [paths[0]], () =>
    forEachPath(context, paths, [trashing ? 'trash' : 'delete', 'Deleting', 'Deleted'], async (path) => {
      if (!isUnchanged(asked.get(path), examine(path)))
        throw new UserError(`${describe([path])} changed while you were asked, and was kept`);
      await (trashing ? moveToTrash(path, signal) : fs.rm(fileNameBytes(path), { recursive: true }));
      return true;
    }),
  );
  editor.message(trashing ? `Moved ${describe(paths)} to the trash` : `Deleted ${describe(paths)}`);
}
