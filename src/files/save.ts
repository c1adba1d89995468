// Writes a file so that, whatever fails and whenever, its old content or its new content survives whole.
import { constants, promises as fs, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describeError, errorCode, Quit, UserError } from '../base/errors';
import { makeFolder } from '../base/make-folder';
import { Slicer } from '../base/scheduler';
import { copyAttributes } from './attributes';
import { isHeldByCaller } from './held-open';
import { followLinks, requireRegular } from './paths';
import { currentStamp, stampOf } from './stamp';

/** One system call writes up to this many bytes. */
const BATCH_BYTES = 1 << 22;
/** Failures of making, owning or renaming a temporary file that leave writing in place as a way. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP', 'ENOSYS'];
/** Failures that say a file system has no such thing as modes, or as syncing a folder. */
const NOT_SUPPORTED = ['EACCES', 'EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR', 'EBADF'];

/** The calls that change the disk. Tests make each of them fail in turn. */
export type Disk = Pick<typeof fs, 'open' | 'rename' | 'unlink' | 'stat'>;

/** Someone else wrote the file after the caller last looked at it. Nothing has been written over it. */
export class ChangedMeanwhile extends UserError {}

export interface SaveOptions {
  /** The stamp of the only version that may be written over, or null for none. Left out, any may be. */
  readonly replaces?: string | null;
  /** Where the backup goes if the file must be written in place. The first path that works is used. */
  readonly backups: () => readonly string[];
  /** Hears the name of the temporary file before it is made, so that it can be removed after a kill. */
  readonly onTemporary?: (path: string) => void;
  readonly onProgress?: (bytes: number) => void;
  readonly signal?: AbortSignal;
  readonly disk?: Disk;
}

/** A part need last only until the next is asked for, so that saving a big file makes no garbage. */
type Bytes = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const isAmong = (codes: readonly string[], error: unknown): boolean => codes.includes(errorCode(error) ?? '');

function unlessUnsupported(error: unknown): void {
  if (!isAmong(NOT_SUPPORTED, error)) throw error;
}

/** Makes `bytes` the whole content of an open file. What was there is cut off last, so its blocks stay ours. */
async function overwrite(file: fs.FileHandle, bytes: Bytes, options?: SaveOptions): Promise<void> {
  const slicer = new Slicer(options?.signal);
  const batch = new Uint8Array(BATCH_BYTES);
  let [written, filled] = [0, 0];
  const flush = async (): Promise<void> => {
    for (let at = 0; at < filled;)
      at += (await file.writev([batch.subarray(at, filled)], written + at)).bytesWritten;
    [written, filled] = [written + filled, 0];
    options?.onProgress?.(written);
  };
  for await (const part of bytes) {
    for (let at = 0; at < part.length;) {
      const share = part.subarray(at, at + BATCH_BYTES - filled);
      batch.set(share, filled);
      at += share.length;
      filled += share.length;
      if (filled === BATCH_BYTES) await flush();
    }
    if (slicer.due) await slicer.pause();
  }
  await flush();
  await file.truncate(written);
}

async function* contentOf(file: fs.FileHandle): AsyncGenerator<Uint8Array> {
  const space = new Uint8Array(BATCH_BYTES);
  for (let at = 0; ;) {
    const { bytesRead } = await file.read(space, 0, BATCH_BYTES, at);
    if (bytesRead === 0) return;
    at += bytesRead;
    yield space.subarray(0, bytesRead);
  }
}

class Save {
  private readonly disk: Disk;

  constructor(
    private readonly target: string,
    private readonly bytes: () => Bytes,
    private readonly options: SaveOptions,
  ) {
    this.disk = options.disk ?? fs;
  }

  async run(): Promise<string> {
    const { disk, target } = this;
    const old = await disk.stat(target).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw error;
      return null;
    });
    if (old) requireRegular(target, old);
    else makeFolder(dirname(target));
    const shared = old && (old.nlink > 1 || isHeldByCaller(target));
    return (shared ? null : await this.replace(old)) ?? this.writeInPlace();
  }

  /** Comes last before the step that loses the old content, since getting that far can take long. */
  private requireUnchanged(): void {
    const { replaces } = this.options;
    const stamp = replaces === undefined ? null : currentStamp(this.target);
    if (stamp !== null && stamp !== replaces)
      throw new ChangedMeanwhile(`Did not save ${this.target}: it has changed on disk`);
  }

  /** Resolves with the new stamp, or with null if a new file can't take the old one's place and be all that it was. */
  private async replace(old: Stats | null): Promise<string | null> {
    const { disk, target } = this;
    const name = `.${Array.from(basename(target)).slice(0, 40).join('')}.${Math.random().toString(36).slice(2)}.quire`;
    const temporary = join(dirname(target), name);
    this.options.onTemporary?.(temporary);
    let written: Stats;
    try {
      written = await this.using(temporary, 'wx', old ? 0o600 : 0o666, async (file) => {
        const made = await file.stat();
        if (old && (made.uid !== old.uid || made.gid !== old.gid)) await file.chown(old.uid, old.gid);
        await overwrite(file, this.bytes(), this.options);
        if (old && !(await copyAttributes(target, temporary)) && currentStamp(target) !== null)
          throw Object.assign(new Error('Its attributes could not be copied'), { code: 'ENOTSUP' });
        // Last, because writing and changing the owner both clear the set-user-ID bit.
        if (old) await file.chmod(old.mode & 0o7777);
        await file.sync();
        return file.stat();
      });
      this.requireUnchanged();
      await disk.rename(temporary, target);
    } catch (error) {
      await disk.unlink(temporary).catch(() => {});
      if (old && isAmong(CANNOT_REPLACE, error)) return null;
      throw error;
    }
    const found = await disk.stat(target);
    await this.syncFolderOf(target);
    // Renaming changes the stamp. If more than that has changed, someone else's write must not pass for ours.
    return stampOf(found.size === written.size && found.mtimeMs === written.mtimeMs ? found : written);
  }

  private writeInPlace(): Promise<string> {
    return this.using(this.target, constants.O_RDWR | constants.O_NONBLOCK, 0, async (file) => {
      const { mode } = await file.stat();
      const backup = await this.backUp(file);
      let written: Stats;
      try {
        this.requireUnchanged();
        await overwrite(file, this.bytes(), this.options);
        if (mode & 0o6000) await file.chmod(mode & 0o7777).catch(unlessUnsupported);
        await file.sync();
        written = await file.stat();
      } catch (error) {
        if (error instanceof ChangedMeanwhile) await this.disk.unlink(backup).catch(() => {});
        else await this.restore(file, backup, error);
        throw error;
      }
      await this.disk.unlink(backup).catch(() => {});
      return stampOf(written);
    });
  }

  /** A backup gets its name only once it is whole, so one that is found later can be trusted. */
  private async backUp(file: fs.FileHandle): Promise<string> {
    let failure: unknown;
    for (const path of this.options.backups()) {
      const partial = `${path}.part`;
      try {
        await this.using(partial, 'wx', 0o600, async (copy) => {
          await overwrite(copy, contentOf(file), { ...this.options, onProgress: undefined });
          await copy.sync();
        });
        await this.disk.rename(partial, path);
        await this.syncFolderOf(path);
        return path;
      } catch (error) {
        for (const each of [partial, path]) await this.disk.unlink(each).catch(() => {});
        if (error instanceof Quit) throw error;
        failure = error;
      }
    }
    throw new UserError(`no backup could be made (${describeError(failure)})`);
  }

  private async restore(file: fs.FileHandle, backup: string, cause: unknown): Promise<void> {
    try {
      await this.using(backup, 'r', 0, (copy) => overwrite(file, contentOf(copy)));
      await file.sync();
    } catch {
      throw new UserError(
        `${describeError(cause)}. The file may be damaged; its old content is in ${backup}`,
      );
    }
    await this.disk.unlink(backup).catch(() => {});
  }

  private syncFolderOf(path: string): Promise<void> {
    return this.using(dirname(path), 'r', 0, (folder) => folder.sync()).catch(unlessUnsupported);
  }

  private async using<T>(
    path: string,
    flags: string | number,
    mode: number,
    work: (file: fs.FileHandle) => Promise<T>,
  ): Promise<T> {
    const file = await this.disk.open(path, flags, mode);
    let result: T;
    try {
      result = await work(file);
    } catch (error) {
      await file.close().catch(() => {});
      throw error;
    }
    await file.close();
    return result;
  }
}

/** Gives a file new content, and resolves with its stamp. `bytes` may be called more than once. */
export async function writeFile(path: string, bytes: () => Bytes, options: SaveOptions): Promise<string> {
  try {
    return await new Save(followLinks(path), bytes, options).run();
  } catch (error) {
    if (error instanceof Quit || error instanceof ChangedMeanwhile) throw error;
    if (!(error instanceof UserError || errorCode(error))) throw error;
    throw new UserError(`Could not save ${path}: ${describeError(error)}`, { cause: error });
  }
}
