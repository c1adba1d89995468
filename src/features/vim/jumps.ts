// The commands for marks, and for the lists of jumps and changes.
import { awaited, type Installable, reveal, UserError, type Work } from '../../api';
import { type Act, quickAction, refusal } from './act';
import { motion } from './compose';
import { Marks, Place } from './marks';
import { LastSelection } from './state';
import { firstNonBlank, onCharacter } from './text';

function goTo({ editor }: Act, place: Place, pos = place.position): void {
  if (place.buffer !== editor.buffer) editor.windows.switchTo(place.buffer);
  reveal(place.buffer, pos);
  place.buffer.point = onCharacter(place.buffer, pos);
}

/** Where a mark is in this buffer. */
export function markPosition({ buffer, vim, marks }: Act, name: string): number {
  const place = vim.fileMarks.get(name);
  if (place?.buffer === buffer) return place.position;
  const pos = marks.require(name);
  if (!'<>'.includes(name) || buffer.part(LastSelection).shape !== 'lines') return pos;
  return name === '<' ? buffer.lineStart(pos) : buffer.lineEnd(pos);
}

export function setMark({ buffer, vim }: Act, name: string, pos: number): void {
  if (/^[A-Z]$/.test(name)) {
    vim.fileMarks.get(name)?.delete();
    vim.fileMarks.set(name, new Place(buffer, pos));
  } else if (/^['`]$/.test(name)) vim.noteJump(buffer, pos);
  else if (/^[a-z<>[\]]$/.test(name)) buffer.part(Marks).set(name, pos);
  else throw new UserError(`A mark's name is a letter, not ${name}`);
}

function* toMark(act: Act, toLine: boolean): Work<number> {
  const { buffer, vim, editor } = act;
  const name = yield* awaited(act.readCharacter());
  const place = vim.fileMarks.get(name);
  act.notable = true;
  if (place && place.buffer !== buffer && !act.operator) {
    const { file, live } = place.buffer;
    if (!live && file) setMarkIn(act, name, yield* awaited(editor.visit(file)), place.position);
    const target = vim.fileMarks.get(name)!;
    if (!target.buffer.live) throw new UserError(`The buffer of mark ${name} has been closed`);
    vim.noteJump(buffer, buffer.point);
    goTo(act, target, toLine ? firstNonBlank(target.buffer, target.position) : undefined);
    return buffer.point;
  }
  const pos = markPosition(act, name);
  return toLine ? firstNonBlank(buffer, pos) : vim.selection ? pos : onCharacter(buffer, pos);
}

function setMarkIn({ vim }: Act, name: string, buffer: Act['buffer'], pos: number): void {
  vim.fileMarks.set(name, new Place(buffer, Math.min(pos, buffer.length)));
}

function jumping(name: string, doc: string, direction: number): Installable {
  return quickAction(name, doc, (act) => {
    const { vim, buffer, count } = act;
    const { jumps } = vim;
    jumps.prune();
    if (direction < 0 && jumps.index === jumps.places.length && jumps.index >= count) {
      vim.noteJump(buffer, buffer.point);
      jumps.prune();
      jumps.index--;
    }
    const index = jumps.index + direction * count;
    if (!(index in jumps.places)) throw refusal();
    goTo(act, jumps.places[(jumps.index = index)]);
  });
}

function revisiting(name: string, doc: string, direction: number): Installable {
  return quickAction(name, doc, (act) => {
    const { changes } = act.marks;
    const index = Math.max(0, Math.min(changes.places.length - 1, changes.index + direction * act.count));
    if (changes.places.length === 0) throw new UserError('Nothing has been changed here');
    if (index === changes.index)
      throw new UserError(`There is no ${direction < 0 ? 'older' : 'newer'} change`);
    goTo(act, changes.places[(changes.index = index)]);
  });
}

export const jumpCommands = [
  quickAction('vim-set-mark', 'Set the mark named next.', async (act) =>
    setMark(act, await act.readCharacter(), act.buffer.point),
  ),
  motion('vim-to-mark', 'Go to the mark named next.', { jump: true }, (act) => toMark(act, false)),
  motion('vim-to-mark-line', 'Go to the line of the mark named next.', { kind: 'lines', jump: true }, (act) =>
    toMark(act, true),
  ),
  jumping('vim-jump-back', 'Go back to where a jump began.', -1),
  jumping('vim-jump-forward', 'Go forward again in the list of jumps.', 1),
  revisiting('vim-older-change', 'Go to the place of an older change.', -1),
  revisiting('vim-newer-change', 'Go to the place of a newer change.', 1),
];
