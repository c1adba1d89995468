// One terminal: a program, the emulator that it writes to, and the buffer that shows them.
//
// The buffer holds no text while the program's screen is shown. The screen is a surface, drawn straight from the
// emulator's cells once for each frame, so a flood of output costs no edits. Output is read only as fast as it is
// parsed; a program that writes faster blocks, as it does in any terminal.
import type { IMarker } from '@xterm/headless';
import {
  type Buffer as EditorBuffer,
  type Editor,
  type Exit,
  type Surface,
  type SurfaceFrame,
  type Window,
} from '../../api';
import { Palette } from './cells';
import { Emulator, type XtermLibrary } from './emulator';
import { termBufferMaximumSize } from './options';
import { Pty, type PtyLibrary, type Size } from './pty';

/** Reading stops while this much output is waiting to be parsed. */
const MAX_BACKLOG_UNITS = 1 << 15;
/** A program that asks questions and reads no answers gets no more once this many bytes wait. */
const MAX_UNSENT_BYTES = 1 << 16;
/** A bell among more output than this is noise, as from a binary file. */
const BELL_BACKLOG_UNITS = 1000;
/** How many changes of folder are remembered. */
const MAX_FOLDERS = 1000;

export interface Launch {
  readonly libraries: { readonly pty: PtyLibrary; readonly xterm: XtermLibrary };
  readonly program: string;
  /** The colour behind text that has none, if it is known. */
  readonly background: () => string | null;
  readonly onExit: (exit: Exit) => void;
}

function sizeOf({ viewport }: Window): Size {
  return { columns: Math.max(2, viewport.width), rows: Math.max(1, viewport.height) };
}

export class Terminal implements Surface {
  readonly mouseCommand = 'term-mouse';
  readonly emulator: Emulator;
  readonly palette: Palette;
  readonly pty: Pty;
  /** The project that it was opened for, if any. */
  project: string | undefined;
  /** Null while the program runs. */
  exit: Exit | null = null;
  /** The shell's folders, oldest first, each with the row at which it went there. */
  readonly folders: { readonly path: string; readonly since: IMarker | undefined }[] = [];
  /** Whether the shell tells its folder itself, which is more exact than asking the system. */
  private announces = false;
  private holds = 0;
  /** The first output after a key is drawn at once. The rest waits for the next frame. */
  private awaitsEcho = false;

  constructor(
    private readonly editor: Editor,
    public buffer: EditorBuffer,
    window: Window,
    { libraries, program, background, onExit }: Launch,
  ) {
    const size = sizeOf(window);
    this.palette = new Palette(editor.faces);
    this.emulator = new Emulator(libraries.xterm, size, buffer.get(termBufferMaximumSize), {
      reply: (text) => this.pty.unsent < MAX_UNSENT_BYTES && this.send(text),
      parsed: () => {
        this.regulate();
        if (!this.onScreen) return;
        editor.display.invalidate();
        if (!this.awaitsEcho) return;
        this.awaitsEcho = false;
        editor.display.refresh();
      },
      bell: () => {
        if (editor.buffer === this.buffer && this.emulator.backlog < BELL_BACKLOG_UNITS) editor.echo.ring();
      },
      directory: (path) => {
        this.announces = true;
        this.enter(path);
      },
      color(side) {
        const color = editor.faces.base[side];
        return typeof color === 'string' ? color : side === 'background' ? background() : null;
      },
    });
    this.enter(buffer.directory);
    this.pty = new Pty(libraries.pty, program, buffer.directory, size, {
      output: (text) => {
        if (!this.announces && this.emulator.backlog === 0) this.enter(this.pty.directory);
        this.emulator.write(text);
        this.regulate();
      },
      exit: (exit) =>
        editor.scheduler.spawn(`ending ${buffer.name}`, async () => {
          await this.emulator.drained();
          this.exit = exit;
          if (this.buffer.live) onExit(exit);
        }),
    });
  }

  /** Whether the buffer shows the program's screen, and not a copy of it. */
  get live(): boolean {
    return this.buffer.mode.name === 'term-mode';
  }

  send(text: string, encoding: 'utf8' | 'latin1' = 'utf8'): void {
    this.pty.write(Buffer.from(text, encoding));
  }

  /** Sends what the user has typed or pasted. */
  type(text: string): void {
    this.awaitsEcho = true;
    // This has the emulator parse the echo without waiting for a timer.
    this.emulator.xterm.input('');
    this.send(text);
  }

  /** Runs `work` while the screen stands still. */
  async held<T>(work: () => Promise<T>): Promise<T> {
    this.holds++;
    try {
      this.regulate();
      await this.emulator.drained();
      return await work();
    } finally {
      this.holds--;
      this.regulate();
    }
  }

  /** The first row of the screen that a window shows. One that is too short keeps the cursor in sight. */
  firstRowIn({ viewport }: Window): number {
    return Math.max(0, this.emulator.xterm.buffer.active.cursorY + 1 - viewport.height);
  }

  draw(window: Window): SurfaceFrame {
    this.fit(window);
    const { xterm, cursorHidden, cursorShape } = this.emulator;
    const screen = xterm.buffer.active;
    const cell = screen.getNullCell();
    const first = this.firstRowIn(window);
    const rows = Array.from({ length: Math.min(window.viewport.height, xterm.rows - first) }, (_, row) =>
      this.palette.row(screen.getLine(screen.baseY + first + row)!, xterm.cols, cell),
    );
    const cursor = { row: screen.cursorY - first, column: Math.min(screen.cursorX, xterm.cols - 1) };
    return { rows, cursor: cursorHidden ? null : cursor, cursorShape };
  }

  private get onScreen(): boolean {
    return this.live && this.windows.some(({ buffer }) => buffer === this.buffer);
  }

  private get windows(): Window[] {
    return [...this.editor.windows.all(), ...this.editor.windows.sides()];
  }

  /** The size is the selected window's, or else the first's. Rows lost for a moment to a prompt or a message don't count. */
  private fit(window: Window): void {
    const { editor, windows } = this;
    const { xterm } = this.emulator;
    const size = sizeOf(window);
    if (size.columns === xterm.cols && size.rows === xterm.rows) return;
    if (window !== [editor.window, ...windows].find(({ buffer }) => buffer === this.buffer)) return;
    const squeezed = windows.every(({ bounds }) => bounds.top + bounds.height < editor.host.rows - 1);
    if (this.holds > 0 || (squeezed && size.columns === xterm.cols)) return;
    xterm.resize(size.columns, size.rows);
    this.pty.resize(size);
  }

  private regulate(): void {
    this.pty.setReading(this.holds === 0 && this.emulator.backlog < MAX_BACKLOG_UNITS);
  }

  private enter(path: string | null): void {
    if (path === null || path === this.folders.at(-1)?.path) return;
    this.folders.push({ path, since: this.emulator.xterm.registerMarker() });
    if (this.folders.length > MAX_FOLDERS) this.folders.shift()?.since?.dispose();
    this.buffer.directory = path;
  }
}
