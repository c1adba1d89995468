// The order in which an editor starts.
import * as api from '../api';
import { askAppearance, guessAppearance } from '../config/appearance';
import { Configuration, type Overrides } from '../config/configuration';
import { showStartMessage } from '../config/start-message';
import { Editor } from '../editor/editor';
import type { Host } from '../editor/host';
import { builtins } from './builtins';
import { openFiles } from './file-arguments';

/** In a terminal, an init file that is still waiting for something after this long goes on in the background. */
const INIT_PATIENCE_MS = 1000;

/** What an editor starts with. */
export interface Startup extends Overrides {
  /** As on the command line: `FILE`, `FILE:LINE:COLUMN`, and `+LINE:COLUMN` before a file. */
  readonly files?: readonly string[];
  readonly readOnly?: boolean;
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

async function start(editor: Editor, startup: Startup): Promise<void> {
  const { interactive } = editor.host;
  const configuration = editor.part(Configuration);
  if (interactive) configuration.appearance = guessAppearance(editor.host, process.env);
  await configuration.start(startup, api);
  if (typeof startup.init === 'function') {
    await startup.init(editor);
    await configuration.read();
  } else if (configuration.initPath) await runInit(editor, configuration);
  configuration.started = true;
  await openFiles(editor, startup.files ?? [], startup.readOnly ?? false);
  if (startup.name !== undefined || startup.text !== undefined) {
    const { name = 'untitled', text = '' } = startup;
    const mode = editor.modes.forFile(name, text.slice(0, 200).split('\n', 1)[0]);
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
