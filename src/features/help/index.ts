// Only the declarations load at start; the pages and the panel load when first asked for.
import { type Command, command, face } from '../../api';

export { helpMode, helpWindowSelect } from './help-mode';
export { whichKey } from './which-key';

function asking(
  name: string,
  doc: string,
  action: keyof typeof import('./asking'),
  hidden = false,
  title?: string,
): Command {
  return command({
    name,
    title,
    doc,
    hidden,
    whileLoading: true,
    run: async (context) => (await import('./asking'))[action](context),
  });
}

export const help = [
  face('help-heading', 'Headings in help.', { bold: true }),
  asking(
    'help-for-help',
    'Show the keys to start with, and the ways to find out more.',
    'overview',
    false,
    'Help',
  ),
  asking('describe-key', 'Tell what a key does.', 'describeKey'),
  asking('describe-key-briefly', "Name a key's command in the echo area.", 'describeKeyBriefly'),
  asking('describe-function', 'Tell what a command does, and which keys run it.', 'describeCommand'),
  asking('describe-command', 'Tell what a command does, and which keys run it.', 'describeCommand'),
  asking('describe-variable', 'Tell what an option is for, and its value.', 'describeOption'),
  asking('describe-face', 'Tell what a face is for, and how it looks.', 'describeFace'),
  asking('describe-symbol', 'Tell about a command, option, mode or face.', 'describeName'),
  asking(
    'describe-bindings',
    'List every key that does something here.',
    'describeBindings',
    false,
    'Keyboard Shortcuts',
  ),
  asking(
    'describe-prefix-bindings',
    'List the keys that can follow the prefix just typed.',
    'describePrefix',
    true,
  ),
  asking('describe-mode', "Tell about this buffer's modes and their keys.", 'describeMode'),
  asking('apropos-command', 'Find commands and options by words in their names or descriptions.', 'apropos'),
  asking('where-is', 'Tell which keys run a command.', 'whereIs'),
  asking('view-echo-area-messages', 'Show the log of messages, *Messages*.', 'viewMessages'),
  command({
    name: 'view-lossage',
    doc: 'List the last keys typed, with the commands that they ran.',
    whileLoading: true,
    run: async ({ editor }) => (await import('./recent-keys')).showRecentKeys(editor),
  }),
  asking('help-go-back', 'Go back to the previous page of help.', 'goBack', true),
  asking('help-go-forward', 'Go on to the page of help that was gone back from.', 'goForward', true),
];
