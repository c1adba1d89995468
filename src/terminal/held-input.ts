import { closeSync, constants, openSync, readSync } from 'node:fs';
import { errorCode } from '../base/errors';
import type { Key } from '../keys/key';
import { InputDecoder } from './input-decoder';

const READ_BYTES = 4096;

/** The terminal, opened afresh so that reading it never waits; null if it has gone. */
function openTerminal(): number | null {
  for (const path of ['/dev/tty', '/dev/fd/1']) {
    try {
      return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    } catch {
      // A process with no controlling terminal still has its output.
    }
  }
  return null;
}

/** Input that is read without the event loop, to look for a quit key, and is kept until the loop turns again. */
export class HeldInput {
  private readonly fd = openTerminal();
  private bytes: number[] = [];
  /** How many of the bytes lead up to the end of the last quit key. */
  private quitEnd = 0;
  private readonly decoder: InputDecoder;

  constructor(isQuit: (key: Key) => boolean) {
    this.decoder = new InputDecoder({
      event: ({ key }) => {
        if (isQuit(key)) this.quitEnd = this.bytes.length;
      },
      reply() {},
    });
  }

  /** Takes what has come since the last call. */
  read(): 'quit' | 'closed' | null {
    if (this.decoder.waiting === 'ambiguous') this.decoder.flush();
    const space = Buffer.alloc(READ_BYTES);
    try {
      for (let length = 0; this.fd !== null;) {
        if ((length = readSync(this.fd, space)) === 0) return 'closed';
        for (const byte of space.subarray(0, length)) {
          this.bytes.push(byte);
          this.decoder.write(byte < 0x80 ? String.fromCharCode(byte) : '\ufffd');
        }
      }
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return 'closed';
    }
    return this.quitEnd > 0 ? 'quit' : null;
  }

  /** Keeps input that came the usual way behind what is held. */
  add(bytes: Uint8Array): void {
    for (const byte of bytes) this.bytes.push(byte);
  }

  dropThroughQuit(): void {
    this.bytes = this.bytes.slice(this.quitEnd);
    this.quitEnd = 0;
  }

  /** Stops reading, and returns what is held. */
  close(): Buffer {
    if (this.fd !== null) closeSync(this.fd);
    return Buffer.from(this.bytes);
  }
}
