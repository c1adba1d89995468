// Keeps random keys from running programs, and from writing any file but the samples.
import { UserError } from '../../src/base/errors';
import * as display from '../../src/features/display';
import * as editing from '../../src/features/editing';
import * as prompts from '../../src/features/prompts';
import * as search from '../../src/features/search';
import * as syntax from '../../src/features/syntax';
import * as vim from '../../src/features/vim';
import * as widgets from '../../src/features/widgets';
import * as windows from '../../src/features/windows';
import { commandFilter } from '../../src/editor/command';
import type { Editor } from '../../src/editor/editor';
import { buttonCommands } from '../../src/editor/widgets/button-commands';
import * as cursors from '../../src/features/cursors';
import * as help from '../../src/features/help';
import * as languages from '../../src/languages';
import { Session } from '../../src/app/session';

const AREAS = [
  display,
  editing,
  buttonCommands,
  prompts,
  search,
  syntax,
  widgets,
  windows,
  cursors,
  help,
  vim,
  languages,
];
const RISKY = /shell|compil|file|image|url|browse|Buffer-menu-(save|execute)|vim-(ex|filter|.*quit|send)/;
/** Past these a step only takes long: a huge argument, or a macro that repeats for ever. */
const MAX_COUNT = 300;
const MAX_COMMANDS_PER_STEP = 500;

/** The names of the commands that only edit, move and show. A command of any other area is left out. */
export async function harmlessCommands() {
  const session = await Session.start();
  const { commands } = session.editor;
  const names = new Set<string>();
  const define = commands.define.bind(commands);
  commands.define = (command) => {
    if (!RISKY.test(command.name)) names.add(command.name);
    return define(command);
  };
  session.editor.install(...AREAS);
  await session.close();
  return names;
}

/** Replaces every other command with a refusal. The result is to be called before each step. */
export function fence(editor: Editor, harmless: Set<string>, files: readonly string[]) {
  const refuse = () => {
    throw new UserError('Not in a soak');
  };
  for (const command of editor.commands.all()) {
    const onSample = (context) => (files.includes(context.buffer.file) ? command.run(context) : refuse());
    const run = ['save-buffer', 'revert-buffer'].includes(command.name) ? onSample : refuse;
    if (!harmless.has(command.name)) editor.commands.define({ ...command, run });
  }
  let commandsRun = 0;
  editor.install(
    commandFilter({
      name: 'soak',
      run: ({ count }, proceed) =>
        Math.abs(count) > MAX_COUNT || ++commandsRun > MAX_COMMANDS_PER_STEP ? refuse() : proceed(),
    }),
  );
  return () => void (commandsRun = 0);
}
