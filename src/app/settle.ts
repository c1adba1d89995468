// Waiting for a headless editor to be idle, and saying why if it never is.
import type { Editor } from '../editor/editor';

/** With no timeout given, a session gives up after waiting this long for something outside the process. */
const PATIENCE_MS = 10_000;
/** It waits for up to this many such spells while the process is computing, as on a huge file. */
const BUSY_SPELLS = 12;
/** A spell with less processor time than this was spent waiting. */
const BUSY_MICROSECONDS = 500_000;

/** Resolves when no work is left, and the screen is up to date. */
export async function untilIdle({ scheduler, display }: Editor): Promise<void> {
  do {
    await scheduler.settled();
    // Drawing may start more work, such as a parse.
    display.refresh();
  } while (scheduler.pending.length > 0);
}

/** The error for an editor that does not become idle. It names the work in progress. */
export function stuckError({ scheduler, loop }: Editor): Error {
  const labels = scheduler.pending.map((label) =>
    label === 'a command' && loop.thisCommand ? `the command \`${loop.thisCommand}\`` : label,
  );
  return new Error(`The session did not settle: it is waiting for ${[...new Set(labels)].join(', ')}`);
}

/** `work`, unless it takes too long: then `stuckError`. */
export function inTime<T>(editor: Editor, work: Promise<T>, timeoutMs: number | undefined): Promise<T> {
  if (timeoutMs === Infinity) return work;
  return new Promise((resolve, reject) => {
    let spells = timeoutMs === undefined ? BUSY_SPELLS : 1;
    let used = process.cpuUsage();
    const timer = setInterval(() => {
      const busy = process.cpuUsage(used).user > BUSY_MICROSECONDS;
      used = process.cpuUsage();
      if (--spells > 0 && busy) return;
      clearInterval(timer);
      reject(stuckError(editor));
    }, timeoutMs ?? PATIENCE_MS);
    work.finally(() => clearInterval(timer)).then(resolve, reject);
  });
}
