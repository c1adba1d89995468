import { type Dirent, promises as fs } from 'node:fs';
import { join } from 'node:path';
import { Slicer } from '../../base/scheduler';
import type { Candidate, CandidateSet } from './completion';
import { decorator } from '../render/draw-window';
import type { Editor } from '../editor';
import { majorMode } from '../modes';
import { minibufferCompletionMode } from '../standard-modes';
import { expandFileName } from '../documents/visit';

/** Only this much of the input is searched for a fresh start each time it is drawn. */
const MAX_PATH_LENGTH = 4096;

/** How a file's name is asked for. */
export interface FileNameOptions {
  /** The folder to start in; by default, the current buffer's. */
  readonly directory?: string;
  /** Text after the folder in the input. */
  readonly initial?: string;
  /** The answer if the input is left as it was. */
  readonly default?: string;
  readonly foldersOnly?: boolean;
  /** The name of the file that is meant if the answer ends in a slash. */
  readonly nameInFolder?: string;
}

export const minibufferFileNameMode = majorMode({
  name: 'minibuffer-file-name-mode',
  label: 'Minibuffer',
  doc: "Answer a prompt with a file's name.",
  internal: true,
  parent: minibufferCompletionMode,
});

/** What is typed after `//`, or from `/~/` on, starts the name afresh. This is where that start is. */
function freshStart(input: string): number {
  return /^.*\/(?=\/|~(?:\/|$))/s.exec(input)?.[0].length ?? 0;
}

export const fileNameShadow = decorator({
  name: 'file-name-shadow',
  spans({ buffer }) {
    const to =
      buffer.mode === minibufferFileNameMode
        ? freshStart(buffer.slice(0, Math.min(buffer.length, MAX_PATH_LENGTH)))
        : 0;
    return to > 0 ? [{ from: 0, to, face: 'shadow' }] : [];
  },
});

/** `path` with `~` for the home folder. */
export function abbreviateFileName(path: string): string {
  const home = expandFileName('~', '/');
  return home !== '/' && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

async function linksToFolder(folder: string, entry: Dirent): Promise<boolean> {
  return (await fs.stat(join(folder, entry.name)).catch(() => null))?.isDirectory() ?? false;
}

/** What a folder holds, with hidden names last. One that can't be read holds nothing. */
async function listFolder(folder: string, foldersOnly: boolean): Promise<Candidate[]> {
  const slicer = new Slicer();
  const [plain, hidden]: Candidate[][] = [[], []];
  for (const entry of await fs.readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const list = entry.name.startsWith('.') ? hidden : plain;
    if (entry.isDirectory() || (entry.isSymbolicLink() && (await linksToFolder(folder, entry))))
      list.push({ text: `${entry.name}/`, partial: true });
    else if (!foldersOnly) list.push({ text: entry.name });
    if (slicer.due) await slicer.pause();
  }
  return plain.concat(hidden);
}

/** Asks for a file's name. The answer is absolute, and is what was typed unless the user picks a candidate. */
export async function readFileName(
  editor: Editor,
  prompt: string,
  options: FileNameOptions = {},
): Promise<string> {
  const { directory = editor.buffer.directory, foldersOnly = false } = options;
  const resolved = (name: string): string => expandFileName(name.slice(freshStart(name)), directory);
  const initial = abbreviateFileName(directory).replace(/\/?$/, '/') + (options.initial ?? '');
  const listings = new Map<string, Promise<Candidate[]>>();
  const completion = async (input: string): Promise<CandidateSet> => {
    const from = input.lastIndexOf('/') + 1;
    const folder = resolved(input.slice(0, from));
    if (!listings.has(folder)) listings.set(folder, listFolder(folder, foldersOnly));
    return { from, candidates: await listings.get(folder)! };
  };
  const answer = await editor.minibuffer.read({
    prompt,
    initial,
    completion,
    preview: (name) => ({ source: resolved(name) }),
    history: 'file-name',
    mode: minibufferFileNameMode,
  });
  const name = answer === initial || answer === '' ? (options.default ?? answer) : answer;
  return resolved(name.endsWith('/') ? name + (options.nameInFolder ?? '') : name);
}
