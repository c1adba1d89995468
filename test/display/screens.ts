import type { Session, SessionOptions } from '../../src/app/session';
import { start } from '../support/sessions';

/** A session on `text` with some options set in its buffer. Its text area is two columns less than `columns`. */
export async function showing(
  t,
  text: string,
  options: Record<string, unknown> = {},
  size: SessionOptions = {},
) {
  const session = await start(t, { name: 'a.txt', text, columns: 22, rows: 8, ...size });
  for (const [name, value] of Object.entries(options)) session.buffer.set(name, value);
  return session;
}

/** The rows above the mode line, without the blank ones at the bottom. */
export function rowsOf(session: Session) {
  const rows = session.screen().slice(0, session.editor.windows.main.bounds.height - 1);
  return rows.slice(0, rows.findLastIndex(Boolean) + 1);
}

/** The cursor as `[row, column]`. */
export function cursorOf({ cursor }: Session) {
  return [cursor.row, cursor.column];
}

/** Point after each of some keys. */
export async function stops(session: Session, keys: string) {
  const points: number[] = [];
  for (const key of keys.split(' ')) {
    await session.keys(key);
    points.push(session.point);
  }
  return points;
}

export const numberedLines = (count: number) =>
  Array.from({ length: count }, (_, line) => `line ${line}\n`).join('');
