// A big file's bytes stay on disk, and a page of them is read whenever its text is needed.
//
// Pages are first read from the file itself. That is safe while the text is only a view of the file: if another program
// rewrites it, reading it again loses nothing. Once the text is more than that, because it is edited or copied, `keep`
// makes a private copy of the file, and pages are read from there. The file is held open, so renaming over it and
// deleting it do no harm, and nor does appending to it.
//
// Each page has the checksum of the bytes that were measured. A page is those bytes or is lost; it is never others.
import { closeSync, fstatSync } from 'node:fs';
import type { Page, PageSource } from '../text/chunk';
import { byteLoops, loopsOver } from './byte-loops';
import type { PrivateCopy } from './private-copy';
import { readFullySync } from './read-fully';

/** What must be closed. It is apart from its `PagedFile`, which it has to outlive. */
interface Handles {
  /** Null once the copy is whole. */
  original: number | null;
  copy: PrivateCopy | null;
}

// Any snapshot of a text may still need the file, so only the collector knows when to close it.
const closer = new FinalizationRegistry<Handles>(({ original, copy }) => {
  if (original !== null) closeSync(original);
  copy?.close();
});

export class FilePage implements Page {
  constructor(
    readonly source: PagedFile,
    readonly offset: number,
    readonly size: number,
    readonly checksum: number,
  ) {}

  read(): Uint8Array | null {
    return this.source.read(this);
  }
}

export class PagedFile implements PageSource {
  /** False once a page has been found lost. */
  intact = true;
  /** Hears of the first lost page. */
  onLoss: (() => void) | null = null;
  private readonly handles: Handles;
  /** Where the last page ends. */
  private end = 0;
  private measuring: Promise<unknown> = Promise.resolve();
  private keeping: Promise<void> | null = null;

  /** It takes over the closing of `fd`. */
  constructor(fd: number) {
    this.handles = { original: fd, copy: null };
    closer.register(this, this.handles);
  }

  /** Whether a private copy has been asked for. No pages can be added from then on. */
  get kept(): boolean {
    return this.keeping !== null;
  }

  /** The size and the time of change of the file that is held open; null once it is not. */
  stat(): { ino: number; size: number; mtimeMs: number } | null {
    return this.handles.original === null ? null : fstatSync(this.handles.original);
  }

  /** Runs `work`, which reads the file and adds pages. A copy waits for it. */
  measure<T>(work: (fd: number) => Promise<T>): Promise<T> {
    const done = this.measuring.then(() => work(this.handles.original!));
    this.measuring = done.catch(() => {});
    return done;
  }

  /** The page for `bytes`, which were read at `offset`. */
  page(offset: number, bytes: Uint8Array): FilePage {
    this.end = Math.max(this.end, offset + bytes.length);
    return new FilePage(this, offset, bytes.length, loopsOver(bytes).checksum(bytes.length));
  }

  /** A page's bytes, which last until the next page is read or made. Null if they are no longer there. */
  peek({ offset, size, checksum }: FilePage): Uint8Array | null {
    const { original, copy } = this.handles;
    const bytes = byteLoops().memory.subarray(0, size);
    try {
      const got =
        copy && offset + size <= copy.size
          ? copy.read(bytes, offset)
          : readFullySync(original!, bytes, offset);
      return got === size && loopsOver(bytes).checksum(size) === checksum ? bytes : null;
    } catch {
      return null;
    }
  }

  /** As `peek`, for bytes that are needed: their loss is noted. */
  read(page: FilePage): Uint8Array | null {
    const bytes = this.peek(page);
    if (!bytes && this.intact) {
      this.intact = false;
      this.onLoss?.();
    }
    return bytes;
  }

  keep(): Promise<void> {
    return (this.keeping ??= this.measure(async (fd) => {
      const { copyPrivately } = await import('./private-copy');
      const { handles } = this;
      if (!(await copyPrivately(fd, this.end, (copy) => (handles.copy = copy)))) return;
      handles.original = null;
      closeSync(fd);
    }));
  }
}
