// Plain copies of files as they were before a discard, in a folder for each discard inside git's own folder.
import { constants, lstatSync, type Stats } from 'node:fs';
import { copyFile, mkdir, readdir, readlink, rename, rm, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { UserError } from '../../api';
import { asBytes, asText, type Repository } from '../git-process';

/** The number is the version of the layout. */
const FOLDER = 'quire-discarded-1';
const KEPT_DAYS = 30;
const STAMP = /^\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}Z$/;

const stampOf = (time: number): string => new Date(time).toISOString().replaceAll(':', '-');

export function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(asBytes(path));
  } catch {
    return undefined;
  }
}

/** Copies a file or a link. What is at `to` is replaced at one stroke, and never written through. */
async function copy(from: string, to: string): Promise<void> {
  const temporary = asBytes(join(dirname(to), `.quire-${process.pid}-${Date.now()}`));
  await mkdir(asBytes(dirname(to)), { recursive: true });
  try {
    if (statsOf(from)?.isSymbolicLink()) await symlink(await readlink(asBytes(from), 'buffer'), temporary);
    else await copyFile(asBytes(from), temporary, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    await rename(temporary, asBytes(to));
  } finally {
    await rm(temporary, { force: true });
  }
}

async function namesIn(folder: string, prefix = ''): Promise<string[]> {
  const names: string[][] = [];
  for (const bytes of await readdir(asBytes(folder), 'buffer')) {
    const [name, path] = [asText(bytes), join(folder, asText(bytes))];
    names.push(statsOf(path)?.isDirectory() ? await namesIn(path, `${prefix}${name}/`) : [prefix + name]);
  }
  return names.flat();
}

/** Throws unless a name leads through real folders alone, and is not itself one. */
function requirePlainPath(repository: Repository, name: string): void {
  if (statsOf(repository.pathOf(name))?.isDirectory())
    throw new UserError(`${name} is a folder, so nothing was changed`);
  for (let folder = dirname(name); folder !== '.'; folder = dirname(folder))
    if (statsOf(repository.pathOf(folder))?.isDirectory() === false)
      throw new UserError(`${folder} is in the way of ${name}, so nothing was changed`);
}

/** A working copy's discards. */
export class Copies {
  private readonly folder: string;

  constructor(private readonly repository: Repository) {
    this.folder = join(repository.gitFolder, FOLDER);
    if (statsOf(this.folder)?.isDirectory() === false) throw new UserError(`${this.folder} is not a folder`);
  }

  /** Newest first. */
  async stamps(): Promise<string[]> {
    const names = statsOf(this.folder) ? await readdir(asBytes(this.folder)) : [];
    return names
      .filter((name) => STAMP.test(name) && statsOf(join(this.folder, name))?.isDirectory())
      .toSorted()
      .toReversed();
  }

  names(stamp: string): Promise<string[]> {
    return namesIn(join(this.folder, stamp));
  }

  /** Copies those of these files that exist. Throws if writing or removing one would touch anything else. */
  async keep(names: readonly string[]): Promise<void> {
    const { repository, folder } = this;
    for (const name of names) requirePlainPath(repository, name);
    let time = Date.now();
    while (statsOf(join(folder, stampOf(time)))) time++;
    for (const name of names)
      if (statsOf(repository.pathOf(name)))
        await copy(repository.pathOf(name), join(folder, stampOf(time), name));
  }

  async prune(): Promise<void> {
    const oldest = stampOf(Date.now() - KEPT_DAYS * 86_400_000);
    for (const stamp of await this.stamps())
      if (stamp < oldest) await rm(asBytes(join(this.folder, stamp)), { recursive: true });
  }

  /** Puts a discard's files back. What they replace is kept in turn. */
  async restore(stamp: string, names: readonly string[]): Promise<void> {
    if (names.some((name) => /(^|\/)\.git(\/|$)/i.test(name)))
      throw new UserError("That discard names one of git's own files");
    await this.keep(names);
    for (const name of names) await copy(join(this.folder, stamp, name), this.repository.pathOf(name));
  }
}
