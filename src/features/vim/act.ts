// One run of a Vim command, and how such commands are declared.
//
// A command that changes text is kept as a `Repeatable`: its body, and the answers that it got through `ask`. The dot
// runs the body again with those answers, so nothing is replayed as keys and a user's own bindings make no difference.
import {
  applyInBatches,
  awaited,
  type Buffer,
  command,
  type Command,
  type CommandContext,
  type Edit,
  type Editor,
  type InputEvent,
  type Installable,
  isMouseKey,
  literalOf,
  performWork,
  type Text,
  UserError,
  type VimContext,
  type VimMotion,
  type VimOperator,
  type Window,
  type Work,
} from '../../api';
import { Marks } from './marks';
import { type Pending, type Shape, Vim } from './state';

export type Body = (act: Act) => Work;

/** One thing done in insert mode, in a form that can be done again. */
export type Keystroke = string | ((act: Act) => Work);

export interface Repeatable {
  readonly body: Body;
  count: number;
  register: string | null;
  readonly answers: unknown[];
  /** What was typed in the insert mode that it started. */
  typed: readonly Keystroke[];
}

export class LastChange {
  change: Repeatable | null = null;
}

/** A failure that needs no words, such as moving past the last line. It rings the bell and stops a macro. */
export function refusal(): UserError {
  return new UserError('');
}

export class Act implements VimContext {
  readonly editor: Editor;
  readonly buffer: Buffer;
  readonly window: Window;
  readonly vim: Vim;
  /** Where the cursor was when the command began. */
  readonly origin: number;
  /** The operator that a motion or text object serves. */
  operator: VimOperator | null = null;
  /** The operator that was waiting when this command was typed. */
  pending: Pending | null = null;
  /** A motion may change its kind as it runs. */
  kind: VimMotion['kind'];
  /** A motion sets this to keep a goal column. */
  goal: number | null = null;
  /** A motion sets this if it has gone as far as it could, which is enough for an operator but otherwise fails. */
  fellShort = false;
  /** A text object may ask for a shape of selection, and for the cursor to be at its start. */
  shape: Shape | null = null;
  backward = false;
  /** Whether a range that ends at the start of a line keeps the line feed before that. */
  keepsLineFeed = false;
  /** Whether deleted text goes to the numbered registers however small it is. */
  notable = false;
  /** What the dot will repeat, if this command becomes that. */
  record: Repeatable | null = null;
  private asked = 0;

  constructor(
    readonly call: CommandContext,
    /** 0 if none was typed. */
    public typedCount = 0,
    public register: string | null = null,
    readonly answers: unknown[] = [],
    readonly repeating = false,
  ) {
    this.editor = call.editor;
    this.buffer = call.editor.buffer;
    this.window = call.editor.window;
    this.vim = call.editor.part(Vim);
    this.origin = this.buffer.point;
  }

  /** Uses up the counts and the register that have been typed. */
  static take(call: CommandContext): Act {
    const vim = call.editor.part(Vim);
    const counts = [vim.earlierCount, vim.pending?.count ?? 0, vim.count].filter((count) => count > 0);
    const act = new Act(call, counts.length > 0 ? counts.reduce((a, b) => a * b) : 0, vim.register);
    act.pending = vim.pending;
    vim.cancel();
    return act;
  }

  get signal(): AbortSignal {
    return this.call.signal;
  }

  get count(): number {
    return Math.max(1, this.typedCount);
  }

  get counted(): boolean {
    return this.typedCount > 0;
  }

  get marks(): Marks {
    return this.buffer.part(Marks);
  }

  // Extensions take these two out of the context, so they can't be methods.
  readonly ask = async <T>(read: () => Promise<T>): Promise<T> => {
    const index = this.asked++;
    if (index >= this.answers.length) this.answers[index] = await read();
    return this.answers[index] as T;
  };

  readonly readCharacter = (): Promise<string> => {
    return this.ask(async () => {
      const event = await this.readEvent();
      let { key } = event;
      // A paste ends the command, and is then taken as text.
      if (event.text !== undefined) this.editor.loop.unread(event);
      const quoted = key === 'C-v' || key === 'C-q';
      if (quoted) ({ key } = await this.readEvent());
      const character = key === 'RET' && !quoted ? '\n' : literalOf(key);
      if (character === null || (!quoted && (key === 'ESC' || this.editor.loop.isQuitKey(key))))
        throw refusal();
      return character;
    });
  };

  /** The next key or paste, whatever it is. */
  async readEvent(): Promise<InputEvent> {
    for (;;) {
      const event = await this.editor.loop.readEvent();
      if (!isMouseKey(event.key)) return event;
    }
  }

  /** Runs work in slices, and gives its result. */
  async run<T>(work: Work<T>): Promise<T> {
    let result!: T;
    function* keeping(): Work {
      result = yield* work;
    }
    await performWork(this.call, keeping());
    return result;
  }

  /** Runs `body` as the change that the dot repeats, unless it fails. */
  *repeatably(body: Body): Work {
    const { typedCount: count, register, answers } = this;
    this.record = { body, count, register, answers, typed: [] };
    yield* body(this);
    if (this.record) this.editor.part(LastChange).change = this.record;
  }

  /** Runs one of the editor's own commands. */
  *command(name: string, prefix: number | null = null): Work {
    yield* awaited(this.editor.run(name, { prefix }));
  }

  /** Starts a step of undo, unless one is open. Undoing it will bring the cursor back to where it is now. */
  beginChange(): void {
    const { buffer, vim } = this;
    if (vim.inStep(buffer)) return;
    // This throws if the buffer can't be edited.
    buffer.apply([]);
    buffer.history.boundary();
    buffer.history.touch(buffer.point);
    vim.holdStep(buffer);
  }

  replace(from: number, to: number, insert: string | Text): void {
    this.beginChange();
    this.buffer.apply([{ from, to, insert }]);
  }

  *apply(edits: readonly Edit[]): Work {
    this.beginChange();
    yield* applyInBatches(this.buffer, edits);
  }
}

type Traits = Pick<Command, 'whileLoading' | 'role'>;

export const VIM_MODE = 'vim-mode';

export function requireVim({ editor, command: { name } }: CommandContext): void {
  if (!editor.modes.isOn(VIM_MODE)) throw new UserError(`${name} works only with Vim's keys`);
}

/** Declares a command that takes Vim's count and register. */
export function action(name: string, doc: string, body: Body, traits: Traits = {}): Installable {
  return command({
    name,
    doc,
    hidden: true,
    modal: true,
    ...traits,
    run(call) {
      requireVim(call);
      return performWork(call, body(Act.take(call)));
    },
  });
}

/** Declares such a command for work that takes no time. */
export function quickAction(
  name: string,
  doc: string,
  run: (act: Act) => void | Promise<void>,
  traits: Traits = {},
): Installable {
  return action(
    name,
    doc,
    function* (act) {
      const result = run(act);
      if (result) yield result;
    },
    traits,
  );
}

/** Declares a command that the dot repeats. */
export function change(name: string, doc: string, body: Body): Installable {
  return action(name, doc, (act) => act.repeatably(body));
}
