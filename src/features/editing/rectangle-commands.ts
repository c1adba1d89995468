// The rectangle commands, and the mode in which the region is one.
import {
  activateMark,
  awaited,
  type Buffer,
  clamp,
  columnAt,
  command,
  type CommandContext,
  type Excerpt,
  type Installable,
  minorMode,
  onHook,
  positionAtColumn,
  pushMark,
  requireCopyable,
  requireRegion,
  slicedCommand,
  UserError,
  whitespaceBetween,
  type Work,
} from '../../api';
import { overCharacters } from '../../api/internal';
import { moveLines } from './motion';
import {
  cornerColumn,
  Corners,
  deleteRectangle,
  deleteRow,
  eachRow,
  extractRectangle,
  insertAfterPoint,
  reachColumn,
  RECTANGLE_MODE,
  rectangleKill,
  requireRectangle,
} from './rectangle';
import { insertKill } from './yanking';

/** The rectangle that `yank-rectangle` inserts. */
class KilledRectangle {
  kill: Excerpt | null = null;
}

export const rectangleMode = [
  minorMode({
    name: RECTANGLE_MODE,
    doc: 'Treat the region as a rectangle.',
    lighter: 'Rect',
    internal: true,
  }),
  command({
    name: RECTANGLE_MODE,
    topic: 'rectangles',
    doc: 'Start a rectangular region, or switch the active region between a rectangle and the usual shape.',
    run({ editor, buffer }) {
      const on = !buffer.minorModes.has(RECTANGLE_MODE);
      if (!buffer.markActive) pushMark(buffer);
      activateMark(buffer);
      Object.assign(buffer.part(Corners), { point: null, mark: null });
      editor.modes.toggle(RECTANGLE_MODE, on, buffer);
    },
  }),
  onHook('post-command', (editor, { buffer }) => {
    if (!buffer.markActive && buffer.minorModes.has(RECTANGLE_MODE) && buffer.live)
      editor.modes.toggle(RECTANGLE_MODE, false, buffer);
  }),
];

function placeCorner(buffer: Buffer, column: number): void {
  buffer.part(Corners).point = { pos: buffer.point, column };
  buffer.touch();
}

/** Moves the corner at point along its line, and on past the line's end. */
function moveAcross(buffer: Buffer, count: number): void {
  const [start, end] = [buffer.lineStart(buffer.point), buffer.lineEnd(buffer.point)];
  const width = columnAt(buffer, end);
  let column = cornerColumn(buffer, 'point');
  let left = count;
  if (left < 0 && column > width)
    [left, column] = [Math.min(0, left + column - width), Math.max(width, column + left)];
  for (; left < 0 ? buffer.point > start : left > 0 && buffer.point < end; left -= Math.sign(left))
    buffer.point = Math.min(end, overCharacters(buffer, buffer.point, Math.sign(left))!);
  requireCopyable(left);
  placeCorner(
    buffer,
    buffer.point < end ? columnAt(buffer, buffer.point) : Math.max(width, column) + Math.max(0, left),
  );
}

function moveDown(buffer: Buffer, count: number): void {
  const column = cornerColumn(buffer, 'point');
  const { text, point, start, end } = buffer;
  const line = text.lineAt(point);
  moveLines(buffer, clamp(count, text.lineAt(start) - line, text.lineAt(end) - line), column);
  placeCorner(buffer, column);
}

function cornerCommand(
  name: string,
  doc: string,
  move: (buffer: Buffer, count: number) => void,
): Installable {
  return command({
    name,
    topic: 'rectangles',
    doc,
    hidden: true,
    run: ({ buffer, count }) => move(buffer, count),
  });
}

export const cornerCommands = [
  cornerCommand(
    'rectangle-forward-char',
    "Move the rectangle's corner right, past the line's end too.",
    moveAcross,
  ),
  cornerCommand('rectangle-backward-char', "Move the rectangle's corner left.", (buffer, count) =>
    moveAcross(buffer, -count),
  ),
  cornerCommand('rectangle-next-line', "Move the rectangle's corner down, keeping its column.", moveDown),
  cornerCommand(
    'rectangle-previous-line',
    "Move the rectangle's corner up, keeping its column.",
    (buffer, count) => moveDown(buffer, -count),
  ),
  command({
    name: 'rectangle-exchange-point-and-mark',
    topic: 'rectangles',
    doc: "Move to the rectangle's opposite corner. Repeat to go round its corners.",
    hidden: true,
    run({ buffer, lastCommand, command: { name } }) {
      requireRegion(buffer);
      const [here, there] = [cornerColumn(buffer, 'point'), cornerColumn(buffer, 'mark')];
      const swapsColumns = lastCommand !== name || buffer.point > buffer.mark!;
      [buffer.point, buffer.mark] = [buffer.mark!, buffer.point];
      const [pointColumn, markColumn] = swapsColumns ? [there, here] : [here, there];
      buffer.point = positionAtColumn(buffer, buffer.point, pointColumn).pos;
      buffer.mark = positionAtColumn(buffer, buffer.mark!, markColumn).pos;
      buffer.part(Corners).mark = { pos: buffer.mark, column: markColumn };
      placeCorner(buffer, pointColumn);
    },
  }),
];

function* remember({ editor, buffer }: CommandContext): Work {
  editor.part(KilledRectangle).kill = rectangleKill(
    yield* extractRectangle(buffer, requireRectangle(buffer)),
  );
}

export const killRectangle = slicedCommand({
  name: 'kill-rectangle',
  destructive: true,
  topic: 'rectangles',
  doc: 'Delete the rectangle between point and mark, and keep it for `yank-rectangle`.',
  *work(context) {
    yield* remember(context);
    yield* deleteRectangle(context.buffer, requireRectangle(context.buffer), context.prefix !== null);
  },
});

export const copyRectangleAsKill = slicedCommand({
  name: 'copy-rectangle-as-kill',
  topic: 'rectangles',
  doc: 'Keep the rectangle between point and mark for `yank-rectangle`.',
  *work(context) {
    yield* remember(context);
    context.buffer.markActive = false;
  },
});

export const deleteRectangleCommand = slicedCommand({
  name: 'delete-rectangle',
  destructive: true,
  topic: 'rectangles',
  doc: 'Delete the rectangle between point and mark. With an argument, lengthen short lines up to it.',
  work: ({ buffer, prefix }) => deleteRectangle(buffer, requireRectangle(buffer), prefix !== null),
});

export const yankRectangle = slicedCommand({
  name: 'yank-rectangle',
  topic: 'rectangles',
  doc: 'Insert the last rectangle killed, with its top left corner at point.',
  *work({ editor, buffer }) {
    const { kill } = editor.part(KilledRectangle);
    if (!kill) throw new UserError('No rectangle has been killed');
    pushMark(buffer);
    yield* insertKill(buffer, kill);
  },
});

export const openRectangle = slicedCommand({
  name: 'open-rectangle',
  topic: 'rectangles',
  doc: 'Fill the rectangle with blanks, pushing its text to the right.',
  *work({ buffer, prefix }) {
    const rectangle = requireRectangle(buffer);
    const { from } = requireRegion(buffer);
    yield* eachRow(buffer, rectangle, (line) => {
      const { pos, column } = reachColumn(buffer, line, rectangle.left, prefix !== null);
      if (column === rectangle.left && (prefix !== null || pos < buffer.lineEnd(pos)))
        buffer.insert(pos, whitespaceBetween(buffer, column, rectangle.right));
    });
    buffer.point = from;
  },
});

export const clearRectangle = slicedCommand({
  name: 'clear-rectangle',
  destructive: true,
  topic: 'rectangles',
  doc: "Replace the rectangle's text with blanks.",
  work({ buffer, prefix }) {
    const rectangle = requireRectangle(buffer);
    return eachRow(buffer, rectangle, (line) => {
      const { pos, column } = reachColumn(buffer, line, rectangle.left, prefix !== null);
      if (column !== rectangle.left) return;
      const lineEnd = buffer.lineEnd(pos);
      if (prefix === null && columnAt(buffer, lineEnd) <= rectangle.right) return buffer.delete(pos, lineEnd);
      const end = reachColumn(buffer, line, rectangle.right, true);
      buffer.delete(pos, end.pos);
      insertAfterPoint(buffer, pos, whitespaceBetween(buffer, column, end.column));
    });
  },
});

function* putString({ editor, buffer }: CommandContext, replace: boolean): Work {
  const rectangle = requireRectangle(buffer);
  const history = 'string-rectangle';
  const last = editor.minibuffer.history(history).at(0);
  const prompt = `Text for each row${last === undefined ? '' : ` (default ${last})`}: `;
  const text = yield* awaited(editor.minibuffer.read({ prompt, history, default: last }));
  if (text.includes('\n')) throw new UserError("The text for a rectangle's rows can't hold a line break");
  yield* eachRow(buffer, rectangle, (line) => {
    const pos = deleteRow(buffer, line, replace ? rectangle : { ...rectangle, right: rectangle.left }, true);
    insertAfterPoint(buffer, pos, text);
    if (replace) buffer.point = pos + text.length;
  });
}

export const stringRectangle = slicedCommand({
  name: 'string-rectangle',
  topic: 'rectangles',
  doc: 'Replace each row of the rectangle with the same text.',
  work: (context) => putString(context, true),
});

export const stringInsertRectangle = slicedCommand({
  name: 'string-insert-rectangle',
  topic: 'rectangles',
  doc: 'Insert the same text before each row of the rectangle.',
  work: (context) => putString(context, false),
});

export const rectangleNumberLines = slicedCommand({
  name: 'rectangle-number-lines',
  topic: 'rectangles',
  doc: 'Number the rows of the rectangle along its left edge, starting from the argument.',
  work({ buffer, count }) {
    const rectangle = requireRectangle(buffer);
    const width = Math.max(`${count}`.length, `${count + rectangle.bottom - rectangle.top}`.length);
    let number = count;
    return eachRow(buffer, rectangle, (line) =>
      insertAfterPoint(
        buffer,
        reachColumn(buffer, line, rectangle.left, true).pos,
        `${`${number++}`.padStart(width)} `,
      ),
    );
  },
});
