import type { Disposer } from '../base/registry';
import { describeValue, unknownName } from '../base/suggest';
import type { Buffer } from '../buffer/buffer';
import type { ChangeEvent } from '../buffer/change';
import type { Grid } from '../display/grid';
import type { InputEvent, Key } from '../keys/key';
import type { CommandContext } from './command';
import type { Editor } from './editor';
import type { Installable } from './extension';

/** Each hook, with what its functions get after the editor. */
export interface HookArguments {
  /** The first files are open and the user's configuration is in force. */
  startup: [];
  /** The command loop has taken an event from the user; those of macros don't count. */
  input: [event: InputEvent];
  /** The loop waits for the rest of a key sequence, or with null, has stopped waiting. */
  'prefix-keys': [keys: readonly Key[] | null];
  'pre-command': [context: CommandContext];
  /** Runs after a failed command too. */
  'post-command': [context: CommandContext];
  /** A command has failed or was quit, or the keys typed are bound to none. */
  'command-error': [error: unknown];
  'after-change': [buffer: Buffer, event: ChangeEvent];
  'after-change-major-mode': [buffer: Buffer];
  /** A file has been opened. A big one may still be loading. */
  'find-file': [buffer: Buffer];
  /** Awaited. */
  'before-save': [buffer: Buffer];
  'after-save': [buffer: Buffer];
  /**
   * The user has renamed or moved a file or folder, and its buffers have followed. Whoever renames runs this. Files that
   * are renamed at once may swap names, so each of them comes with `together`, all their new paths by their old ones.
   */
  'after-rename-file': [from: string, to: string, together?: ReadonlyMap<string, string>];
  'kill-buffer': [buffer: Buffer];
  /** A frame is about to be laid out. */
  'pre-redisplay': [];
  /** A frame is complete, and pop-ups may draw over it. */
  draw: [grid: Grid];
  /** The editor is about to close. Awaited. */
  exit: [];
}

/** The name of a hook. */
export type HookName = keyof HookArguments;

/** Init files are not type-checked, and a function on a misspelt hook would silently never run. */
const HOOKS: Readonly<Record<HookName, true>> = {
  startup: true,
  input: true,
  'prefix-keys': true,
  'pre-command': true,
  'post-command': true,
  'command-error': true,
  'after-change': true,
  'after-change-major-mode': true,
  'find-file': true,
  'before-save': true,
  'after-save': true,
  'after-rename-file': true,
  'kill-buffer': true,
  'pre-redisplay': true,
  draw: true,
  exit: true,
};

/** A function that runs on a hook. */
export type HookFunction<Name extends HookName> = (editor: Editor, ...args: HookArguments[Name]) => unknown;

interface Entry {
  readonly name: HookName;
  readonly run: unknown;
}

/** @internal One call of a function on a hook, and the call that it was made inside. */
export interface HookCall {
  readonly entry: Entry;
  readonly outer: HookCall | null;
}

/** Functions that run at set moments. One that fails is reported, and the others still run. */
export class Hooks {
  /** @internal The innermost call that is under way. */
  running: HookCall | null = null;
  private readonly functions = new Map<HookName, readonly Entry[]>();

  /** @internal */
  constructor(private readonly editor: Editor) {}

  /** Adds a function to the end of a hook. The result removes it. */
  add<Name extends HookName>(name: Name, run: HookFunction<Name>): Disposer {
    if (!Object.hasOwn(HOOKS, name)) throw new TypeError(unknownName('hook', name, Object.keys(HOOKS)));
    if (typeof run !== 'function') {
      this.editor.registrations.warn(`The ${name} hook takes a function, not ${describeValue(run)}`);
      return () => {};
    }
    const entry = { name, run };
    this.editor.registrations.callbacks++;
    this.functions.set(name, [...(this.functions.get(name) ?? []), entry]);
    return this.editor.registrations.add(() => {
      this.functions.set(name, this.functions.get(name)?.filter((each) => each !== entry) ?? []);
    });
  }

  /** Runs a hook. Work that its functions leave pending counts as busy but is not awaited. */
  run<Name extends HookName>(name: Name, ...args: HookArguments[Name]): void {
    for (const entry of this.functions.get(name) ?? []) {
      try {
        const result = this.call(entry, args);
        if (result instanceof Promise)
          this.editor.scheduler.spawn(`the ${name} hook`, () => result as Promise<void>);
      } catch (error) {
        this.editor.reportError(error);
      }
    }
  }

  /** Runs a hook, awaiting each function in turn. */
  async runInTurn<Name extends HookName>(name: Name, ...args: HookArguments[Name]): Promise<void> {
    for (const entry of this.functions.get(name) ?? []) {
      try {
        await this.call(entry, args);
      } catch (error) {
        this.editor.reportError(error);
      }
    }
  }

  /** @internal Forgets the calls that were aborted, and removes the function of the one to blame. */
  abandonRun(blamed: HookCall | null): void {
    this.running = null;
    if (!blamed) return;
    const { entry } = blamed;
    this.functions.set(entry.name, this.functions.get(entry.name)?.filter((each) => each !== entry) ?? []);
  }

  private call(entry: Entry, args: readonly unknown[]): unknown {
    const outer = this.running;
    this.running = { entry, outer };
    try {
      return (entry.run as (...values: unknown[]) => unknown)(this.editor, ...args);
    } finally {
      this.running = outer;
    }
  }
}

/** Declares a function on a hook. */
export function onHook<Name extends HookName>(name: Name, run: HookFunction<Name>): Installable {
  return { install: (editor) => editor.hooks.add(name, run) };
}

/** Long enough for the first frame of a file, and its colours. */
const AFTER_HOOK_MS = 200;

/**
 * Declares work that follows a hook in the background. In a terminal it starts a moment later, so that it does not hold
 * up the screen. Check that a buffer is still `live` by then.
 */
export function afterHook<Name extends HookName>(name: Name, run: HookFunction<Name>): Installable {
  return onHook(name, (editor, ...args) => {
    const label = `following the ${name} hook`;
    const work = async (): Promise<void> => {
      await run(editor, ...args);
    };
    if (editor.host.interactive) editor.scheduler.after(AFTER_HOOK_MS, label, work);
    else editor.scheduler.spawn(label, work);
  });
}
