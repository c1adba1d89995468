// Putting a register's text, or a paste, into the buffer.
import {
  awaited,
  columnAt,
  command,
  type Edit,
  indentationAt,
  type Installable,
  performWork,
  repeated,
  requireCopyable,
  stringWidth,
  tabWidth,
  type Text,
  whitespaceBetween,
  type Work,
} from '../../api';
import { Act, action } from './act';
import { operateOnSelection, operator } from './compose';
import { insertionAtColumn } from './insertion';
import { remove, report } from './operators';
import type { Region } from './region';
import { type Content, joined, Registers } from './registers';
import {
  afterInLine,
  atColumn,
  atLineEnd,
  before,
  firstNonBlank,
  foldedEdge,
  lastLine,
  lastPosition,
  lineOf,
  pastLine,
  startOfLine,
} from './text';

interface Manner {
  readonly after: boolean;
  /** Whether the cursor goes past the new text. */
  readonly past?: boolean;
  /** Whether lines take on the indentation of the cursor's line. */
  readonly indented?: boolean;
  /** Whether lines take the place of others, and so may be all that the buffer has. */
  readonly alone?: boolean;
}

function times(text: string | Text, count: number): string | Text {
  if (count === 1) return text;
  requireCopyable(text.length * count);
  return repeated(text.toString(), count);
}

/** Inserts whole lines at the start of a line, or at the end of the buffer. Gives where they start. */
export function insertLines(act: Act, at: number, text: string | Text, belowLast = false): number {
  const { buffer } = act;
  if (!belowLast || lastPosition(buffer) < buffer.end) {
    act.replace(at, at, text);
    return at;
  }
  // The buffer goes on having no final line feed, unless its last line is now empty.
  const { length } = text;
  const keepsFeed = buffer.length === 0 || length === 1 || text.slice(length - 2) === '\n\n';
  const body = keepsFeed ? text : typeof text === 'string' ? text.slice(0, -1) : text.subtext(0, length - 1);
  act.replace(at, at, joined('\n', body));
  return at + 1;
}

function reindented({ buffer }: Act, text: string): string {
  const tab = buffer.get(tabWidth);
  const width = (blanks: string): number =>
    Array.from(blanks).reduce(
      (column, blank) => (blank === '\t' ? column + tab - (column % tab) : column + 1),
      0,
    );
  const distance = indentationAt(buffer, buffer.point) - width(/^\n*([ \t]*)/.exec(text)![1]);
  return text.replace(/(?<![^\n])(?=[^\n])[ \t]*/g, (blanks) =>
    whitespaceBetween(buffer, 0, Math.max(0, width(blanks) + distance)),
  );
}

function putLines(act: Act, content: string | Text, { after, past, indented, alone }: Manner): void {
  const { buffer } = act;
  if (indented) requireCopyable(content.length);
  const text = indented ? reindented(act, content.toString()) : content;
  // An empty buffer is one empty line, which stays.
  if (buffer.length === 0 && !alone) act.replace(0, 0, '\n');
  if (buffer.length === 1) buffer.point = 0;
  const edge = foldedEdge(buffer, buffer.point, after ? 1 : -1);
  const from = insertLines(act, after ? pastLine(buffer, edge) : edge, text, after && edge === buffer.end);
  const end = Math.min(buffer.end, from + text.length - 1);
  act.marks.bracket(from, Math.max(buffer.lineStart(end), before(buffer, end)));
  buffer.point = !past
    ? firstNonBlank(buffer, from)
    : end < lastPosition(buffer)
      ? end + 1
      : buffer.lineStart(end);
  report(act, lineOf(buffer, end) - lineOf(buffer, from) + 1, 'added');
}

function putCharacters(act: Act, text: string | Text, { after, past }: Manner): void {
  const { buffer } = act;
  const from = after ? afterInLine(buffer, buffer.point) : buffer.point;
  act.replace(from, from, text);
  const to = from + text.length;
  if (to === from) return;
  act.marks.bracket(from, before(buffer, to));
  buffer.point = past ? to : buffer.lineEnd(from) < to ? from : before(buffer, to);
}

function* putBlock(act: Act, { text, width = 0 }: Content, count: number, { after, past }: Manner): Work {
  const { buffer } = act;
  const column = columnAt(buffer, after ? afterInLine(buffer, buffer.point) : buffer.point);
  const rows = text.toString().split('\n');
  const first = lineOf(buffer, buffer.point);
  const missing = first + rows.length - 1 - lastLine(buffer);
  requireCopyable(rows.length * (width * count + column));
  if (missing > 0) insertLines(act, buffer.end, '\n'.repeat(missing), true);
  const edits: Edit[] = [];
  for (const [index, row] of rows.entries()) {
    const line = startOfLine(buffer, first + index);
    const padded = row + ' '.repeat(Math.max(0, width - stringWidth(row)));
    const isLast = atLineEnd(buffer, atColumn(buffer, line, column));
    edits.push(
      insertionAtColumn(buffer, line, column, padded.repeat(count - 1) + (isLast ? row : padded), true)!,
    );
    yield;
  }
  yield* act.apply(edits);
  const start = atColumn(buffer, startOfLine(buffer, first), column);
  const end = atColumn(buffer, startOfLine(buffer, first + rows.length - 1), column + width * count);
  act.marks.bracket(start, Math.max(start, before(buffer, end)));
  buffer.point = past ? end : start;
}

export function* put(act: Act, content: Content, manner: Manner, count = act.count): Work {
  if (content.kind === 'block') yield* putBlock(act, content, count, manner);
  else (content.kind === 'lines' ? putLines : putCharacters)(act, times(content.text, count), manner);
}

/** Puts text in place of a region. */
function* putOver(act: Act, region: Region, content: Content, manner: Manner): Work {
  const { buffer } = act;
  const { kind, from, lineCount } = region;
  const cursorLine = lineOf(buffer, act.origin);
  const here = { ...manner, after: false };
  yield* remove(act, region);
  if (kind === 'lines') {
    const text = content.kind === 'lines' ? content.text : joined(content.text, '\n');
    buffer.point = Math.min(from, lastPosition(buffer));
    const after = buffer.end > buffer.start && from > lastPosition(buffer);
    yield* put(act, { text, kind }, { ...here, after, alone: true });
  } else if (content.kind === 'lines' && kind === 'characters') {
    act.replace(from, from, '\n');
    buffer.point = from;
    yield* put(act, content, { ...here, after: true });
  } else if (content.kind === 'lines') {
    if (manner.after) buffer.point = startOfLine(buffer, cursorLine);
    yield* put(act, content, manner);
  } else if (kind === 'block' && content.kind === 'characters' && !content.text.toString().includes('\n')) {
    const text = repeated(content.text.toString(), act.count);
    const first = lineOf(buffer, from);
    const edits: Edit[] = [];
    for (let line = first; line < first + lineCount; line++, yield)
      edits.push(
        ...[insertionAtColumn(buffer, startOfLine(buffer, line), region.left, text, false) ?? []].flat(),
      );
    const start = buffer.point;
    yield* act.apply(edits);
    buffer.point = Math.max(start, before(buffer, start + text.length));
  } else yield* put(act, content, here);
  act.marks.set('<', act.marks.get('[') ?? from);
  act.marks.set('>', act.marks.get(']') ?? from);
}

function putting(name: string, doc: string, manner: Manner): Installable {
  const overSelection = operator(name, doc, {}, function* (act, region) {
    const registers = act.editor.part(Registers);
    const content = yield* awaited(registers.require(act.register));
    const old = yield* region.content();
    yield* putOver(act, region, content, manner);
    if (manner.after) registers.deleted(null, old);
  });
  return action(name, doc, (act) =>
    act.vim.selection
      ? operateOnSelection(act, overSelection)
      : act.repeatably(function* (each) {
          yield* put(each, yield* awaited(each.editor.part(Registers).require(each.register)), manner);
        }),
  );
}

export const putCommands = [
  putting('vim-put', "Put a register's text after the cursor, or in place of the selection.", {
    after: true,
  }),
  putting('vim-put-before', "Put a register's text before the cursor.", { after: false }),
  putting('vim-put-and-pass', "Put a register's text after the cursor, and go past it.", {
    after: true,
    past: true,
  }),
  putting('vim-put-before-and-pass', "Put a register's text before the cursor, and go past it.", {
    after: false,
    past: true,
  }),
  putting('vim-put-indented', 'Put lines below, indented as this one is.', { after: true, indented: true }),
  putting('vim-put-before-indented', 'Put lines above, indented as this one is.', {
    after: false,
    indented: true,
  }),
  command({
    name: 'vim-paste',
    doc: 'Insert what the terminal pastes after the cursor, or in place of the selection.',
    role: 'paste',
    hidden: true,
    modal: true,
    run(call) {
      const act = Act.take(call);
      const text = call.event?.text ?? '';
      const pasting = operator('vim-paste', '', {}, (each, region) => {
        const kind = region.kind === 'lines' && text.endsWith('\n') ? 'lines' : 'characters';
        return putOver(each, region, { text, kind }, { after: false });
      });
      function* atCursor(each: Act): Work {
        yield* put(each, { text, kind: 'characters' }, { after: true }, 1);
        each.buffer.point = each.marks.get(']') ?? each.buffer.point;
      }
      if (text === '') return;
      return performWork(
        call,
        act.vim.selection ? operateOnSelection(act, pasting) : act.repeatably(atCursor),
      );
    },
  }),
];
