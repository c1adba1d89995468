// Changes that take no motion: deleting and replacing characters, joining lines, and an operator's short forms.
import {
  awaited,
  columnAt,
  type Edit,
  type Installable,
  repeated,
  requireCopyable,
  skipBlanks,
  splitGraphemes,
  stringWidth,
  type Work,
} from '../../api';
import { type Act, action, type Body, change, refusal } from './act';
import { operate, operateOnSelection, type Operator, operator, type Target } from './compose';
import { breakLine } from './insert-keys';
import { finishTyping, startTyping } from './insertion';
import { left, lineEnd, lines, right } from './motions';
import { changing, convertText, deleting, swapCase, yanking } from './operators';
import type { Region } from './region';
import {
  alongLine,
  atLineEnd,
  before,
  isSpace,
  lastLine,
  lastPosition,
  lineOf,
  lineStarts,
  onLastLine,
  startOfLine,
} from './text';

/** How a short form treats a selection: as it is, as whole lines, or as whole lines unless it is a block. */
type Reach = 'selection' | 'lines' | 'lines-or-block' | 'line-ends';

function reshape(region: Region, reach: Reach): Region {
  if (reach === 'selection') return region;
  if (reach === 'lines' || region.kind !== 'block')
    return Object.assign(region.asLines(), { start: region.buffer.lineStart(region.from) });
  if (reach === 'line-ends') region.right = Infinity;
  return region;
}

function shortForm(
  name: string,
  doc: string,
  definition: Operator,
  target: Target,
  reach: Reach,
): Installable {
  return action(name, doc, (act) =>
    act.vim.selection
      ? operateOnSelection(act, definition, (region) => reshape(region, reach))
      : operate(act, definition, target),
  );
}

/** Declares a change that has one form for the cursor and one for a selection. */
export function changeOrSelection(
  name: string,
  doc: string,
  atCursor: Body,
  onSelection: (act: Act, region: Region) => Work,
): Installable {
  const definition = operator(name, doc, {}, onSelection);
  return action(name, doc, (act) =>
    act.vim.selection ? operateOnSelection(act, definition) : act.repeatably(atCursor),
  );
}

/** Joins `count` lines from the one that holds `pos`. With `spaced`, one space takes the place of each indentation. */
export function* joinLines(act: Act, pos: number, count: number, spaced: boolean): Work {
  const { buffer, marks } = act;
  if (onLastLine(buffer, pos)) throw refusal();
  const start = buffer.lineStart(pos);
  const last = startOfLine(buffer, lineOf(buffer, pos) + count - 1);
  const edits: Edit[] = [];
  let tail = atLineEnd(buffer, start) ? '' : buffer.charBefore(buffer.lineEnd(start));
  let [removed, seam, hasText] = [0, start, tail !== ''];
  for (const line of lineStarts(buffer, buffer.lineEnd(start) + 1, last)) {
    const to = spaced ? skipBlanks(buffer, line) : line;
    const empty = atLineEnd(buffer, to);
    const insert = spaced && hasText && !empty && !isSpace(tail) && buffer.charAfter(to) !== ')' ? ' ' : '';
    edits.push({ from: line - 1, to, insert });
    seam = line - 1 - removed;
    removed += to - line + 1 - insert.length;
    tail = empty ? '' : buffer.charBefore(buffer.lineEnd(line));
    hasText ||= !empty;
    yield;
  }
  const moved = marks.within({ from: start, to: buffer.lineEnd(last) + 1 });
  const markers = moved.map(([, at]) => buffer.makeMarker(at));
  yield* act.apply(edits);
  for (const [index, marker] of markers.entries()) {
    marks.set(moved[index][0], marker.position);
    marker.delete();
  }
  marks.bracket(edits[0]?.from ?? start, buffer.lineEnd(start));
  marks.noteChange(Math.min(lastPosition(buffer), buffer.lineEnd(start) + 1));
  buffer.point = seam;
}

function joining(name: string, doc: string, spaced: boolean): Installable {
  return changeOrSelection(
    name,
    doc,
    function* (act) {
      const { buffer, count } = act;
      // With a count too big for the buffer, the last line is joined with nothing.
      if (count > 2 && lineOf(buffer, buffer.point) === lastLine(buffer))
        buffer.point = buffer.lineStart(buffer.point);
      else yield* joinLines(act, buffer.point, Math.max(2, count), spaced);
    },
    (act, region) => joinLines(act, region.from, Math.max(2, region.lineCount), spaced),
  );
}

function* replaceCharacters(act: Act): Work {
  const { buffer, count } = act;
  const character = yield* awaited(act.readCharacter());
  const { point } = buffer;
  if (atLineEnd(buffer, yield* alongLine(buffer, point, count - 1))) throw refusal();
  const end = yield* alongLine(buffer, point, count);
  const text = character === '\n' ? '' : repeated(character, count);
  act.replace(point, end, text);
  buffer.point = point + text.length;
  if (character === '\n') {
    yield* startTyping(act);
    yield* breakLine(act);
    return yield* finishTyping(act);
  }
  buffer.point = before(buffer, buffer.point);
  act.marks.bracket(point, buffer.point);
  act.marks.noteChange(buffer.point);
}

function* replaceSelection(act: Act, region: Region): Work {
  const { buffer } = act;
  const character = yield* awaited(act.readCharacter());
  requireCopyable(region.to - region.from);
  if (region.kind !== 'block') {
    const each = (text: string): string =>
      splitGraphemes(text)
        .map(() => character)
        .join('');
    yield* convertText(act, region.ranges(), (text) => text.replace(/[^\n]+/g, each));
    buffer.point = region.from;
    return;
  }
  const edits: Edit[] = [];
  const width = Math.max(1, stringWidth(character));
  for (const { from, to, outLeft, outRight, endColumn } of region.rows()) {
    const columns = endColumn - outRight - columnAt(buffer, from) - outLeft;
    const text =
      character === '\n' ? '\n' : character.repeat(Math.floor(columns / width)) + ' '.repeat(columns % width);
    if (from < to) edits.push({ from, to, insert: ' '.repeat(outLeft) + text + ' '.repeat(outRight) });
    yield;
  }
  yield* act.apply(edits);
  buffer.point = region.start;
}

export const changeCommands = [
  shortForm('vim-delete-character', 'Delete the character at the cursor.', deleting, right, 'selection'),
  shortForm(
    'vim-delete-backward',
    'Delete the character before the cursor.',
    deleting,
    left,
    'lines-or-block',
  ),
  shortForm('vim-delete-to-line-end', 'Delete to the end of the line.', deleting, lineEnd, 'line-ends'),
  shortForm(
    'vim-change-character',
    'Type in place of the character at the cursor.',
    changing,
    right,
    'selection',
  ),
  shortForm(
    'vim-change-to-line-end',
    'Type in place of the rest of the line.',
    changing,
    lineEnd,
    'line-ends',
  ),
  shortForm('vim-change-line', 'Type in place of the line.', changing, lines, 'lines'),
  shortForm('vim-yank-line', 'Copy the line.', yanking, lines, 'lines-or-block'),
  joining('vim-join', 'Join lines, with a space between them.', true),
  joining('vim-join-exactly', 'Join lines, adding and removing no blanks.', false),
  changeOrSelection(
    'vim-replace-character',
    'Replace characters with the next one typed.',
    replaceCharacters,
    replaceSelection,
  ),
  change(
    'vim-swap-character-case',
    'Switch the case of the character at the cursor, and go on.',
    function* (act) {
      const { buffer } = act;
      const from = buffer.point;
      const to = yield* alongLine(buffer, from, act.count);
      if (from === to) throw refusal();
      yield* convertText(act, [{ from, to }], swapCase);
      act.marks.bracket(from, to);
      buffer.point = to;
    },
  ),
];
