// Stops code that never returns, names it, and puts the editor back in order.
//
// `stalled` runs on top of the looping code, so it only reads keys, writes a notice and decides. A loop that edits is
// stopped by making its next edit throw, so that no change is left half made; any other is aborted where it stands.
// Whatever waited for the aborted code would wait for ever, so `resumed` gives up the step of the command loop that
// was running, or the loading of the init file.
import { basename } from 'node:path';
import { UserError } from '../base/errors';
import { sourceStack } from '../base/source-stack';
import { Buffer } from '../buffer/buffer';
import { Configuration } from '../config/configuration';
import { Journal } from '../editor/documents/journalling';
import type { Editor } from '../editor/editor';
import type { HookCall } from '../editor/hooks';
import type { Terminal } from '../terminal/terminal';
import { INIT_LIMIT_MS, OVERDUE } from './init-limit';
import { type StallListener, TICK_MS, Watchdog } from './watchdog';

/** After how many calls of `stalled` keys are read, the user's code or Quire's own may be stopped, and so on. */
const TICKS = { read: 3, userCode: 3, notice: 8, ownCode: 20, initFile: INIT_LIMIT_MS / TICK_MS };
/** An init file whose code has been stopped this often, with no hook to remove, is switched off. */
const MAX_STOPS = 3;
/** The methods of a buffer that must not be cut off half way. */
const GUARDED = ['apply', 'makeMarker', 'makeOverlay'] as const;

/** Code that has had this much of the processor without moving on is stuck. On a busy machine, ticks don't tell. */
const STUCK_MS = 50;

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** An error whose stack is that of the interrupted code. */
function traceHere(): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 200;
  const trace = new Error('Stopped');
  Error.stackTraceLimit = stackTraceLimit;
  const frames = (trace.stack ?? '').split('\n');
  const entry = frames.findIndex((frame) => /at <anonymous>:1:/.test(frame));
  trace.stack = ['Stopped', ...frames.slice(Math.max(0, entry) + 1)].join('\n');
  return trace;
}

/** Makes the next change to any buffer throw. The result takes that back. */
function refuseChanges(error: Error, onThrow: () => void): () => void {
  const { prototype } = Buffer;
  const originals = Object.fromEntries(GUARDED.map((name) => [name, prototype[name]]));
  const restore = (): void => void Object.assign(prototype, originals);
  for (const name of GUARDED) {
    prototype[name] = () => {
      onThrow();
      queueMicrotask(restore);
      throw error;
    };
  }
  return restore;
}

/** Watches an editor in a terminal. */
export class Runaways implements StallListener {
  private readonly watchdog: Watchdog;
  private allowChanges: (() => void) | null = null;
  private refusedAt = 0;
  private readonly firstSeen = new WeakMap<HookCall, number>();
  private repairs: (() => void)[] = [];
  /** Whom the notice of this stall names, if there is one. */
  private noticed: { culprit: string; placed: boolean } | null = null;
  private stops = 0;
  /** The command that last loaded the init file, if one did. */
  private loadedBy: string | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly terminal: Terminal,
  ) {
    this.watchdog = new Watchdog(this, terminal.farewell);
    terminal.onInput = () => this.watchdog.alert();
  }

  get working(): boolean {
    return !this.editor.loop.queue.parked;
  }

  /** Says that the init file is about to run. */
  expectInitFile(): void {
    this.stops = 0;
    this.loadedBy = this.editor.loop.runningCommand;
    this.watchdog.alert();
  }

  stalled(count: number, ending: boolean): void {
    const hook = this.stuckHook();
    if (count < TICKS.read) return;
    const { editor, terminal } = this;
    const held = terminal.readAhead((key) => key === 'C-g' || editor.loop.isQuitKey(key));
    const { initFile } = editor.part(Configuration);
    const trace = traceHere();
    const place = initFile?.placeOf(trace);
    const inInit = initFile?.loading === true && [null, this.loadedBy].includes(editor.loop.runningCommand);
    // Quire's own code may be only slow, and after a signal it is what puts unsaved work away.
    const wanted = (ending || held !== null) && count >= (place ? TICKS.userCode : TICKS.ownCode);
    const overdue = inInit && count >= TICKS.initFile;
    const culprit = this.culprit(inInit, hook);
    const name = culprit + (place ? ` at ${basename(place)}` : '');
    if (!wanted && !overdue) {
      // A stall can begin in code that is only slow, and go on in code that loops.
      const isNews = this.noticed?.culprit !== culprit || (place && !this.noticed.placed);
      if (count < TICKS.notice || !isNews) return;
      this.noticed = { culprit, placed: !!place };
      terminal.showNotice(`Busy in ${name}. C-g stops it`);
      return;
    }
    const error = new UserError(`Stopped ${name}`);
    if (!this.allowChanges && /\.(apply|makeMarker|makeOverlay) /.test(trace.stack ?? '')) {
      this.allowChanges = refuseChanges(error, () => terminal.dropThroughQuit());
      this.refusedAt = processorMs();
      return;
    }
    if (this.allowChanges && processorMs() - this.refusedAt < STUCK_MS) return;
    this.allowChanges?.();
    this.allowChanges = null;
    terminal.dropThroughQuit();
    this.abort(error, trace, hook, inInit, overdue);
  }

  resumed(): void {
    this.allowChanges?.();
    this.allowChanges = null;
    const repairs = this.repairs.splice(0);
    for (const repair of repairs) repair();
    if (this.noticed || repairs.length > 0) {
      this.terminal.forgetScreen();
      this.editor.display.update();
    }
    this.noticed = null;
    this.terminal.releaseInput();
  }

  /** The innermost call of a hook's function that has lasted. Others are only passed through by a loop around them. */
  private stuckHook(): HookCall | null {
    const now = processorMs();
    let stuck: HookCall | null = null;
    for (let call = this.editor.hooks.running; call; call = call.outer) {
      const since = this.firstSeen.get(call);
      if (since === undefined) this.firstSeen.set(call, now);
      else if (now - since >= STUCK_MS) stuck ??= call;
    }
    return stuck;
  }

  private culprit(inInit: boolean, hook: HookCall | null): string {
    const { display, loop } = this.editor;
    if (display.running) {
      const { name } = display.running as { name?: unknown };
      return `the drawing of ${typeof name === 'string' && name !== '' ? name : 'the screen'}`;
    }
    if (hook) return `a function on the ${hook.entry.name} hook`;
    if (inInit) return 'the init file';
    return loop.runningCommand === null ? 'background work' : `the command ${loop.runningCommand}`;
  }

  private abort(
    error: UserError,
    trace: Error,
    hook: HookCall | null,
    inInit: boolean,
    overdue: boolean,
  ): void {
    const { editor } = this;
    const configuration = editor.part(Configuration);
    const { initFile } = configuration;
    const isUsers = initFile?.placeOf(trace) !== undefined;
    const inDrawing = editor.display.abandonFrame(isUsers);
    const blamed = isUsers && !inDrawing ? hook : null;
    editor.hooks.abandonRun(blamed);
    const removed = blamed !== null || inDrawing;
    if (removed) error.message += ', and switched it off';
    const giveUpStep = editor.loop.prepareToGiveUp();
    this.repairs.push(() => {
      editor.echo.log(sourceStack(trace));
      for (const buffer of editor.buffers.all()) {
        buffer.finishChange();
        buffer.history.dropHolds();
        buffer.peek(Journal)?.standAlone(editor);
      }
      if (inInit) {
        trace.message = overdue ? OVERDUE : 'it was stopped';
        initFile?.abandon(trace);
        if (!configuration.started) return;
      }
      giveUpStep();
      configuration.started = true;
      if (isUsers && !removed && !inInit && ++this.stops >= MAX_STOPS) {
        error.message += ', and switched off the init file';
        editor.scheduler.spawn('unloading the init file', async () => {
          await initFile.load(undefined, {});
        });
      }
      editor.reportError(error);
    });
    this.watchdog.abort();
  }
}
