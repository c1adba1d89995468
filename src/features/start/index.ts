// What a newcomer meets first: the start screen and the tutorial.
import { type Command, command, type CommandContext, face, majorMode, minorMode, textMode } from '../../api';
import { StartScreen } from './screen';

export const startModes = [
  minorMode({ name: 'start-screen-mode', doc: 'Choose from the start screen.', internal: true }),
  majorMode({
    name: 'tutorial-mode',
    label: 'Tutorial',
    doc: 'Learn the editor by using it.',
    internal: true,
    parent: textMode,
  }),
];

export const startFaces = [
  face('start-screen-heading', 'Headings of the start screen and the tutorial.', {
    inherit: 'minibuffer-prompt',
  }),
  face('tutorial-exercise', 'The text to practise on in the tutorial.', { inherit: 'font-lock-string-face' }),
];

function onScreen(
  name: string,
  doc: string,
  run: (screen: StartScreen, context: CommandContext) => void | Promise<void>,
): Command {
  return command({
    name: `start-screen-${name}`,
    doc,
    hidden: true,
    run: (context) => run(context.editor.part(StartScreen), context),
  });
}

export const startCommands = [
  command({
    name: 'start-screen',
    title: 'Welcome',
    doc: 'Show the start screen: recent files, the keymaps and the tutorial. Typing puts it away.',
    run: ({ editor }) => editor.part(StartScreen).open(),
  }),
  onScreen('next', 'Select the next choice.', (screen) => screen.move(1)),
  onScreen('previous', 'Select the previous choice.', (screen) => screen.move(-1)),
  onScreen('choose', 'Take the selected choice, or the one that is clicked.', (screen, context) =>
    screen.choose(context),
  ),
  command({
    name: 'help-with-tutorial',
    title: 'Tutorial',
    topic: 'help',
    doc: 'Learn the editor in ten minutes, by doing, in the keys that you use.',
    run: async ({ editor }) => (await import('./tutorial')).showTutorial(editor),
  }),
];
