// Asks the tokenizing thread. It starts at the first request, and keeps the process alive only while someone waits.
// Like compiled tree-sitter grammars, it is shared by every editor in the process, and holds no editor's state.
import type { Worker } from 'node:worker_threads';
import { describeError } from '../../base/errors';
import { shippedPath } from '../../base/package-root';
import { leaveDeletedFolder } from '../../base/working-folder';
import type { Answer, Request } from './worker';

/** How often a running request's use of the processor is looked at. */
const WATCH_MS = 100;

interface Job {
  readonly request: Request;
  readonly limitSeconds: number;
  readonly signal: AbortSignal;
  readonly resolve: (answer: Answer) => void;
}

class Thread {
  private worker: Worker | null = null;
  /** The first is running. Only one is sent at a time, so that a slow grammar is known for certain. */
  private readonly jobs: Job[] = [];
  private watch: NodeJS.Timeout | undefined;
  private requests = 0;

  ask(request: Omit<Request, 'id'>, limitSeconds: number, signal: AbortSignal): Promise<Answer> {
    return new Promise((settle) => {
      const resolve = (answer: Answer): void => {
        signal.removeEventListener('abort', abandon);
        settle(answer);
      };
      const abandon = (): void => {
        resolve({ lost: true });
        this.holdProcess();
      };
      signal.addEventListener('abort', abandon);
      const job = { request: { ...request, id: ++this.requests }, limitSeconds, signal, resolve };
      if (this.jobs.push(job) === 1) this.send(job);
      this.holdProcess();
    });
  }

  private send({ request, limitSeconds }: Job): void {
    try {
      (this.worker ??= this.start()).postMessage(request);
    } catch (error) {
      return this.fail(describeError(error));
    }
    // Processor time, since by the clock a busy machine or a suspended editor would look like a slow grammar.
    const before = process.cpuUsage();
    this.watch = setInterval(() => {
      if (process.cpuUsage(before).user > limitSeconds * 1e6)
        this.fail('it took longer than `textmate-time-limit`');
    }, WATCH_MS).unref();
  }

  private start(): Worker {
    const threads = require('node:worker_threads') as typeof import('node:worker_threads');
    leaveDeletedFolder();
    const worker = new threads.Worker(shippedPath('dist', 'textmate', 'worker.js'), {
      execArgv: [],
      env: {},
      resourceLimits: { maxOldGenerationSizeMb: 512 },
    });
    worker.on('message', (answer: Answer) => worker === this.worker && this.finish(answer));
    worker.on('error', (error) => worker === this.worker && this.fail(describeError(error)));
    return worker;
  }

  /** Ends the thread, since nothing else stops a pattern that is running. The next request starts another. */
  private fail(error: string): void {
    void this.worker?.terminate();
    this.worker = null;
    this.finish({ error });
  }

  private finish(answer: Answer): void {
    clearInterval(this.watch);
    this.jobs.shift()?.resolve(answer);
    while (this.jobs.at(0)?.signal.aborted) this.jobs.shift();
    if (this.jobs.length > 0) this.send(this.jobs[0]);
    this.holdProcess();
  }

  private holdProcess(): void {
    if (this.jobs.some(({ signal }) => !signal.aborted)) this.worker?.ref();
    else this.worker?.unref();
  }
}

export const thread = new Thread();
