import {
  activeRegion,
  type Buffer,
  characterOf,
  columnAt,
  command,
  type CommandContext,
  commandFilter,
  type Editor,
  type Installable,
  minorMode,
  nextGrapheme,
  performWork,
  positionAtColumn,
  readKey,
  repeated,
  requireRegion,
  slicedCommand,
  stringWidth,
  tabWidth,
  UserError,
  type Work,
} from '../../api';
import { edgeError, requireLiteral, scanCharacters } from '../../api/internal';
import { joinSlashToStar } from './comment-lines';
import { autoFill, autoFillMode } from './fill-commands';
import { kill } from './killing';
import { pairingFilter } from './pairing';
import { deleteRectangle, insertAfterPoint, isRectangular, requireRectangle } from './rectangle';
import { switchable } from './switches';
import { indentStepStart } from './unindenting';

const MAX_CODE_POINT = 0x10ffff;

export const overwriteMode = minorMode({
  name: 'overwrite-mode',
  doc: 'Make typing replace the text after point.',
  lighter: 'Ovwrt',
});

export const [deleteSelectionMode, toggleDeleteSelection] = switchable(
  'delete-selection-mode',
  'Make typing, yanking and deleting replace the active region.',
);

/** Deletes the active region, be it a rectangle or not. */
function* deleteSelection(buffer: Buffer): Work {
  if (isRectangular(buffer)) yield* deleteRectangle(buffer, requireRectangle(buffer));
  else buffer.delete(buffer.region!.from, buffer.region!.to);
  buffer.markActive = false;
}

const deleteSelectionFilter = commandFilter({
  name: 'delete-selection',
  run(context, proceed) {
    const { buffer } = context;
    const { replacesSelection } = context.command;
    if (!replacesSelection || !activeRegion(buffer) || !buffer.get(deleteSelectionMode)) return proceed();
    const deleting = performWork(context, deleteSelection(buffer));
    if (replacesSelection === 'instead') return deleting;
    return deleting ? deleting.then(proceed) : proceed();
  },
});

/** Pairing comes second, so that it sees a selection before that is deleted. */
export const typingFilters = [deleteSelectionFilter, pairingFilter];

/** Types over one character. The end of the line is never replaced, and a tab only once it has been typed across. */
function overwrite(buffer: Buffer, text: string): void {
  const { point } = buffer;
  const next = buffer.charAfter(point);
  const spared =
    next === '' ||
    next === '\n' ||
    (next === '\t' && (columnAt(buffer, point) + 1) % buffer.get(tabWidth) !== 0);
  const end = spared ? point : nextGrapheme(buffer.text, point);
  const lost = next === '\t' ? 0 : stringWidth(buffer.slice(point, end)) - stringWidth(text);
  buffer.delete(point, end);
  buffer.insertAndInherit(point, text);
  // The rest of the line keeps its columns when a wide character gives way to a narrow one.
  if (lost > 0) insertAfterPoint(buffer, buffer.point, ' '.repeat(lost));
}

export const selfInsertCommand = command({
  name: 'self-insert-command',
  role: 'type',
  joinsUndo: true,
  doc: 'Insert the character typed.',
  hidden: true,
  replacesSelection: true,
  run(context) {
    const { buffer, count, event } = context;
    const character = characterOf(event?.key ?? '') ?? '';
    const text = repeated(character, count);
    if (text === '/') joinSlashToStar(buffer);
    if (!buffer.minorModes.has(overwriteMode.name)) buffer.insertAndInherit(buffer.point, text);
    else if (count === 1) overwrite(buffer, text);
    else {
      const { pos } = positionAtColumn(buffer, buffer.point, columnAt(buffer, buffer.point) + count);
      buffer.delete(buffer.point, pos);
      buffer.insertAndInherit(buffer.point, text);
    }
    if (character === ' ' && buffer.minorModes.has(autoFillMode.name))
      return performWork(context, autoFill(context));
    const { indenter } = buffer.providers;
    return indenter?.reindentsAfter(buffer.point)
      ? indenter.indentLine(buffer.point, context.signal)
      : undefined;
  },
});

function characterWithCode(code: number): string {
  if (code > MAX_CODE_POINT || (code >= 0xd800 && code <= 0xdfff))
    throw new UserError(`U+${code.toString(16).toUpperCase()} is not a character`);
  return String.fromCodePoint(code);
}

/** The next key as a character, or the character whose octal code is typed. */
async function readQuoted(editor: Editor): Promise<string> {
  for (let digits = ''; ;) {
    const event = await readKey(editor, `Insert literally: ${digits}`);
    if (/^[0-7]$/.test(event.key)) digits += event.key;
    else if (digits === '') return event.text ?? requireLiteral(event.key);
    else {
      if (event.key !== 'RET') editor.loop.unread(event);
      return characterWithCode(parseInt(digits, 8));
    }
  }
}

export const quotedInsert = command({
  name: 'quoted-insert',
  doc: 'Insert the next key as a character, even a control character. Octal digits give a character by its code.',
  atEachCursor: false,
  replacesSelection: true,
  async run({ editor, buffer, count }) {
    const text = repeated(await readQuoted(editor), Math.max(0, count));
    buffer.insertAndInherit(buffer.point, text);
  },
});

export const insertChar = command({
  name: 'insert-char',
  doc: 'Insert a character by its hexadecimal Unicode code point.',
  atEachCursor: false,
  replacesSelection: true,
  async run({ editor, buffer, count }) {
    const answer = await editor.minibuffer.read({ prompt: 'Insert character: U+', history: 'character' });
    const digits = /^\s*(?:U\+|0x|#x)?([\da-f]{1,8})\s*$/i.exec(answer)?.[1];
    if (!digits) throw new UserError(`Not a hexadecimal number: ${answer}`);
    buffer.insertAndInherit(buffer.point, repeated(characterWithCode(parseInt(digits, 16)), count));
  },
});

/** Deletes characters; with an argument they go to the kill ring. */
function* deleteCharacters(context: CommandContext, count: number): Work {
  const { buffer, prefix } = context;
  const { point } = buffer;
  const step = count === -1 && prefix === null ? indentStepStart(buffer, point) : null;
  const pos = step ?? (yield* scanCharacters(buffer, point, count));
  if (prefix !== null) return kill(context, point, pos ?? (count < 0 ? buffer.start : buffer.end));
  if (pos === null) throw edgeError(count);
  const blanks = count < 0 && buffer.minorModes.has(overwriteMode.name) && point < buffer.lineEnd(point);
  const restored = blanks && !/[\t\n]/.test(buffer.charBefore(point));
  buffer.delete(point, pos);
  if (restored) insertAfterPoint(buffer, pos, ' ');
}

function deleting(name: string, doc: string, sign: number, takesRegion: boolean): Installable {
  return slicedCommand({
    name,
    role: sign < 0 ? 'delete-backward' : undefined,
    joinsUndo: true,
    doc: `${doc} With an argument, kill that many.`,
    destructive: true,
    replacesSelection: 'instead',
    work: (context) =>
      takesRegion && context.count === 1 && activeRegion(context.buffer)
        ? deleteSelection(context.buffer)
        : deleteCharacters(context, sign * context.count),
  });
}

export const deleteCommands = [
  deleting(
    'delete-backward-char',
    'Delete the character before point, a step of indentation in code, or the active region.',
    -1,
    true,
  ),
  deleting('delete-forward-char', 'Delete the character after point, or the active region.', 1, true),
  deleting('delete-char', 'Delete the character after point.', 1, false),
];

export const deleteRegion = slicedCommand({
  name: 'delete-region',
  destructive: true,
  doc: 'Delete the region, without keeping it in the kill ring.',
  work({ buffer }) {
    requireRegion(buffer);
    return deleteSelection(buffer);
  },
});
