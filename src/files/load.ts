// Loading a file. A small one is read whole. Of a bigger one, the start is read and shown at once, and the rest is
// measured in slices: each block is checked for its encoding and its lines are counted, and the text grows by chunks.
// Those of a file up to 32 MiB are in memory. Those of a bigger one are pages of a `PagedFile`, and stay on disk.
//
// The content is at all times a valid text, and a prefix of the file that ends inside neither a character nor a CR LF.
// A later block may change the guess at the encoding or line ends, and then the text is made again from the same bytes.
// The stamp is taken before the first read, so a file that changes meanwhile is seen afterwards to have changed.
import { Buffer as Bytes } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import { Quit, UserError } from '../base/errors';
import { nextTurn, Slicer } from '../base/scheduler';
import { type Content, type EncodingChoice, Ingest } from './ingest';
import { PagedFile } from './paged-file';
import { requireRegular } from './paths';
import { readFully, readFullySync } from './read-fully';
import { stampOf } from './stamp';

/** The most that is read from a file or a pipe. Below it every position fits in 31 bits. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;
/** A file up to this size is read whole before the first frame. Of a bigger one, `START_BYTES` are. */
const SMALL_FILE_BYTES = 1 << 20;
const START_BYTES = 1 << 17;
/** A file up to this size is held in memory, since reading it takes only a moment. */
const MAX_HELD_BYTES = 1 << 25;
/** A paged file is measured in blocks, a few of which the thread pool reads while this thread counts lines. */
const BLOCK_BYTES = 1 << 20;
const BLOCKS_AHEAD = 3;
/** Each block starts with the end of the one before, where a character or a CR LF may have been cut. */
const OVERLAP_BYTES = 16;
/** Files such as those in /proc hold more than their size says, and a few never end. */
const MAX_UNSIZED_BYTES = 1 << 24;

export interface ReadOptions extends EncodingChoice {
  /** Leaves even a small file on disk, as is best for one that grows. */
  readonly paged?: boolean;
}

/** Completes a content, calling `step` with the share done each time it has grown. */
type Rest = (signal?: AbortSignal, step?: (share: number) => void) => Promise<void>;

/** A file of which the start, or all, has been read. */
export interface Reading {
  readonly content: Ingest;
  readonly stats: Stats;
  /** If there is more. It must be run, to close the file. */
  readonly rest: Rest | null;
}

function readSmall(path: string, fd: number, size: number): Uint8Array {
  let bytes = Bytes.allocUnsafeSlow(size + 1);
  let end = readFullySync(fd, bytes, null);
  while (end === bytes.length) {
    if (end > MAX_UNSIZED_BYTES) throw new UserError(`${path} holds far more than its size says`);
    bytes = Bytes.concat([bytes], end * 2 + 4096);
    end += readFullySync(fd, bytes.subarray(end), null);
  }
  return bytes.subarray(0, end);
}

function restInMemory(fd: number, content: Ingest, bytes: Uint8Array): Rest {
  return async (signal, step) => {
    // One read, which the thread pool makes while the first frame is drawn.
    const got = await readFully(fd, bytes.subarray(START_BYTES), START_BYTES);
    closeSync(fd);
    if (signal?.aborted) throw new Quit();
    if (got instanceof Error) throw got;
    if (START_BYTES + got < bytes.length) throw new UserError('it was cut short while it was being read');
    await content.feed(bytes.subarray(content.taken), true, new Slicer(signal));
    step?.(1);
  };
}

/** Feeds a paged content the bytes of its file from those that it has taken up to `size`. */
export function restOnDisk(file: PagedFile, content: Ingest, size: number): Rest {
  return (signal, step) =>
    file.measure(async (fd) => {
      const reads: { block: Uint8Array; from: number; done: Promise<number | Error> }[] = [];
      let next = content.taken;
      const ask = (block: Uint8Array = Bytes.allocUnsafeSlow(Math.min(BLOCK_BYTES, size - next))): void => {
        const end = Math.min(size, next + block.length);
        reads.push({ block, from: next, done: readFully(fd, block.subarray(0, end - next), next) });
        next = end === size ? size : end - OVERLAP_BYTES;
      };
      try {
        // The first frame goes first.
        await nextTurn();
        while (reads.length < BLOCKS_AHEAD && next < size) ask();
        const slicer = new Slicer(signal);
        for (let last = reads.length === 0; !last;) {
          const [{ block, from, done }] = reads.splice(0, 1);
          const got = await done;
          if (got instanceof Error) throw got;
          if (signal?.aborted) throw new Quit();
          last = got < block.length || from + got === size;
          await content.feed(block.subarray(content.taken - from, got), last, slicer);
          step?.((from + got) / size);
          if (!last && next < size) ask(block);
        }
      } finally {
        await Promise.all(reads.map(({ done }) => done));
      }
    });
}

/** Throws if a file is over the limit. */
export function requireReadableSize(path: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new UserError(
      `${path} is too large to open: it has ${(size / 2 ** 30).toFixed(1)} GiB, and the limit is 2 GiB`,
    );
}

/** Starts reading a file; null if there is none. */
export async function startReading(path: string, options: ReadOptions = {}): Promise<Reading | null> {
  // Merely opening a pipe or a device can have effects.
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return null;
  requireRegular(path, found);
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  let handedOver = false;
  try {
    const stats = fstatSync(fd);
    const { size } = stats;
    requireRegular(path, stats);
    requireReadableSize(path, size);
    const whole = size <= SMALL_FILE_BYTES;
    const file = size > MAX_HELD_BYTES || (options.paged && size > 0) ? new PagedFile(fd) : null;
    handedOver = file !== null;
    const bytes = whole ? readSmall(path, fd, size) : Bytes.allocUnsafeSlow(file ? START_BYTES : size);
    const start = whole ? bytes : bytes.subarray(0, START_BYTES);
    if (!whole && readFullySync(fd, start, 0) < start.length)
      throw new UserError(`${path} was cut short while it was being read`);
    const content = new Ingest(options, whole ? bytes.length : size, file);
    await content.feed(start, whole, new Slicer());
    if (whole) return { content, stats, rest: null };
    handedOver = true;
    return {
      content,
      stats,
      rest: file ? restOnDisk(file, content, size) : restInMemory(fd, content, bytes),
    };
  } finally {
    if (!handedOver) closeSync(fd);
  }
}

/** What a file held at one moment. */
export interface FileVersion extends Content {
  readonly stamp: string;
  /** If the text is left on disk. */
  readonly paged: Paged | null;
}

/** A reading whose text is pages of a file that is held open. */
export interface Paged {
  readonly file: PagedFile;
  readonly content: Ingest;
  /** The file as it was before it was read. */
  readonly stats: Stats;
}

/** What a reading has so far. */
export function versionOf({ content, stats }: Pick<Reading, 'content' | 'stats'>): FileVersion {
  const { text, format, file } = content;
  return { text, format, stamp: stampOf(stats), paged: file && { file, content, stats } };
}

/** Reads a whole file; null if there is none. */
export async function readFile(
  path: string,
  options?: ReadOptions,
  signal?: AbortSignal,
): Promise<FileVersion | null> {
  const reading = await startReading(path, options);
  await reading?.rest?.(signal);
  return reading && versionOf(reading);
}
