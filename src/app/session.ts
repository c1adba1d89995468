import { resolve } from 'node:path';
import { VirtualClock } from '../base/clock';
import { UserError } from '../base/errors';
import type { Buffer } from '../buffer/buffer';
import { plainText } from '../buffer/styled-text';
import { cellsOf, rowText, type ScreenPosition } from '../display/grid';
import { type Editor, isBug } from '../editor/editor';
import type { Host } from '../editor/host';
import { toHex } from '../faces/color';
import { type InputEvent, keyFor, parseKeys } from '../keys/key';
import { startEditor } from './startup';

export interface SessionOptions {
  /** The name of a buffer with no file. It picks the mode. */
  readonly name?: string;
  readonly text?: string;
  readonly point?: number;
  /** Files to open, as on the command line. */
  readonly files?: readonly string[];
  readonly columns?: number;
  readonly rows?: number;
  readonly cwd?: string;
  /** A shipped name or a path. */
  readonly keymap?: string;
  readonly theme?: string;
}

/** One cell of the screen. Colours are `#rrggbb`, or null for the terminal's own. */
export interface Cell {
  readonly text: string;
  readonly foreground: string | null;
  readonly background: string | null;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly inverse: boolean;
}

class HeadlessHost implements Host {
  readonly interactive = false;
  readonly clock = new VirtualClock();
  readonly folders = { config: null, state: null, cache: null };
  readonly bugs: unknown[] = [];

  constructor(
    readonly cwd: string,
    public columns: number,
    public rows: number,
  ) {}

  draw(): void {}
  forgetScreen(): void {}
  copy(): void {}
  bell(): void {}
  exit(): void {}

  ask(): Promise<null> {
    return Promise.resolve(null);
  }

  suspend(): void {
    throw new UserError('There is no terminal to suspend');
  }

  failed(error: unknown): void {
    if (isBug(error)) this.bugs.push(error);
  }
}

/** An editor with no terminal. Each `await` returns when it is idle or waiting at a prompt. */
export class Session {
  private constructor(
    readonly editor: Editor,
    private readonly host: HeadlessHost,
  ) {}

  static async start(options: SessionOptions = {}): Promise<Session> {
    const host = new HeadlessHost(resolve(options.cwd ?? '.'), options.columns ?? 80, options.rows ?? 24);
    const { editor, ready } = startEditor(host, options);
    await ready;
    if (options.name !== undefined || options.text !== undefined) {
      const { name = 'untitled', text = '' } = options;
      editor.windows.switchTo(
        editor.buffers.create(name, { text, mode: editor.modes.forFile(name, text.slice(0, 200)) }),
      );
    }
    if (options.point !== undefined) editor.buffer.point = options.point;
    const session = new Session(editor, host);
    await session.settle();
    return session;
  }

  get buffer(): Buffer {
    return this.editor.buffer;
  }

  get text(): string {
    return this.buffer.text.toString();
  }

  get point(): number {
    return this.buffer.point;
  }

  /** Null if never set. */
  get mark(): number | null {
    return this.buffer.mark;
  }

  /** The echo area's text: a message, or else an open prompt with its input. */
  get message(): string {
    const prompt = this.editor.minibuffer.active;
    return plainText(this.editor.echo.current) || (prompt ? prompt.options.prompt + prompt.input : '');
  }

  get cursor(): ScreenPosition {
    return this.editor.display.grid.cursor;
  }

  /** Presses keys given in Emacs's notation. */
  async keys(notation: string): Promise<void> {
    await this.send(parseKeys(notation).map((key) => ({ key })));
  }

  type(text: string): Promise<void> {
    return this.send(Array.from(text, (character) => ({ key: keyFor(character) })));
  }

  paste(text: string): Promise<void> {
    return this.send([{ key: '<paste>', text }]);
  }

  async command(name: string): Promise<void> {
    this.editor.commands.require(name);
    this.editor.loop.submit(name);
    await this.settle();
  }

  click(row: number, column: number): Promise<void> {
    return this.send(['<down-mouse-1>', '<mouse-1>'].map((key) => ({ key, row, column })));
  }

  resize(columns: number, rows: number): Promise<void> {
    Object.assign(this.host, { columns, rows });
    this.editor.display.invalidate();
    return this.settle();
  }

  /** The screen's rows, without their trailing spaces. */
  screen(): string[] {
    return this.editor.display.grid.rows.map((row) => rowText(row).trimEnd());
  }

  cell(row: number, column: number): Cell {
    const { texts, styles } = cellsOf(this.editor.display.grid.rows[row] ?? []);
    if (!styles[column]) throw new RangeError(`There is no cell at row ${row}, column ${column}`);
    const { foreground, background, bold, italic, underline, inverse } = styles[column];
    const [front, back] = [foreground, background].map((color) => (color === null ? null : toHex(color)));
    return {
      text: texts[column],
      foreground: front,
      background: back,
      bold,
      italic,
      underline: underline !== false,
      inverse,
    };
  }

  /** The names of the syntax faces at an offset, followed by those they inherit from. */
  async facesAt(pos: number): Promise<string[]> {
    const { highlighter } = this.buffer.providers;
    await highlighter?.ready(pos, pos + 1);
    const spans = highlighter?.spans(pos, pos + 1).filter(({ from, to }) => from <= pos && pos < to) ?? [];
    return this.editor.faces.lineage(spans.map(({ face }) => face));
  }

  close(): Promise<void> {
    return this.editor.close();
  }

  private async send(events: readonly InputEvent[]): Promise<void> {
    for (const event of events) {
      this.editor.loop.push(event);
      await this.editor.loop.queue.idle();
    }
    await this.settle();
  }

  private async settle(): Promise<void> {
    const { scheduler, display } = this.editor;
    do {
      await scheduler.settled();
      // Drawing may start more work, such as a parse.
      display.refresh();
    } while (scheduler.pending.length > 0);
    if (this.host.bugs.length > 0) throw this.host.bugs.splice(0)[0];
  }
}
