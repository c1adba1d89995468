// The memory of a big file. Touching fresh memory can cost ten times what reading and measuring a file do, so the
// file is measured first, through small buffers, and copied in afterwards: in order, or at once where text is needed.
import { closeSync, fstatSync, read, readSync } from 'node:fs';

/** The unit of copying. It is more than a chunk, so a chunk lies in two pages at most. */
export const PAGE_BYTES = 1 << 17;
const PAGES_PER_READ = 8;

const ABSENT = 0;
const PRESENT = 1;
/** The file no longer had the page when its turn came. */
const LOST = 2;

/** Reads from `position` until `bytes` is full or the file ends, and returns how many it got. */
export function readFullySync(fd: number, bytes: Uint8Array, position: number | null): number {
  let size = 0;
  for (let got = 1; got > 0 && size < bytes.length; size += got)
    got = readSync(fd, bytes, size, bytes.length - size, position === null ? null : position + size);
  return size;
}

/** The same on the thread pool. It resolves with any error, so that a read that nobody awaits yet can't reject. */
export function readFully(
  fd: number,
  bytes: Uint8Array,
  position: number,
  size = 0,
): Promise<number | Error> {
  return new Promise((resolve) => {
    read(fd, bytes, size, bytes.length - size, position + size, (error, got) =>
      resolve(
        error ??
          (got > 0 && size + got < bytes.length ? readFully(fd, bytes, position, size + got) : size + got),
      ),
    );
  });
}

export class Backing {
  private readonly pages: Uint8Array;
  /** Where the chunks start whose bytes turned out not to be those that were measured. */
  private readonly spoiled = new Set<number>();
  /** Null until the file is closed. */
  private wasWrittenTo: boolean | null = null;

  /** `bytes` has the file's size and a memory of its own, and already holds the first page. */
  constructor(
    private readonly fd: number,
    readonly bytes: Uint8Array,
    private readonly modifiedAt: number,
  ) {
    this.pages = new Uint8Array(Math.ceil(bytes.length / PAGE_BYTES));
    this.pages[0] = PRESENT;
  }

  /** Whether nothing is known to have changed between measuring and copying. */
  get intact(): boolean {
    return this.spoiled.size === 0 && !this.pages.includes(LOST);
  }

  /** Whether the file has been written to since it was opened, if only at its end. */
  get writtenSinceOpened(): boolean {
    try {
      return this.wasWrittenTo ?? fstatSync(this.fd).mtimeMs !== this.modifiedAt;
    } catch {
      return true;
    }
  }

  /** Makes sure that a view of `bytes` holds the file's bytes. False if they can no longer be had. */
  fetch({ byteOffset, length }: Uint8Array): boolean {
    for (let page = Math.floor(byteOffset / PAGE_BYTES); page * PAGE_BYTES < byteOffset + length; page++) {
      if (this.pages[page] === ABSENT) {
        try {
          this.note(page, 1, readFullySync(this.fd, this.view(page, 1), page * PAGE_BYTES));
        } catch {
          this.note(page, 1, 0);
        }
      }
      if (this.pages[page] === LOST) return false;
    }
    return !this.spoiled.has(byteOffset);
  }

  spoil({ byteOffset }: Uint8Array): void {
    this.spoiled.add(byteOffset);
  }

  /** Copies in what is still missing of the first `size` bytes, and closes the file. */
  async complete(size: number, pagesPerRead = PAGES_PER_READ): Promise<void> {
    const { pages } = this;
    const end = Math.ceil(size / PAGE_BYTES);
    for (let page = pages.indexOf(ABSENT); page >= 0 && page < end; page = pages.indexOf(ABSENT, page)) {
      let count = 1;
      while (count < pagesPerRead && pages[page + count] === ABSENT) count++;
      const got = await readFully(this.fd, this.view(page, count), page * PAGE_BYTES);
      this.note(page, count, got instanceof Error ? 0 : got);
    }
    this.wasWrittenTo = this.writtenSinceOpened;
    closeSync(this.fd);
  }

  private view(page: number, count: number): Uint8Array {
    return this.bytes.subarray(page * PAGE_BYTES, (page + count) * PAGE_BYTES);
  }

  private note(first: number, count: number, got: number): void {
    for (let index = 0; index < count; index++) {
      const whole = got >= this.view(first, index + 1).length;
      if (this.pages[first + index] === ABSENT) this.pages[first + index] = whole ? PRESENT : LOST;
    }
  }
}
