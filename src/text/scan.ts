// Runs a regular expression over one string. JavaScript can't pause a match, so one that may run away gets a few
// milliseconds here, and if those are not enough, starts again in a thread that can be stopped.
import type { Context, Script } from 'node:vm';
import type { Worker } from 'node:worker_threads';
import { errorCode, Quit, UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import { Slicer } from '../base/scheduler';
import { leaveDeletedFolder } from '../base/working-folder';

/** How long a match may hold the event loop. */
const TIMEOUT_MS = 8;
/** A subject is copied to the thread in parts of this size, since copying can't be paused. */
const PART_UNITS = 1 << 18;

/** A match. If groups were asked for, `groups[0]` is its own text. */
export interface Match extends Range {
  readonly groups?: readonly (string | undefined)[];
  readonly named?: Readonly<Record<string, string | undefined>>;
}

/** One step of a search. Offsets are into `subject`. */
export interface Scan {
  readonly source: string;
  readonly flags: string;
  readonly subject: string;
  /** Where the subject starts in its text; it is added to the positions found. */
  readonly offset: number;
  /** Matches start at `from` or later, and before `to`. */
  readonly from: number;
  readonly to: number;
  /** Finds only the match that starts last, wherever that is after `from`. */
  readonly last: boolean;
  readonly most: number;
  readonly groups: boolean;
}

/** Its source text is what the thread runs, so it may use nothing from outside itself. */
export function scan({ source, flags, subject, offset, from, to, last, most, groups }: Scan): Match[] {
  const pattern = new RegExp(source, `g${flags}`);
  const matches: Match[] = [];
  pattern.lastIndex = from;
  while (matches.length < most) {
    let found = pattern.exec(subject);
    if (found && last) {
      const furthest = new RegExp(`[^]*(?=${source})`, `y${flags}`);
      furthest.lastIndex = found.index;
      pattern.lastIndex = furthest.test(subject) ? furthest.lastIndex : found.index;
      found = pattern.exec(subject);
    }
    if (!found || (!last && found.index >= to)) break;
    // Without the u flag a match can cut a surrogate pair, and then takes the whole of it.
    const start = found.index - (subject.codePointAt(found.index - 1)! > 0xffff ? 1 : 0);
    const end = pattern.lastIndex + (subject.codePointAt(pattern.lastIndex - 1)! > 0xffff ? 1 : 0);
    matches.push(
      groups
        ? {
            from: offset + start,
            to: offset + end,
            groups: [subject.slice(start, end), ...found.slice(1)],
            named: found.groups,
          }
        : { from: offset + start, to: offset + end },
    );
    pattern.lastIndex = end > start ? end : end + (subject.codePointAt(end)! > 0xffff ? 2 : 1);
  }
  return matches;
}

function tooComplex(): UserError {
  return new UserError('The search is too big or too complex');
}

/** Runs scans without letting one hold the event loop. */
export class Scanner {
  private guard: { script: Script; context: Context } | null = null;

  /** The result, or null if it can't be had at once. */
  attempt(job: Scan, untamed: boolean): Match[] | null {
    try {
      if (!untamed) return scan(job);
      const { script, context } = (this.guard ??= this.makeGuard());
      context.job = job;
      return script.runInContext(context, { timeout: TIMEOUT_MS }) as Match[];
    } catch (error) {
      if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return null;
      throw tooComplex();
    } finally {
      if (this.guard) this.guard.context.job = null;
    }
  }

  private makeGuard(): { script: Script; context: Context } {
    const vm = require('node:vm') as typeof import('node:vm');
    return { script: new vm.Script('scan(job)'), context: vm.createContext({ scan }) };
  }
}

/** The thread keeps the last subject, so that a big one is copied to it only once. */
function threadSource(): string {
  return `
    const { parentPort } = require('node:worker_threads');
    let subject;
    parentPort.on('message', (job) => {
      if ('part' in job) return void (subject = (job.offset > 0 ? subject : '') + job.part);
      const started = Date.now();
      const matches = (${scan.toString()})({ ...job, subject });
      parentPort.postMessage({ matches, slow: Date.now() - started > ${TIMEOUT_MS / 2} });
    });`;
}

/** What the thread found, and whether that took so long that the next scan had better come straight to it. */
export interface Outcome {
  readonly matches: Match[];
  readonly slow: boolean;
}

/** A thread for the scans of one search. */
export class ScanThread {
  private worker: Worker | null = null;
  private subject: string | null = null;

  /** Throws `Quit` once the signal is aborted, or when the scan has taken `patienceMs`. */
  async run(job: Scan, signal?: AbortSignal, patienceMs?: number): Promise<Outcome> {
    const threads = await import('node:worker_threads');
    if (signal?.aborted) throw new Quit();
    if (!this.worker) leaveDeletedFolder();
    const worker = (this.worker ??= new threads.Worker(threadSource(), { eval: true, execArgv: [] }).on(
      'error',
      () => {},
    ));
    await this.load(worker, job.subject, new Slicer(signal));
    let quit = (): void => {};
    let fail = quit;
    const result = new Promise<Outcome>((resolve, reject) => {
      quit = () => reject(new Quit());
      fail = () => reject(tooComplex());
      worker
        .once('message', resolve)
        .on('error', fail)
        .postMessage({ ...job, subject: '' });
    });
    const timer = patienceMs === undefined ? undefined : setTimeout(quit, patienceMs);
    signal?.addEventListener('abort', quit);
    try {
      return await result;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', quit);
      worker.off('error', fail);
    }
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = this.subject = null;
  }

  private async load(worker: Worker, subject: string, slicer: Slicer): Promise<void> {
    if (subject === this.subject) return;
    for (let offset = 0; offset <= subject.length; offset += PART_UNITS) {
      worker.postMessage({ offset, part: subject.slice(offset, offset + PART_UNITS) });
      if (slicer.due) await slicer.pause();
    }
    this.subject = subject;
  }
}
