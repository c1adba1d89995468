import { Buffer as Bytes, isAscii } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { errorCode, UserError } from '../base/errors';
import { nextTurn, Slicer } from '../base/scheduler';
import { Chunk, CHUNK_SIZE, ChunkDecoder } from '../text/chunk';
import { Text } from '../text/text';
import { asBytes, countLineFeeds, decodeUtf8, wholeUtf8Length } from '../text/utf8';
import type { FileFormat } from './format';

/** How much is read before the first frame, and in each step after it. */
const BLOCK_BYTES = 1 << 20;

/** A file's text so far, of which the first `kept` units are as in the step before. */
export interface LoadStep {
  readonly text: Text;
  readonly kept: number;
  readonly format: FileFormat;
}

/** The start of a file, and the steps that bring the rest if there is more. */
export interface Reading extends LoadStep {
  readonly rest: AsyncIterable<LoadStep> | null;
}

class Loader {
  done = false;
  private readonly plain = new ChunkDecoder(decodeUtf8);
  private readonly stripping = new ChunkDecoder((bytes) => decodeUtf8(bytes).replaceAll('\r\n', '\n'));
  private chunks: Chunk[] = [];
  private text = Text.of('');
  private position = 0;
  private byteOrderMark = false;
  /** Whether no line so far has ended in a bare LF. */
  private allCrlf = true;

  constructor(private readonly fd: number) {}

  step(): LoadStep {
    const block = Bytes.allocUnsafeSlow(
      Math.min(BLOCK_BYTES, Math.max(CHUNK_SIZE, fstatSync(this.fd).size - this.position + 1)),
    );
    let size = 0;
    for (let got = 1; got > 0 && size < block.length; size += got)
      got = readSync(this.fd, block, size, block.length - size, this.position + size);
    this.done = size < block.length;
    let at = 0;
    if (this.position === 0 && size >= 3 && block.readUIntBE(0, 3) === 0xefbbbf)
      [this.byteOrderMark, at] = [true, 3];
    let kept = this.text.length;
    let fresh = this.chunks.length;
    while (at < size) {
      let end = Math.min(size, at + CHUNK_SIZE);
      if (end < size || !this.done) end = wholeUtf8Length(block, block[end - 1] === 13 ? end - 1 : end);
      if (end <= at) break;
      const bytes = block.subarray(at, end);
      if (this.allCrlf && /(?<!\r)\n/.test(bytes.toString('latin1'))) {
        this.allCrlf = false;
        if (this.chunks.some((chunk) => chunk.newlines > 0)) [kept, fresh, this.text] = [0, 0, Text.of('')];
        this.chunks = this.chunks.map((chunk) => this.measure(chunk.bytes));
      }
      this.chunks.push(this.measure(bytes));
      at = end;
    }
    this.position += at;
    this.text = this.text.appendChunks(this.chunks.slice(fresh));
    return {
      text: this.text,
      kept,
      format: { byteOrderMark: this.byteOrderMark, crlf: this.allCrlf && this.text.lineCount > 1 },
    };
  }

  async *rest(): AsyncGenerator<LoadStep> {
    try {
      await nextTurn();
      for (const slicer = new Slicer(); !this.done;) {
        yield this.step();
        if (slicer.due) await slicer.pause();
      }
    } finally {
      closeSync(this.fd);
    }
  }

  private measure(bytes: Uint8Array): Chunk {
    const newlines = countLineFeeds(bytes);
    const length = isAscii(asBytes(bytes)) ? bytes.length : decodeUtf8(bytes).length;
    return this.allCrlf
      ? new Chunk(bytes, this.stripping, length - newlines, newlines)
      : new Chunk(bytes, this.plain, length, newlines);
  }
}

/** Starts reading a file; null if there is none. */
export function readFile(path: string): Reading | null {
  let fd: number;
  try {
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw error;
  }
  let more = false;
  try {
    if (!fstatSync(fd).isFile()) throw new UserError(`${path} is not a regular file`);
    const loader = new Loader(fd);
    const first = loader.step();
    more = !loader.done;
    return { ...first, rest: more ? loader.rest() : null };
  } finally {
    if (!more) closeSync(fd);
  }
}
