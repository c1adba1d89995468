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
    exited,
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
      return new Promise<void>((resolve, reject) => {
        const timer = setTimeout(
          () => reject(new Error(`Never saw ${wanted} in:\n${terminal.screen().join('\n')}`)),
          GIVE_UP_MS,
        );
        const check = () => {
          if (!holds()) return;
          clearTimeout(timer);
          watchers.delete(check);
          resolve();
        };
        watchers.add(check);
        check();
      });
    },
  };
  child.onData((data) => {
    terminal.output += data;
    emulator.write(data, () => watchers.forEach((check) => check()));
  });
  emulator.onData((reply) => running && child.write(reply));
  t.teardown(async () => {
    if (running) child.kill('SIGKILL');
    await exited;
  });
  return terminal;
}
