// Noticing what other programs do to a repository. Watching every folder of a working copy costs too much, so git is
// asked now and then, only while the status buffer is on screen, and the more rarely the longer it takes.
import { type Buffer, clamp, type Disposer, type Editor } from '../../api';
import { readQuietly, type Repository } from '../git-process';
import { TypeAhead } from './type-ahead';

const LEAST_PAUSE_MS = 1500;
const MOST_PAUSE_MS = 30_000;
/** The pause after a look is this many times as long as the look. */
const PAUSE_FACTOR = 15;

/** Calls `look` from time to time while a status buffer is shown in a terminal. */
export function followOutsideChanges(
  editor: Editor,
  buffer: Buffer,
  look: (repository: Repository) => Promise<void>,
): void {
  const { scheduler, windows, hooks, host } = editor;
  let following = false;
  const step = async (): Promise<void> => {
    following = buffer.live && Boolean(windows.showing(buffer));
    if (!following) return;
    const began = scheduler.clock.now();
    // New rows would end a selection.
    if (!buffer.markActive && !buffer.part(TypeAhead).busy)
      await readQuietly(editor, buffer.directory, look).catch(() => {});
    const pause = clamp(PAUSE_FACTOR * (scheduler.clock.now() - began), LEAST_PAUSE_MS, MOST_PAUSE_MS);
    scheduler.after(pause, 'reading git', step);
  };
  if (!host.interactive) return;
  const unhook: Disposer = hooks.add('pre-redisplay', () => {
    if (!buffer.live) return unhook();
    if (following || !windows.showing(buffer)) return;
    following = true;
    scheduler.after(0, 'reading git', step);
  });
}
