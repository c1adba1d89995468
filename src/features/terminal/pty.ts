// A program on a pseudo-terminal.
//
// A shell gives each job a process group of its own, so what holds a terminal's programs together is their session. A
// small guard process waits for its input to close, which happens when the terminal is closed and also when the editor
// is killed outright. It then hangs up on every process of the session, and kills those that stay.
import { type ChildProcess, spawn } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync, readlinkSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import type { IPty } from '@lydell/node-pty';
import { describeError, errorCode, type Exit, UserError } from '../../api';

/** Its argument is the session. Without /proc it knows only the shell's own group, and the shell must tell its jobs. */
const GUARD = `
members() {
  [ -e /proc/self/stat ] || { echo "-$0"; return; }
  cat /proc/[0-9]*/stat | sed -n "s/^\\([0-9]*\\) .*) [^Z] [0-9]* [0-9]* $0 [^)]*$/\\1/p"
}
read -r nothing
all=$(members)
[ -n "$all" ] || exit
kill -s HUP -- $all; kill -s CONT -- $all
for wait in 1 2 3; do sleep 0.1; [ -n "$(members)" ] || exit; done
for round in 1 2 3; do kill -s KILL -- $(members) || exit; done`;

/** Variables that describe the terminal which the editor itself runs in. */
const OUTER_TERMINAL =
  /^(COLUMNS|LINES|TERMCAP|TMUX(_PANE)?|STY|WINDOW(ID)?|TERM_(PROGRAM.*|SESSION_ID)|VTE_VERSION|LC_TERMINAL.*|(KITTY|ITERM|WEZTERM|GHOSTTY|KONSOLE|ALACRITTY|ZELLIJ)(_.*)?)$/;

/** How soon input is offered again to a program that was not reading. */
const RETRY_MS = 5;

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export type PtyLibrary = typeof import('@lydell/node-pty');

/** The library's own `write` blocks while the program does not read, so input goes straight to the descriptor. */
type OpenPty = IPty & { readonly fd: number; readonly _socket: { readonly destroyed: boolean } };

export async function loadPtyLibrary(): Promise<PtyLibrary> {
  try {
    return await import('@lydell/node-pty');
  } catch {
    throw new UserError(
      'A terminal needs the optional package @lydell/node-pty, which is missing or does not load on this system',
    );
  }
}

/** Throws if a program can't be started there, which the library would tell only by its exit status. */
export function checkStart(program: string, cwd: string): void {
  if (!existsSync(cwd)) throw new UserError(`Can't run ${program}: the folder ${cwd} does not exist`);
  try {
    if (program.startsWith('/')) accessSync(program, constants.X_OK);
  } catch (error) {
    const reason = errorCode(error) === 'ENOENT' ? 'there is no such program' : describeError(error);
    throw new UserError(`Can't run ${program}: ${reason}`);
  }
}

/** What `read` finds in /proc; null on a system without that, or once the process has gone. */
function fromProc(read: () => string): string | null {
  try {
    return read();
  } catch {
    return null;
  }
}

export class Pty {
  /** How many bytes of input the program has yet to take. */
  unsent = 0;
  private readonly pty: OpenPty;
  private readonly guard: ChildProcess;
  private readonly input: Uint8Array[] = [];
  private retry: NodeJS.Timeout | null = null;
  private closed = false;

  constructor(
    library: PtyLibrary,
    private readonly program: string,
    cwd: string,
    { columns, rows }: Size,
    listener: { output(text: string): void; exit(exit: Exit): void },
  ) {
    const inherited = Object.entries(process.env).filter(([name]) => !OUTER_TERMINAL.test(name));
    const env = { ...Object.fromEntries(inherited), COLORTERM: 'truecolor', TERM_PROGRAM: 'quire' };
    try {
      this.pty = library.spawn(program, [], {
        name: 'xterm-256color',
        cols: columns,
        rows,
        cwd,
        env,
      }) as OpenPty;
    } catch (error) {
      throw new UserError(`Can't run ${program}: ${describeError(error)}`);
    }
    this.guard = spawn('/bin/sh', ['-c', GUARD, String(this.pty.pid)], {
      cwd: '/',
      env: { PATH: `/usr/bin:/bin:${process.env.PATH}`, LC_ALL: 'C' },
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.guard.on('error', () => {}).unref();
    this.guard.stdin?.on('error', () => {});
    this.pty.onData((text) => this.closed || listener.output(text));
    this.pty.onExit(({ exitCode, signal }) => {
      if (this.closed) return;
      this.release();
      listener.exit(
        signal ? { status: null, signal: `signal ${signal}` } : { status: exitCode, signal: null },
      );
    });
  }

  /** The shell's folder, where the system tells it. */
  get directory(): string | null {
    return this.open ? fromProc(() => readlinkSync(`/proc/${this.pty.pid}/cwd`)) : null;
  }

  /** The name of the program that the shell is waiting for, if any. */
  get foreground(): string | null {
    if (!this.open) return null;
    const name = basename(this.pty.process);
    const stat = fromProc(() => readFileSync(`/proc/${this.pty.pid}/stat`, 'latin1'));
    if (stat === null) return name === basename(this.program) ? null : name;
    const group = Number(stat.slice(stat.lastIndexOf(')')).split(' ')[6]);
    return group > 0 && group !== this.pty.pid ? name : null;
  }

  write(bytes: Uint8Array): void {
    if (!this.open || bytes.length === 0) return;
    this.input.push(bytes);
    this.unsent += bytes.length;
    if (!this.retry) this.flush();
  }

  /** Drops the input that is still waiting. */
  discardInput(): void {
    this.input.length = this.unsent = 0;
  }

  resize({ columns, rows }: Size): void {
    if (this.open) this.pty.resize(columns, rows);
  }

  /** While this is off, the program blocks once the system's buffer is full. */
  setReading(on: boolean): void {
    if (on) this.pty.resume();
    else this.pty.pause();
  }

  /** Ends the program and all that it started. Resolves when they are gone. */
  close(): Promise<void> {
    const { guard } = this;
    if (!this.closed) this.pty.kill('SIGHUP');
    this.release();
    if (guard.pid === undefined || guard.exitCode !== null || guard.signalCode) return Promise.resolve();
    guard.ref();
    return new Promise((resolve) => guard.once('exit', () => resolve()));
  }

  /** Once it is not, the descriptor's number may be another file's. */
  private get open(): boolean {
    // oxlint-disable-next-line no-underscore-dangle -- the library's events for this come a turn too late
    return !this.closed && !this.pty._socket.destroyed;
  }

  private release(): void {
    if (this.closed) return;
    this.closed = true;
    this.discardInput();
    this.pty.resume();
    this.guard.stdin?.end();
  }

  private flush(): void {
    this.retry = null;
    try {
      while (this.input.length > 0 && this.open) {
        const written = writeSync(this.pty.fd, this.input[0]);
        this.unsent -= written;
        if (written === this.input[0].length) this.input.shift();
        else {
          this.input[0] = this.input[0].subarray(written);
          break;
        }
      }
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') this.discardInput();
    }
    if (this.input.length > 0 && this.open) this.retry = setTimeout(() => this.flush(), RETRY_MS);
  }
}
