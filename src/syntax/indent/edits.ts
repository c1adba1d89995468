import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';
import { whitespaceBetween } from '../../buffer/columns';
import { afterBlanks } from './columns';

/** The least edit that indents the line at `start` to a column; null if it is so already. */
export function indentationEdit(buffer: Buffer, start: number, column: number): Edit | null {
  const { text } = buffer;
  const end = Math.min(afterBlanks(text, start), buffer.end);
  const wanted = whitespaceBetween(buffer, 0, column);
  let same = 0;
  while (start + same < end && text.charCodeAt(start + same) === wanted.charCodeAt(same)) same++;
  return start + same === end && same === wanted.length
    ? null
    : { from: start + same, to: end, insert: wanted.slice(same) };
}

/** Indents the line that holds `pos`, unless narrowing hides its start. */
export function indentLineTo(buffer: Buffer, pos: number, column: number): void {
  const start = buffer.text.lineStart(pos);
  const edit = start < buffer.start ? null : indentationEdit(buffer, start, column);
  if (edit) buffer.apply([edit]);
}
