// Child processes. Each leads a process group of its own, so that it has no hold on the terminal and can be
// stopped together with everything that it started.
import type { ChildProcess, ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { errorCode, Quit, UserError } from '../../base/errors';
import type { Editor } from '../editor';

/** How long a group has to clean up after SIGTERM, before SIGKILL. */
const GRACE_MS = 300;
/** The most output that `runProcess` collects unless told otherwise. */
const MAX_OUTPUT_BYTES = 256 << 20;

/**
 * Outlives an editor that is killed outright, and kills its children. Each line that it reads lists the groups
 * whose leaders run and those whose leaders have gone; if such a leader's id is in use again, it is a stranger's.
 */
const WATCHDOG = `
while IFS=: read -r a b; do running=$a; left=$b; done
for p in $left; do kill -0 "$p" || running="$running $p"; done
for p in $running; do kill -KILL "-$p"; done`;

/** Where and how a program runs. */
export interface ProcessOptions {
  /** By default, the current buffer's folder. */
  readonly cwd?: string;
  /** Added to the editor's environment. `undefined` removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Kills the process when it is aborted. */
  readonly signal?: AbortSignal;
}

/** How a process ended: with a status, or by a signal. */
export interface Exit {
  readonly status: number | null;
  readonly signal: string | null;
}

/** A running program. Read both of its outputs, or `resume` them, or it blocks when a pipe is full. */
export interface Child {
  readonly pid: number;
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly stderr: Readable;
  /** Resolves when it has ended and its outputs are closed. Never rejects. */
  readonly exited: Promise<Exit>;
  /** Stops it and all that it started: politely, and after a moment by force. */
  kill(): void;
}

/** Sends a signal to a process, or with a negative id to a group. False if there is none. */
function send(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}

class Group implements Child {
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly stderr: Readable;
  readonly exited: Promise<Exit>;

  constructor(
    private readonly leader: ChildProcessWithoutNullStreams,
    readonly pid: number,
  ) {
    ({ stdin: this.stdin, stdout: this.stdout, stderr: this.stderr } = leader);
    // A program may end without reading its input.
    this.stdin.on('error', () => {});
    this.exited = new Promise((resolve) =>
      leader.on('close', (status, signal) => resolve({ status, signal })),
    );
  }

  get running(): boolean {
    return this.leader.exitCode === null && this.leader.signalCode === null;
  }

  /** Whether any of its processes is left. */
  get populated(): boolean {
    return this.running || (!send(this.pid, 0) && send(-this.pid, 0));
  }

  kill(): void {
    if (this.populated) send(-this.pid, 'SIGTERM');
    setTimeout(() => this.destroy(), GRACE_MS).unref();
  }

  destroy(): void {
    if (this.populated) send(-this.pid, 'SIGKILL');
    // A process that left the group may still hold the pipes open.
    for (const pipe of [this.stdin, this.stdout, this.stderr]) pipe.destroy();
  }
}

class Groups {
  private groups: Group[] = [];
  private watchdog: ChildProcess | null = null;

  constructor(editor: Editor) {
    editor.hooks.add('exit', () => this.terminate());
  }

  add(group: Group, start: typeof spawn): void {
    this.groups.push(group);
    if (!this.watchdog) {
      this.watchdog = start('/bin/sh', ['-c', WATCHDOG], {
        cwd: '/',
        detached: true,
        stdio: ['pipe', 'ignore', 'ignore'],
      });
      this.watchdog.on('error', () => {}).unref();
      this.watchdog.stdin?.on('error', () => {});
    }
    this.update();
  }

  /** Forgets the groups that are empty, and tells the watchdog of the others. */
  update(): void {
    this.groups = this.groups.filter((group) => group.populated);
    const ids = (running: boolean): string =>
      this.groups.flatMap((group) => (group.running === running ? [group.pid] : [])).join(' ');
    this.watchdog?.stdin?.write(`${ids(true)}:${ids(false)}\n`);
  }

  dispose(): void {
    for (const group of this.groups.splice(0)) group.destroy();
    this.watchdog?.stdin?.end(':\n');
    this.watchdog = null;
  }

  private terminate(): Promise<void> {
    for (const group of this.groups) group.kill();
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, GRACE_MS);
      void Promise.all(this.groups.map((group) => group.exited)).then(() => resolve(clearTimeout(timer)));
    });
  }
}

function startFailure(program: string, cwd: string, error: unknown): UserError {
  const code = errorCode(error);
  const reason = !existsSync(cwd)
    ? `the folder ${cwd} does not exist`
    : code === 'ENOENT'
      ? 'there is no such program'
      : code === 'EACCES'
        ? 'permission denied'
        : code === 'ERR_INVALID_ARG_VALUE'
          ? 'an argument holds a NUL character'
          : code;
  return Object.assign(new UserError(`Can't run ${program}: ${reason}`), { code });
}

/**
 * Starts a program, with no shell. It and all that it starts are killed when the editor closes or dies. It does
 * not count as work in progress. Throws a `UserError`, with the system's `code`, if it can't be started.
 */
export async function startProcess(
  editor: Editor,
  [program, ...args]: readonly string[],
  { cwd = editor.buffer.directory, env, signal }: ProcessOptions = {},
): Promise<Child> {
  const childProcess = await import('node:child_process');
  if (editor.closed || signal?.aborted) throw new Quit();
  let leader: ChildProcessWithoutNullStreams;
  try {
    leader = childProcess.spawn(program, args, { cwd, env: { ...process.env, ...env }, detached: true });
    if (leader.pid === undefined) return await new Promise((_, reject) => leader.on('error', reject));
  } catch (error) {
    throw startFailure(program, cwd, error);
  }
  const group = new Group(leader, leader.pid);
  const groups = editor.part(Groups);
  const kill = (): void => group.kill();
  groups.add(group, childProcess.spawn);
  signal?.addEventListener('abort', kill);
  leader.on('exit', () => groups.update());
  leader.on('close', () => signal?.removeEventListener('abort', kill));
  return group;
}

/** What to give `startProcess` or `runProcess` to have the user's shell run a line that the user typed. */
export function throughShell(commandLine: string): string[] {
  return [process.env.SHELL || '/bin/sh', '-c', commandLine];
}

/** Writes to a child's input as fast as it reads, and then closes that. */
export async function feedProcess({ stdin }: Child, input: Iterable<string | Uint8Array>): Promise<void> {
  for (const part of input) {
    if (await new Promise((resolve) => stdin.write(part, resolve))) break;
  }
  stdin.end();
}

/** What `runProcess` takes besides. */
export interface RunOptions extends ProcessOptions {
  readonly input?: string | Uint8Array;
  /** With more output than this, the program is killed and a `UserError` thrown. */
  readonly maxBytes?: number;
}

/** Runs a program to its end, as `startProcess` does, and collects its output. Throws `Quit` if aborted. */
export async function runProcess(
  editor: Editor,
  commandLine: readonly string[],
  { input, maxBytes = MAX_OUTPUT_BYTES, ...options }: RunOptions = {},
): Promise<Exit & { readonly stdout: Buffer; readonly stderr: Buffer }> {
  const child = await startProcess(editor, commandLine, options);
  let size = 0;
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const parts: Buffer[] = [];
    stream.on('data', (part: Buffer) => ((size += part.length) > maxBytes ? child.kill() : parts.push(part)));
    return parts;
  });
  child.stdin.end(input);
  const exit = await child.exited;
  if (options.signal?.aborted) throw new Quit();
  if (size > maxBytes) throw new UserError(`${commandLine[0]} wrote more than ${maxBytes} bytes`);
  return { ...exit, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) };
}
