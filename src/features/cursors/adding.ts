// The commands that add cursors. Point goes to the newest one, so that it can be seen.
import {
  activateMark,
  activeRegion,
  type Buffer,
  columnAt,
  type CommandContext,
  compilePattern as compile,
  type Editor,
  identifierAround,
  positionAtColumn,
  type Range,
  reveal,
  Search,
  UserError,
} from '../../api';
import { edgeError, Selection } from '../../api/internal';
import { Goal } from '../editing';
import { Cursor, Cursors, MODE } from './cursors';
import { cursorFilter, leave } from './running';
import { cursorDisplays } from './showing';

const MAX_CURSORS = 10_000;
const MAX_SOUGHT_UNITS = 10_000;

/** Installs what cursors need, once. */
class Support {
  constructor(editor: Editor) {
    editor.install(cursorFilter, cursorDisplays);
  }
}

function checkRoom(buffer: Buffer, more: number): void {
  if (buffer.part(Cursors).all.length + more >= MAX_CURSORS)
    throw new UserError(`That would be more than ${MAX_CURSORS} cursors`);
}

/** Leaves a cursor where point is, and then runs `move`. */
function addCursor({ editor, buffer }: CommandContext, move: () => void): void {
  editor.part(Support);
  buffer.part(Cursors).all.push(new Cursor(editor, buffer));
  editor.modes.toggle(MODE, true, buffer);
  move();
}

function finish({ editor, buffer }: CommandContext): void {
  buffer.part(Cursors).merge();
  if (buffer.part(Cursors).all.length === 0) leave(editor, buffer);
}

/** Selects a range, with point at the same end as it is now. */
function select(buffer: Buffer, { from, to }: Range): void {
  reveal(buffer, from);
  const backward = buffer.markActive && buffer.point < (buffer.mark ?? 0);
  [buffer.mark, buffer.point] = backward ? [to, from] : [from, to];
  activateMark(buffer, { byShift: buffer.part(Selection).byShift });
}

function selectName(buffer: Buffer): Range {
  const name = identifierAround(buffer, buffer.point);
  if (name.from === name.to) throw new UserError('Select some text first');
  select(buffer, name);
  activateMark(buffer, { byShift: true });
  buffer.part(Cursors).wholeName = { text: buffer.slice(name.from, name.to), version: buffer.version };
  return name;
}

function searchFor({ buffer, signal }: CommandContext, { from, to }: Range): Search {
  if (to - from > MAX_SOUGHT_UNITS) throw new UserError('The selection is too long to look for');
  const text = buffer.slice(from, to);
  const { wholeName } = buffer.part(Cursors);
  const delimited = wholeName?.text === text && wholeName.version === buffer.version;
  const pattern = compile({ text, kind: 'literal', ignoreCase: false, delimited, constituents: '_$' });
  return new Search(buffer.text, pattern, { signal });
}

export async function atNextMatch(context: CommandContext): Promise<void> {
  const { buffer } = context;
  if (!activeRegion(buffer)) return void selectName(buffer);
  for (let left = Math.max(1, context.count); left > 0; left--) {
    const region = activeRegion(buffer)!;
    const search = searchFor(context, region);
    const taken = new Set(buffer.part(Cursors).all.map(({ range }) => range.from));
    const firstFree = async (from: number, to: number): Promise<Range | undefined> => {
      let match = await search.first(from, to);
      while (match && taken.has(match.from)) match = await search.first(match.to, to);
      return match ?? undefined;
    };
    const match = (await firstFree(region.to, buffer.end)) ?? (await firstFree(buffer.start, region.from));
    if (!match) throw new UserError('No more matches');
    checkRoom(buffer, 1);
    addCursor(context, () => select(buffer, match));
  }
}

export async function atAllMatches(context: CommandContext): Promise<void> {
  const { buffer } = context;
  const region = activeRegion(buffer) ?? selectName(buffer);
  const search = searchFor(context, region);
  const matches: Range[] = [];
  for (const [from, to] of [
    [buffer.start, region.from],
    [region.to, buffer.end],
  ]) {
    for await (const batch of search.batches(from, to)) checkRoom(buffer, matches.push(...batch));
  }
  for (const match of [...matches, region]) addCursor(context, () => select(buffer, match));
  finish(context);
}

export function onLines(context: CommandContext): void {
  const { buffer } = context;
  const { text, point } = buffer;
  const region = activeRegion(buffer);
  if (!region) throw new UserError('Select some lines first');
  const column = columnAt(buffer, point);
  const first = text.lineAt(region.from);
  // A region that ends at a line's start does not take that line in.
  const last = text.lineAt(region.to - 1);
  checkRoom(buffer, last - first);
  const goTo = (line: number): void =>
    void (buffer.point = positionAtColumn(
      buffer,
      Math.max(buffer.start, text.startOfLine(line)),
      column,
    ).pos);
  buffer.markActive = false;
  goTo(first);
  for (let line = first + 1; line <= last; line++) addCursor(context, () => goTo(line));
  finish(context);
}

/** What adding a cursor above or below is known as afterwards, so that the next keeps its column. */
const ADDED_VERTICALLY = 'add-cursor-below';

export function vertically(context: CommandContext, count: number): void {
  const { editor, buffer, window, lastCommand } = context;
  const goal = editor.part(Goal);
  if (lastCommand !== ADDED_VERTICALLY) goal.column = window.viewport.columnOf(buffer.point);
  editor.loop.thisCommand = ADDED_VERTICALLY;
  checkRoom(buffer, Math.abs(count));
  buffer.markActive = false;
  try {
    for (let left = Math.abs(count); left > 0; left--) {
      const { pos, moved } = window.viewport.moveRows(buffer.point, Math.sign(count), goal.column);
      if (moved === 0) throw edgeError(count);
      addCursor(context, () => (buffer.point = pos));
    }
  } finally {
    finish(context);
  }
}

export function atClick(context: CommandContext): void {
  const { editor, buffer, event } = context;
  const hit =
    event?.row === undefined ? null : editor.display.hit({ row: event.row, column: event.column ?? 0 });
  if (hit?.window !== context.window) throw new UserError('Click in the selected window to add a cursor');
  checkRoom(buffer, 1);
  addCursor(context, () => Object.assign(buffer, { markActive: false, point: hit.position }));
  finish(context);
}
