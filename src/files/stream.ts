import { Buffer as Bytes } from 'node:buffer';
import type { Readable } from 'node:stream';
import { Quit, UserError } from '../base/errors';
import { Slicer } from '../base/scheduler';
import type { Ingest } from './ingest';
import { MAX_FILE_BYTES } from './load';

/** Enough to tell any byte-order mark, however the writer splits it. */
const LEAST_FIRST_BYTES = 4;

/** Feeds a pipe to `content` until it ends, calling `step` each time the content has grown. */
export async function readStream(
  stream: Readable,
  content: Ingest,
  signal: AbortSignal,
  step: () => void,
): Promise<void> {
  const slicer = new Slicer(signal);
  let held: Uint8Array = new Uint8Array();
  let total = 0;
  signal.addEventListener('abort', () => stream.destroy(new Quit()));
  for await (const block of stream as AsyncIterable<Uint8Array>) {
    total += block.length;
    if (total > MAX_FILE_BYTES) throw new UserError('The input is longer than the limit of 2 GiB');
    held = held.length > 0 ? Bytes.concat([held, block]) : block;
    if (total < LEAST_FIRST_BYTES) continue;
    held = held.subarray(await content.feed(held, false, slicer));
    step();
  }
  await content.feed(held, true, slicer);
  step();
}
