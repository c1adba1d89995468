// Copies and moves files and folders so that nothing is removed unless a whole copy of it is somewhere else.
//
// Two paths can lead to one folder in ways that no comparison shows, as with a network mount of a local disk. So a
// copy is made in a staging folder with a random name, and meeting that name on the source's side proves that the two
// sides overlap. A move between file systems then removes only what it copied and finds unchanged.
import { constants, promises as fs, lstatSync, readdirSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  copyAttributes,
  errorCode,
  fileNameBytes as raw,
  fileNameFromBytes,
  Quit,
  UserError,
} from '../../api';

/** What is at a path, without following a link there. */
export function examine(path: string): Stats | undefined {
  return lstatSync(raw(path), { throwIfNoEntry: false });
}

export function isSameFile(a: Stats | undefined, b: Stats | undefined): boolean {
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** Whether two looks at a path found the same file with the same content, or both found nothing. */
export function isUnchanged(a: Stats | undefined, b: Stats | undefined): boolean {
  return a && b ? isSameFile(a, b) && a.size === b.size && a.mtimeMs === b.mtimeMs : a === b;
}

function unlessUnsupported(error: unknown): undefined {
  if (!['EINVAL', 'ENOTSUP', 'EACCES', 'EPERM'].includes(errorCode(error) ?? '')) throw error;
}

/** One copy of a file or a folder. Links are copied as links, and never followed. */
class Copy {
  /** What has been copied, as it was beforehand. A folder comes after what it holds. */
  readonly copied: { path: string; stats: Stats }[] = [];
  private readonly staging = `.quire-${crypto.randomUUID()}`;

  constructor(
    private readonly from: string,
    private readonly to: string,
    private readonly signal: AbortSignal,
    /** Whether the original is to be removed, so that the copy must be on the disk first. */
    private readonly durable: boolean,
  ) {}

  /** A copy that fails leaves what was at the target whole. */
  async run(): Promise<void> {
    const { from, to } = this;
    const replaced = examine(to);
    const folder = join(dirname(to), this.staging);
    await fs.mkdir(raw(folder), 0o700);
    try {
      if (basename(from) === basename(to) && examine(join(dirname(from), this.staging)))
        throw new UserError(`${basename(from)} can't be put in its own place`);
      await this.copy(from, join(folder, 'copy'));
      if (!isUnchanged(replaced, examine(to)))
        throw new UserError(`${basename(to)} changed meanwhile, and was left as it is`);
      await fs.rename(raw(join(folder, 'copy')), raw(to));
      await this.sync(dirname(to));
    } finally {
      await fs.rm(raw(folder), { recursive: true, force: true });
    }
  }

  private async copy(from: string, to: string): Promise<void> {
    if (this.signal.aborted) throw new Quit();
    if (basename(from) === this.staging)
      throw new UserError(`${basename(this.from)} can't be put inside itself`);
    const stats = await fs.lstat(raw(from));
    if (stats.isSymbolicLink()) await fs.symlink(await fs.readlink(raw(from), 'buffer'), raw(to));
    else {
      if (stats.isFile()) await fs.copyFile(raw(from), raw(to), constants.COPYFILE_EXCL);
      else if (stats.isDirectory()) {
        const names = (await fs.readdir(raw(from), 'buffer')).map(fileNameFromBytes);
        await fs.mkdir(raw(to), 0o700);
        for (const name of names) await this.copy(join(from, name), join(to, name));
      } else throw new UserError(`Can't copy ${basename(from)}: it is a pipe, a socket or a device`);
      // Without its access control list, a file's group would get the rights of every user that the list names.
      if (process.platform === 'linux') {
        await fs.chmod(raw(to), 0o700).catch(unlessUnsupported);
        await copyAttributes(from, to);
      }
      await fs.chmod(raw(to), stats.mode & 0o7777).catch(unlessUnsupported);
      await fs.utimes(raw(to), stats.atime, stats.mtime);
      await this.sync(to);
    }
    this.copied.push({ path: from, stats });
  }

  private async sync(path: string): Promise<void> {
    if (!this.durable) return;
    // Not every file system can sync a folder, and one that may be written need not be readable.
    const file = await fs.open(raw(path)).catch(unlessUnsupported);
    await file
      ?.sync()
      .catch(unlessUnsupported)
      .finally(() => file.close());
  }
}

export function copy(from: string, to: string, signal: AbortSignal): Promise<void> {
  return new Copy(from, to, signal, false).run();
}

export async function move(from: string, to: string, signal: AbortSignal): Promise<void> {
  try {
    return await fs.rename(raw(from), raw(to));
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
  }
  const copying = new Copy(from, to, signal, true);
  await copying.run();
  for (const { path, stats } of copying.copied) {
    if (stats.isDirectory()) {
      if ((await fs.readdir(raw(path))).length === 0) await fs.rmdir(raw(path));
    } else if (isUnchanged(stats, examine(path))) await fs.unlink(raw(path));
  }
  if (examine(from))
    throw new UserError(
      `${basename(from)} changed while it was being copied, so what changed was left in place`,
    );
}

/** Whether two paths name one file only because the file system ignores case, so that renaming changes the case. */
export function differInCaseOnly(from: string, to: string): boolean {
  return (
    dirname(from) === dirname(to) &&
    from.toLowerCase() === to.toLowerCase() &&
    !readdirSync(dirname(to)).includes(basename(to))
  );
}
