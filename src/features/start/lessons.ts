// The tutorial's text.
//
// `{a b}` stands for the key of the first of those commands that has one, and `[x]` for the key itself. Modal keys are
// grammar more than bindings, so a lesson has a text of its own for them. `<word>` is shown but is not in the buffer,
// so a search for it finds only the exercise.

export interface Lesson {
  readonly heading: string;
  readonly text: string;
  readonly modal: string;
  /** Text to work on, and what it must become. */
  readonly exercise?: readonly [given: string, wanted: string];
}

export const INTRODUCTION =
  'This page is yours to change, and nothing here touches a file. Each exercise gets a tick when it is done. If you get lost, {keyboard-quit} cancels whatever is going on.';
export const MODAL_INTRODUCTION =
  'This page is yours to change, and nothing here touches a file. Each exercise gets a tick when it is done. Keys are commands until you ask to insert, and [ESC] always brings you back to commands.';

export const LESSONS: readonly Lesson[] = [
  {
    heading: 'Move and type',
    text: 'Move with the arrow keys or a click; {cua-scroll-up scroll-up-command} and the wheel show more of the page. Go to the exercise, press {move-end-of-line} to reach its end, and type the missing word: kettle',
    modal:
      'Move with [h] [j] [k] [l], the arrow keys or a click; [C-d] shows more of the page. Go to the exercise, press [A] to add at its end, type the missing word and press [ESC]. The word is: kettle',
    exercise: ['Put water in the ', 'Put water in the kettle'],
  },
  {
    heading: 'Delete',
    text: '{backward-token backward-word} and {forward-token forward-word} move by words. {delete-backward-char} deletes a character, and {backward-kill-word backward-delete-word} a word. Remove the word that is there twice.',
    modal:
      '[w] and [b] move by words. [x] deletes a character, and [d] followed by a motion deletes that far, so [dw] deletes a word. Remove the word that is there twice.',
    exercise: ['Wait until it it boils', 'Wait until it boils'],
  },
  {
    heading: 'Undo',
    text: '{undo undo-only} takes back a change, and {undo-redo redo} makes it again. Type anything into the exercise, then undo until it is as it was.',
    modal:
      '[u] takes back a change, and [C-r] makes it again. Spoil the exercise with [x], then undo until it is as it was.',
    exercise: ['Warm the pot', 'Warm the pot'],
  },
  {
    heading: 'Select, cut and paste',
    text: 'Select by moving with Shift held, or by dragging. {kill-region clipboard-kill-region} cuts, {kill-ring-save clipboard-kill-ring-save} copies and {yank} pastes. Cut the first line with its line break, and paste it after the second.',
    modal:
      '[v] starts a selection, [d] cuts, [y] copies and [p] pastes. Doubled, they take the line. Cut the first line with [dd], and paste it after the second with [p].',
    exercise: ['2 Pour the water\n1 Add the leaves\n3 Wait', '1 Add the leaves\n2 Pour the water\n3 Wait'],
  },
  {
    heading: 'Find',
    text: '{find-text isearch-find isearch-forward} finds text as you type it, {find-next isearch-next-match isearch-forward} goes to the next match, and {find-close isearch-exit-selecting isearch-exit} ends the search. Find the misspelt <sugra> below, and mend it.',
    modal:
      '[/] finds what you type after it, up to [RET], and [n] goes to the next match. Find the misspelt <sugra> below, and mend it: [cw] changes a word.',
    exercise: [
      'Offer milk, lemon, honey and sugra to your guests',
      'Offer milk, lemon, honey and sugar to your guests',
    ],
  },
  {
    heading: 'Replace',
    text: '{replace-text query-replace find-and-replace} replaces text, one match at a time or all at once, and shows you its keys. Turn each <mug> into a cup.',
    modal:
      'Go to the exercise and type [:s/mug/cup/g] and [RET], to turn each <mug> on that line into a cup. With [:%s] it would be the whole page.',
    exercise: [
      'A mug for you, a mug for me, and a mug to spare',
      'A cup for you, a cup for me, and a cup to spare',
    ],
  },
  {
    heading: 'Run any command',
    text: '{execute-extended-command} lists every command with its key, and a few words find one. Select the three lines, and run "sort lines" from that list.',
    modal:
      '{execute-extended-command} lists every command, and a few words find one. Select the three lines with [V] and [j], and run "sort lines" from that list, or type [:sort] and [RET].',
    exercise: ['Oolong\nAssam\nDarjeeling', 'Assam\nDarjeeling\nOolong'],
  },
  {
    heading: 'Files',
    text: '{project-find-file} opens a file of the project by any part of its name, and {find-file} one anywhere. {file-tree} shows the files as a tree, and {project-find-text project-find-regexp} searches in all of them. {switch-to-buffer} goes to another open file, and brings you back here. {save-buffer} saves, and {kill-current-buffer kill-buffer} closes.',
    modal:
      '{project-find-file} opens a file of the project by any part of its name, and [:e] one anywhere. {file-tree} shows the files as a tree, and {project-find-text project-find-regexp} searches in all of them. {switch-to-buffer} goes to another open file, and brings you back here. [:w] saves, and [:bd] closes.',
  },
  {
    heading: 'Windows',
    text: '{split-window-and-select split-window-right} splits the window, {other-window} goes to the other half, and {delete-other-windows} keeps only the one that you are in. Try the three now.',
    modal:
      '[C-w v] splits the window, [C-w w] goes to the other half, and [C-w o] keeps only the one that you are in. Try the three now.',
  },
  {
    heading: 'Help, and the way out',
    text: '{help-for-help} lists the keys that matter most, and {describe-key} says what any key does. Pause in the middle of a key sequence to see what can follow. {save-buffers-kill-terminal} quits, and asks first if anything is unsaved.',
    modal:
      '{help-for-help} lists the keys that matter most. Press [SPC] and pause to see what can follow it. [:q] quits, and refuses if anything is unsaved.',
  },
];
