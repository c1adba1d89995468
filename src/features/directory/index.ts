import { command, face, fileHandler, majorMode, option, specialMode } from '../../api';
import { inListing } from './in-listing';

export { markCommands } from './mark-commands';
export { manyFileCommands } from './many-file-commands';

export const diredMode = majorMode({
  name: 'dired-mode',
  label: 'Dired',
  doc: 'Browse a folder, and create, rename, copy and delete what is in it.',
  internal: true,
  parent: specialMode,
});

export const deleteByMovingToTrash = option({
  name: 'delete-by-moving-to-trash',
  doc: "Whether a deleted file goes to the desktop's trash, where there is one. It is on in a terminal.",
  type: 'boolean',
  default: false,
});

export const directoryHandler = fileHandler({
  name: 'directory',
  foldersOnly: true,
  handles: () => true,
  open: async (editor, path) => (await (await import('./listing')).openListing(editor, path)).buffer,
});

export const diredFaces = [
  face('dired-header', 'The name of the listed folder.', { inherit: 'font-lock-type-face', bold: true }),
  face('dired-directory', 'Folders in a listing.', { inherit: 'font-lock-function-name-face', bold: true }),
  face('dired-symlink', 'Symbolic links in a listing.', { inherit: 'font-lock-keyword-face' }),
  face('dired-marked', 'Marked files.', { inherit: 'warning' }),
  face('dired-flagged', 'Files flagged for deletion.', { inherit: 'error' }),
];

export const diredCommands = [
  command({
    name: 'dired',
    title: 'Open Folder',
    doc: 'List a folder.',
    run: async (context) => (await import('./browsing')).dired(context),
  }),
  command({
    name: 'dired-jump',
    doc: "List the folder that holds this buffer's file or folder, with point on that.",
    run: async (context) => (await import('./browsing')).jump(context),
  }),
  command({
    name: 'dired-other-window',
    topic: 'files',
    doc: 'List a folder in another window.',
    run: async (context) => (await import('./browsing')).dired(context, true),
  }),
  command({
    name: 'dired-jump-other-window',
    topic: 'files',
    doc: "List the folder that holds this buffer's file in another window.",
    run: async (context) => (await import('./browsing')).jump(context, true),
  }),
  command({
    name: 'dired-up-directory',
    doc: 'List the folder above this one.',
    run: async (context) => (await import('./browsing')).jump(context),
  }),
  inListing('find-file', "Open this line's file or folder.", async (listing, { editor }) =>
    editor.windows.switchTo(await editor.visit(listing.pathAtPoint())),
  ),
  inListing(
    'find-file-other-window',
    "Open this line's file or folder in another window.",
    async (listing, { editor }) => {
      editor.windows.display(await editor.visit(listing.pathAtPoint()), { select: true });
    },
  ),
  inListing(
    'mouse-find-file',
    'Open the file or folder whose name was clicked.',
    async (listing, { editor }) => {
      const { clickCount } = await import('../windows');
      if (listing.pointOnName && clickCount(editor) === 1) await editor.run('dired-find-file');
    },
  ),
  inListing(
    'display-file',
    "Show this line's file in another window, and stay here.",
    async (listing, { editor }) => {
      editor.windows.display(await editor.visit(listing.pathAtPoint()));
    },
  ),
  inListing('view-file', "Open this line's file, in `view-mode`.", async (listing, { editor }) => {
    const buffer = await editor.visit(listing.pathAtPoint());
    if (buffer.file !== null) editor.modes.toggle('view-mode', true, buffer);
    editor.windows.switchTo(buffer);
  }),
  inListing(
    'find-alternate-file',
    "Open this line's file or folder, and close this listing.",
    async (listing, { editor }) => {
      editor.windows.switchTo(await editor.visit(listing.pathAtPoint()));
      if (editor.buffer !== listing.buffer) editor.buffers.kill(listing.buffer);
    },
  ),
  inListing(
    'diff',
    'Compare the two marked files, or else this one with another.',
    async (listing, context) => (await import('./browsing')).compare(listing, context),
  ),
  inListing(
    'sort-toggle-or-edit',
    'Sort by time with the newest first, or by name again.',
    (listing, { signal }) => {
      listing.byTime = !listing.byTime;
      return listing.refresh(signal);
    },
  ),
  inListing(
    'hide-details-mode',
    'Show only the names, or the permissions, sizes and times again.',
    (listing) => {
      listing.hidesDetails = !listing.hidesDetails;
      return listing.refresh(undefined, listing.entries);
    },
  ),
  inListing('next-line', 'Move to the next name.', (listing, { count }) => listing.move(count)),
  inListing('previous-line', 'Move to the previous name.', (listing, { count }) => listing.move(-count)),
  inListing('revert', 'Read the folder again.', (listing, { signal }) => listing.refresh(signal)),
  inListing('mark', 'Mark this file, to copy, rename or delete it with others.', (listing, { count }) =>
    listing.mark('*', count),
  ),
  inListing('flag-file-deletion', 'Flag this file for deletion.', (listing, { count }) =>
    listing.mark('D', count),
  ),
  inListing('unmark', "Take away this file's mark or flag.", (listing, { count }) =>
    listing.mark(' ', count),
  ),
  inListing('unmark-all-marks', 'Take away every mark and flag.', (listing, { signal }) =>
    listing.unmarkAll(signal),
  ),
  inListing('create-directory', 'Make a folder.', (listing, context, operations) =>
    operations.create(listing, context, 'folder'),
  ),
  inListing('create-empty-file', 'Make an empty file.', (listing, context, operations) =>
    operations.create(listing, context, 'file'),
  ),
  inListing(
    'do-rename',
    'Rename or move the marked files, or else this one.',
    (listing, context, operations) => operations.transfer(listing, context, 'Rename'),
  ),
  inListing('do-copy', 'Copy the marked files, or else this one.', (listing, context, operations) =>
    operations.transfer(listing, context, 'Copy'),
  ),
  inListing(
    'do-delete',
    'Delete the marked files, or else this one, after asking.',
    (listing, context, operations) => operations.remove(context, listing.chosen()),
  ),
  inListing(
    'do-delete-permanently',
    'Delete the marked files, or else this one, without using the trash.',
    (listing, context, operations) => operations.remove(context, listing.chosen(), { forGood: true }),
  ),
  inListing('do-flagged-delete', 'Delete the flagged files, after asking.', (listing, context, operations) =>
    operations.remove(context, listing.marked('D')),
  ),
];

// For other features.
export { createPath, remove as deletePaths, renamePath } from './operations';
