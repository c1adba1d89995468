// The commands that mark many files at once, and that move between the marked ones.
import { type Command, type CommandContext, counted } from '../../api';
import type { Entry } from './entries';
import { inListing } from './in-listing';
import type { Listing, Mark } from './listing';
import type * as Marking from './marking';

function marking(
  name: string,
  doc: string,
  run: (actions: typeof Marking, listing: Listing, context: CommandContext) => void | Promise<void>,
): Command {
  return inListing(name, doc, async (listing, context) => run(await import('./marking'), listing, context));
}

function ofKind(name: string, what: string, mark: Mark, test: (entry: Entry) => boolean): Command {
  const doc = `${mark === 'D' ? 'Flag' : 'Mark'} ${what}. With an argument, unmark them.`;
  return marking(name, doc, (actions, listing, context) => actions.markWhere(listing, context, mark, test));
}

function moving(name: string, noun: string, test: (entry: Entry, listing: Listing) => boolean): Command[] {
  return [1, -1].map((sign) =>
    marking(
      `${sign > 0 ? 'next' : 'prev'}-${name}`,
      `Move to the ${sign > 0 ? 'next' : 'previous'} ${noun}.`,
      (actions, listing, { count }) =>
        actions.moveTo(listing, sign * count, noun, (entry) => test(entry, listing)),
    ),
  );
}

export const markCommands = [
  marking(
    'mark-files-regexp',
    'Mark the files whose names match a regular expression. With an argument, unmark them.',
    (actions, listing, context) => actions.markByName(listing, context, '*'),
  ),
  marking(
    'flag-files-regexp',
    'Flag for deletion the files whose names match a regular expression.',
    (actions, listing, context) => actions.markByName(listing, context, 'D'),
  ),
  marking(
    'mark-files-containing-regexp',
    'Mark the files whose text has a match for a regular expression.',
    (actions, listing, context) => actions.markByContents(listing, context),
  ),
  ofKind('mark-subdir-files', 'all the files', '*', () => true),
  ofKind('mark-directories', 'the folders', '*', ({ folder }) => folder),
  ofKind('mark-symlinks', 'the symbolic links', '*', ({ link }) => link),
  ofKind('mark-executables', 'the executable files', '*', ({ executable }) => executable),
  ofKind(
    'flag-backup-files',
    'the files whose names end in ~',
    'D',
    ({ name, folder }) => !folder && name.endsWith('~'),
  ),
  ofKind(
    'flag-auto-save-files',
    'the files whose names start and end in #',
    'D',
    ({ name, folder }) => !folder && /^#.*#$/.test(name),
  ),
  inListing('toggle-marks', 'Mark the unmarked files, and unmark the marked ones.', (listing, { signal }) =>
    listing.remark((_, mark) => (mark === 'D' ? mark : mark === '*' ? ' ' : '*'), signal),
  ),
  inListing(
    'unmark-backward',
    'Move to the previous name, and take away its mark or flag.',
    (listing, { count }) => listing.mark(' ', -count),
  ),
  inListing('number-of-marked-files', 'Count the marked files.', (listing, { editor }) =>
    editor.message(counted(listing.marked('*').length, 'marked file')),
  ),
  inListing(
    'do-kill-lines',
    'Leave the marked files, or else this one, out of the listing until it is read again.',
    (listing, { signal }) => listing.omitChosen(signal),
  ),
  ...moving('marked-file', 'marked file', (entry, listing) => listing.markOf(entry) !== ' '),
  ...moving('dirline', 'folder', ({ folder }) => folder),
  marking('goto-file', 'Move to a file by its name.', (actions, listing, context) =>
    actions.goToName(listing, context),
  ),
  marking(
    'copy-filename-as-kill',
    'Copy the names of the marked files, or else of this one. With an argument, copy their whole paths.',
    (actions, listing, context) => actions.copyNames(listing, context),
  ),
];
