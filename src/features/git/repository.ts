import { type FSWatcher, readFileSync, statSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeText, type Editor, runProcess } from '../../api';

/** A bigger file gets no marks, which keeps comparing it within one slice of time. */
export const MAX_COMPARED_UNITS = 1 << 20;
const MAX_POINTER_BYTES = 4096;
const GIT_TIMEOUT_MS = 10_000;

/**
 * `cat-file blob` runs no filter, text conversion or hook. That leaves two ways for a repository's configuration
 * to start a program: the file system monitor, and fetching a missing object through a transport of its choice.
 */
const GIT = ['git', '--no-pager', '-c', 'core.fsmonitor=false'];
const GIT_ENV = {
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: '',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
};

/** The text of a small regular file; empty for anything else, such as a pipe that would never end. */
function readPointer(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_POINTER_BYTES ? readFileSync(path, 'utf8').trim() : '';
  } catch {
    return '';
  }
}

/** The folder of git's own files for a working copy. In a linked one, `.git` is a file that names it. */
export function gitFolderOf(root: string): string {
  const linked = /^gitdir: (.+)$/.exec(readPointer(join(root, '.git')));
  return resolve(root, linked?.[1] ?? '.git');
}

/** The branch's name, or the start of the commit's if there is no branch. */
export function branchOf(gitFolder: string): string {
  const head = readPointer(join(gitFolder, 'HEAD'));
  return /^ref: refs\/heads\/(?!\.invalid$)(.+)$/.exec(head)?.[1] ?? /^[\da-f]{7}/.exec(head)?.[0] ?? '';
}

/** Calls `listener` when the branch or the index may have changed. */
export function watchRepository(gitFolder: string, listener: () => void): FSWatcher | null {
  try {
    const watcher = watch(
      gitFolder,
      { persistent: false },
      (_, name) => (name === 'HEAD' || name === 'index') && listener(),
    );
    return watcher.on('error', () => {});
  } catch {
    return null;
  }
}

/** A file's text in the index; null if it is not there, is no plain text, or git can't be run. */
export async function stagedText(editor: Editor, path: string): Promise<string | null> {
  try {
    // From the root folder, so that a relative entry in PATH can't find a `git` in the repository.
    const { status, stdout } = await runProcess(
      editor,
      [...GIT, '-C', dirname(path), 'cat-file', 'blob', `:0:./${basename(path)}`],
      {
        cwd: '/',
        env: GIT_ENV,
        maxBytes: 4 * MAX_COMPARED_UNITS,
        signal: AbortSignal.timeout(GIT_TIMEOUT_MS),
      },
    );
    const text = status === 0 ? await decodeText(stdout) : null;
    return text === null || text.includes('\0') || text.startsWith('version https://git-lfs') ? null : text;
  } catch {
    return null;
  }
}
