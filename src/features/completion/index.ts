// Completion at point, from whatever completers there are.
import { type Command, command, type CommandContext, face, minorMode } from '../../api';
import { AUTO_MODE, Completion, POPUP_MODE } from './completion';

export { completers } from './completers';

const PAGE_ROWS = 9;
const PANEL_ROWS = 5;

function inPopup(
  name: string,
  doc: string,
  run: (completion: Completion, context: CommandContext) => void | Promise<void>,
): Command {
  return command({
    name,
    doc,
    hidden: true,
    run: (context) => run(context.editor.part(Completion), context),
  });
}

export const completionAtPoint = [
  face('completions-deprecated', 'A completion that should no longer be used.', {
    inherit: 'shadow',
    strikeThrough: true,
  }),
  minorMode({ name: POPUP_MODE, doc: 'Completions are on show at point.', internal: true }),
  minorMode({
    name: AUTO_MODE,
    doc: 'Pop up completions as you type in every buffer, and not only where a language server runs.',
    global: true,
    setup: (_, editor) => void editor.part(Completion),
  }),
  command({
    name: 'completion-at-point',
    title: 'Suggest',
    doc: 'Complete the name at point, from the language server, your snippets, file names or the words in open buffers.',
    run: ({ editor, buffer }) => editor.part(Completion).start(buffer),
  }),
  inPopup('completion-next', 'Select the next completion.', (completion) => completion.move(1)),
  inPopup('completion-previous', 'Select the previous completion.', (completion) => completion.move(-1)),
  inPopup('completion-next-page', 'Select a completion a page further on.', (completion) =>
    completion.move(PAGE_ROWS),
  ),
  inPopup('completion-previous-page', 'Select a completion a page back.', (completion) =>
    completion.move(-PAGE_ROWS),
  ),
  inPopup('completion-documentation-down', "Show more of a completion's documentation.", (completion) =>
    completion.scrollPanel(PANEL_ROWS),
  ),
  inPopup('completion-documentation-up', "Scroll a completion's documentation back.", (completion) =>
    completion.scrollPanel(-PANEL_ROWS),
  ),
  inPopup('completion-insert', 'Insert the selected completion, or the first.', (completion) =>
    completion.accept(),
  ),
  inPopup('completion-quit', 'Close the completions.', (completion) => completion.close()),
  inPopup(
    'completion-insert-selected',
    'Insert the selected completion. With none selected, the key does what it would have.',
    (completion, { editor, event }) => {
      if (completion.hasSelection) return completion.accept();
      completion.close();
      return event ? editor.loop.unread(event) : undefined;
    },
  ),
];

// For other features.
export { Completion };
