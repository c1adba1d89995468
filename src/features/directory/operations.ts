// The commands of a listing that change files.
import { lstatSync, promises as fs, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import {
  abbreviateFileName,
  type CommandContext,
  type Editor,
  errorCode,
  makeFolder,
  Quit,
  readFileName,
  setVisitedFile,
  UserError,
  withProgress,
} from '../../api';
import { printable } from './entries';
import { type Listing, listingOf } from './listing';

/** How many names a question lists. */
const MAX_NAMED = 5;

function examine(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false });
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(join(folder, '/'));
}

function describe(paths: readonly string[]): string {
  const names = paths.slice(0, MAX_NAMED).map((path) => printable(basename(path)));
  return paths.length === 1
    ? names[0]
    : `${paths.length} files (${names.join(', ')}${paths.length > MAX_NAMED ? ', …' : ''})`;
}

/** Runs `work`, and whether or not it succeeds, brings the listings that it may have changed up to date. */
async function changing(editor: Editor, paths: readonly string[], work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } finally {
    for (const listing of editor.buffers.all().map(listingOf)) {
      if (!listing) continue;
      if (!examine(listing.directory)) editor.buffers.kill(listing.buffer);
      else if (paths.some((path) => isWithin(path, listing.directory))) await listing.refresh();
    }
  }
}

/** Puts point on the entry that is, or holds, a path. */
function showPath(listing: Listing, path: string): void {
  if (isWithin(path, listing.directory)) listing.goTo(relative(listing.directory, path).split('/')[0]);
}

export async function create(
  listing: Listing,
  { editor }: CommandContext,
  kind: 'file' | 'folder',
): Promise<void> {
  const path = await readFileName(editor, `New ${kind}: `);
  if (examine(path)) throw new UserError(`${abbreviateFileName(path)} exists already`);
  await changing(editor, [path], async () => {
    makeFolder(kind === 'folder' ? path : dirname(path));
    if (kind === 'file') await fs.writeFile(path, '', { flag: 'wx' });
  });
  showPath(listing, path);
}

/** Links are copied as links, and never followed. */
function copy(from: string, to: string, signal: AbortSignal): Promise<void> {
  const filter = (): boolean => {
    if (signal.aborted) throw new Quit();
    return true;
  };
  return fs.cp(from, to, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true, filter });
}

/** Copies beside the target first, so that a copy that fails leaves what was there whole. */
async function copyInPlace(from: string, to: string, signal: AbortSignal): Promise<void> {
  const folder = await fs.mkdtemp(join(dirname(to), '.quire-'));
  try {
    await copy(from, join(folder, 'copy'), signal);
    await fs.rename(join(folder, 'copy'), to);
  } catch (error) {
    if (errorCode(error)?.startsWith('ERR_FS_'))
      throw new UserError(`Can't copy ${basename(from)}: it holds a pipe, a socket or itself`);
    throw error;
  } finally {
    await fs.rm(folder, { recursive: true, force: true });
  }
}

async function move(editor: Editor, from: string, to: string, signal: AbortSignal): Promise<void> {
  try {
    await fs.rename(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    await copyInPlace(from, to, signal);
    await fs.rm(from, { recursive: true });
  }
  for (const buffer of editor.buffers.all())
    if (buffer.file !== null && isWithin(buffer.file, from))
      setVisitedFile(editor, buffer, to + buffer.file.slice(from.length));
}

/** Whether to go ahead. Throws if it can't be done. */
async function mayWrite(editor: Editor, from: string, to: string): Promise<boolean> {
  const shown = abbreviateFileName(to);
  if (isWithin(to, from))
    throw new UserError(
      `${basename(from)} can't be put ${to === from ? 'in its own place' : 'inside itself'}`,
    );
  if (!examine(dirname(to)))
    throw new UserError(`The folder ${abbreviateFileName(dirname(to))} does not exist`);
  const existing = examine(to);
  if (existing && (existing.isDirectory() || examine(from)?.isDirectory()))
    throw new UserError(`${shown} exists already`);
  if (
    existing &&
    examine(from)?.isSymbolicLink() &&
    statSync(from, { throwIfNoEntry: false })?.ino === existing.ino
  )
    throw new UserError(`${basename(from)} is a link to ${shown}, and can't take its place`);
  return !existing || editor.minibuffer.confirm(`Overwrite ${shown}?`, { destructive: true });
}

export async function transfer(
  listing: Listing,
  { editor, signal }: CommandContext,
  verb: 'Copy' | 'Rename',
): Promise<void> {
  const paths = listing.chosen();
  const target = await readFileName(editor, `${verb} ${describe(paths)} to: `);
  const intoFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (paths.length > 1 && !intoFolder) throw new UserError(`${abbreviateFileName(target)} is not a folder`);
  const done: string[] = [];
  await changing(editor, [paths[0], target], () =>
    withProgress(editor, verb === 'Copy' ? 'Copying' : 'Moving', { max: paths.length }, async (progress) => {
      for (const from of paths) {
        const to = intoFolder ? join(target, basename(from)) : target;
        if (signal.aborted) throw new Quit();
        if (!(await mayWrite(editor, from, to))) continue;
        await (verb === 'Copy' ? copyInPlace(from, to, signal) : move(editor, from, to, signal));
        progress.update(done.push(from));
      }
    }),
  );
  showPath(listing, target);
  editor.message(
    done.length > 0 ? `${verb === 'Copy' ? 'Copied' : 'Renamed'} ${describe(done)}` : 'Nothing was changed',
  );
}

/** Buffers that visit the files stay, so that what was deleted by mistake can be saved again. */
export async function remove(
  listing: Listing,
  { editor, signal }: CommandContext,
  paths: readonly string[],
): Promise<void> {
  if (paths.length === 0) throw new UserError('No files are flagged for deletion');
  const folders = paths.some((path) => examine(path)?.isDirectory());
  const contents = !folders ? '' : paths.length === 1 ? ' and everything in it' : ' and everything in them';
  if (!(await editor.minibuffer.confirm(`Delete ${describe(paths)}${contents}?`, { destructive: true })))
    return editor.message('Nothing was deleted');
  await changing(editor, [listing.directory], () =>
    withProgress(editor, 'Deleting', { max: paths.length }, async (progress) => {
      for (const [index, path] of paths.entries()) {
        if (signal.aborted) throw new Quit();
        await fs.rm(path, { recursive: true, force: true });
        progress.update(index + 1);
      }
    }),
  );
  editor.message(`Deleted ${describe(paths)}`);
}
