import { lstatSync, promises as fs, readlinkSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameBytes, fileNameFromBytes, type Slicer } from '../../api';

/** How many columns a line has before its name: mark, permissions, size and time. */
export const NAME_COLUMN = 37;

/** One line of a listing. */
export interface Entry {
  readonly name: string;
  /** Whether it is a folder, or a link to one. */
  readonly folder: boolean;
  readonly link: boolean;
  readonly executable: boolean;
  /** When it was last modified, in milliseconds. */
  readonly time: number;
  /** The line without its mark. */
  readonly text: string;
}

function permissions(stats: Stats): string {
  const kind = stats.isDirectory() ? 'd' : stats.isSymbolicLink() ? 'l' : stats.isFile() ? '-' : '?';
  return (
    kind + Array.from('rwxrwxrwx', (letter, index) => (stats.mode & (0o400 >> index) ? letter : '-')).join('')
  );
}

function size(bytes: number): string {
  if (bytes < 1024) return String(bytes);
  const power = Math.floor(Math.log2(bytes) / 10);
  const amount = bytes / 1024 ** power;
  return amount.toFixed(amount < 9.95 ? 1 : 0) + ' KMGTPE'[power];
}

function time(date: Date): string {
  const [month, day, hour, minute] = [
    date.getMonth() + 1,
    date.getDate(),
    date.getHours(),
    date.getMinutes(),
  ].map((part) => String(part).padStart(2, '0'));
  return `${date.getFullYear()}-${month}-${day} ${hour}:${minute}`;
}

/** A name on one line. */
export function printable(name: string): string {
  return name.replaceAll('\n', '^J');
}

export function faceOf({ link, folder }: Entry): string | undefined {
  return link ? 'dired-symlink' : folder ? 'dired-directory' : undefined;
}

function orNull<T>(read: () => T): T | null {
  try {
    return read();
  } catch {
    // It has gone since it was listed, may not be examined, or is a broken link.
    return null;
  }
}

function describe(directory: string, name: string): Entry {
  const path = fileNameBytes(join(directory, name));
  const stats = orNull(() => lstatSync(path));
  const link = stats?.isSymbolicLink() ?? false;
  const folder = (link ? orNull(() => statSync(path)) : stats)?.isDirectory() ?? false;
  const details = stats
    ? ` ${permissions(stats)} ${(folder ? '-' : size(stats.size)).padStart(6)} ${time(stats.mtime)}`
    : ' ?';
  const ending = link
    ? ` -> ${orNull(() => fileNameFromBytes(readlinkSync(path, 'buffer'))) ?? '?'}`
    : folder
      ? '/'
      : '';
  return {
    name,
    folder,
    link,
    executable: stats !== null && stats.isFile() && (stats.mode & 0o111) !== 0,
    time: stats?.mtimeMs ?? 0,
    text: details.padEnd(NAME_COLUMN - 1).slice(0, NAME_COLUMN - 1) + printable(name + ending),
  };
}

/** What a folder holds: the way up, then folders, then files, each in the order of their names. */
export async function readEntries(directory: string, slicer: Slicer): Promise<Entry[]> {
  const [folders, files]: Entry[][] = [directory === '/' ? [] : [describe(directory, '..')], []];
  for (const name of await fs.readdir(fileNameBytes(directory), 'buffer')) {
    const entry = describe(directory, fileNameFromBytes(name));
    (entry.folder ? folders : files).push(entry);
    if (slicer.due) await slicer.pause();
  }
  return folders.concat(files);
}
