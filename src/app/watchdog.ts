// Gets a word in while the main thread is in a loop.
//
// JavaScript that never returns holds up every key, timer and signal. A second thread notices that by messages that go
// unanswered, and then has V8's inspector, inside this process and with no port, interrupt the main thread and call
// `stalled` on top of whatever is running. That may do only synchronous work, and may end the running code with `abort`.
//
// The thread asks ten times a second while keys are coming or a command is at work, and otherwise sleeps with no timer
// until the terminal has input or a signal comes. The inspector is connected only during a stall, so it costs no speed
// and no code cache.
import { Worker } from 'node:worker_threads';
import { leaveDeletedFolder } from '../base/working-folder';
import { resetCallbackStack } from './callback-stack';
import { rescueImmediates } from './immediates';

/** How often the thread asks, and so how often `stalled` is called during a stall. */
export const TICK_MS = 100;
const ENTRY = 'quire.stalled';
/** On leaving, how long the thread is given to let go of the inspector. */
const DISCONNECT_MS = 2000;

/** The cells of the memory that the threads share. */
const CELLS = { answered: 0, active: 1, asleep: 2, over: 3, connected: 4 };

interface Setup {
  readonly shared: Int32Array;
  readonly cells: typeof CELLS;
  readonly tickMs: number;
  readonly entry: string;
  /** The bytes that give the terminal back. */
  readonly farewell: string;
}

/** Who hears from the watchdog. */
export interface StallListener {
  /** Whether work is under way that may yet start to loop without another key. */
  readonly working: boolean;
  /** Called on top of the running code, for the `count`th time in this stall. `ending` says that a signal has come. */
  stalled(count: number, ending: boolean): void;
  /** The event loop turns again. */
  resumed(): void;
}

/** Its source text is what the thread runs, so it may use nothing from outside itself. */
function watch(load: NodeJS.Require): void {
  const { parentPort, workerData } = load('node:worker_threads') as typeof import('node:worker_threads');
  const { shared, cells, tickMs, entry, farewell } = workerData as Setup;
  const fs = load('node:fs') as typeof import('node:fs');
  const QUIET_TICKS = 10;
  // After a signal, how long the main thread may take no interrupt, and how long it may stall in all.
  const LAST_TICKS = { deaf: 40, stalled: 300 };
  let [asked, missed, quiet, deaf, sinceSignal] = [0, 0, 0, 0, 0];
  let ending = false;
  let timer: NodeJS.Timeout | undefined;
  let stopListening: (() => void) | undefined;

  const disconnected = (): void => {
    Atomics.store(shared, cells.connected, 0);
    Atomics.notify(shared, cells.connected);
  };
  const interrupt = (): void => {
    const session = new (load('node:inspector') as typeof import('node:inspector')).Session();
    Atomics.store(shared, cells.connected, 1);
    if (Atomics.load(shared, cells.over)) return disconnected();
    session.connectToMainThread();
    const expression = `process[Symbol.for('${entry}')](${ending})`;
    session.post('Runtime.evaluate', { expression, silent: true }, () => {
      deaf = 0;
      setImmediate(() => {
        session.disconnect();
        disconnected();
      });
    });
  };
  // The main thread is in a system call, where nothing can interrupt it.
  const kill = (): void => {
    try {
      fs.writeSync(1, farewell);
      const { spawnSync } = load('node:child_process') as typeof import('node:child_process');
      spawnSync('stty', ['sane'], { stdio: [1, 'ignore', 'ignore'], timeout: 1000 });
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  };
  const ask = (): void => parentPort!.postMessage(++asked);
  const tick = (): void => {
    if (shared[cells.over]) return clearInterval(timer);
    if (Atomics.load(shared, cells.answered) !== asked) {
      if (ending && (++deaf > LAST_TICKS.deaf || ++sinceSignal > LAST_TICKS.stalled)) kill();
      if (++missed > 1 && !Atomics.load(shared, cells.connected)) interrupt();
      return;
    }
    missed = 0;
    quiet = Atomics.exchange(shared, cells.active, 0) || ending ? 0 : quiet + 1;
    if (quiet < QUIET_TICKS) ask();
    else sleep();
  };
  const wake = (): void => {
    if (timer) return;
    stopListening?.();
    stopListening = undefined;
    Atomics.store(shared, cells.asleep, (quiet = 0));
    timer = setInterval(tick, tickMs);
    ask();
  };
  // A read into no room fails as soon as there is input, and takes none of it. If the terminal can't be opened,
  // the thread stays awake.
  const sleep = (): void => {
    try {
      const fd = fs.openSync('/dev/tty', fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      const options = { readable: true, onread: { buffer: new Uint8Array(0), callback: () => true } };
      const input = new (load('node:tty') as typeof import('node:tty')).ReadStream(fd, options);
      // Node closes the descriptor with the stream, unless it has opened one of its own.
      if ((input as { _handle?: { fd?: number } })._handle?.fd !== fd) fs.closeSync(fd);
      input.on('error', wake).on('end', wake).resume();
      stopListening = () => input.destroy();
    } catch {
      return ask();
    }
    clearInterval(timer);
    timer = undefined;
    Atomics.store(shared, cells.asleep, 1);
    // The main thread may just have taken a key, and have found this one still awake.
    if (Atomics.load(shared, cells.active)) wake();
  };

  parentPort!.on('message', wake);
  try {
    // Node turns signals into events only on the main thread, so this calls the part of it that does so.
    const signals = load('internal/process/signal') as { startListeningIfSignal(name: string): void };
    // Not SIGINT or SIGQUIT, which may be meant for a program that the terminal is lent to.
    for (const name of ['SIGHUP', 'SIGTERM']) {
      signals.startListeningIfSignal(name);
      process.on(name, () => {
        ending = true;
        wake();
      });
    }
  } catch {
    // Without it, a hang-up still shows as the end of input, and a signal is handled once the loop is stopped.
  }
  wake();
}

/** The main thread's side of the watchdog. */
export class Watchdog {
  private readonly shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(CELLS).length));
  private worker: Worker;
  private count = 0;
  private afterAbort: (() => void) | null = null;

  constructor(
    private readonly listener: StallListener,
    farewell: string,
  ) {
    const workerData: Setup = { shared: this.shared, cells: CELLS, tickMs: TICK_MS, entry: ENTRY, farewell };
    Object.defineProperty(process, Symbol.for(ENTRY), {
      value: (ending: boolean) => {
        if (!this.shared[CELLS.over]) listener.stalled(++this.count, ending);
      },
    });
    this.worker = this.start(workerData);
    process.on('exit', () => this.end());
  }

  /** Says that code is about to run. Cheap enough for every key. */
  alert(): void {
    Atomics.store(this.shared, CELLS.active, 1);
    if (Atomics.exchange(this.shared, CELLS.asleep, 0)) this.worker.postMessage(0);
  }

  /**
   * Ends the code that `stalled` interrupted, once that returns. No `catch` or `finally` of it runs, its promises
   * never settle, and the promise callbacks that were due next are dropped.
   */
  abort(): void {
    rescueImmediates();
    resetCallbackStack();
    const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    const earlier = this.afterAbort;
    this.afterAbort = () => {
      earlier?.();
      session.disconnect();
    };
    this.count = 1;
    session.connect();
    session.post('Runtime.terminateExecution');
  }

  private start(workerData: Setup, retry = true): Worker {
    leaveDeletedFolder();
    const worker = new Worker(`(${watch.toString()})(require)`, {
      eval: true,
      execArgv: ['--expose-internals'],
      workerData,
      trackUnmanagedFds: false,
      resourceLimits: { maxYoungGenerationSizeMb: 1 },
    });
    // It dies if the working folder is deleted while it starts.
    worker.on('error', () => {
      if (retry) this.worker = this.start(workerData, false);
    });
    worker.on('message', (asked: number) => this.answer(asked));
    worker.unref();
    return worker;
  }

  private answer(asked: number): void {
    if (this.listener.working) this.alert();
    Atomics.store(this.shared, CELLS.answered, asked);
    if (this.count === 0) return;
    this.count = 0;
    this.afterAbort?.();
    this.afterAbort = null;
    this.listener.resumed();
  }

  /** Node prints a line about a debugger if it exits while the thread is connected. */
  private end(): void {
    Atomics.store(this.shared, CELLS.over, 1);
    if (Atomics.wait(this.shared, CELLS.connected, 1, DISCONNECT_MS) === 'timed-out') return;
    // The thread's last message comes as an interrupt, which V8 takes before it begins a wait.
    Atomics.wait(this.shared, CELLS.over, 1, 0);
  }
}
