import { resolve } from 'node:path';
import { unknownName } from '../base/suggest';
import { workingFolder } from '../base/working-folder';
import type { Buffer } from '../buffer/buffer';
import { plainText } from '../buffer/styled-text';
import { cellsOf, rowText, type ScreenPosition } from '../display/grid';
import { type Editor, isBug } from '../editor/editor';
import { highlighterOf } from '../editor/render/keywords';
import { toHex } from '../faces/color';
import { type InputEvent, keyFor, makeKey, type Modifiers, parseKeys } from '../keys/key';
import { HeadlessHost } from './headless-host';
import { type RecordedFile, rewindFiles } from './rewind';
import { toAnsi, toSvg } from './screen-export';
import { inTime, untilIdle } from './settle';
import { snapshotOf } from './snapshot';
import { startEditor } from './startup';

/** What a session starts with. Paths are relative to `cwd`. */
export interface SessionOptions {
  /** The name of a buffer with no file and no undo history. It picks the mode. */
  readonly name?: string;
  readonly text?: string;
  readonly point?: number;
  /** Files to open, as on the command line. */
  readonly files?: readonly string[];
  readonly readOnly?: boolean;
  /** As `--restore`. It needs `folders.state`. */
  readonly restore?: boolean;
  /** 80 unless given. */
  readonly columns?: number;
  /** 24 unless given. */
  readonly rows?: number;
  readonly cwd?: string;
  /** A shipped name or a path. */
  readonly keymap?: string;
  /** A shipped name or a path. */
  readonly theme?: string;
  /** Gives the keymap the defaults that it has in a terminal, such as previews, tabs and paired brackets. */
  readonly terminalDefaults?: boolean;
  /** The path of an init file, or the function that one would export. */
  readonly init?: string | ((editor: Editor) => unknown);
  /** Folders for Quire's own files. What is left out is neither read nor written. */
  readonly folders?: { readonly config?: string; readonly state?: string; readonly cache?: string };
  /** Milliseconds of real time after which a call that has not settled rejects. */
  readonly timeout?: number;
  /** What `--record` notes of each file, so that a replay starts from the text that the recording did. */
  readonly recordedFiles?: Readonly<Record<string, RecordedFile>>;
  /** Hears each message as it is shown. */
  readonly onMessage?: (text: string) => void;
}

/** Which button a mouse action is made with, and which keys are held. */
export interface MouseOptions extends Modifiers {
  /** 1 is the left button, and the default. */
  readonly button?: 1 | 2 | 3;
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

/** What `typeof` may say of each option, with `array` told from `object`. */
const OPTION_TYPES: Readonly<Record<keyof SessionOptions, readonly string[]>> = {
  name: ['string'],
  text: ['string'],
  point: ['number'],
  files: ['array'],
  readOnly: ['boolean'],
  restore: ['boolean'],
  columns: ['number'],
  rows: ['number'],
  cwd: ['string'],
  keymap: ['string'],
  theme: ['string'],
  terminalDefaults: ['boolean'],
  init: ['string', 'function'],
  folders: ['object'],
  timeout: ['number'],
  recordedFiles: ['object'],
  onMessage: ['function'],
};

/** Scripts and tests are seldom type-checked, and a misspelt option would have them test something else. */
function checkOptions(options: SessionOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(OPTION_TYPES, name))
      throw new TypeError(unknownName('option', name, Object.keys(OPTION_TYPES)));
    const wanted = OPTION_TYPES[name as keyof SessionOptions];
    const type = Array.isArray(value) ? 'array' : typeof value;
    if (!wanted.includes(type))
      throw new TypeError(`\`${name}\` must be of type ${wanted.join(' or ')}, not ${type}`);
  }
}

function checkSize(columns: number, rows: number): void {
  if (![columns, rows].every((size) => Number.isInteger(size) && size > 0))
    throw new RangeError(`A screen can't have ${columns} columns and ${rows} rows`);
}

function mouseEvent(action: string, row: number, column: number, options: MouseOptions): InputEvent {
  return { key: makeKey(`<${action}mouse-${options.button ?? 1}>`, options), row, column };
}

/** An editor with no terminal. Each `await` returns when it is idle or waiting at a prompt. */
export class Session {
  private lastErrors: readonly unknown[] = [];

  private constructor(
    /** What an init file receives. */
    readonly editor: Editor,
    private readonly host: HeadlessHost,
    private readonly timeout: number | undefined,
  ) {}

  /** Starts a session. It rejects if the keymap, theme or init file that it is given does not exist. */
  static async start(options: SessionOptions = {}): Promise<Session> {
    const { columns = 80, rows = 24, folders: given = {} } = options;
    checkOptions(options);
    checkSize(columns, rows);
    const cwd = resolve(workingFolder(), options.cwd ?? '.');
    const folder = (path: string | undefined): string | null => (path ? resolve(cwd, path) : null);
    const folders = { config: folder(given.config), state: folder(given.state), cache: folder(given.cache) };
    const host = new HeadlessHost(cwd, folders, columns, rows, options.onMessage);
    const { editor, ready } = startEditor(host, options);
    if (options.recordedFiles) rewindFiles(editor, options.recordedFiles);
    const session = new Session(editor, host, options.timeout);
    try {
      // Starting may stop at a prompt, as an init file's or a file's that has unsaved work to recover.
      await session.inTime(Promise.race([ready, untilIdle(editor)]));
      if (options.point !== undefined) {
        await editor.buffer.loading;
        editor.buffer.point = options.point;
      }
      await session.settle();
    } catch (error) {
      void editor.close();
      throw error;
    }
    return session;
  }

  /** The current buffer. While a search is being typed, that is the one searched. */
  get buffer(): Buffer {
    const { buffer, minibuffer } = this.editor;
    return (minibuffer.active?.buffer === buffer && minibuffer.active.options.subject) || buffer;
  }

  /** The current buffer's whole text. */
  get text(): string {
    return this.buffer.text.toString();
  }

  /** Point in the current buffer. */
  get point(): number {
    return this.buffer.point;
  }

  /** The mark, active or not. Null if it was never set. */
  get mark(): number | null {
    return this.buffer.mark;
  }

  /** The echo area's text: a message, or else an open prompt with its input. */
  get message(): string {
    const prompt = this.editor.minibuffer.active;
    return plainText(this.editor.echo.current) || (prompt ? prompt.options.prompt + prompt.input : '');
  }

  /** Where the terminal's cursor would be. */
  get cursor(): ScreenPosition {
    return this.editor.display.grid.cursor;
  }

  /** The errors that reached the echo area during the last call, such as "End of buffer". */
  get errors(): readonly unknown[] {
    return this.lastErrors;
  }

  /** The status with which the editor has quit; null while it runs. */
  get exitStatus(): number | null {
    return this.host.exitStatus;
  }

  /** Presses keys given in Emacs's notation. */
  async keys(notation: string): Promise<void> {
    await this.send(parseKeys(notation).map((key) => ({ key })));
  }

  /** Presses the key of each character. A line feed is RET. */
  type(text: string): Promise<void> {
    return this.send(Array.from(text.replaceAll('\r\n', '\n'), (character) => ({ key: keyFor(character) })));
  }

  /** Pastes, as a terminal does. */
  paste(text: string): Promise<void> {
    return this.send([{ key: '<paste>', text: text.replace(/\r\n?/g, '\n') }]);
  }

  /** Runs a command by name, as a key would. It rejects if there is no such command. */
  async command(name: string): Promise<void> {
    this.editor.commands.require(name);
    this.editor.loop.submit(name);
    await this.settle();
  }

  /** Presses and releases a mouse button. `clicks: 2` is a double click. */
  click(
    row: number,
    column: number,
    options: MouseOptions & { readonly clicks?: number } = {},
  ): Promise<void> {
    const click = (): InputEvent[] => ['down-', ''].map((action) => mouseEvent(action, row, column, options));
    return this.send(Array.from({ length: options.clicks ?? 1 }, click).flat());
  }

  /** Presses a mouse button at one cell, and releases it at another. */
  drag(from: ScreenPosition, to: ScreenPosition, options: MouseOptions = {}): Promise<void> {
    return this.send([
      mouseEvent('down-', from.row, from.column, options),
      mouseEvent('drag-', to.row, to.column, options),
      mouseEvent('', to.row, to.column, options),
    ]);
  }

  /** Turns the wheel by one notch over a cell. */
  wheel(
    row: number,
    column: number,
    direction: 'up' | 'down' | 'left' | 'right',
    modifiers: Modifiers = {},
  ): Promise<void> {
    return this.send([{ key: makeKey(`<wheel-${direction}>`, modifiers), row, column }]);
  }

  /** Moves the mouse to a cell, with no button held. */
  move(row: number, column: number): Promise<void> {
    return this.send([{ key: '<mouse-movement>', row, column }]);
  }

  /** Sends events as they are, such as a press with no release: `{ key: '<down-mouse-1>', row, column }`. */
  send(events: readonly InputEvent[]): Promise<void> {
    const { loop, display } = this.editor;
    return this.settleAfter(async () => {
      // The mouse points at what is on screen, which code may have changed since the last call.
      display.refresh();
      for (const event of events) {
        loop.push(event);
        await loop.queue.idle();
      }
    });
  }

  /** Changes the size of the screen. */
  async resize(columns: number, rows: number): Promise<void> {
    checkSize(columns, rows);
    Object.assign(this.host, { columns, rows });
    this.editor.display.invalidate();
    await this.settle();
  }

  /** Lets time pass on the session's clock, which otherwise stands still. Timers that fall due run in order. */
  advance(ms: number): Promise<void> {
    return this.settleAfter(() => this.host.clock.advance(ms, () => untilIdle(this.editor)));
  }

  /** Waits for work that was started through `editor` or `buffer`. The other calls do this themselves. */
  settle(): Promise<void> {
    return this.settleAfter(() => {});
  }

  /** The screen's rows, without their trailing spaces. */
  screen(): string[] {
    return this.editor.display.grid.rows.map((row) => rowText(row).trimEnd());
  }

  /** One cell of the screen. The second cell of a wide character has empty text. */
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
    const highlighter = highlighterOf(this.editor, this.buffer);
    if (highlighter) await this.inTime(highlighter.ready(pos, pos + 1));
    const spans = highlighter?.spans(pos, pos + 1).filter(({ from, to }) => from <= pos && pos < to) ?? [];
    return this.editor.faces.lineage(spans.map(({ face }) => face));
  }

  /** The screen as text for a snapshot test: `▮` is the cursor, and `{face:text}` is text in a face. */
  snapshot({ faces = true }: { readonly faces?: boolean } = {}): string {
    return snapshotOf(this.editor, faces);
  }

  /** The screen with colour escapes, for printing to a terminal. */
  ansi(): string {
    return toAnsi(this.editor.display.grid, this.editor.faces.base);
  }

  /** The screen as an SVG picture. */
  svg(): string {
    return toSvg(this.editor.display.grid, this.editor.faces.base);
  }

  /** Closes the editor, without saving or asking. */
  close(): Promise<void> {
    return this.editor.close();
  }

  private inTime<T>(work: Promise<T>): Promise<T> {
    return inTime(this.editor, work, this.timeout);
  }

  private async settleAfter(work: () => void | Promise<void>): Promise<void> {
    await this.inTime(Promise.resolve(work()).then(() => untilIdle(this.editor)));
    this.lastErrors = this.host.failures.splice(0);
    for (const error of this.lastErrors) if (isBug(error)) throw error;
  }
}
