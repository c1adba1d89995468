// Giving many files new names: by editing them as text, by a regular expression, or by changing their case.
import { join, resolve } from 'node:path';
import {
  type Buffer,
  type CommandContext,
  compilePattern,
  concat,
  counted,
  keyHint,
  readRegexp,
  searchInText,
  Slicer,
  styled,
  Text,
  UserError,
} from '../../api';
import { EditableLines } from '../editable-lists';
import { type Entry, faceOf, printable } from './entries';
import type { Listing } from './listing';
import { changing, showPath } from './operations';
import { Clash, renameAll, type Renaming } from './renaming';

/** How many renamings a question spells out. */
const MAX_SHOWN = 4;

class EditedListing {
  listing: Listing | null = null;
  entries: readonly Entry[] = [];
}

function rename(context: CommandContext, directory: string, plan: readonly Renaming[]): Promise<void> {
  const paths = plan.flatMap(({ from, to }) => [from, to]);
  return changing(context.editor, paths, () => renameAll(context, directory, plan));
}

export async function edit(listing: Listing, { editor, buffer, signal }: CommandContext): Promise<void> {
  if (EditableLines.resume(editor, buffer)) return;
  const { entries, nameColumn } = listing;
  const first = entries.at(0)?.name === '..' ? 1 : 0;
  if (entries.length === first) throw new UserError('There are no names to edit');
  const heading = concat(
    styled(buffer.slice(0, buffer.text.startOfLine(1)), 'dired-header'),
    styled(buffer.slice(buffer.text.startOfLine(1), buffer.text.startOfLine(1 + first)), 'shadow'),
  );
  const named = entries.slice(first);
  const lines = named.map((entry, index) => {
    const details = styled(listing.lineOf(entry).slice(0, nameColumn), 'shadow');
    return {
      text: printable(entry.name),
      label: index === 0 ? concat(heading, details) : details,
      face: faceOf(entry),
    };
  });
  const editing = await EditableLines.open(editor, buffer, {
    mode: 'wdired-mode',
    lines,
    line: Math.max(0, Math.min(listing.index - first, named.length - 1)),
    column: buffer.point - buffer.lineStart(buffer.point) - nameColumn,
    hints: { 'wdired-finish-edit': 'rename', 'wdired-abort-changes': 'cancel' },
    signal,
  });
  Object.assign(editing.buffer.part(EditedListing), { listing, entries: named });
}

function requireEditing(buffer: Buffer): {
  editing: EditableLines;
  listing: Listing;
  entries: readonly Entry[];
} {
  const { listing, entries = [] } = buffer.peek(EditedListing) ?? {};
  if (!listing) throw new UserError('No names are being edited here');
  return { editing: buffer.part(EditableLines), listing, entries };
}

export async function finish(context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const { editing, listing, entries } = requireEditing(buffer);
  const { directory } = buffer;
  const edited = await editing.edited(signal);
  const plan = edited
    .filter(({ text }) => text !== '')
    .map(({ index, text }) => {
      const { name } = entries[index];
      const typed = name.includes('\n') ? text.replaceAll('^J', '\n') : text;
      return { index, from: join(directory, name), to: resolve(directory, typed) };
    });
  const here = plan.find(({ index }) => index === editing.index)?.to;
  const { name } = entries[editing.index];
  try {
    await rename(context, directory, plan);
  } catch (error) {
    if (error instanceof Clash) editing.refuse([plan[error.index].index]);
    throw error;
  }
  editing.close(editor);
  const flagged = new Set(edited.filter(({ text }) => text === '').map(({ index }) => entries[index].name));
  if (listing.buffer.live) {
    if (flagged.size > 0)
      await listing.remark((entry, mark) => (flagged.has(entry.name) ? 'D' : mark), signal);
    showPath(listing, here ?? join(directory, name));
  }
  const flags = `; flagged ${flagged.size}, which ${keyHint(editor, 'dired-do-flagged-delete')} deletes`;
  editor.message(`Renamed ${counted(plan.length, 'file')}${flagged.size > 0 ? flags : ''}`);
}

export function abort({ editor, buffer }: CommandContext): void {
  requireEditing(buffer).editing.close(editor);
  editor.message('Nothing was renamed');
}

/** Gives the chosen files the names that `change` makes of theirs, after asking once. */
export async function renameBy(
  listing: Listing,
  context: CommandContext,
  change: (name: string, count: number) => string | Promise<string>,
): Promise<void> {
  const { editor, signal } = context;
  const { directory } = listing;
  const slicer = new Slicer(signal);
  const names: [string, string][] = [];
  for (const name of listing.chosenNames()) {
    const fresh = await change(name, names.length);
    if (fresh === '') throw new UserError(`${printable(name)} would have no name`);
    if (fresh !== name) names.push([name, fresh]);
    if (slicer.due) await slicer.pause();
  }
  if (names.length === 0) throw new UserError('No name would change');
  const shown = names.slice(0, MAX_SHOWN).map((pair) => printable(pair.join(' → ')));
  const more = names.length > MAX_SHOWN ? ` and ${names.length - MAX_SHOWN} more` : '';
  if (!(await editor.minibuffer.confirm(`Rename ${shown.join(', ')}${more}?`)))
    return editor.message('Nothing was renamed');
  const plan = names.map(([name, fresh]) => ({ from: join(directory, name), to: resolve(directory, fresh) }));
  await rename(context, directory, plan);
  showPath(listing, plan[0].to);
  editor.message(`Renamed ${counted(plan.length, 'file')}`);
}

export async function renameByRegexp(listing: Listing, context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const text = await readRegexp(editor, 'Rename from regexp');
  const query = { text, kind: 'regexp', ignoreCase: false } as const;
  const pattern = compilePattern(query);
  const to = await editor.minibuffer.read({ prompt: `Rename ${text} to: `, history: 'query-replace' });
  const expand = (await import('../search')).expanderFor(buffer, { query, to, backward: false });
  await renameBy(listing, context, async (name, count) => {
    const search = searchInText(editor, Text.of(name), pattern, { signal, groups: true });
    const match = await search.first(0, name.length);
    return match ? name.slice(0, match.from) + expand(match, count) + name.slice(match.to) : name;
  });
}
