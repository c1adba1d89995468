// A task is the work that one command asks of git. The command waits for it for a moment, so that while git is quick,
// keys that were typed ahead meet its result. After that the command ends, keys are answered again, and the task goes on
// in the background, named in the mode line. A script or a macro always waits. A task in the background may ask a question
// or change a window only between commands, so all of that goes through `interact`.
import {
  type Buffer,
  type CommandContext,
  type Disposer,
  type Editor,
  modeLineSegment,
  UserError,
} from '../../api';

const PATIENCE_MS = 250;

/** An editor's tasks. */
export class Tasks {
  readonly running = new Set<Task>();

  constructor(editor: Editor) {
    editor.install(
      modeLineSegment({
        name: 'git-task',
        side: 'left',
        order: 36,
        render: () => {
          const shown = [...this.running].find((task) => task.label !== '' && !task.awaited);
          return shown ? `git ${shown.label}…` : null;
        },
      }),
    );
  }
}

export class Task {
  /** Whether its command is still waiting for it. */
  awaited = false;
  /** Whether the user has typed since it began, or since it last asked. */
  typedSince = false;
  /** Resolves when its work is over, however that went. */
  ended: Promise<void> = Promise.resolve();
  private readonly controller = new AbortController();
  private interacting = false;

  constructor(
    readonly editor: Editor,
    readonly label: string,
    /** The buffer that it fills, or the top of the working copy that it changes. */
    readonly changes?: Buffer | string,
  ) {}

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  cancel(): void {
    this.controller.abort();
  }

  /** Runs `work`, which may ask a question or change windows, as soon as that disturbs no other command. */
  async interact<T>(work: () => T | Promise<T>): Promise<T> {
    if (!this.awaited) return this.editor.loop.enqueue(work);
    this.interacting = true;
    try {
      return await work();
    } finally {
      this.interacting = this.typedSince = false;
    }
  }

  /** Does the work. Resolves when it is done, or when the command has waited long enough. */
  async runFor({ signal }: CommandContext, work: () => Promise<void>): Promise<void> {
    const { host, loop, scheduler, display } = this.editor;
    const quit = (): void => this.cancel();
    this.awaited = true;
    signal.addEventListener('abort', quit);
    const done = this.run(work);
    this.ended = done.catch(() => {});
    if (!host.interactive || loop.playing) return done;
    let stop: Disposer = () => {};
    const impatience = new Promise<'late'>((resolve) => {
      const wait = (asked: boolean): void => {
        const check = (): void => {
          if (this.interacting || asked) return wait(this.interacting);
          this.awaited = false;
          resolve('late');
        };
        stop = scheduler.after(PATIENCE_MS, 'waiting for git', check);
      };
      wait(false);
    });
    if ((await Promise.race([done, impatience]).finally(() => stop())) !== 'late') return;
    signal.removeEventListener('abort', quit);
    display.invalidate();
    scheduler.spawn(`git ${this.label}`, () =>
      done.catch((error: unknown) => {
        throw this.signal.aborted ? new UserError(`Stopped git ${this.label}`) : error;
      }),
    );
  }

  async run(work: () => Promise<void>): Promise<void> {
    const { editor } = this;
    const { running } = editor.part(Tasks);
    const unhook = editor.hooks.add('input', (_, { key }) => {
      if (key !== '<mouse-movement>') this.typedSince = true;
    });
    running.add(this);
    try {
      await work();
    } finally {
      unhook();
      running.delete(this);
      editor.display.invalidate();
    }
  }
}
