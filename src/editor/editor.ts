import { describeError, errorCode, Quit, UserError } from '../base/errors';
import { type PartClass, Parts } from '../base/parts';
import { type Disposer, Registrations } from '../base/registry';
import { Scheduler } from '../base/scheduler';
import { sourceStack } from '../base/source-stack';
import type { Buffer } from '../buffer/buffer';
import { Options } from '../buffer/options';
import { plainText, type RichText, styled } from '../buffer/styled-text';
import { Faces } from '../faces/faces';
import { Keymaps } from '../keys/keymaps';
import { BufferList, SCRATCH_BUFFER } from './buffer-list';
import { Buttons } from './widgets/buttons';
import { type Command, Commands, type Invocation } from './command';
import { CommandLoop } from './input/command-loop';
import { EchoArea } from './widgets/echo-area';
import { WrongValues } from './widgets/wrong-values';
import { installAll } from './extension';
import { Hooks } from './hooks';
import type { Host } from './host';
import { Minibuffer } from './prompts/minibuffer';
import { Modes } from './modes';
import { Redisplay } from './render/redisplay';
import { visitFile } from './documents/visit';
import type { Window } from './windows/window';
import { Windows } from './windows/windows';

/** Whether an error is a fault in a program, and not the user's or the system's to answer for. */
export function isBug(error: unknown): boolean {
  return !(error instanceof UserError) && !(errorCode(error) && 'syscall' in (error as object));
}

/** One running editor. It only holds the parts; each part does one job. */
export class Editor {
  /** @internal */
  readonly registrations: Registrations = new Registrations(
    (problem, stillWrong) => this.part(WrongValues).report(problem, stillWrong),
    (kind, name, user) => this.part(WrongValues).expect(kind, name, user),
  );
  readonly commands = new Commands('command', this.registrations);
  readonly options = new Options(this.registrations);
  readonly faces = new Faces(this.registrations);
  readonly keymaps = new Keymaps(this.registrations);
  readonly hooks: Hooks = new Hooks(this);
  readonly modes: Modes = new Modes(this);
  readonly display: Redisplay = new Redisplay(this);
  readonly echo: EchoArea = new EchoArea(this);
  readonly minibuffer: Minibuffer = new Minibuffer(this);
  readonly loop: CommandLoop = new CommandLoop(this);
  readonly buffers: BufferList = new BufferList(this);
  readonly scheduler: Scheduler;
  readonly windows: Windows;
  private readonly parts = new Parts<Editor>(this);
  private closing: Promise<void> | null = null;
  private over = false;

  /** @internal */
  constructor(readonly host: Host) {
    this.scheduler = new Scheduler(host.clock, (error) => this.reportError(error));
    this.windows = new Windows(this, this.buffers.create(SCRATCH_BUFFER));
  }

  /** The selected window. */
  get window(): Window {
    return this.windows.selected;
  }

  /** The selected window's buffer. */
  get buffer(): Buffer {
    return this.windows.selected.buffer;
  }

  get buttons(): Buttons {
    return this.part(Buttons);
  }

  get closed(): boolean {
    return this.over;
  }

  /** Adds declarations, arrays of them, or all those that a module exports. The result removes them. */
  install(...declarations: object[]): Disposer {
    return installAll(this, declarations);
  }

  /** This editor's one instance of a class, made on first use and disposed of when the editor closes. */
  part<T>(part: PartClass<Editor, T>): T {
    return this.parts.get(part);
  }

  /** As `part`, but only if the instance exists. */
  peek<T>(part: PartClass<Editor, T>): T | undefined {
    return this.parts.peek(part);
  }

  /** Runs a command from code. Its errors are thrown. */
  run(command: Command | string, invocation?: Invocation): Promise<void> {
    return this.loop.call(command, invocation);
  }

  /** The buffer that visits a file, opened if there is none. It is not shown. */
  visit(path: string): Promise<Buffer> {
    return visitFile(this, path);
  }

  /** Shows text in the echo area, and logs it. */
  message(text: RichText): void {
    if (this.over) return;
    this.echo.show(text);
    if (text === '') return;
    this.echo.log(text);
    this.host.messaged?.(plainText(text));
  }

  /** Shows an error as one line. The stack of a bug goes to the log. */
  reportError(error: unknown): void {
    if (!this.over) {
      const path = (error as { path?: unknown } | null)?.path;
      const line = typeof path === 'string' ? `${path}: ${describeError(error)}` : describeError(error);
      if (isBug(error)) {
        this.echo.log(error instanceof Error ? sourceStack(error) : line);
        this.echo.show(styled(`Error: ${line}`, 'error'));
      } else this.message(line);
      this.echo.ring();
    }
    if (!(error instanceof Quit)) this.host.failed(error);
  }

  /** Closes the editor without asking about unsaved buffers. */
  close(status = 0): Promise<void> {
    return (this.closing ??= this.shutDown(status));
  }

  private async shutDown(status: number): Promise<void> {
    await this.hooks.runInTurn('exit');
    this.over = true;
    this.scheduler.close();
    this.loop.queue.close();
    this.parts.dispose();
    this.buffers.dispose();
    this.host.exit(status);
  }
}
