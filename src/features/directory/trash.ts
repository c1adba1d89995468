// The desktop's trash: freedesktop.org's, in which a note beside each file says where it came from, or macOS's.
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, relative } from 'node:path';
import { errorCode, expandFileName, fileNameBytes, makeFolder } from '../../api';
import { entryPath, isWithin } from './following';
import { examine, move } from './moving';

/** A longer name is cut, to leave room for a number and the note's ending. */
const MAX_STEM_CHARACTERS = 50;

/** The user's own trash, or null where there is no desktop to have one. */
function homeTrash(): string | null {
  const { XDG_DATA_HOME: data, XDG_CURRENT_DESKTOP: desktop } = process.env;
  if (process.platform === 'darwin') return expandFileName('~/.Trash', '/');
  const named = data !== undefined && isAbsolute(data);
  const trash = join(named ? data : expandFileName('~/.local/share', '/'), 'Trash');
  return named || desktop || existsSync(trash) ? trash : null;
}

/** Whether there is a trash that can take a path. There is none for what is in the trash, or holds it. */
export function canTrash(path: string): boolean {
  const home = homeTrash();
  if (home === null) return false;
  const [real, trash] = [entryPath(path), dirname(entryPath(join(home, 'files')))];
  return !isWithin(real, trash) && !isWithin(trash, real) && !/\/\.Trash-\d+(\/|$)/.test(real);
}

/** The trash at the top of a path's own file system, made if need be; null if the user can't have one there. */
function volumeTrash(path: string): string | null {
  const { dev } = statSync(fileNameBytes(dirname(path)));
  let top = dirname(path);
  while (top !== dirname(top) && statSync(fileNameBytes(dirname(top))).dev === dev) top = dirname(top);
  const uid = process.getuid?.();
  const trash = join(top, `.Trash-${uid}`);
  try {
    if (!examine(trash)) mkdirSync(fileNameBytes(trash), 0o700);
  } catch {
    return null;
  }
  // On a shared disk, someone else could have put a link or a folder of their own there.
  const stats = examine(trash);
  return stats?.isDirectory() && stats.uid === uid ? trash : null;
}

/** The names to try in the trash: the file's own, and then that with a number. */
function* namesFor(path: string): Generator<string, never> {
  const ending = extname(path).length <= 8 ? extname(path) : '';
  const stem = Array.from(basename(path, ending)).slice(0, MAX_STEM_CHARACTERS).join('');
  yield stem + ending;
  for (let number = 2; ; number++) yield `${stem}.${number}${ending}`;
}

function noteFor(path: string): string {
  const escaped = Array.from(Buffer.from(fileNameBytes(path)), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w/.~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  });
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  return `[Trash Info]\nPath=${escaped.join('')}\nDeletionDate=${local}\n`;
}

/** Moves a path for which `canTrash` holds. */
export async function moveToTrash(given: string, signal: AbortSignal): Promise<void> {
  const path = entryPath(given);
  const home = homeTrash()!;
  makeFolder(home, 0o700);
  if (process.platform === 'darwin') {
    for (const name of namesFor(path))
      if (!examine(join(home, name))) return move(path, join(home, name), signal);
  }
  const elsewhere = statSync(home).dev !== statSync(fileNameBytes(dirname(path))).dev;
  const volume = elsewhere ? volumeTrash(path) : null;
  const trash = volume ?? home;
  for (const part of ['files', 'info']) makeFolder(join(trash, part), 0o700);
  for (const name of namesFor(path)) {
    const target = join(trash, 'files', name);
    const note = fileNameBytes(join(trash, 'info', `${name}.trashinfo`));
    if (examine(target)) continue;
    try {
      // Making the note is what reserves the name.
      writeFileSync(note, noteFor(volume ? relative(dirname(volume), path) : path), {
        flag: 'wx',
        mode: 0o600,
      });
    } catch (error) {
      if (errorCode(error) === 'EEXIST') continue;
      throw error;
    }
    return move(path, target, signal).finally(() => {
      if (!examine(target)) rmSync(note, { force: true });
    });
  }
}
