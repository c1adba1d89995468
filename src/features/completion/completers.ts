// The completers that need no server: words from the buffers, and the names of files.
import { type Dirent, opendirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Buffer,
  completer,
  type CompletionItem,
  type CompletionList,
  type CompletionRequest,
  escapeRegExp,
  expandFileName,
  identifierAround,
  identifierCharacters,
} from '../../api';

/** How much is read on each side of a buffer's point, and in all. These keep a key quick. */
const REACH_UNITS = 100_000;
const MAX_READ_UNITS = 1_000_000;
const MAX_WORDS = 1000;
const MAX_NAMES = 5000;
const PATH_BEFORE_POINT = /(?:^|[\s"'`(<=,;[{:])((?:[^\s"'`()<>=,;[\]{}:*]*\/))([^\s"'`()<>=,;[\]{}:*/]*)$/;

/** The words around a buffer's point that start with a letter, nearest first. */
function wordsNear(buffer: Buffer, initial: string, inName: string): string[] {
  const start = Math.max(0, buffer.point - REACH_UNITS);
  const text = buffer.slice(start, Math.min(buffer.length, buffer.point + REACH_UNITS));
  const pattern = new RegExp(
    `${escapeRegExp(initial)}(?<![${inName}].)[${inName}]{2,80}(?![${inName}])`,
    'giu',
  );
  const distances = new Map<string, number>();
  for (const { 0: word, index } of text.matchAll(pattern)) {
    const [from, to] = [start + index, start + index + word.length];
    const distance = Math.max(from - buffer.point, buffer.point - to);
    distances.set(word, Math.min(distances.get(word) ?? Infinity, distance > 0 ? distance : Infinity));
  }
  return [...distances]
    .sort((a, b) => a[1] - b[1] || 0)
    .flatMap(([word, distance]) => (distance < Infinity ? word : []));
}

function words({ editor, buffer, from, point }: CompletionRequest): CompletionList {
  const [initial] = buffer.slice(from, point).replace('#', '') || [''];
  if (!initial) return { items: [], incomplete: true };
  const start = from + Number(buffer.charAfter(from) === '#');
  const prefix = buffer.slice(start, point).toLowerCase();
  const found = new Set<string>();
  let read = 0;
  for (const each of [
    buffer,
    ...editor.buffers.all().filter((other) => other !== buffer && (other.file || !other.readOnly)),
  ]) {
    if ((read += Math.min(each.length, 2 * REACH_UNITS)) > MAX_READ_UNITS) break;
    const word = identifierAround(each, each.point);
    const atPoint = each === buffer ? [] : [each.slice(word.from, word.to)];
    for (const label of [...atPoint, ...wordsNear(each, initial, identifierCharacters(buffer))])
      if (label.toLowerCase().startsWith(prefix)) found.add(label);
  }
  const items = [...found]
    .slice(0, MAX_WORDS)
    .map((label, index) => ({ label, from: start, kind: 'word', sortText: String(index).padStart(4, '0') }));
  return { items, incomplete: found.size > MAX_WORDS };
}

function entriesOf(folder: string): Dirent[] {
  const entries: Dirent[] = [];
  try {
    const listing = opendirSync(folder);
    for (let entry; entries.length < MAX_NAMES && (entry = listing.readSync());) entries.push(entry);
    listing.closeSync();
  } catch {
    // What looked like a path names no folder that can be read.
  }
  return entries;
}

function isFolder(folder: string, entry: Dirent): boolean {
  try {
    return (entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry).isDirectory();
  } catch {
    return false;
  }
}

function paths({ buffer, point, explicit }: CompletionRequest): CompletionList | null {
  const [, written, name] =
    PATH_BEFORE_POINT.exec(buffer.slice(Math.max(buffer.lineStart(point), point - 300), point)) ?? [];
  // A slash alone is more often division, a comment or a closing tag than the root folder.
  if (!written || written.startsWith('//') || (written === '/' && !explicit)) return null;
  const folder = expandFileName(written, buffer.directory);
  const items = entriesOf(folder)
    .filter((entry) => name.startsWith('.') || !entry.name.startsWith('.'))
    .map((entry): CompletionItem => {
      const partial = isFolder(folder, entry);
      const label = partial ? `${entry.name}/` : entry.name;
      // The space puts it before words.
      return {
        label,
        sortText: ` ${label}`,
        from: point - name.length,
        kind: partial ? 'folder' : 'file',
        partial,
      };
    });
  return { items, incomplete: name === '' };
}

export const completers = [
  completer({ name: 'paths', fallback: true, complete: paths, triggers: () => ['/'] }),
  completer({ name: 'words', fallback: true, complete: words }),
];
