import { monotonicMs } from '../../base/clock';
import { Quit } from '../../base/errors';
import type { Disposer } from '../../base/registry';
import { nextTurn } from '../../base/scheduler';
import type { InputEvent, Key } from '../../keys/key';
import type { Command } from '../command';
import type { Editor } from '../editor';

/** Type-ahead is handled without drawing for this long at a stretch. */
const STRETCH_MS = 12;
/** At least this many of the last keys and commands are remembered. */
const MIN_RECENT = 600;

/** Work that takes the place of a key sequence. */
export interface Task {
  /** It waits until no prompt is open. */
  readonly topLevel: boolean;
  run(): Promise<void>;
}

/** Events being replayed, as from a keyboard macro. */
export interface Playback {
  readonly events: readonly InputEvent[];
  index: number;
  failed: boolean;
  /** An error in it does not stop the playbacks around it. */
  readonly contained: boolean;
}

/** What the command loop has yet to handle. The editor counts as busy except while this waits for more. */
export class InputQueue {
  readonly playbacks: Playback[] = [];
  /** The user's last keys, each sequence followed by the command that it ran. */
  readonly recent: (Key | Command)[] = [];
  /** How many of the user's events have been read. */
  taken = 0;
  /** Whether the screen is drawn too, so that nothing of the loop is running. */
  parked = false;
  private events: InputEvent[] = [];
  private head = 0;
  private readonly unreadEvents: InputEvent[] = [];
  private readonly tasks: Task[] = [];
  private wake: (() => void) | null = null;
  private release: Disposer | null = null;
  private idleWaiters: (() => void)[] = [];
  private stretchEnd = 0;
  private closed = false;
  private droppedReaders = 0;

  constructor(private readonly editor: Editor) {}

  /** Whether the loop is waiting for the user. */
  get waiting(): boolean {
    return this.wake !== null;
  }

  /** Whether events are waiting to be handled. */
  get pending(): boolean {
    return this.head < this.events.length || this.unreadEvents.length > 0;
  }

  noteRecent(entry: Key | Command): void {
    if (this.recent.push(entry) > 2 * MIN_RECENT) this.recent.splice(0, MIN_RECENT);
  }

  push(event: InputEvent): void {
    this.events.push(event);
    this.resume();
  }

  addTask(task: Task): void {
    this.tasks.push(task);
    this.resume();
  }

  /** Makes events the next to be read. */
  unread(events: readonly InputEvent[]): void {
    this.unreadEvents.unshift(...events);
    this.resume();
  }

  /** Whether `event` has yet to be read. */
  holds(event: InputEvent): boolean {
    return !this.closed && this.events.includes(event, this.head);
  }

  /** Drops the type-ahead before a quit key. The key itself stays if there was any, to close a prompt that it was meant for. */
  discardFor(quit: InputEvent): void {
    this.head = Math.max(this.head + 1, this.events.indexOf(quit, this.head));
  }

  /** The next event, or the first task that `accepts` allows. Draws the screen before it waits. */
  async next(accepts: ((task: Task) => boolean) | null): Promise<InputEvent | Task> {
    for (;;) {
      if (monotonicMs() > this.stretchEnd && (this.pending || this.playbacks.length > 0)) {
        const { droppedReaders } = this;
        const playback = this.playbacks.findLast(({ events, index }) => index < events.length);
        await nextTurn();
        if (droppedReaders !== this.droppedReaders) return new Promise(() => {});
        this.stretchEnd = monotonicMs() + STRETCH_MS;
        // It was interrupted meanwhile, and must not wait for the user's next key in place of its own.
        if (playback?.failed) throw new Quit();
      }
      const item = this.closed ? undefined : this.take(accepts);
      if (item) {
        this.release ??= this.editor.scheduler.hold('a command');
        return item;
      }
      const woken = new Promise<void>((resolve) => (this.wake = resolve));
      if (!this.closed) this.editor.display.update();
      if (this.wake) this.rest();
      this.parked = this.wake !== null;
      await woken;
    }
  }

  /** Resolves when the loop next waits for the user. */
  idle(): Promise<void> {
    return this.waiting || this.closed
      ? Promise.resolve()
      : new Promise((resolve) => this.idleWaiters.push(resolve));
  }

  /** Hands nothing to whoever is reading now, because another takes its place. */
  dropReader(): void {
    this.droppedReaders++;
    this.wake = null;
  }

  /** Hands out nothing more. */
  close(): void {
    this.closed = true;
    this.rest();
  }

  private take(accepts: ((task: Task) => boolean) | null): InputEvent | Task | undefined {
    if (this.unreadEvents.length > 0) return this.unreadEvents.shift();
    const playback = this.playbacks.findLast(({ events, index }) => index < events.length);
    if (playback) return playback.events[playback.index++];
    const taskIndex = accepts ? this.tasks.findIndex(accepts) : -1;
    if (taskIndex >= 0) return this.tasks.splice(taskIndex, 1)[0];
    if (this.head === this.events.length) return undefined;
    const event = this.events[this.head++];
    this.taken++;
    if (this.head === this.events.length) [this.events, this.head] = [[], 0];
    if (event.key !== '<mouse-movement>') this.noteRecent(event.key);
    this.editor.hooks.run('input', event);
    return event;
  }

  private rest(): void {
    this.release?.();
    this.release = null;
    for (const resolve of this.idleWaiters.splice(0)) resolve();
  }

  private resume(): void {
    const { wake } = this;
    if (!wake || this.closed) return;
    this.wake = null;
    this.parked = false;
    this.release ??= this.editor.scheduler.hold('a command');
    this.stretchEnd = monotonicMs() + STRETCH_MS;
    wake();
  }
}
