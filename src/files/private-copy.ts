// A copy of a file that no other program can change. It has no name, so the system removes it however the editor ends.
import { Buffer as Bytes } from 'node:buffer';
import { closeSync, constants, openSync, promises as fs, statfsSync, unlinkSync, write } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readFully, readFullySync } from './read-fully';

/** Each block costs the editor's thread a moment, so they are large. */
const BLOCK_BYTES = 1 << 22;

export interface PrivateCopy {
  /** How much has been copied so far. */
  readonly size: number;
  /** Fills `bytes` from `offset`, and returns how many it got. */
  read(bytes: Uint8Array, offset: number): number;
  /** Copies up to `end`, or to the end of a file that has been cut short. */
  fill(from: number, end: number): Promise<void>;
  close(): void;
}

async function readBlock(fd: number, block: Uint8Array, offset: number, end: number): Promise<Uint8Array> {
  const got = await readFully(fd, block.subarray(0, end - offset), offset);
  if (got instanceof Error) throw got;
  return block.subarray(0, got);
}

class DiskCopy implements PrivateCopy {
  size = 0;
  private readonly fd: number;

  constructor(private readonly folder: string) {
    const path = join(folder, `quire-copy-${Math.random().toString(36).slice(2)}`);
    this.fd = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
  }

  read(bytes: Uint8Array, offset: number): number {
    return readFullySync(this.fd, bytes, offset);
  }

  async fill(from: number, end: number): Promise<void> {
    if (await this.clone(from)) return void (this.size = end);
    const { bavail, bsize } = statfsSync(this.folder);
    // Saving needs as much again, and may well need it on the same disk.
    if (bavail * bsize < 2 * end) throw new RangeError('There is no room');
    for (const space = Bytes.allocUnsafeSlow(BLOCK_BYTES); this.size < end;) {
      const block = await readBlock(from, space, this.size, end);
      if (block.length === 0) return;
      this.size += (await promisify(write)(this.fd, block, 0, block.length, this.size)).bytesWritten;
    }
  }

  close(): void {
    closeSync(this.fd);
  }

  /** Some file systems can make two files share their blocks, at once and in no room. */
  private async clone(from: number): Promise<boolean> {
    if (process.platform !== 'linux') return false;
    const [source, target] = [from, this.fd].map((fd) => `/proc/self/fd/${fd}`);
    return fs.copyFile(source, target, constants.COPYFILE_FICLONE_FORCE).then(
      () => true,
      () => false,
    );
  }
}

class MemoryCopy implements PrivateCopy {
  size = 0;
  private bytes: Uint8Array = new Uint8Array();

  read(bytes: Uint8Array, offset: number): number {
    bytes.set(this.bytes.subarray(offset, offset + bytes.length));
    return bytes.length;
  }

  async fill(from: number, end: number): Promise<void> {
    if (end >= (process.constrainedMemory() || Infinity)) throw new RangeError('There is no room');
    this.bytes = Bytes.allocUnsafeSlow(end);
    this.size = (await readBlock(from, this.bytes, 0, end)).length;
  }

  close(): void {}
}

/**
 * Copies the first `end` bytes of an open file to the first place with room, memory last. `use` is given each copy as
 * it starts, and null if that fails. Resolves with whether there is a whole copy.
 */
export async function copyPrivately(
  fd: number,
  end: number,
  use: (copy: PrivateCopy | null) => void,
  // The usual temporary folder is often in memory itself.
  folders: readonly string[] = [process.env.TMPDIR || '/var/tmp', tmpdir()],
): Promise<boolean> {
  for (const folder of [...new Set(folders), null]) {
    let copy: PrivateCopy | undefined;
    try {
      use((copy = folder === null ? new MemoryCopy() : new DiskCopy(folder)));
      await copy.fill(fd, end);
      return copy.size === end;
    } catch {
      use(null);
      copy?.close();
    }
  }
  return false;
}
