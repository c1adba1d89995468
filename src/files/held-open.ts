// Some programs open a file, start an editor on it, and then read it through the descriptor that they kept. If a new
// file has been renamed over it, they see none of the edits.
import { constants, readdirSync, readFileSync, readlinkSync } from 'node:fs';

/** Known by name too, because crontab runs with privileges that hide its descriptors, and not every system has /proc. */
const CRONTAB_FILE = /\/crontab\.\w+(\/crontab)?$/;
/** Callers are looked for this far up, which passes any shells and wrappers in between. */
const MAX_ANCESTORS = 6;
const MAX_DESCRIPTORS = 256;

function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** An editor's own descriptors, for files that it leaves on disk, are told by being opened not to block. */
function isLoaders(pid: number, fd: string): boolean {
  const flags = /^flags:\s*(\d+)/m.exec(
    orElse(() => readFileSync(`/proc/${pid}/fdinfo/${fd}`, 'latin1'), ''),
  );
  return (parseInt(flags?.[1] ?? '0', 8) & constants.O_NONBLOCK) !== 0;
}

function holds(pid: number, path: string): boolean {
  return orElse(() => readdirSync(`/proc/${pid}/fd`), [])
    .sort((a, b) => Number(a) - Number(b))
    .slice(0, MAX_DESCRIPTORS)
    .some((fd) => orElse(() => readlinkSync(`/proc/${pid}/fd/${fd}`), '') === path && !isLoaders(pid, fd));
}

function parentOf(pid: number): number {
  return Number(
    /^PPid:\s*(\d+)/m.exec(orElse(() => readFileSync(`/proc/${pid}/status`, 'latin1'), ''))?.[1] ?? 0,
  );
}

/** Whether a program that started this one, or that it runs in, has a file open. `path` has no links in it. */
export function isHeldByCaller(path: string): boolean {
  if (CRONTAB_FILE.test(path)) return true;
  // This process may have inherited the descriptor.
  if (holds(process.pid, path)) return true;
  for (let pid = process.ppid, count = 0; pid > 0 && count < MAX_ANCESTORS; pid = parentOf(pid), count++)
    if (holds(pid, path)) return true;
  return false;
}
