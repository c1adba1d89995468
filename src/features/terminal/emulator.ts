// The screen that a program writes to. Its escape sequences end here: all that leaves is cells.
import { fileURLToPath } from 'node:url';
import { hostname } from 'node:os';
import type { Terminal as Xterm } from '@xterm/headless';
import type { CursorShape } from '../../api';
import type { Size } from './pty';
import { Widths } from './widths';

/** The emulator lets keys in only between writes, so each is short. */
const WRITE_UNITS = 1024;
/** The sequences that it carries out once for each of their count, and the count past which they are dropped. */
const REPEATED = 'ILMSTZb';
const MAX_REPEATS = 9999;
const MAX_TITLE_UNITS = 200;
const CURSOR_SHAPES = [undefined, 'box', 'box', 'hbar', 'hbar', 'bar', 'bar'] as const;

export type XtermLibrary = typeof import('@xterm/headless');

export interface EmulatorListener {
  /** The answer to one of the program's questions. */
  reply(text: string): void;
  /** Some output has reached the screen. */
  parsed(): void;
  bell(): void;
  /** The shell has announced its folder. */
  directory(path: string): void;
  /** A default colour as `#rrggbb`, if it is known. */
  color(side: 'foreground' | 'background'): string | null;
}

/** The folder in a `file:` address on this machine. */
function folderOf(address: string): string | null {
  try {
    return fileURLToPath(address.replace(`//${hostname()}/`, '///'));
  } catch {
    return null;
  }
}

export class Emulator {
  readonly xterm: Xterm;
  title = '';
  cursorHidden = false;
  cursorShape: CursorShape | undefined;
  /** Whether mouse reports have decimal numbers, and not a byte for each. */
  sgrMouse = false;
  /** How much output has yet to reach the screen. */
  backlog = 0;

  constructor(
    library: XtermLibrary,
    { columns, rows }: Size,
    scrollback: number,
    private readonly listener: EmulatorListener,
  ) {
    const xterm = new library.Terminal({
      cols: columns,
      rows,
      scrollback,
      allowProposedApi: true,
      logLevel: 'off',
    });
    const widths = new Widths();
    this.xterm = xterm;
    xterm.unicode.register(widths);
    xterm.unicode.activeVersion = widths.version;
    xterm.onData((text) => listener.reply(text));
    xterm.onBell(() => listener.bell());
    xterm.onTitleChange((title) => (this.title = title.slice(0, MAX_TITLE_UNITS)));
    this.followModes();
    this.handleSequences();
  }

  write(text: string): void {
    for (let from = 0; from < text.length; from += WRITE_UNITS) {
      const part = text.slice(from, from + WRITE_UNITS);
      this.backlog += part.length;
      this.xterm.write(part, () => {
        this.backlog -= part.length;
        this.listener.parsed();
      });
    }
  }

  /** Resolves when all that has been written is on the screen. */
  drained(): Promise<void> {
    return this.backlog === 0 ? Promise.resolve() : new Promise((resolve) => this.xterm.write('', resolve));
  }

  /** Keeps the modes that the library does not tell. Each handler returns false, so that the library's runs too. */
  private followModes(): void {
    const { parser } = this.xterm;
    for (const final of 'hl') {
      parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
        if (modes.includes(25)) this.cursorHidden = final === 'l';
        if (modes.includes(1006)) this.sgrMouse = final === 'h';
        return false;
      });
    }
    parser.registerCsiHandler({ intermediates: ' ', final: 'q' }, ([style]) => {
      this.cursorShape = CURSOR_SHAPES[Number(style)];
      return false;
    });
    parser.registerCsiHandler({ intermediates: '!', final: 'p' }, () => (this.cursorHidden = false));
    parser.registerEscHandler({ final: 'c' }, () => {
      this.cursorShape = undefined;
      return (this.cursorHidden = this.sgrMouse = false);
    });
  }

  private handleSequences(): void {
    const { listener } = this;
    const { parser } = this.xterm;
    for (const final of REPEATED)
      parser.registerCsiHandler({ final }, ([count]) => Number(count) > MAX_REPEATS);
    // The library would remember every link, and none is shown.
    parser.registerOscHandler(8, () => true);
    parser.registerOscHandler(7, (address) => {
      const folder = folderOf(address);
      if (folder) listener.directory(folder);
      return true;
    });
    for (const [code, side] of [
      [10, 'foreground'],
      [11, 'background'],
    ] as const) {
      parser.registerOscHandler(code, (request) => {
        const color = request === '?' && listener.color(side);
        if (color)
          listener.reply(`\x1b]${code};rgb:${color.slice(1).replace(/../g, '/$&$&').slice(1)}\x1b\\`);
        return true;
      });
    }
  }
}
