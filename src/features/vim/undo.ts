// Undo and redo, which are the editor's own but for where they leave the cursor.
import { type Buffer, mapPosition, type Range, type Work } from '../../api';
import { type Act, action, refusal } from './act';
import { Place } from './marks';
import { atColumn, lineOf, onCharacter, startOfLine } from './text';

/** A longer line is not kept for `U`. */
const MAX_KEPT_UNITS = 1 << 16;

/** The line that was last changed, as it was before the changes made in it since. */
export class ChangedLine {
  kept: { readonly place: Place; text: string; offset: number } | null = null;

  constructor(private readonly buffer: Buffer) {}

  /** Hears of a change of one range, which had the given text around it. */
  note(before: Buffer['text'], range: Range, inOneLine: boolean): void {
    const { buffer } = this;
    const start = before.lineStart(range.from);
    if (inOneLine && this.kept?.place.lineStart === start) return;
    this.kept?.place.delete();
    const end = before.lineEnd(range.from);
    const keeps = inOneLine && end - start < MAX_KEPT_UNITS;
    this.kept = keeps
      ? { place: new Place(buffer, start), text: before.slice(start, end), offset: range.from - start }
      : null;
  }
}

/** Runs an undo or a redo, and gives the first stretch of the new text that it changed. */
function* changedBy(act: Act, name: string): Work<Range | null> {
  const { buffer, vim } = act;
  let changed = null as Range | null;
  const stop = buffer.onChange(({ edits }) => {
    const last = edits[edits.length - 1];
    const range = { from: edits[0].from, to: mapPosition(last.to, edits, true) };
    const old = changed && {
      from: mapPosition(changed.from, edits),
      to: mapPosition(changed.to, edits, true),
    };
    if (!old || buffer.text.lineEnd(range.to) + 1 < old.from) changed = range;
    else if (buffer.text.lineEnd(old.to) + 1 < range.from) changed = old;
    else changed = { from: Math.min(old.from, range.from), to: Math.max(old.to, range.to) };
  });
  vim.endSteps();
  buffer.history.boundary();
  vim.undoing = true;
  try {
    yield* act.command(name);
  } finally {
    vim.undoing = false;
    stop();
  }
  return changed;
}

/** The cursor goes back to where it was when the change was made if that is in or beside it, and else to its first line. */
export function* takeBack(act: Act, redo: boolean): Work {
  const { buffer, vim, marks } = act;
  const goal = vim.goal(buffer);
  for (let left = act.count; left > 0; left--, yield) {
    const { groups } = buffer.history;
    const undone = (): (typeof groups)[number] | undefined => groups[groups.at(-1)?.undid ?? -1];
    const redone = redo ? undone() : undefined;
    const old = buffer.text;
    const changed = yield* changedBy(act, redo ? 'undo-redo' : 'undo-only');
    const step = redone ?? undone();
    const [text, pos] = redone ? [old, redone.point] : [buffer.text, buffer.point];
    const [line, offset] = [text.lineAt(pos), pos - text.lineStart(pos)];
    const first = changed ? lineOf(buffer, changed.from) : line;
    const last = changed ? lineOf(buffer, changed.to) : line;
    const near = (line >= first - 1 && line <= last + 1) || (step && vim.operations.has(step));
    const start = startOfLine(buffer, near ? line : first);
    if (lineOf(buffer, start) === line)
      buffer.point = onCharacter(buffer, Math.min(start + offset, buffer.lineEnd(start)));
    else buffer.point = onCharacter(buffer, atColumn(buffer, start, goal));
    marks.restore();
    if (changed) marks.bracket(buffer.lineStart(changed.from), buffer.lineStart(changed.to));
  }
}

export const undoCommands = [
  action('vim-undo', 'Take back the last change.', (act) => takeBack(act, false), { role: 'undo' }),
  action('vim-redo', 'Make again the change that was last undone.', (act) => takeBack(act, true), {
    role: 'undo',
  }),
  action('vim-undo-line', 'Take back the latest changes in the line that was last changed.', function* (act) {
    const { buffer } = act;
    const { kept } = buffer.part(ChangedLine);
    if (!kept) throw refusal();
    const start = kept.place.lineStart;
    const { text, offset } = kept;
    const end = buffer.lineEnd(start);
    kept.text = buffer.slice(start, end);
    if (buffer.lineStart(buffer.point) === start) kept.offset = buffer.point - start;
    act.replace(start, end, text);
    buffer.point = start + Math.min(offset, text.length);
    yield;
  }),
];
