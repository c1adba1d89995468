import { accessSync, constants, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { errorCode, UserError } from '../base/errors';

/** Where a path leads through all its symbolic links, even if the file or its folders don't exist yet. */
export function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = followLinks(dirname(path));
  const name = join(folder, basename(path));
  if (!lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) return name;
  const target = readlinkSync(name);
  // Not joined, because that would take out a `..` that follows a link.
  return followLinks(isAbsolute(target) ? target : `${folder}/${target}`);
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    const user = process.geteuid?.();
    if (!user || user === process.getuid?.()) return true;
    // That answer was for the real user, and it is the effective one who writes.
    const { mode, uid, gid } = statSync(path);
    return (mode & (uid === user ? 0o200 : process.getgroups?.().includes(gid) ? 0o020 : 0o002)) !== 0;
  } catch {
    return false;
  }
}

/** Throws unless it is a file that can be read to its end, and replaced. */
export function requireRegular(path: string, stats: Stats): void {
  if (stats.isFile()) return;
  const kind = stats.isDirectory()
    ? 'folder'
    : stats.isFIFO()
      ? 'named pipe (FIFO)'
      : stats.isSocket()
        ? 'socket'
        : 'device';
  throw new UserError(`${path} is a ${kind}, not a regular file`);
}
