// Vim's keys. `compose.ts` says how commands are made of parts, `modes.ts` what each mode is, and `act.ts` how the dot works.
import { face, majorMode, minibufferMode, minorMode } from '../../api';
import { VIM_MODE } from './act';
import { changeCommands } from './changes';
import { codeCommands } from './code';
import { commandLineCommands } from './command-line';
import { declared } from './compose';
import { exCommands } from './ex';
import { enteringCommands, insertKeys } from './insert-keys';
import { jumpCommands } from './jumps';
import { enable, modeCommands } from './modes';
import { motions } from './motions';
import { numberCommands } from './numbers';
import { textObjects } from './objects';
import { operators } from './operators';
import { putCommands } from './put';
import { repeatCommands } from './repeating';
import { screenCommands } from './screen';
import { searchCommands } from './search';
import { surroundCommand } from './surround';
import { undoCommands } from './undo';
import { visualCommands } from './visual';
import { wordCommands, wordCompletionMode } from './word-completion';

export { commandLineMode } from './command-line';
export * from './options';

export const vimMode = [
  face('vim-state', "The name of Vim's mode in the mode line.", { inherit: 'bold' }),
  minorMode({
    name: VIM_MODE,
    doc: "Edit in Vim's modes. The `vim` keymap turns it on, and binds the keys.",
    global: true,
    internal: true,
    setup: (_, editor) => enable(editor),
  }),
  wordCompletionMode,
  majorMode({
    name: 'vim-tag-mode',
    label: 'Tag',
    doc: 'Type a tag to surround text with.',
    internal: true,
    parent: minibufferMode,
  }),
];

export const vimCommands = declared([
  [modeCommands, motions, textObjects, operators, changeCommands, numberCommands, putCommands],
  [enteringCommands, insertKeys, wordCommands, visualCommands, undoCommands, repeatCommands, jumpCommands],
  [searchCommands, commandLineCommands, exCommands, screenCommands, surroundCommand, codeCommands],
]);
