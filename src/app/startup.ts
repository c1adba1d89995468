// The order in which an editor starts.
import { askAppearance, guessAppearance } from '../config/appearance';
import { Configuration, type Overrides } from '../config/configuration';
import { showStartMessage } from '../config/start-message';
import { Editor, isBug } from '../editor/editor';
import type { Host } from '../editor/host';
import { DesktopFolder, fileTreeAtStart, restoreSession, showStartScreen } from '../editor/windows/opening';
import { builtins } from './builtins';
import { folderAmong, openFiles } from './file-arguments';
import { WrongValues } from '../editor/widgets/wrong-values';
import type * as Checked from './checked-api';

/** In a terminal, an init file that is still waiting for something after this long goes on in the background. */
const INIT_PATIENCE_MS = 1000;

/** What an editor starts with. */
export interface Startup extends Overrides {
  /** As on the command line: `FILE`, `FILE:LINE:COLUMN`, and `+LINE:COLUMN` before a file. */
  readonly files?: readonly string[];
  readonly readOnly?: boolean;
  /** Brings back the files and windows of the project's last run first. */
  readonly restore?: boolean;
  /** A buffer with no file, shown in front of the files. */
  readonly name?: string;
  readonly text?: string;
}

function runInit(editor: Editor, configuration: Configuration): Promise<void> {
  return new Promise((resolve) => {
    let late = false;
    const giveUp = (): void => {
      // If it is the user that it waits for, at a prompt, nothing else may read keys meanwhile.
      if (editor.loop.queue.waiting) return;
      clearInterval(timer);
      late = true;
      resolve();
    };
    const timer = editor.host.interactive ? setInterval(giveUp, INIT_PATIENCE_MS) : undefined;
    const running = configuration.runInit().catch((error: unknown) => editor.reportError(error));
    void running.then(() => {
      clearInterval(timer);
      if (late) configuration.report();
      resolve();
    });
  });
}

/** What a terminal's editor does once its first frame is out. */
async function afterFirstFrame(editor: Editor, configuration: Configuration): Promise<void> {
  const asking = askAppearance(editor.host, process.env, configuration.appearance);
  editor.part((await import('../config/reloading')).Reloader).watch();
  const appearance = await asking;
  if (appearance === null || appearance === configuration.appearance) return;
  configuration.appearance = appearance;
  await configuration.read();
}

/** Shows the files that were named. Only when none was do the start screen and the last session come unasked. */
async function showFirst(
  editor: Editor,
  { files = [], readOnly = false, restore, name, text }: Startup,
): Promise<void> {
  const { options, host, windows } = editor;
  const run = (command: string): Promise<void> =>
    editor.run(command).catch((error: unknown) => editor.reportError(error));
  const folder = folderAmong(files, host.cwd);
  const unnamed = files.length === (folder ? 1 : 0) && name === undefined && text === undefined;
  const scratch = editor.buffer;
  if (folder) editor.part(DesktopFolder).path = folder.path;
  if (host.folders.state !== null) editor.hooks.add('exit', () => run('desktop-save'));
  if (restore) await run('desktop-read');
  // Having nothing to restore is news only to someone who asked.
  else if (unnamed && options.get(restoreSession))
    await editor.run('desktop-read').catch((error: unknown) => isBug(error) && editor.reportError(error));
  const restored = windows.main.buffer !== scratch;
  const asTree = folder && options.get(fileTreeAtStart);
  if (asTree && !restored) {
    scratch.directory = folder.path;
    await run('file-tree-here');
  }
  await openFiles(
    editor,
    folder && (asTree || restored) ? files.filter((word) => word !== folder.word) : files,
    readOnly,
  );
  if (unnamed && windows.main.buffer === scratch && scratch.length === 0 && options.get(showStartScreen))
    await run('start-screen');
}

async function start(editor: Editor, startup: Startup): Promise<void> {
  const { interactive } = editor.host;
  const configuration = editor.part(Configuration);
  if (interactive) configuration.appearance = guessAppearance(editor.host, process.env);
  await configuration.start(startup, () => (require('./checked-api') as typeof Checked).checkedApi());
  if (typeof startup.init === 'function') {
    const { init } = startup;
    await editor.part(WrongValues).holding(async () => init(editor));
    await configuration.read();
  } else if (configuration.initPath) await runInit(editor, configuration);
  configuration.started = true;
  await showFirst(editor, startup);
  if (startup.name !== undefined || startup.text !== undefined) {
    const { name = 'untitled', text = '' } = startup;
    const mode = editor.modes.forFile(name, text);
    editor.windows.switchTo(editor.buffers.create(name, { text, mode }));
  }
  editor.hooks.run('startup');
  if (!configuration.report() && interactive) showStartMessage(editor);
  if (interactive)
    setImmediate(() =>
      afterFirstFrame(editor, configuration).catch((error: unknown) => editor.reportError(error)),
    );
}

/** Makes an editor and starts its command loop. `ready` resolves once its files are open. */
export function startEditor(host: Host, startup: Startup): { editor: Editor; ready: Promise<void> } {
  const editor = new Editor(host);
  editor.install(...builtins());
  const ready = editor.loop.enqueue(() => start(editor, startup));
  void editor.loop.run();
  return { editor, ready };
}
