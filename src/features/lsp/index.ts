// Language servers. `lsp-autostart` wakes this feature for a file that has one.
import { type Buffer, type Command, command, type CommandContext, type Editor, minorMode } from '../../api';
import type * as Actions from './actions';
import { diagnosticsAtEndOfLine, lspCodeLens, lspInlayHints } from './settings';

export * from './settings';

type Run = (actions: typeof Actions, context: CommandContext) => void | Promise<void>;

async function actionsFor(editor: Editor): Promise<typeof Actions> {
  const actions = await import('./actions');
  editor.part(actions.Wiring);
  return actions;
}

function lazy(name: string, doc: string, run: Run, more: Pick<Command, 'hidden' | 'title'> = {}): Command {
  return command({
    name,
    doc,
    ...more,
    run: async (context) => run(await actionsFor(context.editor), context),
  });
}

/** Connects a buffer to those of its servers that need nothing from the user. */
export async function offerServers(editor: Editor, buffer: Buffer): Promise<void> {
  await (await actionsFor(editor)).offer(editor, buffer);
}

const HIDDEN = { hidden: true };

export const languageServerSupport = [
  minorMode({ name: 'lsp-hover-mode', doc: 'Documentation is on show at point.', internal: true }),
  lazy(
    'lsp',
    "Start this buffer's language servers, or start them again.",
    (actions, context) => actions.start(context),
    { title: 'Restart Language Server' },
  ),
  lazy('lsp-shutdown', "Stop this buffer's language servers.", (actions, context) => actions.stop(context)),
  lazy(
    'lsp-distrust-folder',
    "Stop allowing this project's own code to be run by language servers and formatters.",
    (actions, context) => actions.distrust(context),
  ),
  lazy(
    'lsp-show-log',
    'Show what the language servers have logged.',
    (actions, context) => actions.showLog(context),
    { title: 'Show Language Server Output' },
  ),
  lazy(
    'lsp-answer-question',
    'Answer the question that a language server has asked.',
    (actions, { editor }) => editor.part(actions.Questions).answerOldest(),
  ),
  lazy(
    'lsp-describe-thing-at-point',
    'Show the type and documentation of what is at point. A second time, show them in a window.',
    (actions, context) => actions.hover(context),
    { title: 'Show Hover' },
  ),
  lazy(
    'lsp-hover-scroll-up',
    'Show more of the documentation.',
    (actions, { editor }) => editor.part(actions.Hover).scroll(1),
    HIDDEN,
  ),
  lazy(
    'lsp-hover-scroll-down',
    'Scroll the documentation back.',
    (actions, { editor }) => editor.part(actions.Hover).scroll(-1),
    HIDDEN,
  ),
  lazy(
    'lsp-signature-help',
    'Show the parameters of the call around point.',
    (actions, context) => actions.signature(context),
    { title: 'Parameter Hints' },
  ),
  lazy(
    'lsp-rename',
    'Rename what is at point in every file. The files are opened and left unsaved.',
    (actions, context) => actions.rename(context),
    { title: 'Rename Symbol' },
  ),
  lazy(
    'lsp-code-actions',
    'Choose among the fixes and refactorings for point or the region.',
    (actions, context) => actions.codeActions(context),
    { title: 'Quick Fix' },
  ),
  lazy(
    'lsp-organize-imports',
    "Sort the file's imports, and drop those that are not used.",
    (actions, context) => actions.organizeImports(context),
    { title: 'Organize Imports' },
  ),
  lazy('lsp-format', 'Have the language server format the region, or else the buffer.', (actions, context) =>
    actions.format(context),
  ),
  lazy(
    'xref-find-definitions',
    'Go to the definition of what is at point.',
    (actions, context) => actions.findDefinitions(context, 'definition'),
    { title: 'Go to Definition' },
  ),
  lazy(
    'xref-find-definitions-other-window',
    'Go to the definition of what is at point, in another window.',
    (actions, context) => actions.findDefinitions(context, 'definition', true),
  ),
  lazy(
    'lsp-find-declaration',
    'Go to the declaration of what is at point.',
    (actions, context) => actions.findDefinitions(context, 'declaration'),
    { title: 'Go to Declaration' },
  ),
  lazy(
    'lsp-find-type-definition',
    'Go to the definition of the type of what is at point.',
    (actions, context) => actions.findDefinitions(context, 'typeDefinition'),
    { title: 'Go to Type Definition' },
  ),
  lazy(
    'lsp-find-implementation',
    'Go to the implementations of the interface or method at point.',
    (actions, context) => actions.findDefinitions(context, 'implementation'),
    { title: 'Go to Implementation' },
  ),
  lazy(
    'xref-find-references',
    'List the uses of what is at point.',
    (actions, context) => actions.findReferences(context),
    { title: 'Find References' },
  ),
  lazy(
    'lsp-find-callers',
    'List the calls of the function at point, each with its caller.',
    (actions, context) => actions.findCalls(context, 'incoming'),
    { title: 'Show Incoming Calls' },
  ),
  lazy(
    'lsp-find-callees',
    'List the functions that the one at point calls.',
    (actions, context) => actions.findCalls(context, 'outgoing'),
    { title: 'Show Outgoing Calls' },
  ),
  lazy(
    'lsp-find-supertypes',
    'List the types that the one at point extends or implements.',
    (actions, context) => actions.findTypes(context, 'supertype'),
  ),
  lazy('lsp-find-subtypes', 'List the types that extend or implement the one at point.', (actions, context) =>
    actions.findTypes(context, 'subtype'),
  ),
  lazy('lsp-document-symbols', 'Go to a symbol of this file.', (actions, context) =>
    actions.documentSymbols(context),
  ),
  lazy(
    'xref-find-apropos',
    'Go to a symbol anywhere in the project, by a part of its name.',
    (actions, context) => actions.workspaceSymbols(context),
    { title: 'Go to Symbol in Project' },
  ),
  lazy(
    'xref-go-back',
    'Go back to where a definition, a symbol or references were last asked for.',
    (actions, context) => actions.goBack(context),
    { title: 'Go Back' },
  ),
  lazy(
    'flymake-goto-next-error',
    "Move to the buffer's next problem.",
    (actions, context) => actions.goToDiagnostic(context, context.count),
    { title: 'Next Problem' },
  ),
  lazy(
    'flymake-goto-prev-error',
    "Move to the buffer's previous problem.",
    (actions, context) => actions.goToDiagnostic(context, -context.count),
    { title: 'Previous Problem' },
  ),
  lazy(
    'flymake-show-project-diagnostics',
    'List the problems that the language servers know of, in open files and others.',
    (actions, { editor }) => actions.listDiagnostics(editor),
    { title: 'Show Problems' },
  ),
  lazy('flymake-show-buffer-diagnostics', "List this buffer's problems.", (actions, { editor, buffer }) =>
    actions.showProblems(editor, buffer.directory, buffer),
  ),
  lazy(
    'lsp-toggle-inlay-hints',
    'Show or hide inferred types and the names of parameters.',
    (actions, context) => actions.toggle(context, lspInlayHints),
    { title: 'Toggle Inlay Hints' },
  ),
  lazy(
    'lsp-toggle-code-lens',
    'Show or hide the code lenses.',
    (actions, context) => actions.toggle(context, lspCodeLens),
    { title: 'Toggle Code Lenses' },
  ),
  lazy(
    'lsp-run-code-lens',
    "Choose one of this line's code lenses, or else of the nearest, and run it.",
    (actions, context) => actions.runLens(context),
    { title: 'Run Code Lens' },
  ),
  lazy(
    'lsp-follow-link',
    'Open the web address at point, or the link that the language server finds on this line.',
    (actions, context) => actions.followLink(context),
    { title: 'Open Link' },
  ),
  lazy(
    'flymake-toggle-end-of-line',
    "Show or hide each line's worst problem at its end.",
    (actions, context) => actions.toggle(context, diagnosticsAtEndOfLine),
  ),
];
