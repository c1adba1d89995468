// The editors that can be raced, and a way to drive one through a pseudo-terminal.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { BOTTOM, folder, TOP } from './inputs.mjs';

const GIVE_UP_MS = 25_000;
const TYPING_MS = 5000;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const QUIET_EMACS = '(setq large-file-warning-threshold nil auto-save-default nil create-lockfiles nil)';
const BARE_NODE = `process.stdin.setRawMode(true).on('data',(k)=>process.stdout.write(k=='$'?'${BOTTOM}':k));process.stdout.write('${TOP}')`;

/** `toEnd` jumps to the end of the file, and `toInsert` then makes keys type. Quire starts with a settings file. */
const EDITORS = [
  { name: 'Quire', command: [process.execPath, CLI], toEnd: '\x1b>', settings: { 'fill-column': 100 } },
  { name: 'Emacs', command: ['emacs', '-Q', '-nw', '--eval', QUIET_EMACS], toEnd: '\x1b>' },
  { name: 'Neovim', command: ['nvim', '-n', '--clean'], toEnd: 'G$', toInsert: 'a' },
  { name: 'Vim', command: ['vim', '-n', '--clean'], toEnd: 'G$', toInsert: 'a' },
  { name: 'Helix', command: ['hx'], toEnd: 'gegl', toInsert: 'A' },
  { name: 'micro', command: ['micro'], toEnd: '\x1b[1;5F' },
  { name: 'bare Node', command: [process.execPath, '-e', BARE_NODE], toEnd: '$' },
];

/** Those that are installed, each with its version. */
export const editors = EDITORS.flatMap((editor) => {
  const { stdout } = spawnSync(editor.command[0], [...(editor.name === 'Quire' ? [CLI] : []), '--version'], {
    encoding: 'utf8',
  });
  return stdout ? [{ ...editor, version: /\d+\.\d+(\.\d+)?/.exec(stdout)?.[0] }] : [];
});

const sum = (values) => values.reduce((total, each) => total + Number(each), 0);

/** A file under /proc; empty on systems without one. */
function proc(path) {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** A process and its descendants, since Neovim is two. */
function family(pid) {
  const threads = proc(`${pid}/stat`) ? readdirSync(`/proc/${pid}/task`) : [];
  const children = threads.flatMap((thread) => proc(`${pid}/task/${thread}/children`).match(/\d+/g) ?? []);
  return [pid, ...children.flatMap(family)];
}

/** An editor running on a file at 160 by 50, with its caches warm and nothing left to recover. */
export class Running {
  bytes = 0;
  #output = '';
  #waiter = null;

  constructor({ name, command, settings }, file) {
    const home = join(folder, 'homes', name);
    for (const state of ['.local/state', '.config/micro/backups'])
      rmSync(join(home, state), { recursive: true, force: true });
    mkdirSync(join(home, '.config/quire'), { recursive: true });
    if (settings) writeFileSync(join(home, '.config/quire/settings.json'), JSON.stringify(settings));
    const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8' };
    this.startedAt = performance.now();
    this.child = spawn(command[0], [...command.slice(1), file], {
      name: 'tmux-256color',
      cols: 160,
      rows: 50,
      env,
    });
    this.exited = new Promise((resolve) => this.child.onExit(resolve));
    this.child.onData((data) => {
      const now = performance.now();
      this.bytes += Buffer.byteLength(data);
      this.#output = this.#output.slice(-50_000) + data;
      if (data.includes('\x1b]11;?')) this.child.write('\x1b]11;rgb:0000/0000/0000\x1b\\');
      if (data.includes('\x1b[5n')) this.child.write('\x1b[0n');
      if (data.includes('\x1b[c')) this.child.write('\x1b[?62c');
      if (/\x1b\[>0?c/.test(data)) this.child.write('\x1b[>1;10;0c');
      if (data.includes('\x1b[6n')) this.child.write('\x1b[1;1R');
      this.#waiter?.(now);
    });
  }

  /** Sends keys. Resolves with the time at which the output holds a text, or passes a test; NaN if it never does. */
  until(wanted, keys = '') {
    const holds =
      typeof wanted === 'string' ? (output) => stripVTControlCharacters(output).includes(wanted) : wanted;
    if (keys) this.#output = '';
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(NaN), GIVE_UP_MS);
      this.#waiter = (now) => {
        if (!holds(this.#output)) return;
        clearTimeout(timer);
        this.#waiter = null;
        resolve(now);
      };
      if (keys) this.child.write(keys);
      else this.#waiter(performance.now());
    });
  }

  /** How long each key takes to show, with a pause between keys. A slow editor gets only the first few. */
  async latencies(keys, shown = (key) => key) {
    const times = [];
    const deadline = performance.now() + TYPING_MS;
    for (const key of keys) {
      const sent = performance.now();
      if (sent > deadline) break;
      times.push((await this.until(shown(key), key)) - sent);
      if (Number.isNaN(times.at(-1))) return [NaN];
      await sleep(40);
    }
    return times;
  }

  /** The processor ticks that the editor's processes have used. */
  ticks() {
    const fields = family(this.child.pid).flatMap((pid) =>
      proc(`${pid}/stat`).split(') ').at(-1).split(' ').slice(11, 13),
    );
    return sum(fields);
  }

  /** The peak memory of the editor's processes in MB, read once they have gone idle. */
  async memory() {
    for (let tries = 0, before = -Infinity; tries < 30 && this.ticks() - before > 1; tries++) {
      before = this.ticks();
      await sleep(500);
    }
    return sum(family(this.child.pid).map((pid) => /VmHWM:\s*(\d+)/.exec(proc(`${pid}/status`))?.[1])) / 1024;
  }

  async stop() {
    for (const pid of family(this.child.pid)) spawnSync('kill', ['-KILL', pid]);
    await this.exited;
  }
}
