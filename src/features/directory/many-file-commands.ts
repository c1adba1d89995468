// The commands that rename many files at once, change their attributes, or run a program on them.
import { type Command, command, downcase, majorMode, upcase } from '../../api';
import { inListing } from './in-listing';

const CHOSEN = 'the marked files, or else this one';

function editingNames(name: string, doc: string): Command {
  return inListing(name, doc, async (listing, context) =>
    (await import('./editing-names')).edit(listing, context),
  );
}

function recasing(name: string, letters: string, change: (name: string) => string): Command {
  return inListing(name, `Rename ${CHOSEN}, to ${letters}.`, async (listing, context) =>
    (await import('./editing-names')).renameBy(listing, context, change),
  );
}

function linking(name: string, links: string, kind: 'hard' | 'absolute' | 'relative'): Command {
  return inListing(name, `Make ${links} to ${CHOSEN}.`, async (listing, context) =>
    (await import('./attributes')).link(listing, context, kind),
  );
}

export const manyFileCommands = [
  majorMode({
    name: 'wdired-mode',
    label: 'Edit Names',
    doc: "Edit the names of a folder's files as text, to rename them all at once.",
    internal: true,
    saveCommand: 'wdired-finish-edit',
  }),
  editingNames('toggle-read-only', 'Make the names in this listing editable, to rename many files at once.'),
  command({
    name: 'wdired-finish-edit',
    doc: 'Give the files their edited names. If any name clashes, no file is renamed.',
    run: async (context) => (await import('./editing-names')).finish(context),
  }),
  command({
    name: 'wdired-abort-changes',
    destructive: true,
    doc: 'Drop the edits of the names, and go back to the listing.',
    run: async (context) => (await import('./editing-names')).abort(context),
  }),
  inListing(
    'do-rename-regexp',
    `Rename ${CHOSEN}, by replacing a regular expression in each name.`,
    async (listing, context) => (await import('./editing-names')).renameByRegexp(listing, context),
  ),
  recasing('upcase', 'capitals', (name) => upcase(name)),
  recasing('downcase', 'small letters', (name) => downcase(name)),
  inListing('do-chmod', `Change the permissions of ${CHOSEN}.`, async (listing, context) =>
    (await import('./attributes')).changeMode(listing, context),
  ),
  inListing('do-chown', `Change the owner of ${CHOSEN}.`, async (listing, context) =>
    (await import('./attributes')).changeOwner(listing, context, 'chown'),
  ),
  inListing('do-chgrp', `Change the group of ${CHOSEN}.`, async (listing, context) =>
    (await import('./attributes')).changeOwner(listing, context, 'chgrp'),
  ),
  inListing('do-touch', `Change the time of ${CHOSEN}.`, async (listing, context) =>
    (await import('./attributes')).touch(listing, context),
  ),
  linking('do-symlink', 'symbolic links', 'absolute'),
  linking('do-relsymlink', 'relative symbolic links', 'relative'),
  linking('do-hardlink', 'hard links', 'hard'),
  inListing(
    'do-shell-command',
    `Run a shell command on ${CHOSEN}. A lone * stands for all the names, and a lone ? for each in turn.`,
    async (listing, context) => (await import('./programs')).runOnFiles(listing, context, false),
  ),
  inListing(
    'do-async-shell-command',
    `Run a shell command in the background on ${CHOSEN}.`,
    async (listing, context) => (await import('./programs')).runOnFiles(listing, context, true),
  ),
  inListing(
    'do-find-regexp',
    `List the lines that match a regular expression in ${CHOSEN}.`,
    async (listing, context) => (await import('../project')).findInFiles(context, listing.chosenNames()),
  ),
  inListing(
    'do-find-regexp-and-replace',
    `Replace a regular expression in ${CHOSEN}, asking about each match.`,
    async (listing, context) => (await import('../project')).replaceInFiles(context, listing.chosenNames()),
  ),
];
