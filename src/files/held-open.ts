// Some programs open a file, start an editor on it, and then read it through the descriptor that they kept. If a new
// file has been renamed over it, they see none of the edits.
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { SMALL_FILE_BYTES } from './load';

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

function holds(pid: number, path: string): boolean {
  return orElse(() => readdirSync(`/proc/${pid}/fd`), [])
    .sort((a, b) => Number(a) - Number(b))
    .slice(0, MAX_DESCRIPTORS)
    .some((fd) => orElse(() => readlinkSync(`/proc/${pid}/fd/${fd}`), '') === path);
}

function parentOf(pid: number): number {
  return Number(
    /^PPid:\s*(\d+)/m.exec(orElse(() => readFileSync(`/proc/${pid}/status`, 'latin1'), ''))?.[1] ?? 0,
  );
}

/** Whether a program that started this one, or that it runs in, has a file open. `path` has no links in it. */
export function isHeldByCaller(path: string, size: number): boolean {
  if (CRONTAB_FILE.test(path)) return true;
  // This process may have inherited the descriptor. One on a big file is more likely the loader's own.
  if (size <= SMALL_FILE_BYTES && holds(process.pid, path)) return true;
  for (let pid = process.ppid, count = 0; pid > 0 && count < MAX_ANCESTORS; pid = parentOf(pid), count++)
    if (holds(pid, path)) return true;
  return false;
}
