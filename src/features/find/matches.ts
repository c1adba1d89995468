// Going from match to match, round the ends of the text.
import {
  activeRegion,
  type Buffer,
  compilePattern,
  type Editor,
  openInvisible,
  type Pattern,
  type Range,
  searchIn,
  type SearchMatch,
  selectTemporarily,
  UserError,
} from '../../api';
import { FindState } from './state';

/** The first match in `scope` that starts at `pos` or after it, or the last one that ends by then. */
export async function matchFrom(
  editor: Editor,
  buffer: Buffer,
  pattern: Pattern,
  { scope, pos, direction, signal }: { scope: Range; pos: number; direction: 1 | -1; signal: AbortSignal },
): Promise<SearchMatch | null> {
  const search = searchIn(editor, buffer, pattern, { signal, groups: true });
  const { from, to } = scope;
  if (direction > 0)
    return (pos <= to && (await search.first(Math.max(from, pos), to))) || search.first(from, to);
  return (pos >= from && (await search.last(from, Math.min(to, pos)))) || search.last(from, to);
}

/** Where to look on from a match, so that an empty one is not found again. */
export function beyond(buffer: Buffer, { from, to }: Range, direction: 1 | -1): number {
  if (from < to) return direction > 0 ? to : from;
  return direction > 0
    ? to + (buffer.charAfter(to).length || 1)
    : from - (buffer.charBefore(from).length || 1);
}

export function selectMatch(buffer: Buffer, { from, to }: Range): void {
  selectTemporarily(buffer, from);
  buffer.point = to;
}

/** Selects another match while the field is closed. */
export async function findAgain(editor: Editor, direction: 1 | -1, signal: AbortSignal): Promise<void> {
  editor.windows.select(editor.windows.main);
  const { buffer } = editor;
  const query = editor.part(FindState).query();
  const selected = activeRegion(buffer) ?? (buffer.markActive ? buffer.region : null);
  const pos = selected ? beyond(buffer, selected, direction) : buffer.point;
  const scope = { from: buffer.start, to: buffer.end };
  const match = await matchFrom(editor, buffer, compilePattern(query), { scope, pos, direction, signal });
  if (!match) throw new UserError(`No results for "${query.text}"`);
  openInvisible(buffer, match.from, match.to).keep();
  selectMatch(buffer, match);
  if (direction > 0 ? match.from < pos : match.to > pos)
    editor.echo.show(`Went on from the ${direction > 0 ? 'top' : 'bottom'}`);
}
