import { type Command, command, type CommandContext, UserError } from '../../api';
import type { Isearch } from './isearch';
import type * as Actions from './isearch-actions';
import { SearchState } from './isearch-state';

/** A command that starts a search, or acts in the one that is on. */
function starting(
  name: string,
  doc: string,
  run: (actions: typeof Actions, context: CommandContext) => void | Promise<void>,
): Command {
  return command({
    name,
    keepsSearch: 'step',
    doc,
    async run(context) {
      try {
        await run(await import('./isearch-actions'), context);
      } catch (error) {
        const { active } = context.editor.part(SearchState);
        if (!active || !(error instanceof UserError)) throw error;
        active.show(error.message);
      }
    },
  });
}

/** A command for use during a search. */
function during(
  name: string,
  doc: string,
  run: (search: Isearch, context: CommandContext, actions: typeof Actions) => void | Promise<void>,
): Command {
  const declared = starting(`isearch-${name}`, doc, (actions, context) => {
    const { active } = context.editor.part(SearchState);
    if (!active) throw new UserError('No incremental search is on');
    return run(active, context, actions);
  });
  return command({ name: declared.name, doc, run: declared.run, hidden: true, keepsSearch: 'step' });
}

const starters = [
  starting(
    'isearch-forward',
    'Search forward as you type. With an argument, for a regular expression.',
    ({ begin }, context) => begin(context, context.prefix === null ? 'literal' : 'regexp', false),
  ),
  starting(
    'isearch-backward',
    'Search backward as you type. With an argument, for a regular expression.',
    ({ begin }, context) => begin(context, context.prefix === null ? 'literal' : 'regexp', true),
  ),
  starting(
    'isearch-forward-regexp',
    'Search forward for a JavaScript regular expression as you type.',
    ({ begin }, context) => begin(context, context.prefix === null ? 'regexp' : 'literal', false),
  ),
  starting(
    'isearch-backward-regexp',
    'Search backward for a JavaScript regular expression as you type.',
    ({ begin }, context) => begin(context, context.prefix === null ? 'regexp' : 'literal', true),
  ),
  starting(
    'isearch-forward-word',
    'Search forward for whole words, whatever lies between them.',
    ({ begin }, context) => begin(context, 'word', false),
  ),
  starting('isearch-forward-symbol', 'Search forward for a whole symbol.', ({ begin }, context) =>
    begin(context, 'symbol', false),
  ),
  starting('isearch-forward-symbol-at-point', 'Search for the symbol at point.', (actions, context) =>
    actions.beginAtSymbol(context),
  ),
  starting(
    'isearch-find',
    'Find text as you type, starting with what is selected and wrapping round the buffer.',
    (actions, context) => actions.find(context),
  ),
  starting('isearch-next-match', 'Go to the next match of this search or the last.', (actions, context) =>
    actions.findAgain(context, false),
  ),
  starting(
    'isearch-previous-match',
    'Go to the previous match of this search or the last.',
    (actions, context) => actions.findAgain(context, true),
  ),
];

const moving = [
  during(
    'repeat-forward',
    'Go to the next match, or with no text yet, search for the last.',
    (search, context, actions) => actions.repeat(search, context, false),
  ),
  during(
    'repeat-backward',
    'Go to the previous match, or with no text yet, search for the last.',
    (search, context, actions) => actions.repeat(search, context, true),
  ),
  during('beginning-of-buffer', 'Go to the first match.', (search, { signal }) =>
    search.restart(false, signal),
  ),
  during('end-of-buffer', 'Go to the last match.', (search, { signal }) => search.restart(true, signal)),
];

const typing = [
  during('printing-char', 'Add what is typed or pasted to the search.', (search, context, actions) =>
    actions.type(search, context),
  ),
  during('quote-char', 'Add the next key to the search as a character.', (search, context, actions) =>
    actions.quote(search, context),
  ),
  during('delete-char', 'Take back the last key of the search.', (search) => search.pop()),
  during('del-char', 'Delete the last character of the search text.', (search, context, actions) =>
    actions.shorten(search, context),
  ),
  during('clear', 'Delete all of the search text.', (search, { signal }) =>
    search.revise({ text: '', unfinished: true }, signal),
  ),
  during('yank-word-or-char', 'Add the word or character after the match.', (search, context, actions) =>
    actions.yankFromBuffer(search, context, 'word'),
  ),
  during('yank-symbol-or-char', 'Add the symbol or character after the match.', (search, context, actions) =>
    actions.yankFromBuffer(search, context, 'symbol'),
  ),
  during('yank-char', 'Add the character after the match.', (search, context, actions) =>
    actions.yankFromBuffer(search, context, 'character'),
  ),
  during('yank-line', 'Add the rest of the line.', (search, context, actions) =>
    actions.yankFromBuffer(search, context, 'line'),
  ),
  during('yank-kill', 'Add the last text killed or copied.', (search, context, actions) =>
    actions.yankKill(search, context),
  ),
  during('yank-pop', 'Replace the kill just added with the one before it.', (search, context, actions) =>
    actions.yankPop(search, context),
  ),
  during('edit-string', 'Edit the search text in the minibuffer.', (search, context, actions) =>
    actions.edit(search, context, search.step.text),
  ),
  during('ring-retreat', 'Edit the previous text in the search history.', (search, context, actions) =>
    actions.editEarlier(search, context, 1),
  ),
  during('ring-advance', 'Edit the next text in the search history.', (search, context, actions) =>
    actions.editEarlier(search, context, -1),
  ),
];

const toggles = [
  ...(['regexp', 'word', 'symbol'] as const).map((kind) =>
    during(`toggle-${kind}`, `Turn ${kind} search on or off.`, (search, { signal }) =>
      search.revise({ kind: search.step.kind === kind ? 'literal' : kind }, signal),
    ),
  ),
  during('toggle-case-fold', 'Switch between matching and ignoring case.', (search, { signal }) =>
    search.revise({ ignoreCase: !search.queryOf().ignoreCase }, signal),
  ),
  during(
    'toggle-lax-whitespace',
    'Switch whether a space matches any run of blanks.',
    async (search, { signal }) => {
      await search.revise({ laxSpaces: !search.step.laxSpaces }, signal);
      search.show(search.step.laxSpaces ? 'a space matches any blanks' : 'spaces match exactly');
    },
  ),
];

const ending = [
  during(
    'exit',
    'End the search here. With no text yet, ask for all of it first.',
    (search, context, actions) => actions.exit(search, context),
  ),
  during('exit-selecting', 'End the search, and select its match.', (search, _, actions) =>
    actions.exitSelecting(search),
  ),
  during('abort', 'Take back what made the search fail, or else cancel it.', (search) => search.abort()),
  during('cancel', 'End the search, and go back to where it started.', (search) => search.cancel()),
  during(
    'query-replace',
    'Replace the matches of this search, asking about each.',
    (search, context, actions) => actions.replace(search, context, search.step.kind),
  ),
  during(
    'query-replace-regexp',
    'Replace the matches of this text as a regular expression.',
    (search, context, actions) => actions.replace(search, context, 'regexp'),
  ),
  during('occur', 'List the lines that match this search.', (search, context, actions) =>
    actions.occur(search, context),
  ),
];

export const isearchCommands = [...starters, ...moving, ...typing, ...toggles, ...ending];
