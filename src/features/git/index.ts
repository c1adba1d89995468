import { afterHook, type Buffer, command, type Editor, face, option } from '../../api';
import { watchForConflicts } from './conflict-watch';

export const gitMarks = option({
  name: 'git-marks',
  doc: 'Whether a file in a git repository shows its changed lines in the fringe, and the branch in the mode line.',
  type: 'boolean',
  default: true,
});

async function follow(editor: Editor, buffer: Buffer): Promise<void> {
  if (!buffer.live || !buffer.get(gitMarks)) return;
  const { Tracking } = await import('./tracking');
  await editor.part(Tracking).follow(buffer);
}

/** Brings a buffer's marks up to date with the index. */
export function refreshMarks(editor: Editor, buffer: Buffer): void {
  editor.scheduler.spawn('reading git', () => follow(editor, buffer));
}

export const git = [
  face('diff-hl-insert', 'Lines that git does not have yet.', { inherit: 'success' }),
  face('diff-hl-change', 'Lines that differ from those git has.', { inherit: 'warning' }),
  face('diff-hl-delete', 'Lines that only git has.', { inherit: 'error', bold: false }),
  afterHook('find-file', follow),
  afterHook('find-file', watchForConflicts),
  afterHook('after-save', follow),
  command({
    name: 'git-next-hunk',
    title: 'Go to Next Change',
    doc: "Move to the next lines that differ from git's index.",
    run: async (context) => (await import('./hunk-commands')).goToHunk(context, context.count),
  }),
  command({
    name: 'git-previous-hunk',
    title: 'Go to Previous Change',
    doc: "Move to the previous lines that differ from git's index.",
    run: async (context) => (await import('./hunk-commands')).goToHunk(context, -context.count),
  }),
  command({
    name: 'git-show-hunk',
    title: 'Show Change',
    doc: "Show how the lines at point differ from git's index.",
    run: async (context) => (await import('./hunk-commands')).showHunk(context),
  }),
  command({
    name: 'git-revert-hunk',
    title: 'Revert Change',
    destructive: true,
    doc: "Put back the lines at point as git's index has them. Undo brings your version back.",
    run: async (context) => (await import('./hunk-commands')).revertHunk(context),
  }),
];

// For other features.
export { statusMarks } from './status';
export { gitFolderOf } from './repository';
