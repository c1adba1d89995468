import { read, readSync } from 'node:fs';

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
