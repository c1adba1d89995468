// Runs an editor in the real terminal.
import { systemClock } from '../base/clock';
import type { Host } from '../editor/host';
import { Terminal } from '../terminal/terminal';
import { userFolders } from './folders';
import { type Startup, startEditor } from './startup';

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };
/** After a signal, how long the editor has to put unsaved work away. */
const SHUTDOWN_MS = 3000;

/** Resolves with the exit status, once the terminal is restored. */
export function runInTerminal(startup: Startup): Promise<number> {
  const terminal = new Terminal();
  return new Promise<number>((resolve, reject) => {
    const host: Host = {
      interactive: true,
      clock: systemClock,
      cwd: process.cwd(),
      folders: userFolders(),
      get columns() {
        return terminal.columns;
      },
      get rows() {
        return terminal.rows;
      },
      draw: (grid, base) => terminal.draw(grid, base),
      forgetScreen: () => terminal.forgetScreen(),
      copy: (text) => terminal.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`),
      bell: () => terminal.write('\x07'),
      ask: (query, reply) => terminal.ask(query, reply),
      suspend: () => terminal.suspend(),
      exit: resolve,
      failed() {},
    };
    const { editor, ready } = startEditor(host, startup);
    const stop = (signal: number): void => {
      setTimeout(() => resolve(128 + signal), SHUTDOWN_MS);
      void editor.close(128 + signal);
    };
    ready.catch(reject);
    process.on('exit', () => terminal.restore());
    process.on('uncaughtException', (error) => editor.reportError(error));
    process.on('unhandledRejection', (error) => editor.reportError(error));
    for (const [name, number] of Object.entries(SIGNAL_NUMBERS)) process.on(name, () => stop(number));
    terminal.start({
      event: (event) => editor.loop.push(event),
      resized() {
        terminal.forgetScreen();
        editor.display.update();
      },
      closed: () => stop(SIGNAL_NUMBERS.SIGHUP),
    });
  }).finally(() => terminal.restore());
}
