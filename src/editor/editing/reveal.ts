import type { Buffer } from '../../buffer/buffer';
import { openInvisible } from '../../display/invisible';

/** Makes a position one that point can jump to and be seen at: widens the buffer and opens a fold, if need be. */
export function reveal(buffer: Buffer, pos: number): void {
  if (pos < buffer.start || pos > buffer.end) buffer.widen();
  openInvisible(buffer, pos, pos).keep();
}
