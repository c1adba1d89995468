// Keeps a key in the status buffer from acting on a row that the user did not mean.
//
// A slow git leaves the old rows on screen after its command has ended. Keys that were typed before then are meant for
// the new rows, so those that move or act wait a little longer for them. A key that comes later could be meant for
// either, so it may move but not act. And when rows change under such keys, or with no command at all, nothing acts on
// them until the user has paused for long enough to see them.
import { type Buffer, type CommandContext, commandFilter, type Editor, UserError } from '../../api';
import { Tasks } from '../git-process';

const MAX_WAIT_MS = 2000;
const GLANCE_MS = 400;

export class TypeAhead {
  /** Whether keys were waiting when the last command ended. */
  private queued = false;
  /** How many commands have run on rows that were about to change. */
  private early = 0;
  /** Until this time, the rows are not known to have been seen. */
  private unseenUntil = 0;
  private editor!: Editor;

  constructor(private readonly buffer: Buffer) {}

  /** Whether git is at work on something that changes the rows. */
  get busy(): boolean {
    return this.tasks().length > 0;
  }

  start(editor: Editor): void {
    const { buffer } = this;
    this.editor = editor;
    editor.part(TypeAheadHooks);
    buffer.onChange(() => {
      const unexpected = this.early > 0 || !this.busy || buffer.markActive;
      if (unexpected && editor.host.interactive && editor.windows.showing(buffer))
        this.unseenUntil = this.now() + GLANCE_MS;
    });
  }

  beforeCommand(): void {
    this.early = this.busy ? this.early + 1 : 0;
    if (this.now() < this.unseenUntil) this.unseenUntil = this.now() + GLANCE_MS;
  }

  afterCommand(): void {
    this.queued = this.editor.loop.typedAhead && this.early === 0;
  }

  /** Waits for the new rows, if the running command's key was typed ahead of them. */
  async catchUp({ signal }: CommandContext): Promise<void> {
    if (!this.queued || !this.busy) return;
    this.early--;
    await new Promise<void>((resolve) => {
      const stop = this.editor.scheduler.after(MAX_WAIT_MS, 'waiting for git', resolve);
      signal.addEventListener('abort', () => resolve());
      void Promise.all(this.tasks().map(({ ended }) => ended)).then(() => (stop(), resolve()));
    });
    if (this.busy) this.early++;
    signal.throwIfAborted();
  }

  /** Throws unless the rows are those that the running command's key was meant for. */
  async requireMeant(context: CommandContext): Promise<void> {
    await this.catchUp(context);
    if (this.busy) throw new UserError('Git is still at work on this list, so nothing was done');
    if (this.now() < this.unseenUntil) throw new UserError('The list has just changed, so nothing was done');
  }

  private now(): number {
    return this.editor.scheduler.clock.now();
  }

  private tasks(): { readonly ended: Promise<void> }[] {
    const { buffer } = this;
    return [...this.editor.part(Tasks).running].filter(
      ({ changes }) => changes === buffer || changes === buffer.directory,
    );
  }
}

class TypeAheadHooks {
  constructor(editor: Editor) {
    editor.hooks.add('pre-command', (_, { buffer }) => buffer.peek(TypeAhead)?.beforeCommand());
    editor.hooks.add('post-command', () => editor.buffer.peek(TypeAhead)?.afterCommand());
    editor.install(
      commandFilter({
        name: 'git-type-ahead',
        run(context, proceed) {
          const typeAhead = context.command.motion && context.buffer.peek(TypeAhead);
          return typeAhead && typeAhead.busy ? typeAhead.catchUp(context).then(proceed) : proceed();
        },
      }),
    );
  }
}
