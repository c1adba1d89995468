// Setting bookmarks, and finding their places again.
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import {
  abbreviateFileName,
  type Buffer,
  type CommandContext,
  compilePattern,
  type Editor,
  jumpTo,
  modeLineage,
  reveal,
  searchInText,
  splitsPair,
  UserError,
} from '../../api';
import { type Bookmark, changeBookmarks, readBookmarks } from './store';

/** How much text on each side of a bookmark is kept. */
const CONTEXT_UNITS = 32;

export function describePlace({ path, line }: Bookmark): string {
  return abbreviateFileName(path).replaceAll('\n', '^J') + (line > 0 ? `:${line + 1}` : '');
}

export async function readName(editor: Editor, prompt: string, initial?: string): Promise<string> {
  const completion = readBookmarks(editor).map((each) => ({
    text: each.name,
    annotation: describePlace(each),
  }));
  const question = `${prompt}${initial ? ` (default ${initial})` : ''}: `;
  const name = await editor.minibuffer.read({
    prompt: question,
    default: initial,
    completion,
    history: 'bookmark',
  });
  if (name.trim() === '') throw new UserError('A bookmark needs a name');
  return name.trim().replaceAll('\n', ' ');
}

export async function readBookmark(editor: Editor, prompt: string): Promise<Bookmark> {
  const all = readBookmarks(editor);
  if (all.length === 0) throw new UserError('There are no bookmarks');
  const named = (name: string): Bookmark | undefined => all.find((each) => each.name === name);
  const answer = await editor.minibuffer.read({
    prompt: `${prompt}: `,
    default: all[0].name,
    completion: all.map((each) => ({ text: each.name, annotation: describePlace(each) })),
    requireMatch: true,
    history: 'bookmark',
  });
  return named(answer)!;
}

function placeOfPoint(buffer: Buffer): Omit<Bookmark, 'name'> {
  const { file, text, point, directory } = buffer;
  if (file === null) {
    if (!modeLineage(buffer.mode).includes('dired-mode'))
      throw new UserError('Only a file or a listing can have a bookmark');
    return { path: directory, line: 0, column: 0, before: '', after: '' };
  }
  const [from, to] = [Math.max(0, point - CONTEXT_UNITS), Math.min(text.length, point + CONTEXT_UNITS)].map(
    (pos) => (splitsPair(text, pos) ? pos - 1 : pos),
  );
  const [line, column] = [text.lineAt(point), point - text.lineStart(point)];
  return { path: file, line, column, before: text.slice(from, point), after: text.slice(point, to) };
}

export async function set({ editor, buffer }: CommandContext, overwrite: boolean): Promise<void> {
  const place = placeOfPoint(buffer);
  const name = await readName(editor, 'Set bookmark', basename(place.path) || place.path);
  changeBookmarks(editor, (all) => {
    const others = all.filter((each) => each.name !== name);
    if (!overwrite && others.length < all.length)
      throw new UserError(`There is a bookmark named ${name} already`);
    return [{ name, ...place }, ...others];
  });
  editor.message(`Set the bookmark ${name}`);
}

/** The place with the bookmark's text around it that is nearest to its old line and column. */
async function locate(
  editor: Editor,
  buffer: Buffer,
  bookmark: Bookmark,
  signal: AbortSignal,
): Promise<number> {
  const { text } = buffer;
  const { line, column, before, after } = bookmark;
  const start = text.startOfLine(line);
  const old = Math.min(start + column, text.lineEnd(start));
  const [lineBefore, lineAfter] = [before.slice(before.lastIndexOf('\n') + 1), after.split('\n')[0]];
  for (const [head, tail] of [
    [before, after],
    [lineBefore, lineAfter],
    ['', after],
    [before, ''],
  ]) {
    if ((head + tail).trim() === '') continue;
    const pattern = compilePattern({ text: head + tail, kind: 'literal', ignoreCase: false });
    const search = searchInText(editor, text, pattern, { signal });
    const from = Math.max(0, old - head.length);
    const next = await search.first(from, text.length);
    if (next?.from === from) return from + head.length;
    const previous = await search.last(0, Math.min(text.length, old + tail.length));
    const places = [next, previous].flatMap((match) => (match ? match.from + head.length : []));
    if (places.length > 0) return places.sort((a, b) => Math.abs(a - old) - Math.abs(b - old))[0];
  }
  return old;
}

export async function jump(
  { editor, signal }: CommandContext,
  bookmark: Bookmark,
  elsewhere = false,
): Promise<void> {
  const { path, name } = bookmark;
  const open = editor.buffers.all().some(({ file }) => file === path);
  if (!open && !existsSync(path))
    throw new UserError(`${abbreviateFileName(path)}, which the bookmark ${name} is in, no longer exists`);
  const buffer = await editor.visit(path);
  if (elsewhere) editor.windows.displayElsewhere(buffer, { select: true });
  else editor.windows.switchTo(buffer);
  if (!open && statSync(path).isDirectory()) return;
  await buffer.loading;
  const pos = await locate(editor, buffer, bookmark, signal);
  reveal(buffer, pos);
  buffer.markActive = false;
  jumpTo(buffer, pos);
}

export async function rename(editor: Editor, { name: old }: Bookmark): Promise<void> {
  const name = await readName(editor, `Rename the bookmark ${old} to`);
  changeBookmarks(editor, (all) => {
    if (name !== old && all.some((each) => each.name === name))
      throw new UserError(`There is a bookmark named ${name} already`);
    return all.map((each) => (each.name === old ? { ...each, name } : each));
  });
}

export function remove(editor: Editor, names: readonly string[]): void {
  changeBookmarks(editor, (all) => all.filter(({ name }) => !names.includes(name)));
  editor.message(
    names.length === 1 ? `Deleted the bookmark ${names[0]}` : `Deleted ${names.length} bookmarks`,
  );
}
