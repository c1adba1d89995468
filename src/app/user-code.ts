// Decides when the watchdog starts.
//
// Its thread takes memory and time, so an editor with no init file has none, and a usual start leaves it until the
// first frame is out. Meanwhile the init file runs under V8's own time limit, which is nearly free but can't read keys
// or name a line. So a file that has changed since it last ran, and may well be at fault, gets the watchdog at once.
// It also starts early if more of the user's code could run before that frame: a hook, a mode, the rest of an init file
// that is waiting for something, or a command whose keys were typed ahead.
import { Script } from 'node:vm';
import { errorCode } from '../base/errors';
import { Configuration } from '../config/configuration';
import type { Editor } from '../editor/editor';
import type { Terminal } from '../terminal/terminal';
import { resetCallbackStack } from './callback-stack';
import { INIT_LIMIT_MS, OVERDUE } from './init-limit';
import type { Runaways } from './runaways';

const ENTRY = 'quire.limited';

/** Calls `work` and then every promise callback that becomes due, all within the limit. */
function runLimited(work: () => void): void {
  const value = (): void => {
    work();
    (process as unknown as { _tickCallback(): void })._tickCallback();
  };
  Object.defineProperty(process, Symbol.for(ENTRY), { value, configurable: true });
  try {
    new Script(`process[Symbol.for('${ENTRY}')]()`).runInThisContext({ timeout: INIT_LIMIT_MS });
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    resetCallbackStack();
    throw new Error(OVERDUE, { cause: error });
  }
}

/** Runs the init file of an editor in a terminal, so that it and whatever it leaves behind can be stopped. */
export class UserCode {
  private runaways: Runaways | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly terminal: Terminal,
  ) {
    const stop = editor.hooks.add('draw', () => {
      stop();
      setImmediate(() => this.watch());
    });
    terminal.onInput = () => this.watch();
  }

  /** Runs `work`, which is part of loading the init file. */
  async load<T>(work: () => Promise<T>, changed: boolean): Promise<T> {
    if (changed || this.runaways || this.editor.part(Configuration).started) {
      this.watch().expectInitFile();
      return work();
    }
    // Promise callbacks can't be run from inside another.
    return new Promise<T>((resolve, reject) =>
      setImmediate(() => {
        const { registrations, loop } = this.editor;
        const { callbacks } = registrations;
        let waiting = true;
        let result!: Promise<T>;
        const done = (): boolean => (waiting = false);
        try {
          runLimited(() => void (result = work()).then(done, done));
          resolve(result);
        } catch (error) {
          reject(error as Error);
        }
        if (waiting || registrations.callbacks !== callbacks || loop.queue.pending)
          this.watch().expectInitFile();
      }),
    );
  }

  private watch(): Runaways {
    const { Runaways } = require('./runaways') as typeof import('./runaways');
    return (this.runaways ??= new Runaways(this.editor, this.terminal));
  }
}
