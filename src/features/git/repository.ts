import { isAscii, isUtf8 } from 'node:buffer';
import { type FSWatcher, readFileSync, statSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Buffer, decodeAsFile, type Editor, fileNameFromBytes, runProcess } from '../../api';

/** A bigger file gets no marks, which keeps comparing it within one slice of time. */
export const MAX_COMPARED_UNITS = 1 << 20;
const MAX_POINTER_BYTES = 4096;
const GIT_TIMEOUT_MS = 10_000;

/**
 * The commands used here run no filter, text conversion or hook. That leaves two ways for a repository's configuration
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

/** What a git command prints when run in a folder; null if it fails, or git can't be run. */
async function ask(editor: Editor, folder: string, args: readonly string[]): Promise<Uint8Array | null> {
  try {
    // From the root folder, so that a relative entry in PATH can't find a `git` in the repository.
    const { status, stdout } = await runProcess(editor, [...GIT, '-C', folder, ...args], {
      cwd: '/',
      env: GIT_ENV,
      maxBytes: 4 * MAX_COMPARED_UNITS,
      signal: AbortSignal.timeout(GIT_TIMEOUT_MS),
    });
    return status === 0 ? stdout : null;
  } catch {
    return null;
  }
}

const asText = (bytes: Uint8Array | null): string =>
  bytes ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) : '';

/** What a git command prints, as file names are read; null if it fails. */
export async function gitOutput(
  editor: Editor,
  folder: string,
  args: readonly string[],
  signal: AbortSignal,
): Promise<string | null> {
  const bytes = signal.aborted ? null : await ask(editor, folder, args);
  return bytes && fileNameFromBytes(bytes);
}

/** The bytes in the index of the file at a path that has no links in it; null if no regular file is there. */
export async function stagedBytes(editor: Editor, path: string): Promise<Uint8Array | null> {
  const [folder, name] = [dirname(path), basename(path)];
  const bytes = await ask(editor, folder, ['cat-file', 'blob', `:0:./${name}`]);
  // For a link that a file has since replaced, the index holds the link's target, which is one unfinished line.
  if (!bytes || bytes.length > MAX_POINTER_BYTES || bytes.at(-1) === 10) return bytes;
  const entry = await ask(editor, folder, ['--literal-pathspecs', 'ls-files', '--stage', '--', name]);
  return asText(entry).startsWith('100') ? bytes : null;
}

/** Whether the repository keeps a file in UTF-8, and checks it out in another encoding. */
async function isReencoded(editor: Editor, path: string): Promise<boolean> {
  const args = ['check-attr', '-z', 'working-tree-encoding', '--', basename(path)];
  const value = asText(await ask(editor, dirname(path), args)).split('\0')[2];
  return Boolean(value) && value !== 'unspecified' && value !== 'unset';
}

/** What the index has for a buffer's file at `path`, as the buffer would hold it; null if that is no plain text. */
export async function stagedText(editor: Editor, buffer: Buffer, path: string): Promise<string | null> {
  const bytes = await stagedBytes(editor, path);
  if (!bytes) return null;
  let text = await decodeAsFile(buffer, bytes).catch(() => null);
  if (text === null || text.includes('\0') || text.startsWith('version https://git-lfs')) return null;
  if (!isAscii(bytes) && isUtf8(bytes)) {
    const asUtf8 = asText(bytes).replaceAll('\r\n', '\n');
    const misread = !asUtf8.endsWith(text.replaceAll('\r\n', '\n'));
    if (misread && (await isReencoded(editor, path))) text = asUtf8;
  }
  return text;
}
