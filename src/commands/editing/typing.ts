import { UserError } from '../../base/errors';
import { skipBlanksBackward } from '../../buffer/columns';
import { command, type CommandContext } from '../../editor/command';
import { characterOf } from '../../keys/key';
import { pushMark } from './mark';
import { edgeError, overCharacters } from './units';

function insertRepeated({ buffer, count }: CommandContext, text: string): void {
  if (count < 0) throw new UserError(`Can't insert something ${count} times`);
  buffer.insert(buffer.point, text.repeat(count));
}

function deleteCharacters({ buffer }: CommandContext, count: number): void {
  if (buffer.markActive && buffer.region && Math.abs(count) === 1)
    return buffer.delete(buffer.region.from, buffer.region.to);
  const pos = overCharacters(buffer, buffer.point, count);
  if (pos === null) throw edgeError(count);
  buffer.delete(buffer.point, pos);
}

export const selfInsertCommand = command({
  name: 'self-insert-command',
  doc: 'Insert the character typed.',
  hidden: true,
  replacesSelection: true,
  run(context) {
    const { buffer } = context;
    insertRepeated(context, characterOf(context.event?.key ?? '') ?? '');
    const { indenter } = buffer.providers;
    return indenter?.reindentsAfter(buffer.point)
      ? indenter.indentLine(buffer.point, context.signal)
      : undefined;
  },
});

export const newline = command({
  name: 'newline',
  doc: 'Start a new line.',
  replacesSelection: true,
  run(context) {
    const { buffer } = context;
    const end = buffer.point;
    insertRepeated(context, '\n');
    buffer.delete(skipBlanksBackward(buffer, end), end);
    return buffer.providers.indenter?.indentLine(buffer.point, context.signal);
  },
});

export const deleteBackwardChar = command({
  name: 'delete-backward-char',
  doc: 'Delete the character before point, or the active region.',
  replacesSelection: 'instead',
  run: (context) => deleteCharacters(context, -context.count),
});

export const deleteForwardChar = command({
  name: 'delete-forward-char',
  doc: 'Delete the character after point, or the active region.',
  replacesSelection: 'instead',
  run: (context) => deleteCharacters(context, context.count),
});

export const bracketedPaste = command({
  name: 'bracketed-paste',
  doc: 'Insert what the terminal pastes, exactly and as one edit.',
  hidden: true,
  replacesSelection: true,
  run({ buffer, event }) {
    const start = buffer.point;
    buffer.insert(start, event?.text ?? '');
    pushMark(buffer, start);
  },
});
