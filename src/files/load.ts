// Loading a file. A small one is read whole. Of a big one, the first page is read and shown at once, and the rest is
// measured in slices: each block is checked for its encoding and its lines are counted, and the text grows by chunks that
// are views of a `Backing`. The bytes of a very big file are copied into that afterwards, or when first needed.
//
// The content is at all times a valid text, and a prefix of the file that ends inside neither a character nor a CR LF.
// A later block may change the guess at the encoding or line ends, and then the text is made again from the same bytes.
// A file that is cut short meanwhile is an error, never a shorter text.
import { Buffer as Bytes } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, statSync } from 'node:fs';
import { Quit, UserError } from '../base/errors';
import { nextTurn, Slicer } from '../base/scheduler';
import { Backing, PAGE_BYTES, readFully, readFullySync } from './backing';
import { type Content, type EncodingChoice, Ingest } from './ingest';
import { requireRegular } from './paths';
import { stampOf } from './stamp';

/** The most that is read from a file or a pipe. Below it every position fits in 31 bits. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;
/** A file up to this size is read whole before the first frame. Of a bigger one, a page is. */
export const SMALL_FILE_BYTES = 1 << 20;
/** The rest is measured in blocks, a few of which the thread pool reads while this thread counts lines. */
const BLOCK_BYTES = 1 << 20;
const BLOCKS_AHEAD = 3;
/** Each block starts with the end of the one before, where a character or a CR LF may have been cut. */
const OVERLAP_BYTES = 16;
/** A file up to this size is all in memory before it can be edited, since that takes only a moment. */
const MAX_AWAITED_BYTES = 1 << 25;
/** Files such as those in /proc hold more than their size says, and a few never end. */
const MAX_UNSIZED_BYTES = 1 << 24;

/** A file of which the start, or all, has been read. */
export interface Reading {
  readonly content: Ingest;
  readonly stamp: string;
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

/** The reading of a big file after its first page. */
export class Rest {
  /** Once `run` has ended, well or badly: resolves when all of the content is in memory and the file is closed. */
  copied: Promise<void> = Promise.resolve();
  /** How far the file has been read. */
  private end = PAGE_BYTES;

  constructor(
    private readonly fd: number,
    readonly backing: Backing,
    private readonly content: Ingest,
    private taken: number,
  ) {}

  /** Completes the content, calling `step` with the share done each time it has grown. */
  async run(signal?: AbortSignal, step?: (share: number) => void): Promise<void> {
    if (this.backing.bytes.length > MAX_AWAITED_BYTES) return this.measureThenCopy(signal, step);
    // One read, which the thread pool makes while the first frame is drawn.
    await (this.copied = this.backing.complete(this.backing.bytes.length, Infinity));
    if (signal?.aborted) throw new Quit();
    if (!this.backing.intact) throw new UserError('it was cut short while it was being read');
    await this.content.feed(this.backing.bytes.subarray(this.taken), true, new Slicer(signal));
    step?.(1);
  }

  private async measureThenCopy(signal?: AbortSignal, step?: (share: number) => void): Promise<void> {
    const { fd, backing, content } = this;
    const size = backing.bytes.length;
    const reads: { block: Uint8Array; from: number; done: Promise<number | Error> }[] = [];
    let asked = this.end;
    const ask = (block: Uint8Array): void => {
      if (asked === size) return;
      const from = asked - OVERLAP_BYTES;
      asked = Math.min(size, from + block.length);
      reads.push({ block, from, done: readFully(fd, block.subarray(0, asked - from), from) });
    };
    try {
      // The first frame goes first.
      await nextTurn();
      for (let count = 0; count < BLOCKS_AHEAD; count++) ask(Bytes.allocUnsafeSlow(BLOCK_BYTES));
      const slicer = new Slicer(signal);
      for (let last = false; !last;) {
        const [{ block, from, done }] = reads.splice(0, 1);
        const got = await done;
        if (got instanceof Error) throw got;
        if (signal?.aborted) throw new Quit();
        this.end = from + got;
        last = got < block.length || this.end === size;
        this.taken += await content.feed(block.subarray(this.taken - from, got), last, slicer);
        step?.(this.end / size);
        if (!last) ask(block);
      }
    } finally {
      await Promise.all(reads.map(({ done }) => done));
      this.copied = backing.complete(this.taken);
    }
  }
}

function allocate(path: string, size: number): Uint8Array {
  const described = `${path} is too large to open: it has ${(size / 2 ** 30).toFixed(1)} GiB`;
  if (size > MAX_FILE_BYTES) throw new UserError(`${described}, and the limit is 2 GiB`);
  try {
    if (size < (process.constrainedMemory() || Infinity)) return Bytes.allocUnsafeSlow(size);
  } catch {
    // Reported below.
  }
  throw new UserError(`${described}, and there is not that much memory`);
}

function changedMeanwhile(path: string): UserError {
  return new UserError(`${path} was cut short while it was being read`);
}

/** Starts reading a file; null if there is none. */
export async function startReading(path: string, choice: EncodingChoice = {}): Promise<Reading | null> {
  // Merely opening a pipe or a device can have effects.
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return null;
  requireRegular(path, found);
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  let rest: Reading['rest'] = null;
  try {
    const stats = fstatSync(fd);
    requireRegular(path, stats);
    const backing =
      stats.size > SMALL_FILE_BYTES ? new Backing(fd, allocate(path, stats.size), stats.mtimeMs) : null;
    const start = backing?.bytes.subarray(0, PAGE_BYTES) ?? readSmall(path, fd, stats.size);
    if (backing && readFullySync(fd, start, 0) < start.length) throw changedMeanwhile(path);
    const content = new Ingest(choice, (backing?.bytes ?? start).length, backing);
    const taken = await content.feed(start, !backing, new Slicer());
    if (backing) rest = new Rest(fd, backing, content, taken);
    return { content, stamp: stampOf(stats), rest };
  } finally {
    if (!rest) closeSync(fd);
  }
}

/** What a file held at one moment. */
export interface FileVersion extends Content {
  readonly stamp: string;
}

/** Reads a whole file; null if there is none. */
export async function readFile(
  path: string,
  choice?: EncodingChoice,
  signal?: AbortSignal,
): Promise<FileVersion | null> {
  const reading = await startReading(path, choice);
  await reading?.rest?.run(signal);
  await reading?.rest?.copied;
  if (reading?.rest?.backing.intact === false) throw changedMeanwhile(path);
  return reading && { text: reading.content.text, format: reading.content.format, stamp: reading.stamp };
}
