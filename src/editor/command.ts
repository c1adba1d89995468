import { type Catalogue, type Disposer, Registry } from '../base/registry';
import type { Buffer } from '../buffer/buffer';
import type { InputEvent, Key } from '../keys/key';
import type { Editor } from './editor';
import type { Installable } from './extension';
import type { Window } from './windows/window';

/** A prefix argument: none, a number, a bare minus, or `C-u` alone with its value of 4, 16 and so on. */
export type PrefixArgument = null | number | '-' | { readonly universal: number };

/** The number that a prefix argument stands for. */
export function countOf(prefix: PrefixArgument): number {
  return prefix === null ? 1 : prefix === '-' ? -1 : typeof prefix === 'number' ? prefix : prefix.universal;
}

/** How a command was called. */
export interface Invocation {
  readonly prefix?: PrefixArgument;
  readonly keys?: readonly Key[];
  /** The last event of the key sequence. */
  readonly event?: InputEvent | null;
  /** Whether the keys had no binding until their shift was taken off. */
  readonly shifted?: boolean;
}

/** What a command is run with. `buffer` and `window` are those that were current when it started. */
export interface CommandContext extends Required<Invocation> {
  readonly editor: Editor;
  readonly command: Command;
  readonly buffer: Buffer;
  readonly window: Window;
  /** The prefix argument as a number; 1 if there is none. */
  readonly count: number;
  /** What the command before this one was known as when it ended. */
  readonly lastCommand: string | null;
  /** Aborted when the user quits. Long work passes it to a `Slicer`. */
  readonly signal: AbortSignal;
}

/**
 * A standard job that a command does, for the features that must treat that job specially.
 *
 * - `type` inserts its key's character, and `delete-backward` deletes the one before point.
 * - `yank` inserts the latest kill, and `paste` the text of its event.
 * - `vertical-motion` goes on with the goal column of the one before it.
 * - `undo` undoes or redoes.
 * - `quit` cancels, and its key interrupts a running command. `escape` cancels without interrupting.
 * - `argument` sets the next command's prefix argument, and `repeat` runs the last command again.
 */
export type CommandRole =
  | 'type'
  | 'delete-backward'
  | 'yank'
  | 'paste'
  | 'vertical-motion'
  | 'undo'
  | 'quit'
  | 'escape'
  | 'argument'
  | 'repeat';

/** Something the user can do by key or by name. */
export interface Command {
  readonly name: string;
  /** Its first sentence is the summary. */
  readonly doc: string;
  /** What other programs call it, such as "Save As". The palette and menus know it by that too. */
  readonly title?: string;
  /** It deletes, overwrites or closes something, so a loose match in the palette never selects it. */
  readonly destructive?: boolean;
  /** The group that help lists it in. A built-in command has its feature's unless it names another. */
  readonly topic?: string;
  /** The standard job that it does, if any. */
  readonly role?: CommandRole;
  /** It only moves point, so with shift held it selects. */
  readonly motion?: boolean;
  /** With `delete-selection-mode` on, an active region is deleted first, or with 'instead' in its place. */
  readonly replacesSelection?: boolean | 'instead';
  /** Whether it runs at each of several cursors. By default it does if it declares `motion`, `replacesSelection` or `linewise`. */
  readonly atEachCursor?: boolean;
  /** It acts on whole lines, so once for all the cursors on a line. 'up' and 'down' say that it moves them that way. */
  readonly linewise?: boolean | 'up' | 'down';
  /** It makes a selection of its own, so any further cursors are dropped first. */
  readonly dropsCursors?: boolean;
  /** Several presses in a row are undone together. */
  readonly joinsUndo?: boolean;
  /** With false, `repeat` passes over it to the command before. */
  readonly repeatable?: boolean;
  /** An incremental search goes on when it runs. With 'step', it is part of the search and shows its own prompt. */
  readonly keepsSearch?: boolean | 'step';
  /** It may run while its buffer is still loading. Other commands wait for the load. */
  readonly whileLoading?: boolean;
  /** It makes sense only through its keys, so `M-x` does not offer it. */
  readonly hidden?: boolean;
  /** It knows about Vim's modes. Any other command sees a visual selection as the active region. */
  readonly modal?: boolean;
  readonly run: (context: CommandContext) => void | Promise<void>;
}

/** Declares a command. */
export function command(declaration: Command): Command & Installable {
  return { ...declaration, install: (editor) => editor.commands.define(declaration) };
}

/** Stands between the command loop and each command. It calls `proceed` to run the command, any number of times. */
export interface CommandFilter {
  readonly name: string;
  readonly run: (context: CommandContext, proceed: () => void | Promise<void>) => void | Promise<void>;
}

/** Declares a command filter. Later ones wrap earlier ones. */
export function commandFilter(filter: CommandFilter): Installable {
  return { install: (editor) => editor.loop.filters.define(filter) };
}

/** What a command takes from the one that it redefines, unless it says otherwise. */
const INHERITED = [
  'title',
  'destructive',
  'topic',
  'role',
  'atEachCursor',
  'linewise',
  'dropsCursors',
  'joinsUndo',
  'repeatable',
  'keepsSearch',
] as const;

/** An editor's commands. */
export class Commands extends Registry<Command> {
  /** @internal While a built-in feature is installed, the topic of its commands that name none. */
  defaultTopic: string | undefined;

  override define(command: Command): Disposer {
    const lacking: Record<string, unknown> = {};
    const old: Partial<Command> | undefined = this.defaultTopic
      ? { topic: this.defaultTopic }
      : this.find(command.name);
    for (const key of INHERITED)
      if (command[key] === undefined && old?.[key] !== undefined) lacking[key] = old[key];
    return super.define(Object.keys(lacking).length > 0 ? { ...command, ...lacking } : command);
  }

  /** @internal */
  override addCatalogue(catalogue: Catalogue<Command>): void {
    const topic = this.defaultTopic;
    const filed = (command: Command): Command =>
      command.topic ? command : Object.assign(command, { topic });
    super.addCatalogue({
      find(name) {
        const command = catalogue.find(name);
        return command && filed(command);
      },
      all: () => [...catalogue.all()].map(filed),
    });
  }
}
