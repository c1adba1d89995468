// Merge conflicts in a file: colouring them, moving between them and keeping a side.
import {
  type Buffer,
  command,
  type CommandContext,
  type Editor,
  face,
  minorMode,
  type Range,
  reveal,
  Slicer,
  UserError,
} from '../../api';
import { ConflictColours } from './colours';
import { allConflicts, type Conflict } from './conflicts';

/** Turns `smerge-mode` on if the buffer holds a conflict. */
export async function noticeConflicts(editor: Editor, buffer: Buffer): Promise<void> {
  const found = await allConflicts(buffer.text, new Slicer());
  if (found.length > 0 && buffer.live) editor.modes.toggle('smerge-mode', true, buffer);
}

async function conflictsHere({ buffer, signal }: CommandContext): Promise<Conflict[]> {
  const found = await allConflicts(buffer.text, new Slicer(signal));
  return found.filter(({ from, to }) => from >= buffer.start && to <= buffer.end);
}

async function move(context: CommandContext, count: number): Promise<void> {
  const { editor, buffer } = context;
  const conflicts = await conflictsHere(context);
  const target =
    count < 0
      ? conflicts.filter(({ to }) => to <= buffer.point).at(count)
      : conflicts.filter(({ from }) => from > buffer.point).at(count - 1);
  if (!target) throw new UserError(`No ${count < 0 ? 'earlier' : 'later'} conflict`);
  reveal(buffer, target.from);
  buffer.point = target.from;
  editor.echo.show(`Conflict ${conflicts.indexOf(target) + 1} of ${conflicts.length}`);
}

async function keep(
  context: CommandContext,
  sidesOf: (conflict: Conflict) => readonly (Range | null)[],
): Promise<void> {
  const { editor, buffer } = context;
  const conflicts = await conflictsHere(context);
  const line = buffer.lineStart(buffer.point);
  const conflict = conflicts.find(({ from, to }) => from <= line && line < to);
  if (!conflict) throw new UserError('There is no conflict here');
  if (conflict.ambiguous)
    throw new UserError('This conflict has more than one ======= line: resolve it by hand');
  const sides = sidesOf(conflict).filter((side) => side !== null);
  if (sides.length === 0) throw new UserError('This conflict does not show the common ancestor');
  const ends = [...sides.map(({ from }) => from), conflict.to];
  buffer.apply(ends.map((to, at) => ({ from: sides[at - 1]?.to ?? conflict.from, to, insert: '' })));
  buffer.point = conflict.from;
  const left = conflicts.length - 1;
  editor.echo.show(
    left === 0 ? 'No conflicts are left' : `${left} ${left === 1 ? 'conflict is' : 'conflicts are'} left`,
  );
}

export const conflicts = [
  face('smerge-upper', 'The upper side of a merge conflict.', { inherit: 'error', bold: false }),
  face('smerge-base', 'The common ancestor in a merge conflict.', { inherit: 'warning', bold: false }),
  face('smerge-lower', 'The lower side of a merge conflict.', { inherit: 'success', bold: false }),
  face('smerge-markers', 'The lines that mark a merge conflict.', { inherit: 'shadow', inverse: true }),
  minorMode({
    name: 'smerge-mode',
    doc: 'Colour merge conflicts. It comes on in a file that has one.',
    lighter: 'Merge',
    setup: (_, editor) => void editor.part(ConflictColours),
  }),
  command({
    name: 'smerge-next',
    title: 'Go to Next Conflict',
    doc: 'Move to the next merge conflict.',
    run: (context) => move(context, context.count),
  }),
  command({
    name: 'smerge-prev',
    title: 'Go to Previous Conflict',
    doc: 'Move to the previous merge conflict.',
    run: (context) => move(context, -context.count),
  }),
  command({
    name: 'smerge-keep-upper',
    title: 'Accept Current (Upper) Side of Conflict',
    destructive: true,
    doc: 'Resolve the conflict at point with its upper side, which in a merge is ours.',
    run: (context) => keep(context, ({ upper }) => [upper]),
  }),
  command({
    name: 'smerge-keep-lower',
    title: 'Accept Incoming (Lower) Side of Conflict',
    destructive: true,
    doc: 'Resolve the conflict at point with its lower side, which in a merge is theirs.',
    run: (context) => keep(context, ({ lower }) => [lower]),
  }),
  command({
    name: 'smerge-keep-base',
    title: 'Accept Common Ancestor of Conflict',
    destructive: true,
    doc: 'Resolve the conflict at point with the lines of the common ancestor.',
    run: (context) => keep(context, ({ base }) => [base]),
  }),
  command({
    name: 'smerge-keep-all',
    title: 'Accept All Sides of Conflict',
    doc: 'Resolve the conflict at point by keeping all of its sides, one after another.',
    run: (context) => keep(context, ({ upper, base, lower }) => [upper, base, lower]),
  }),
];
