import { basename, dirname } from 'node:path';
import {
  abbreviateFileName,
  type CommandContext,
  describeDifference,
  type Editor,
  readFileName,
  readFileText,
  showTemporaryBuffer,
  type Text,
  UserError,
} from '../../api';
import { type Listing, listingOf, openListing } from './listing';
import { describe, targetOf } from './operations';

function show({ windows }: Editor, { buffer }: Listing, elsewhere: boolean): void {
  if (elsewhere) windows.displayElsewhere(buffer, { select: true });
  else windows.switchTo(buffer);
}

export async function dired({ editor }: CommandContext, elsewhere = false): Promise<void> {
  const directory = await readFileName(editor, 'List folder: ', { foldersOnly: true });
  show(editor, await openListing(editor, directory), elsewhere);
}

export async function jump({ editor, buffer }: CommandContext, elsewhere = false): Promise<void> {
  const path = listingOf(buffer)?.directory ?? buffer.file;
  const listing = await openListing(editor, path === null ? buffer.directory : dirname(path));
  show(editor, listing, elsewhere);
  if (path !== null) listing.goTo(basename(path));
}

/** Compares two marked files, or else point's with one that is asked for. */
export async function compare(listing: Listing, { editor, signal }: CommandContext): Promise<void> {
  const marked = listing.marked('*');
  const fresh = marked.length === 2 ? marked[1] : listing.pathAtPoint();
  const old =
    marked.length === 2 ? marked[0] : await readFileName(editor, `Compare ${describe([fresh])} with: `);
  const sideOf = async (path: string): Promise<{ label: string; text: Text }> => {
    const text = targetOf(path)?.isFile() ? await readFileText(path, signal) : null;
    if (!text) throw new UserError(`${abbreviateFileName(path)} is not a file`);
    return { label: describe([path]), text };
  };
  showTemporaryBuffer(
    editor,
    '*Difference*',
    await describeDifference(await sideOf(old), await sideOf(fresh), signal),
  );
}
