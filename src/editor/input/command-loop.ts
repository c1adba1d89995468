// The command loop reads a key sequence, looks it up, and runs its command through the filters and between the hooks.
//
// Commands may be asynchronous, yet they run one at a time: keys that arrive meanwhile wait in a queue, which keeps
// type-ahead and macros in order. A prompt runs the same loop again inside its command, so calls form a stack. A quit
// key must not wait its turn for ever. If it is still unread after a moment, it aborts the running command's signal,
// and a second one abandons the command, whose promise is then no longer awaited.
import { Quit, UserError } from '../../base/errors';
import { Registry } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { option } from '../../buffer/options';
import { type InputEvent, isMouseKey, type Key } from '../../keys/key';
import { type Keymap, lookupIn } from '../../keys/keymap';
import { GLOBAL_KEYMAP } from '../../keys/keymaps';
import { activeKeymaps } from './active-keymaps';
import {
  type Command,
  type CommandContext,
  type CommandFilter,
  countOf,
  type Invocation,
  type PrefixArgument,
} from '../command';
import type { Editor } from '../editor';
import { InputQueue, type Task } from './input-queue';
import { type KeySequence, readSequence } from './key-sequence';
import { translate } from './translation';
import { spellKeys } from '../prompts/wording';
import type { Window } from '../windows/window';

/** A quit key that is still unread after this long interrupts the running command. */
const INTERRUPT_MS = 40;
/** An unfinished key sequence is echoed after this long. */
const ECHO_KEYS_MS = 400;

/** After any prefix that does not bind them, these list what can follow it. */
const HELP_KEYS = ['C-h', '<f1>', '?'];

/** Whether a key only drags or lets go of a button and runs nothing, so that the message of the press should stay. */
function endsPress(key: Key, keymaps: readonly Keymap[]): boolean {
  return /<(?:drag-)?mouse-\d>$/.test(key) && !lookupIn(keymaps, [key]);
}

export const strictShift = option({
  name: 'strict-shift',
  doc: 'Whether an unbound key with shift is refused where the key without shift would write or delete.',
  type: 'boolean',
  default: false,
});

/** One run of a command. */
class Call implements CommandContext {
  readonly buffer: Buffer;
  readonly window: Window;
  readonly prefix: PrefixArgument;
  readonly count: number;
  readonly keys: readonly Key[];
  readonly event: InputEvent | null;
  readonly shifted: boolean;
  readonly lastCommand: string | null;
  /** Stops waiting for the command. */
  abandon: (() => void) | null = null;
  private controller: AbortController | null = null;

  constructor(
    readonly editor: Editor,
    readonly command: Command,
    invocation: Invocation,
  ) {
    this.buffer = editor.buffer;
    this.window = editor.window;
    this.prefix = invocation.prefix ?? null;
    this.count = countOf(this.prefix);
    this.keys = invocation.keys ?? [];
    this.event = invocation.event ?? null;
    this.shifted = invocation.shifted ?? false;
    this.lastCommand = editor.loop.lastCommand;
  }

  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  /** The first time asks the command to stop; the second gives up on it. */
  interrupt(): void {
    if (this.signal.aborted) this.abandon?.();
    else this.controller?.abort(new Quit());
  }

  /** Awaits `work`, unless it is abandoned. */
  wait(work: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.abandon = () => reject(new Quit());
      work.then(resolve, reject);
    });
  }
}

/** One run of the loop: the outermost, or that of a prompt or a macro inside a command. */
interface Level {
  /** How many calls were under way when it began. */
  readonly outerCalls: number;
  readonly done: () => boolean;
  readonly finish: () => void;
  /** How often it has been started. Only the latest start goes on. */
  starts: number;
}

/** Reads key sequences and runs their commands, one at a time. */
export class CommandLoop {
  /** What the running command is known as. It may change this, to be the next one's `lastCommand`. */
  thisCommand: string | null = null;
  lastCommand: string | null = null;
  /** The next command's prefix argument. A command that sets it does not become `lastCommand`. */
  prefix: PrefixArgument = null;
  /** A keymap above all others, for the next key sequence only. */
  transientKeymap: Keymap | null = null;
  /** The keys of an unfinished sequence, such as `C-x`, while the loop waits for the rest. */
  pendingKeys: readonly Key[] | null = null;
  /** Whether a terminal's ESC and a key, sent together, are that key with Meta. Modal editing needs them apart. */
  escapeIsMeta = true;
  readonly filters: Registry<CommandFilter>;
  /** @internal */
  readonly queue: InputQueue;
  private readonly calls: Call[] = [];
  private readonly levels: Level[] = [];
  private betweenCommands = false;

  /** @internal */
  constructor(private readonly editor: Editor) {
    this.filters = new Registry('command filter', editor.registrations);
    this.queue = new InputQueue(editor);
  }

  /** Whether events come from `play`. */
  get playing(): boolean {
    return this.queue.playbacks.length > 0;
  }

  /** Whether the user has typed keys that are still to be read. */
  get typedAhead(): boolean {
    return this.queue.pending;
  }

  /** @internal The innermost command that is at work, and not waiting for the user. */
  get runningCommand(): string | null {
    const working = !this.queue.parked && this.calls.length > (this.levels.at(-1)?.outerCalls ?? 0);
    return working ? this.calls[this.calls.length - 1].command.name : null;
  }

  /** Takes an event from the user. */
  push(event: InputEvent): void {
    const busy = !this.queue.waiting;
    this.queue.push(event);
    if (busy && this.isQuitKey(event.key)) this.watchQuit(event);
  }

  /** Makes events the next to be read. */
  unread(...events: InputEvent[]): void {
    this.queue.unread(events);
  }

  /** Runs a command as the next key sequence would, inside a prompt too. */
  submit(name: string, invocation: Invocation = {}): void {
    this.queue.addTask({
      topLevel: false,
      run: () => this.execute(name, { prefix: this.takePrefix(), ...invocation }),
    });
  }

  /** Runs `work` between commands, when no prompt is open. Background work that must prompt comes this way. */
  enqueue<T>(work: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.queue.addTask({ topLevel: true, run: () => Promise.resolve().then(work).then(resolve, reject) });
    });
  }

  /** Runs `work`, which reads input, at once inside a command and through `enqueue` outside one. */
  withInput<T>(work: () => Promise<T>): Promise<T> {
    return this.betweenCommands ? this.enqueue(work) : work();
  }

  /** The next event, whatever it is bound to. */
  readEvent(): Promise<InputEvent> {
    return this.withInput(() => this.queue.next(null) as Promise<InputEvent>);
  }

  /** The next key sequence, without running it. */
  async readKeySequence(keymaps?: readonly Keymap[]): Promise<KeySequence> {
    const first = await this.readEvent();
    return readSequence(first, keymaps ?? activeKeymaps(this.editor, first), () => this.readEvent());
  }

  /** Whether a key cancels: `C-g`, or what the keymap in use has for it. */
  isQuitKey(key: Key): boolean {
    const found = this.editor.keymaps.get(GLOBAL_KEYMAP).lookup([key]);
    return typeof found === 'object'
      ? this.editor.commands.find(found.command)?.role === 'quit'
      : key === 'C-g';
  }

  /** Runs commands until `done` holds, as a prompt does. */
  async runUntil(done: () => boolean): Promise<void> {
    const { thisCommand, lastCommand } = this;
    await this.enter(done);
    Object.assign(this, { thisCommand, lastCommand });
  }

  /**
   * Handles `events` as if typed. Stops at the first error, and says whether it got to the end. The error also stops
   * whatever is being played around this, unless it is `contained`.
   */
  async play(events: readonly InputEvent[], { contained = false } = {}): Promise<boolean> {
    const playback = { events, index: 0, failed: false, contained };
    this.queue.playbacks.push(playback);
    await this.enter(() => playback.index >= events.length);
    this.queue.playbacks.pop();
    return !playback.failed;
  }

  /** Runs a command as part of the current one: no hooks or filters run, and its errors are thrown. */
  async call(command: Command | string, invocation: Invocation = {}): Promise<void> {
    const found = typeof command === 'string' ? this.editor.commands.require(command) : command;
    const call = new Call(this.editor, found, invocation);
    this.calls.push(call);
    try {
      const result = found.run(call);
      if (result) await call.wait(Promise.resolve(result));
    } finally {
      this.forget(call);
    }
  }

  /** Runs a command as a key would: with hooks and filters, and with its error going to the echo area. */
  async execute(name: string, invocation: Invocation = {}): Promise<void> {
    const { editor } = this;
    const command = editor.commands.require(name);
    const call = new Call(editor, command, invocation);
    this.calls.push(call);
    this.thisCommand = name;
    if (typeof this.queue.recent.at(-1) === 'string') this.queue.noteRecent(command);
    try {
      if (call.buffer.loading && !command.whileLoading) await this.awaitLoad(call, call.buffer.loading);
      editor.hooks.run('pre-command', call);
      const wrap = (proceed: () => void | Promise<void>, filter: CommandFilter) => () =>
        filter.run(call, proceed);
      const result = this.filters.all().reduce(wrap, () => command.run(call))();
      if (result) await call.wait(Promise.resolve(result));
    } catch (error) {
      this.fail(error);
    }
    this.forget(call);
    editor.hooks.run('post-command', call);
    if (this.prefix === null) this.lastCommand = this.thisCommand;
  }

  /** @internal Runs for as long as the editor does. */
  run(): Promise<void> {
    return this.enter(() => false);
  }

  /**
   * @internal Call this before the running code is aborted, and the result afterwards. That gives up the step which
   * was under way, since it may never end now, and goes on with the next.
   */
  prepareToGiveUp(): () => void {
    const { parked } = this.queue;
    return () => {
      const level = this.levels.at(-1);
      if (parked || this.queue.parked || !level) return;
      this.queue.dropReader();
      this.stopPlaying();
      this.prefix = this.lastCommand = this.pendingKeys = null;
      for (const call of this.calls.splice(level.outerCalls)) if (!call.signal.aborted) call.interrupt();
      void this.drive(level);
    };
  }

  /** Takes steps until `done` holds, on a stack of their own, so that the caller outlives one that is aborted. */
  private enter(done: () => boolean): Promise<void> {
    return new Promise((finish) => {
      const level = { outerCalls: this.calls.length, done, finish, starts: 0 };
      this.levels.push(level);
      void Promise.resolve(level).then((each) => this.drive(each));
    });
  }

  private async drive(level: Level): Promise<void> {
    const start = ++level.starts;
    while (!level.done()) {
      await this.step();
      if (level.starts !== start) return;
    }
    this.levels.splice(this.levels.lastIndexOf(level), 1);
    level.finish();
  }

  private forget(call: Call): void {
    const index = this.calls.lastIndexOf(call);
    if (index >= 0) this.calls.splice(index, 1);
  }

  private async step(): Promise<void> {
    const { editor } = this;
    try {
      this.betweenCommands = true;
      const first = await this.queue.next((task: Task) => !task.topLevel || this.levels.length <= 1);
      if ('run' in first) {
        this.betweenCommands = false;
        if (!first.topLevel) editor.echo.clear();
        return await first.run();
      }
      const keymaps = activeKeymaps(editor, first);
      // Nudging the mouse must not use up a prefix argument or a transient keymap.
      const nudge = first.key === '<mouse-movement>';
      if (nudge && !lookupIn(keymaps, [first.key])) return;
      if (!nudge && !endsPress(first.key, keymaps)) editor.echo.clear();
      if (this.transientKeymap) keymaps.unshift(this.transientKeymap);
      this.transientKeymap = null;
      if (editor.keymaps.scheme.translations) {
        const run = await translate(editor, first, keymaps, (sofar) => this.continuation(sofar));
        this.betweenCommands = !run;
        if (run) return await run();
      }
      const { keys, events, command, shifted } = await readSequence(first, keymaps, (sofar) =>
        this.continuation(sofar),
      );
      const event = events[events.length - 1];
      const prefix = this.takePrefix();
      this.betweenCommands = false;
      if (command && shifted && !this.takesShift(command))
        throw this.undefinedKeys([...keys.slice(0, -1), event.key]);
      if (command) await this.execute(command, { prefix, keys, event, shifted });
      else if (this.isQuitKey(event.key) || (event.key === 'ESC' && !this.escapeIsMeta)) throw new Quit();
      else if (keys.length > 1 && HELP_KEYS.includes(event.key))
        await this.execute('describe-prefix-bindings', { keys, event });
      else if (!isMouseKey(event.key)) throw this.undefinedKeys(keys);
    } catch (error) {
      this.lastCommand = null;
      this.fail(error);
    }
  }

  private undefinedKeys(keys: readonly Key[]): UserError {
    return new UserError(`${spellKeys(this.editor, keys.join(' '))} is undefined`);
  }

  /** Whether a command may be reached by taking shift off a key. Those that may run during a load change no text. */
  private takesShift(name: string): boolean {
    const { commands, options } = this.editor;
    const { motion, whileLoading, destructive } = commands.find(name) ?? {};
    return !options.get(strictShift) || !!motion || (!!whileLoading && !destructive);
  }

  private async continuation(keys: readonly Key[]): Promise<InputEvent> {
    const { echo, hooks, scheduler } = this.editor;
    const cancel = scheduler.after(ECHO_KEYS_MS, 'echoing keys', () =>
      echo.show(`${spellKeys(this.editor, keys.join(' '))}-`),
    );
    hooks.run('prefix-keys', (this.pendingKeys = keys));
    const event = (await this.queue.next(null)) as InputEvent;
    hooks.run('prefix-keys', (this.pendingKeys = null));
    cancel();
    echo.clear();
    return event;
  }

  private awaitLoad(call: Call, loading: Promise<void>): Promise<void> {
    call.signal.addEventListener('abort', () => call.abandon?.());
    return call.wait(loading);
  }

  private takePrefix(): PrefixArgument {
    const { prefix } = this;
    this.prefix = null;
    return prefix;
  }

  /** Interrupts if one command, or a macro, keeps a quit key from being read. Type-ahead that is moving is left to finish. */
  private watchQuit(event: InputEvent): void {
    const { taken } = this.queue;
    setTimeout(() => {
      if (!this.queue.holds(event)) return;
      if (this.queue.taken !== taken) return this.watchQuit(event);
      this.queue.discardFor(event);
      this.interrupt();
    }, INTERRUPT_MS);
  }

  private interrupt(): void {
    this.stopPlaying();
    // A command that has a prompt open is not what keeps the user waiting.
    const prompting = this.editor.minibuffer.active?.window;
    for (const call of this.calls) if (!prompting || call.window === prompting) call.interrupt();
  }

  private stopPlaying(outermost = 0): void {
    for (const playback of this.queue.playbacks.slice(outermost))
      Object.assign(playback, { index: playback.events.length, failed: true });
  }

  /** @internal Reports an error as a failed command's, which stops any macro. */
  fail(error: unknown): void {
    this.prefix = null;
    const container = this.queue.playbacks.findLastIndex(({ contained }) => contained);
    this.stopPlaying(Math.max(0, container));
    this.editor.reportError(error);
    this.editor.hooks.run('command-error', error);
  }
}
