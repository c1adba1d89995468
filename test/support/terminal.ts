import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { Terminal } from '@xterm/headless';
import { shippedPath } from '../../src/base/package-root';

const GIVE_UP_MS = 60_000;

/** Without what npm adds, where the editor would find a language server. */
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

export const CLI = shippedPath('dist', 'cli.js');

/** Settles as `promise` does, or fails with `complaint` if that takes too long. */
function inTime<T>(promise: Promise<T>, complaint: () => string): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(complaint())), GIVE_UP_MS);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Runs `work` first when a test ends. `t.teardown` would run it after the folder of `t.testdir` is removed. */
function beforeCleanUp(t, work: () => Promise<void>): void {
  const cleanUp = t.onEOF;
  t.onEOF = async () => {
    await work().catch((error) => t.threw(error));
    await cleanUp();
  };
}

/** Kills a program and those that it started, such as an editor under a shell. */
function killGroup(pid: number): void {
  for (const target of [-pid, pid]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has just ended, or has no group of its own yet.
    }
  }
}

/** Runs the built editor, or another `program`, in a pseudo-terminal read by an emulator. `cwd` is its home too. */
export function inTerminal(t, args: string[], { cwd, env = {}, columns = 80, rows = 24, program = null }) {
  const emulator = new Terminal({ cols: columns, rows, allowProposedApi: true });
  emulator.loadAddon(new Unicode11Addon());
  emulator.unicode.activeVersion = '11';
  const base = { PATH, HOME: join(cwd, '.home'), LANG: 'C.UTF-8', COLORTERM: 'truecolor' };
  const child = spawn(program ?? process.execPath, program ? args : [CLI, ...args], {
    name: env['TERM'] ?? 'xterm-256color',
    cols: columns,
    rows,
    cwd,
    env: { ...base, ...env },
  });
  const watchers = new Set<() => void>();
  let running = true;
  const exited = new Promise<number>((resolve) =>
    child.onExit(({ exitCode }) => {
      running = false;
      emulator.write('', () => resolve(exitCode));
    }),
  );
  const terminal = {
    emulator,
    pid: child.pid,
    /** Every byte that the program has written. */
    output: '',
    /** The exit status. It is an error if the program is still running long after this is asked for. */
    get exited() {
      return inTime(exited, () => `The program never ended, and shows:\n${terminal.screen().join('\n')}`);
    },
    send: (bytes: string) => child.write(bytes),
    resize(newColumns: number, newRows: number) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    screen() {
      const { active } = emulator.buffer;
      return Array.from({ length: emulator.rows }, (_, row) =>
        active
          .getLine(active.baseY + row)
          .translateToString(true)
          .trimEnd(),
      );
    },
    cell: (row: number, column: number) => emulator.buffer.active.getLine(row).getCell(column),
    /** Resolves once the screen holds a string, or a condition is true. */
    until(wanted: string | (() => boolean)) {
      const holds = typeof wanted === 'string' ? () => terminal.screen().join('\n').includes(wanted) : wanted;
      const seen = new Promise<void>((resolve) => {
        const check = () => {
          if (!holds()) return;
          watchers.delete(check);
          resolve();
        };
        watchers.add(check);
        check();
      });
      return inTime(seen, () => `Never saw ${wanted} in:\n${terminal.screen().join('\n')}`);
    },
  };
  child.onData((data) => {
    terminal.output += data;
    emulator.write(data, () => watchers.forEach((check) => check()));
  });
  emulator.onData((reply) => running && child.write(reply));
  beforeCleanUp(t, async () => {
    if (running) killGroup(child.pid);
    await terminal.exited;
  });
  return terminal;
}
