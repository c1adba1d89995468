import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Session, type SessionOptions } from '../../src/app/session';

/** A session that closes when the test ends. `▮` in its text is point. */
export async function start(t, options: SessionOptions = {}) {
  const point = options.text?.indexOf('▮') ?? -1;
  const session = await Session.start(
    point < 0 ? options : { ...options, text: options.text.replace('▮', ''), point },
  );
  t.teardown(() => session.close());
  return session;
}

/** The session's text with `▮` at point. */
export function marked({ text, point }: Session) {
  return `${text.slice(0, point)}▮${text.slice(point)}`;
}

/** Asserts that `keys` turn one marked text into another. */
export async function edits(t, before: string, keys: string, after: string, options: SessionOptions = {}) {
  const session = await start(t, { name: 'test.txt', ...options, text: before });
  await session.keys(keys);
  t.equal(marked(session), after, `${JSON.stringify(before)} ${keys}`);
  return session;
}

/** A temporary folder that holds `files` and is removed when the test ends. */
export function folderWith(t, files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'quire-')));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The row and column at which some text is on the screen. */
export function placeOf(session: Session, text: string): [number, number] {
  const screen = session.screen();
  const row = screen.findIndex((each) => each.includes(text));
  if (row < 0) throw new Error(`"${text}" is not on the screen:\n${screen.join('\n')}`);
  return [row, screen[row].indexOf(text)];
}
