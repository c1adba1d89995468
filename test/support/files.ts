import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SessionOptions } from '../../src/app/session';
import { folderWith, start } from './sessions';

/** Bytes written as a string with one character for each. */
export const bytesOf = (text: string) => Buffer.from(text, 'latin1');

/** A session on the first of `files`, in a new folder, with ways to reach that folder. */
export async function visiting(t, files: Record<string, string | Uint8Array>, options: SessionOptions = {}) {
  const cwd = folderWith(t, files);
  const [first] = options.files ?? Object.keys(files);
  const session = await start(t, { cwd, files: [first], ...options });
  const path = join(cwd, first);
  return { session, cwd, path, read: (name = first) => readFileSync(join(cwd, name), 'latin1') };
}

/** Files and a state folder that last through several sessions, each started by `open`. */
export function machineWith(t, files: Record<string, string | Uint8Array> = {}) {
  const cwd = folderWith(t, files);
  const state = join(folderWith(t), 'quire');
  return {
    cwd,
    state,
    open: (...names: string[]) => start(t, { cwd, files: names, folders: { state }, columns: 160 }),
    /** The paths of what is in one of the state folder's folders. */
    stored: (folder: string) =>
      readdirSync(state, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.startsWith(`${folder}/`))
        .map((name) => join(state, name)),
  };
}
