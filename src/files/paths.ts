import { accessSync, constants, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { errorCode, UserError } from '../base/errors';
import { asBytes, decodeUtf8, encodeUtf8 } from '../text/utf8';

/** A name as the system gave it. Each byte that is not UTF-8 becomes one of U+DC80 to U+DCFF, as in a buffer. */
export function fileNameFromBytes(bytes: Uint8Array): string {
  return decodeUtf8(bytes);
}

/** What to give Node's file functions for a name from `fileNameFromBytes`. As a string it might name another file. */
export function fileNameBytes(name: string): Buffer {
  return asBytes(encodeUtf8(name));
}

/** Throws for a name that Node would take for another. */
export function requireOpenableName(path: string): void {
  if (path.includes('\0')) throw new UserError("A file's name can't hold a NUL character");
  if (/[\ud800-\udfff]/u.test(path)) throw new UserError(`Can't open ${path}: its name is not valid UTF-8`);
}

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
