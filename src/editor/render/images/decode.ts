// Decoding takes up to seconds, so it runs in a thread of its own, which can also be stopped.
import { promises as fs } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { describeError, Quit, UserError } from '../../../base/errors';
import { leaveDeletedFolder } from '../../../base/working-folder';
import type { Picture } from '../../../display/grid';
import type { Image } from '../../../display/image';
import { decoderPath, type Header, readHeader } from './formats';
import { type Decoded, decodeNetpbm, decodeXbm } from './plain-formats';

const MAX_FILE_BYTES = 64 << 20;
const MAX_PIXELS = 50_000_000;
/** A bigger image is kept at this size, which is all that a screen can use. */
const MAX_KEPT_SIDE = 2048;

interface Job extends Header {
  readonly bytes: Uint8Array;
  readonly decoder: string;
  readonly maxSide: number;
  readonly deflate: boolean;
}

/** The thread's whole program. It is sent as source, so it must use nothing from outside itself. */
function decodeInThread(plain?: typeof decodeNetpbm): void {
  const { parentPort, workerData } = require('node:worker_threads') as typeof import('node:worker_threads');
  const zlib = require('node:zlib') as typeof import('node:zlib');
  const job = workerData as Job;
  const bytes = Buffer.from(job.bytes.buffer, job.bytes.byteOffset, job.bytes.length);
  let decoded: Decoded;
  if (plain) decoded = plain(bytes, job);
  else if (job.type === 'gif') {
    // Of an animation, this is the first frame.
    const reader = new (require(job.decoder) as typeof import('omggif')).GifReader(bytes);
    const frame = reader.frameInfo(0);
    if (frame.x + frame.width > job.width || frame.y + frame.height > job.height)
      throw new Error('a frame lies outside it');
    if (frame.data_offset + frame.data_length > bytes.length) throw new Error('it ends too soon');
    decoded = { width: job.width, height: job.height, data: new Uint8Array(4 * job.width * job.height) };
    reader.decodeAndBlitFrameRGBA(0, decoded.data);
  } else if (job.type === 'png') {
    // The decoder would inflate far more than the pixels need, and pads data that is too short.
    const parts: Buffer[] = [];
    for (let at = 8; at + 8 <= bytes.length; at += 12 + bytes.readUInt32BE(at))
      if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT')
        parts.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    const { length } = zlib.inflateSync(Buffer.concat(parts), {
      maxOutputLength: 8 * (job.width + 8) * (job.height + 8),
    });
    if (8 * length < job.width * job.height * bytes[24] * [1, 0, 3, 1, 2, 0, 4][bytes[25]])
      throw new Error('it ends too soon');
    decoded = (require(job.decoder) as typeof import('pngjs')).PNG.sync.read(bytes);
  } else
    decoded = (require(job.decoder) as typeof import('jpeg-js')).decode(bytes, {
      useTArray: true,
      maxResolutionInMP: (job.width * job.height) / 1e6 + 1,
      maxMemoryUsageInMB: 1536,
    });
  const step = Math.ceil(Math.max(decoded.width, decoded.height) / job.maxSide);
  const [across, down] = [Math.ceil(decoded.width / step), Math.ceil(decoded.height / step)];
  const turned = job.orientation >= 5;
  const [width, height] = turned ? [down, across] : [across, down];
  const mirrorsX = [2, 3, 7, 8].includes(job.orientation);
  const mirrorsY = [3, 4, 6, 7].includes(job.orientation);
  const pixels = new Uint8Array(4 * width * height);
  for (let y = 0; y < down; y++) {
    const bottom = Math.min(decoded.height, (y + 1) * step);
    for (let x = 0; x < across; x++) {
      const right = Math.min(decoded.width, (x + 1) * step);
      const u = mirrorsX ? across - 1 - x : x;
      const v = mirrorsY ? down - 1 - y : y;
      for (let channel = 0; channel < 4; channel++) {
        let sum = 0;
        for (let row = y * step; row < bottom; row++)
          for (let column = x * step; column < right; column++)
            sum += decoded.data[4 * (row * decoded.width + column) + channel];
        pixels[4 * (turned ? u * width + v : v * width + u) + channel] =
          sum / ((bottom - y * step) * (right - x * step));
      }
    }
  }
  const picture: Picture = {
    width,
    height,
    pixels,
    deflated: job.deflate ? zlib.deflateSync(pixels, { level: 3 }) : undefined,
  };
  parentPort!.postMessage(picture, [pixels.buffer]);
}

function inThread(job: Job, signal?: AbortSignal): Promise<Picture> {
  if (signal?.aborted) return Promise.reject(new Quit());
  leaveDeletedFolder();
  const plain = job.type === 'pbm' ? decodeNetpbm : job.type === 'xbm' ? decodeXbm : undefined;
  const worker = new Worker(`(${decodeInThread.toString()})(${plain?.toString() ?? ''})`, {
    // What a decoder prints must not reach the screen.
    stdout: true,
    eval: true,
    workerData: job,
    execArgv: [],
  });
  const stop = (): void => void worker.terminate();
  signal?.addEventListener('abort', stop);
  return new Promise<Picture>((resolve, reject) => {
    worker.on('message', resolve).on('error', reject);
    worker.on('exit', () => reject(new Quit()));
  }).finally(() => signal?.removeEventListener('abort', stop));
}

/** The bytes of an image file. It must be a plain file, and within the limit. */
export async function readImageFile(path: string, name: string): Promise<Uint8Array> {
  const stats = await fs.stat(path);
  if (!stats.isFile()) throw new UserError(`${name} is not a plain file`);
  if (stats.size > MAX_FILE_BYTES)
    throw new UserError(`${name} is too large to show: the limit is ${MAX_FILE_BYTES >> 20} MB`);
  return fs.readFile(path);
}

/** Throws a `UserError` that calls the image `name` if it is damaged, too large or of an unknown type. */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  deflate: boolean,
  signal?: AbortSignal,
): Promise<Image> {
  const header = readHeader(bytes);
  if (!header) throw new UserError(`${name} is not a PNG, JPEG, GIF, Netpbm or XBM image`);
  const { type, width, height, orientation } = header;
  const damaged = (why: string): UserError =>
    new UserError(`${name} is a damaged ${type.toUpperCase()} image: ${why}`);
  if (width * height === 0) throw damaged('it has no size');
  if (width * height > MAX_PIXELS)
    throw new UserError(
      `${name} is too large to show: ${width}×${height} is over ${MAX_PIXELS / 1e6} million pixels`,
    );
  const decoder = decoderPath(type);
  if (decoder === null) throw new UserError(`The decoder for ${type.toUpperCase()} images is not installed`);
  const picture = await inThread(
    { ...header, bytes, decoder, maxSide: MAX_KEPT_SIDE, deflate },
    signal,
  ).catch((error: unknown) => {
    throw error instanceof Quit ? error : damaged(describeError(error));
  });
  const [naturalWidth, naturalHeight] = orientation >= 5 ? [height, width] : [width, height];
  return { type, naturalWidth, naturalHeight, picture };
}
