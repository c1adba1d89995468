import { type Buffer, command, type Editor, face, onHook, option } from '../../api';
import { watchForConflicts } from './conflict-watch';

/** In a terminal, git waits for the first frame and its colours. */
const START_DELAY_MS = 200;

export const gitMarks = option({
  name: 'git-marks',
  doc: 'Whether a file in a git repository shows its changed lines in the fringe, and the branch in the mode line.',
  type: 'boolean',
  default: true,
});

function follow(editor: Editor, buffer: Buffer): void {
  if (!buffer.get(gitMarks)) return;
  const work = async (): Promise<void> => {
    const { Tracking } = await import('./tracking');
    await editor.part(Tracking).follow(buffer);
  };
  if (editor.host.interactive) editor.scheduler.after(START_DELAY_MS, 'reading git', work);
  else editor.scheduler.spawn('reading git', work);
}

/** Brings a buffer's marks up to date with the index. */
export function refreshMarks(editor: Editor, buffer: Buffer): void {
  follow(editor, buffer);
}

export const git = [
  face('diff-hl-insert', 'Lines that git does not have yet.', { inherit: 'success' }),
  face('diff-hl-change', 'Lines that differ from those git has.', { inherit: 'warning' }),
  face('diff-hl-delete', 'Lines that only git has.', { inherit: 'error', bold: false }),
  onHook('find-file', follow),
  onHook('find-file', watchForConflicts),
  onHook('after-save', follow),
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
