// Each running editor keeps a record of itself, by which others know what it has open and whether it has died.
import { readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { errorCode } from '../../base/errors';
import type { StateFolder } from './folder';

const FOLDER = 'running';

export interface RunningEditor {
  readonly id: string;
  readonly pid: number;
  readonly files: readonly unknown[];
}

/** Tells a process from any other that has had its number. Empty where the system can't tell; null if it is dead. */
function birthOf(pid: number): string | null {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return null;
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim();
    // The first field is the state, Z for a process that has ended; the twentieth is when it started.
    return fields[0] === 'Z' ? null : `${boot}/${fields[19]}`;
  } catch {
    return '';
  }
}

export class Presence {
  readonly id = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  private readonly birth = birthOf(process.pid);
  private readonly name = `${FOLDER}/${this.id}.json`;
  private record: { files: readonly string[]; temporary: string | null } = { files: [], temporary: null };

  constructor(private readonly folder: StateFolder) {}

  /** Writes the record, with the files that are open or the temporary file of a save if either is given. */
  announce(news: { files?: readonly string[]; temporary?: string } = {}): void {
    this.record = { ...this.record, ...news };
    this.folder.write(this.name, { pid: process.pid, birth: this.birth, ...this.record });
  }

  /** The other editors that are running. It clears up after those that have died. */
  others(): RunningEditor[] {
    return this.folder.list(FOLDER).flatMap((name) => {
      if (name === this.name) return [];
      const id = basename(name, '.json');
      const pid = Number.parseInt(id);
      const birth = pid > 0 ? birthOf(pid) : null;
      const record = this.folder.read(name);
      if (birth !== null && (!record || birth === '' || birth === record.birth))
        return [{ id, pid, files: Array.isArray(record?.files) ? record.files : [] }];
      const temporary = record?.temporary;
      if (typeof temporary === 'string' && /^\..*\.quire$/s.test(basename(temporary))) {
        try {
          rmSync(temporary, { force: true });
        } catch {
          // Its folder is no longer ours to change.
        }
      }
      this.folder.remove(name);
      return [];
    });
  }

  withdraw(): void {
    this.folder.remove(this.name);
  }
}
