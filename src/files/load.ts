import { Buffer as Bytes } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, read, readSync, statSync } from 'node:fs';
import { Quit, UserError } from '../base/errors';
import { nextTurn, Slicer } from '../base/scheduler';
import { type Content, type EncodingChoice, Ingest } from './ingest';
import { requireRegular } from './paths';
import { stampOf } from './stamp';

/** The most that is read from a file or a pipe. Below it every position fits in 31 bits. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;
/** A file up to this size is read whole before the first frame. Of a bigger one, `FIRST_BYTES` are. */
const SMALL_FILE_BYTES = 1 << 20;
const FIRST_BYTES = 1 << 17;
/** The rest comes in blocks, a few of which the thread pool reads while this thread counts lines. */
const BLOCK_BYTES = 1 << 22;
const BLOCKS_AHEAD = 3;
/** Files such as those in /proc hold more than their size says, and a few never end. */
const MAX_UNSIZED_BYTES = 1 << 24;

/** A file of which the start, or all, has been read. */
export interface Reading {
  readonly content: Ingest;
  readonly stamp: string;
  /** Reads on, calling `step` with the share done each time `content` has grown. It must be called, to close the file. */
  readonly rest: ((signal?: AbortSignal, step?: (share: number) => void) => Promise<void>) | null;
}

/** Reads until `bytes` is full or the file ends, and returns where it stopped. */
function fillSync(fd: number, bytes: Uint8Array, from: number): number {
  let at = from;
  for (let got = 1; got > 0 && at < bytes.length; at += got)
    got = readSync(fd, bytes, at, bytes.length - at, null);
  return at;
}

function readSmall(path: string, fd: number, size: number): Uint8Array {
  let bytes = Bytes.allocUnsafeSlow(size + 1);
  let end = fillSync(fd, bytes, 0);
  while (end === bytes.length) {
    if (end > MAX_UNSIZED_BYTES) throw new UserError(`${path} holds far more than its size says`);
    bytes = Bytes.concat([bytes], end * 2 + 4096);
    end = fillSync(fd, bytes, end);
  }
  return bytes.subarray(0, end);
}

/** Resolves with where it stopped, or with the error, so that a read that nobody awaits yet can't reject. */
function fill(fd: number, bytes: Uint8Array, from: number, to: number): Promise<number | Error> {
  return new Promise((resolve) => {
    read(fd, bytes, from, to - from, from, (error, got) =>
      resolve(error ?? (got > 0 && from + got < to ? fill(fd, bytes, from + got, to) : from + got)),
    );
  });
}

function restOf(fd: number, bytes: Uint8Array, content: Ingest, firstTaken: number): Reading['rest'] {
  return async (signal, step) => {
    const reads: { to: number; done: Promise<number | Error> }[] = [];
    try {
      // The first frame goes first.
      await nextTurn();
      const slicer = new Slicer(signal);
      for (let taken = firstTaken, asked = FIRST_BYTES, last = false; !last;) {
        while (reads.length < BLOCKS_AHEAD && asked < bytes.length) {
          const to = Math.min(bytes.length, asked + BLOCK_BYTES);
          reads.push({ to, done: fill(fd, bytes, asked, to) });
          asked = to;
        }
        const [{ to, done }] = reads.splice(0, 1);
        const end = await done;
        if (end instanceof Error) throw end;
        if (signal?.aborted) throw new Quit();
        last = end < to || end === bytes.length;
        taken += await content.feed(bytes.subarray(taken, end), last, slicer);
        step?.(end / bytes.length);
      }
    } finally {
      await Promise.all(reads.map(({ done }) => done));
      closeSync(fd);
    }
  };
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
    const small = stats.size <= SMALL_FILE_BYTES;
    const bytes = small ? readSmall(path, fd, stats.size) : allocate(path, stats.size);
    const end = small ? bytes.length : fillSync(fd, bytes.subarray(0, FIRST_BYTES), 0);
    const last = small || end < FIRST_BYTES;
    const content = new Ingest(choice, bytes.length % 2 === 0);
    const taken = await content.feed(bytes.subarray(0, end), last, new Slicer());
    if (!last) rest = restOf(fd, bytes, content, taken);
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
  await reading?.rest?.(signal);
  return reading && { text: reading.content.text, format: reading.content.format, stamp: reading.stamp };
}
