// Runs an editor in the real terminal.
import { systemClock } from '../base/clock';
import { describeError, UserError } from '../base/errors';
import { workingFolder } from '../base/working-folder';
import { styled } from '../buffer/styled-text';
import { Configuration } from '../config/configuration';
import { formatProblem } from '../config/problems';
import { type Editor, isBug } from '../editor/editor';
import type { Folders, Host } from '../editor/host';
import { askBackground, askPixels } from '../terminal/queries';
import { Terminal } from '../terminal/terminal';
import { type Arguments, UsageError } from './arguments';
import { userFolders } from './folders';
import { startEditor } from './startup';
import type { UserCode } from './user-code';

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };
/** After a signal, how long the editor has to put unsaved work away. */
const SHUTDOWN_MS = 3000;

/** Starting with no terminal to draw on is wrong usage. */
function openTerminal(): Terminal {
  try {
    return new Terminal();
  } catch (error) {
    throw error instanceof UserError ? new UsageError(error.message) : error;
  }
}

function hostOf(
  terminal: Terminal,
  folders: Folders,
  ends: Pick<Host, 'exit' | 'failed' | 'loadUserCode'>,
): Host {
  return {
    interactive: true,
    clock: systemClock,
    cwd: workingFolder(),
    folders,
    get columns() {
      return terminal.columns;
    },
    get rows() {
      return terminal.rows;
    },
    draw: (grid, base) => terminal.draw(grid, base),
    forgetScreen: () => terminal.forgetScreen(),
    copy: (text) => terminal.copy(text),
    bell: () => terminal.bell(),
    ask: (query, reply) => terminal.ask(query, reply),
    askBackground: () => askBackground(terminal),
    askPixels: () => askPixels(terminal),
    suspend: () => terminal.suspend(),
    lendTerminal: (work) => terminal.lend(work),
    ...ends,
  };
}

/** Names the line of an error in the init file's code, however long after the start it runs. */
function showPlace(editor: Editor, error: unknown): void {
  const { initFile, folder } = editor.part(Configuration);
  const path = isBug(error) ? initFile?.placeOf(error) : undefined;
  if (path)
    editor.echo.show(styled(formatProblem({ path, message: describeError(error) }, [folder]), 'error'));
}

/** Whatever escapes a command, or is printed, goes to the echo area: the editor stays up and the screen whole. */
function containStrays(editor: Editor): void {
  process.on('uncaughtException', (error) => editor.reportError(error));
  process.on('unhandledRejection', (error) => editor.reportError(error));
  process.removeAllListeners('warning').on('warning', (warning) => editor.echo.log(String(warning)));
  const print = (...values: unknown[]): void =>
    editor.message((require('node:util') as typeof import('node:util')).format(...values));
  Object.assign(console, { log: print, info: print, debug: print, warn: print, error: print });
}

/** Resolves with the exit status, once the terminal is restored. */
export async function runInTerminal(parsed: Arguments): Promise<number> {
  const terminal = openTerminal();
  const recorder = parsed.record === undefined ? null : new (await import('./recorder')).Recorder(parsed);
  // Remembered places and histories would make a recording's replay differ.
  const folders = recorder ? { ...userFolders(), state: null } : userFolders();
  try {
    return await new Promise<number>((exit) => {
      let userCode: UserCode | undefined;
      const loadUserCode: Host['loadUserCode'] = (work, changed) => {
        userCode ??= new (require('./user-code') as typeof import('./user-code')).UserCode(editor, terminal);
        return userCode.load(work, changed);
      };
      const host = hostOf(terminal, folders, {
        exit,
        failed: (error) => showPlace(editor, error),
        loadUserCode,
      });
      const { editor, ready } = startEditor(host, parsed);
      const stop = (signal: number): void => {
        setTimeout(() => exit(128 + signal), SHUTDOWN_MS);
        void editor.close(128 + signal);
      };
      ready.catch((error: unknown) => editor.reportError(error));
      recorder?.follow(editor);
      containStrays(editor);
      process.on('exit', () => terminal.restore());
      for (const [name, number] of Object.entries(SIGNAL_NUMBERS)) process.on(name, () => stop(number));
      terminal.start({
        event: (event) => editor.loop.push(event),
        escapeStandsAlone: () => !editor.loop.escapeIsMeta,
        resized() {
          recorder?.resized();
          terminal.forgetScreen();
          editor.display.update();
        },
        widthsChanged() {
          // Every layout is checked against the options' revision.
          editor.options.revision++;
          editor.display.update();
        },
        closed: () => stop(SIGNAL_NUMBERS.SIGHUP),
      });
    });
  } finally {
    await terminal.awaitReplies();
    terminal.restore();
    recorder?.write();
  }
}
