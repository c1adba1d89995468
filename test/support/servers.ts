import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Session, SessionOptions } from '../../src/app/session';
import { shippedPath } from '../../src/base/package-root';
import { folderWith, start } from './sessions';

const SCRIPTED = shippedPath('test/fixtures/scripted-language-server.cjs');
const GIVE_UP_MS = 120_000;

/** Writes a shell script that can be run, and returns its path. */
export function program(folder: string, name: string, body: string) {
  const path = join(folder, name);
  writeFileSync(path, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
  return path;
}

/** A language server that does what `script` says. The fixture tells what a script can use. */
export function scriptedServer(t, script: string, name = 'scripted', folder = folderWith(t)) {
  writeFileSync(join(folder, `${name}.js`), script);
  return program(folder, name, `exec "${process.execPath}" "${SCRIPTED}" "${folder}/${name}.js"`);
}

/** Until the test ends, PATH has only a new folder, which is returned. It holds Node and the named dependencies' programs. */
export function ownPath(t, ...programs: string[]) {
  const { PATH } = process.env;
  const folder = folderWith(t);
  symlinkSync(process.execPath, join(folder, 'node'));
  for (const name of programs) symlinkSync(shippedPath('node_modules/.bin', name), join(folder, name));
  process.env.PATH = folder;
  t.teardown(() => void (process.env.PATH = PATH));
  return folder;
}

/** A session on the first of a new project's files, in which servers start by themselves. */
export async function project(
  t,
  files: Record<string, string | Uint8Array>,
  settings = {},
  options: SessionOptions = {},
) {
  const cwd = folderWith(t, files);
  mkdirSync(join(cwd, '.git'));
  const init = (editor) => {
    for (const [name, value] of Object.entries({ 'lsp-auto-start': 'always', ...settings }))
      editor.options.set(name, value);
  };
  const session = await start(t, {
    cwd,
    files: Object.keys(files).slice(0, 1),
    columns: 120,
    timeout: GIVE_UP_MS,
    init,
    ...options,
  });
  return { session, cwd };
}

/** A project whose text files are served by scripted servers. */
export function served(
  t,
  files: Record<string, string | Uint8Array>,
  scripts: string | string[],
  settings = {},
) {
  const servers = [scripts]
    .flat()
    .map((script, index) => ({ command: [scriptedServer(t, script, `server${index || ''}`)] }));
  return project(t, files, { 'language-servers': { 'text-mode': servers }, ...settings });
}

/** Presses each group of keys once the servers have answered the one before. */
export async function inTurn(session: Session, ...groups: string[]) {
  for (const keys of groups) await session.keys(keys);
}

export const shown = (session: Session) => session.screen().join('\n');

/** Waits for what a server does of its own accord, while the session's time passes too. */
export async function until(session: Session, wanted: RegExp | (() => unknown)) {
  const holds = typeof wanted === 'function' ? wanted : () => wanted.test(shown(session));
  for (const end = Date.now() + GIVE_UP_MS; !holds(); await sleep(20)) {
    if (Date.now() > end) throw new Error(`Never saw ${wanted} in:\n${shown(session)}`);
    await session.advance(250);
  }
}

/** The text of the buffer of that name. */
export const textOf = ({ editor }: Session, name: string) => editor.buffers.find(name)?.text.toString();

/** Puts point at the start of the first occurrence of `text`. */
export function pointAt(session: Session, text: string) {
  session.buffer.point = session.text.indexOf(text);
}
