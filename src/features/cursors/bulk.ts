// Plain typing and deleting at many cursors as one change, which the parser, the display and the rest then hear once.
import {
  activeRegion,
  type Buffer,
  characterOf,
  type CommandContext,
  type Edit,
  previousGrapheme,
  type Range,
} from '../../api';
import { deleteSelectionMode, electricPairMode, indentStepStart } from '../editing';
import { Cursors } from './cursors';

const PAIRED = /[()[\]{}'"`]/;

/** What the command puts in: a character, or nothing if it deletes. Null if it would do more than that. */
function insertionBy({ buffer, command, event, prefix }: CommandContext): string | null {
  const { minorModes, properties } = buffer;
  if (
    prefix !== null ||
    !properties.empty ||
    minorModes.has('overwrite-mode') ||
    minorModes.has('auto-fill-mode')
  )
    return null;
  if (command.role === 'delete-backward') return '';
  return command.role === 'type' ? characterOf(event?.key ?? '') : null;
}

function editAt(buffer: Buffer, point: number, { from, to }: Range, insert: string): Edit | null {
  const selected = from < to;
  if (selected ? point !== to || !buffer.get(deleteSelectionMode) : insert === '' && point === buffer.start)
    return null;
  if (buffer.get(electricPairMode) && PAIRED.test(insert || buffer.charBefore(point))) return null;
  if (selected || insert) return { from, to, insert };
  return { from: indentStepStart(buffer, point) ?? previousGrapheme(buffer.text, point), to, insert };
}

/** Does the command at all cursors if it is that plain at each, and says whether it was. */
export function typeInBulk(context: CommandContext): boolean {
  const { buffer } = context;
  const insert = insertionBy(context);
  if (insert === null) return false;
  const { all } = buffer.part(Cursors);
  const { point } = buffer;
  const edits = [
    editAt(buffer, point, activeRegion(buffer) ?? { from: point, to: point }, insert),
    ...all.map((cursor) => editAt(buffer, cursor.point.position, cursor.range, insert)),
  ].filter((edit) => edit !== null);
  edits.sort((a, b) => a.from - b.from);
  const apart = edits.every(({ from }, index) =>
    index === 0 ? from >= buffer.start : edits[index - 1].to < from,
  );
  if (edits.length <= all.length || !apart || edits.at(-1)!.to > buffer.end) return false;
  buffer.apply(edits);
  for (const cursor of all) cursor.active = false;
  return true;
}
