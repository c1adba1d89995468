import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Session, SessionOptions } from '../../../src/app/session';
import { folderWith, start } from '../../support/sessions';

const GIVE_UP_MS = 60_000;

/** Resolves once a condition holds. A program's output is not work that a session awaits. */
export async function eventually(holds: () => unknown, describe = () => String(holds)) {
  for (const end = Date.now() + GIVE_UP_MS; !holds(); await pause(10))
    if (Date.now() > end) throw new Error(`Never saw ${describe()}`);
}

export function shows(session: Session, wanted: string | RegExp) {
  const screen = () => session.screen().join('\n');
  const holds = () => (typeof wanted === 'string' ? screen().includes(wanted) : wanted.test(screen()));
  return eventually(holds, () => `${wanted} in:\n${screen()}`);
}

export function isRunning(pid: number) {
  try {
    return (
      process.kill(pid, 0) &&
      !/\) Z /.test(process.platform === 'linux' ? readFileSync(`/proc/${pid}/stat`, 'latin1') : '')
    );
  } catch {
    return false;
  }
}

/** Asks for the modes in its argument, and then prints all that it reads, with `^[` for ESC. */
const ECHO_KEYS = `stty raw -echo; printf "$1"; printf 'ready\\r\\n'; exec cat -v`;

/** A session with /bin/sh in a terminal, in a folder that holds `files`. */
export async function withTerminal(
  t,
  { files = {}, ...options }: Omit<SessionOptions, 'files'> & { files?: Record<string, string> } = {},
) {
  const cwd = folderWith(t, { 'echo-keys': ECHO_KEYS, 'first.txt': 'first\n', ...files });
  const session = await start(t, { cwd, files: [join(cwd, 'first.txt')], columns: 60, rows: 12, ...options });
  session.editor.options.set('explicit-shell-file-name', '/bin/sh');
  await session.command('term');
  const run = async (line: string, wanted?: string | RegExp) => {
    await session.type(line);
    await session.keys('RET');
    if (wanted) await shows(session, wanted);
  };
  await shows(session, /[$#]( |$)/m);
  await run(`PS1='> '; printf '\\033[H\\033[J'`, /^>(\s|$)/);
  const mouse = async (key: string, row: number, column: number) => {
    session.editor.loop.push({ key, row, column });
    await session.keys('');
  };
  return { session, cwd, run, mouse, echoKeys: (modes = '') => run(`sh echo-keys '${modes}'`, 'ready') };
}
