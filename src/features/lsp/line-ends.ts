import { type Buffer, columnAt, stringWidth } from '../../api';

const MIN_COLUMNS = 10;
const MAX_MEASURED_LINE = 2000;

/** As much of a note as fits after the line that ends at `end` and its hints, so that it never adds a row. */
export function atLineEnd(buffer: Buffer, end: number, width: number, note: string): string | null {
  const start = buffer.text.lineStart(end);
  if (end - start > MAX_MEASURED_LINE) return null;
  const hints = buffer.overlays
    .in(start, end + 1)
    .map((overlay) => overlay.get('before-string') as { text?: string } | undefined)
    .reduce((sum, string) => sum + stringWidth(string?.text ?? ''), 0);
  const room = width - 1 - (columnAt(buffer, end) % width) - hints;
  if (room < MIN_COLUMNS) return null;
  const whole = `  ${note.replace(/\s/g, ' ')}`;
  const letters = Array.from(whole.slice(0, room));
  while (stringWidth(letters.join('')) >= room) letters.pop();
  return letters.join('') === whole ? whole : `${letters.join('')}…`;
}
