import {
  type Command,
  command,
  type CommandContext,
  face,
  fileHandler,
  majorMode,
  specialMode,
} from '../../api';
import type { Listing } from './listing';
import type * as Operations from './operations';

export const diredMode = majorMode({
  name: 'dired-mode',
  label: 'Dired',
  doc: 'Browse a folder, and create, rename, copy and delete what is in it.',
  internal: true,
  parent: specialMode,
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

function inListing(
  name: string,
  doc: string,
  run: (listing: Listing, context: CommandContext, operations: typeof Operations) => void | Promise<void>,
): Command {
  return command({
    name: `dired-${name}`,
    doc,
    async run(context) {
      const { requireListing } = await import('./listing');
      await run(requireListing(context.buffer), context, await import('./operations'));
    },
  });
}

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
  inListing('do-flagged-delete', 'Delete the flagged files, after asking.', (listing, context, operations) =>
    operations.remove(context, listing.marked('D')),
  ),
];

// For other features.
export { createPath, remove as deletePaths, renamePath } from './operations';
