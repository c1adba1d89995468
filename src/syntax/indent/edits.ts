import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';

import { afterBlanks, type IndentStyle } from './columns';

/** The blanks that reach a column. */
export function blanksTo(column: number, { tabs, tabWidth }: IndentStyle): string {
  return tabs
    ? '\t'.repeat(Math.floor(column / tabWidth)) + ' '.repeat(column % tabWidth)
    : ' '.repeat(column);
}

/** The least edit that gives the line at `start` some indentation; null if it has that already. */
export function indentationEdit(buffer: Buffer, start: number, wanted: string): Edit | null {
  const { text } = buffer;
  const end = Math.min(afterBlanks(text, start), buffer.end);

  let same = 0;
  while (start + same < end && text.charCodeAt(start + same) === wanted.charCodeAt(same)) same++;
  return start + same === end && same === wanted.length
    ? null
    : { from: start + same, to: end, insert: wanted.slice(same) };
}

/** Indents the line that holds `pos`, unless narrowing hides its start. */
export function setIndentation(buffer: Buffer, pos: number, blanks: string): void {
  const start = buffer.text.lineStart(pos);
  const edit = start < buffer.start ? null : indentationEdit(buffer, start, blanks);
  if (edit) buffer.apply([edit]);
}
