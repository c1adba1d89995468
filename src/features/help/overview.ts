// The page that a newcomer starts from. It names commands, and so shows the keys of whichever keymap is in use.
import { concat, type RichText, spellKeys } from '../../api';
import { keyText, paragraphs, section, type Subject, table } from './page';

/** By heading: what the user wants, and the commands that do it, of which the first with a key is shown. */
const TOPICS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'First things': {
    'Run any command by name': 'execute-extended-command',
    'Cancel anything': 'keyboard-quit',
    'Open a file': 'find-file',
    Save: 'save-buffer',
    Undo: 'undo undo-only vim-undo',
    Quit: 'save-buffers-kill-terminal',
  },
  Editing: {
    'Start a selection': 'set-mark-command vim-visual',
    'Select all': 'mark-whole-buffer select-all',
    Cut: 'kill-region clipboard-kill-region vim-delete',
    Copy: 'kill-ring-save clipboard-kill-ring-save vim-yank',
    Paste: 'yank vim-put',
    Redo: 'undo-redo redo vim-redo',
    Find: 'isearch-forward find-text isearch-find vim-search',
    Replace: 'query-replace replace-text find-and-replace',
    'Go to a line': 'goto-line vim-last-line',
    Comment: 'comment-line toggle-comment vim-comment',
  },
  'Buffers and windows': {
    'Switch to another buffer': 'switch-to-buffer',
    'List the buffers': 'list-buffers buffer-menu',
    'Close a buffer': 'kill-buffer kill-current-buffer',
    'Open a file of the project': 'project-find-file',
    'Find text in the project': 'project-find-text',
    'Show the files as a tree': 'file-tree',
    'Split the window': 'split-window-below',
    'Go to the other window': 'other-window',
    'Keep only this window': 'delete-other-windows',
  },
  'Finding out more': {
    'Take the tutorial': 'help-with-tutorial',
    'Search the commands and options': 'apropos-command',
    'What does this key do?': 'describe-key',
    'What does this command do?': 'describe-function',
    'What is this option for?': 'describe-variable',
    'Every key': 'describe-bindings',
    "This buffer's modes": 'describe-mode',
    'Earlier messages': 'view-echo-area-messages',
  },
};

export function overviewPage(subject: Subject): RichText {
  const row = ([wish, names]: [string, string]): RichText[][] => {
    const known = names.split(' ').filter((name) => subject.editor.commands.find(name));
    const command = known.find((name) => subject.keysOf(name).length > 0) ?? known.at(0);
    if (!command) return [];
    const keys = subject.keysOf(command).at(0);
    return [[keys ? subject.key(keys) : '', wish, subject.link(command)]];
  };
  const notation = concat(keyText('C-x'), ' means Ctrl with x, and ', keyText('M-x'), ' means Alt with x.\n');
  return paragraphs(
    concat(
      spellKeys(subject.editor, 'C-x') === 'C-x' ? notation : '',
      'Pause in the middle of a key sequence to see what can follow.',
    ),
    ...Object.entries(TOPICS).map(([heading, wishes]) =>
      section(heading, table(Object.entries(wishes).flatMap(row))),
    ),
  );
}
