// The list that `git rebase --interactive` hands over: an action and a commit on each line.
import { activeRegion, type Buffer, command, type Edit, type Installable, UserError } from '../../api';

const ACTIONS = {
  pick: 'Use the commit on this line as it is.',
  reword: 'Use the commit on this line, and edit its message.',
  edit: 'Use the commit on this line, and stop to amend it.',
  squash: 'Meld the commit on this line into the one above, joining their messages.',
  fixup: 'Meld the commit on this line into the one above, dropping its message.',
  drop: 'Leave out the commit on this line.',
};
const NAMES = Object.keys(ACTIONS);
const ACTION = new RegExp(`^([ \\t]*)((?:${NAMES.join('|')}|[presfd])(?: -[cC])?)(?=[ \\t]+[\\da-f]{4,}\\b)`);

/** Changes the action of point's line, or of each line of the region. Lines with no commit stay as they are. */
function changeActions(buffer: Buffer, choose: (old: string) => string): void {
  const region = activeRegion(buffer);
  const end = region ? Math.max(region.from, region.to - 1) : buffer.point;
  const edits: Edit[] = [];
  for (let start = buffer.lineStart(region?.from ?? end); start <= end; start = buffer.lineEnd(start) + 1) {
    const [whole, indent, old] =
      ACTION.exec(buffer.slice(start, Math.min(buffer.lineEnd(start), start + 100))) ?? [];
    if (whole) edits.push({ from: start + indent.length, to: start + whole.length, insert: choose(old) });
  }
  if (edits.length === 0) throw new UserError('There is no commit on this line');
  const atStart = buffer.point === buffer.lineStart(buffer.point);
  buffer.apply(edits);
  if (atStart) buffer.point = buffer.lineStart(buffer.point);
}

export const rebaseCommands: Installable[] = [
  ...Object.entries(ACTIONS).map(([action, doc]) =>
    command({
      name: `git-rebase-${action}`,
      doc: `In a rebase list: ${doc[0].toLowerCase()}${doc.slice(1)}`,
      run: ({ buffer }) => changeActions(buffer, () => action),
    }),
  ),
  command({
    name: 'git-rebase-cycle-action',
    doc: 'In a rebase list: give this line the next of pick, reword, edit, squash, fixup and drop.',
    run: ({ buffer }) =>
      changeActions(
        buffer,
        (old) => NAMES[(NAMES.findIndex((name) => name[0] === old[0]) + 1) % NAMES.length],
      ),
  }),
];
