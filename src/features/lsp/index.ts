import {
  type Buffer,
  type Command,
  command,
  type CommandContext,
  type Editor,
  minorMode,
  onHook,
} from '../../api';
import type * as Actions from './actions';
import type { Completion } from './completion';
import { lspAutoStart } from './settings';

export * from './settings';

/** In a terminal, a server waits for the first frame and its colours. */
const START_DELAY_MS = 250;

function lazy(
  name: string,
  doc: string,
  run: (actions: typeof Actions, context: CommandContext) => void | Promise<void>,
): Command {
  return command({ name, doc, run: async (context) => run(await import('./actions'), context) });
}

function inPopup(
  name: string,
  doc: string,
  run: (completion: Completion, context: CommandContext) => void,
): Command {
  return command({
    name,
    doc,
    hidden: true,
    run: async (context) => run((await import('./actions')).completionOf(context.editor), context),
  });
}

function offer(editor: Editor, buffer: Buffer): void {
  const when = buffer.get(lspAutoStart);
  const work = async (): Promise<void> => (await import('./actions')).offer(editor, buffer);
  if (!buffer.file || when === 'never') return;
  if (editor.host.interactive) editor.scheduler.after(START_DELAY_MS, 'starting a language server', work);
  else if (when === 'always') editor.scheduler.spawn('starting a language server', work);
}

export const languageServerSupport = [
  onHook('find-file', offer),
  onHook('after-save', offer),
  minorMode({ name: 'completion-in-region-mode', doc: 'Completions are on show at point.', internal: true }),
  lazy('lsp', "Start this buffer's language server, or start it again.", (actions, context) =>
    actions.start(context),
  ),
  lazy('lsp-shutdown', "Stop this buffer's language server.", (actions, context) => actions.stop(context)),
  lazy(
    'lsp-distrust-folder',
    "Stop allowing this project's own language server to run.",
    (actions, context) => actions.distrust(context),
  ),
  lazy(
    'lsp-describe-thing-at-point',
    'Show the type and documentation of what is at point.',
    (actions, context) => actions.hover(context),
  ),
  lazy('lsp-signature-help', 'Show the parameters of the call around point.', (actions, context) =>
    actions.signature(context),
  ),
  lazy(
    'lsp-rename',
    'Rename what is at point in every file. The files are opened and left unsaved.',
    (actions, context) => actions.rename(context),
  ),
  lazy(
    'lsp-code-actions',
    'Choose among the fixes and refactorings for point or the region.',
    (actions, context) => actions.codeActions(context),
  ),
  lazy('lsp-format', 'Have the language server format the region, or else the buffer.', (actions, context) =>
    actions.format(context),
  ),
  lazy('completion-at-point', "Show the language server's completions at point.", (actions, context) =>
    actions.complete(context),
  ),
  lazy('xref-find-definitions', 'Go to the definition of what is at point.', (actions, context) =>
    actions.findDefinitions(context),
  ),
  lazy('xref-find-references', 'List the uses of what is at point.', (actions, context) =>
    actions.findReferences(context),
  ),
  lazy(
    'xref-go-back',
    'Go back to where a definition or references were last asked for.',
    (actions, context) => actions.goBack(context),
  ),
  lazy('flymake-goto-next-error', "Move to the buffer's next problem.", (actions, context) =>
    actions.goToDiagnostic(context, context.count),
  ),
  lazy('flymake-goto-prev-error', "Move to the buffer's previous problem.", (actions, context) =>
    actions.goToDiagnostic(context, -context.count),
  ),
  lazy('flymake-show-project-diagnostics', 'List the problems in the open files.', (actions, context) =>
    actions.listDiagnostics(context),
  ),
  inPopup('completion-next', 'Select the next completion.', (completion) => completion.move(1)),
  inPopup('completion-previous', 'Select the previous completion.', (completion) => completion.move(-1)),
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
      if (event) editor.loop.unread(event);
    },
  ),
];
