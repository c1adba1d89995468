import { chmodSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../../base/errors';
import { makeFolder } from '../../base/make-folder';

/** The version that this release writes, of every format. */
export const STATE_VERSION = 1;
const DAY_MS = 86_400_000;

/** How much a folder of state may hold. */
export interface Bounds {
  readonly files: number;
  readonly bytes: number;
  readonly days: number;
}

export type Fields = Readonly<Record<string, unknown>>;

/** The fields of a JSON object; null for anything else. */
export function parseFields(json: string): Fields | null {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' ? (value as Fields | null) : null;
  } catch {
    return null;
  }
}

/** The folder for what outlives the editor. Only its owner can read it, and failing to write it stops nothing. */
export class StateFolder {
  constructor(
    private readonly root: string,
    /** Hears each failure to write. */
    private readonly failed: (error: unknown) => void,
  ) {}

  path(name: string): string {
    return join(this.root, name);
  }

  /** The path, once its folder exists. */
  prepare(name: string): string {
    const path = this.path(name);
    makeFolder(dirname(path), 0o700);
    if (statSync(this.root).mode & 0o077) chmodSync(this.root, statSync(this.root).mode & 0o700);
    return path;
  }

  /** The result of `work`; undefined, and reported, if the system refused it. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** Reports a refusal by the system, and throws anything else. */
  report(error: unknown): void {
    if (!errorCode(error)) throw error;
    this.failed(error);
  }

  /** The names of what is in a folder of state, each with that folder in front. */
  list(folder: string): string[] {
    try {
      return readdirSync(this.path(folder)).map((name) => `${folder}/${name}`);
    } catch {
      return [];
    }
  }

  /** Null if the file is missing, damaged or of a version that this release does not know. */
  read(name: string): Fields | null {
    const fields = this.fields(name);
    return fields?.version === STATE_VERSION ? fields : null;
  }

  /** NaN if the file is missing or damaged. */
  versionOf(name: string): number {
    return Number(this.fields(name)?.version);
  }

  /** Replaces a file in one step, unless a later release wrote it. */
  write(name: string, fields: Fields): void {
    if (this.versionOf(name) > STATE_VERSION) return;
    const temporary = `${name}.${process.pid}.part`;
    try {
      writeFileSync(this.prepare(temporary), JSON.stringify({ version: STATE_VERSION, ...fields }), {
        mode: 0o600,
      });
      renameSync(this.path(temporary), this.path(name));
    } catch (error) {
      this.remove(temporary);
      this.report(error);
    }
  }

  remove(name: string): void {
    try {
      rmSync(this.path(name), { force: true });
    } catch {
      // What can't be removed now is pruned later.
    }
  }

  /** Removes the oldest files of a folder, of those that `may` go, until it is within bounds. */
  prune(folder: string, bounds: Bounds, may: (name: string) => boolean = () => true): void {
    const entries = this.list(folder).flatMap((name) => {
      const stats = this.attempt(() => statSync(this.path(name), { throwIfNoEntry: false }));
      return stats ? [{ name, size: stats.size, time: stats.mtimeMs }] : [];
    });
    let total = 0;
    for (const [index, { name, size, time }] of entries.sort((a, b) => b.time - a.time).entries()) {
      total += size;
      const over =
        index >= bounds.files ||
        (index > 0 && total > bounds.bytes) ||
        Date.now() - time > bounds.days * DAY_MS;
      if (over && may(name)) this.remove(name);
    }
  }

  private fields(name: string): Fields | null {
    try {
      return parseFields(readFileSync(this.path(name), 'utf8'));
    } catch {
      return null;
    }
  }
}
