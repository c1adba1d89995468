// The commands that change the configuration. Their code loads on first use.
import { type Command, command, type CommandContext } from '../../api';
import { Configuration } from '../../api/internal';

function lazy(
  name: string,
  doc: string,
  run: (context: CommandContext) => Promise<void>,
  title?: string,
): Command {
  return command({ name, title, doc, run, whileLoading: true });
}

const choosing = (): Promise<typeof import('./choosing')> => import('./choosing');
const editing = (): Promise<typeof import('./editing-files')> => import('./editing-files');
const listings = (): Promise<typeof import('./listings')> => import('./listings');

export const commands = [
  lazy(
    'load-theme',
    'Choose a theme, seeing each as it is selected, and perhaps keep it.',
    async ({ editor }) => (await choosing()).chooseTheme(editor),
    'Color Theme',
  ),
  lazy(
    'load-keymap',
    'Choose a keymap, and perhaps keep it.',
    async ({ editor }) => (await choosing()).chooseKeymap(editor),
    'Choose Keymap',
  ),
  lazy(
    'set-variable',
    'Set an option until Quire quits. With a prefix argument, set it in this buffer alone.',
    async (context) => (await choosing()).setVariable(context),
  ),
  lazy('customize-save-variable', 'Set an option, and keep it in `settings.json`.', async (context) =>
    (await choosing()).saveVariable(context),
  ),
  ...(['settings', 'keymap', 'theme', 'init'] as const).map((kind) =>
    lazy(
      `edit-${kind}`,
      `Open your ${kind} file. Saving applies it.`,
      async ({ editor }) => (await editing()).editFile(editor, kind),
      {
        settings: 'Open Settings',
        keymap: 'Edit Keyboard Shortcuts',
        theme: 'Edit Colors',
        init: 'Open Init File',
      }[kind],
    ),
  ),
  lazy(
    'reload-config',
    'Run the init file again, and read the settings, keymap and theme.',
    async ({ editor }) => {
      const configuration = editor.part(Configuration);
      await configuration.runInit();
      await configuration.read();
      if (!configuration.report()) editor.message('Reloaded the configuration');
    },
  ),
  lazy('list-faces', 'Show every face, in its own look.', async ({ editor }) =>
    (await listings()).listFaces(editor),
  ),
  lazy('list-config-problems', 'List the mistakes in your configuration files.', async ({ editor }) =>
    (await listings()).listProblems(editor),
  ),
];
