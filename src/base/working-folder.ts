// The folder that the process is in can be deleted at any time, and Node then fails wherever it asks for it.
import { realpathSync } from 'node:fs';

/** The process's folder, or if that has been deleted, where the shell says that it was. */
export function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    return process.env.PWD?.startsWith('/') ? process.env.PWD : '/';
  }
}

/** To be called before starting a worker thread, which can't start in a folder that has been deleted. */
export function leaveDeletedFolder(): void {
  try {
    realpathSync.native('.');
  } catch {
    process.chdir('/');
  }
}
