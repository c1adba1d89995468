import { type Command, command, type CommandContext } from '../../editor/command';
import { pushMark } from './mark';
import { edgeError, overCharacters, overLines, overWords } from './units';

/** The column that vertical motion aims for. */
class Goal {
  column = 0;
}

function motion(name: string, doc: string, run: Command['run']): Command {
  return command({ name, doc, motion: true, run });
}

function byCharacters({ buffer }: CommandContext, count: number): void {
  const pos = overCharacters(buffer, buffer.point, count);
  buffer.point = pos ?? (count < 0 ? buffer.start : buffer.end);
  if (pos === null) throw edgeError(count);
}

function byRows({ editor, buffer, window, lastCommand }: CommandContext, count: number): void {
  const goal = editor.part(Goal);
  if (lastCommand !== 'next-line' && lastCommand !== 'previous-line')
    goal.column = window.viewport.columnOf(buffer.point);
  const { pos, moved } = window.viewport.moveRows(buffer.point, count, goal.column);
  buffer.point = moved === count ? pos : count < 0 ? buffer.start : buffer.end;
  if (moved !== count) throw edgeError(count);
}

function jump({ buffer }: CommandContext, pos: number): void {
  if (!buffer.markActive) pushMark(buffer);
  buffer.point = pos;
}

export const motionCommands = [
  motion('forward-char', 'Move forward a character.', (context) => byCharacters(context, context.count)),
  motion('backward-char', 'Move back a character.', (context) => byCharacters(context, -context.count)),
  motion('next-line', 'Move down a row.', (context) => byRows(context, context.count)),
  motion('previous-line', 'Move up a row.', (context) => byRows(context, -context.count)),
  motion('forward-word', 'Move to the end of the next word.', ({ buffer, count }) => {
    buffer.point = overWords(buffer, buffer.point, count);
  }),
  motion('backward-word', 'Move to the start of the previous word.', ({ buffer, count }) => {
    buffer.point = overWords(buffer, buffer.point, -count);
  }),
  motion('move-beginning-of-line', 'Move to the start of the line.', ({ buffer, count }) => {
    buffer.point = overLines(buffer, buffer.point, count - 1);
  }),
  motion('move-end-of-line', 'Move to the end of the line.', ({ buffer, count }) => {
    buffer.point = buffer.lineEnd(overLines(buffer, buffer.point, count - 1));
  }),
  motion('beginning-of-buffer', 'Move to the start of the buffer.', (context) =>
    jump(context, context.buffer.start),
  ),
  motion('end-of-buffer', 'Move to the end of the buffer.', (context) => jump(context, context.buffer.end)),
];
