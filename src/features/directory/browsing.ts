import { basename, dirname } from 'node:path';
import { type CommandContext, readFileName } from '../../api';
import { listingOf, openListing } from './listing';

export async function dired({ editor }: CommandContext): Promise<void> {
  const directory = await readFileName(editor, 'List folder: ', { foldersOnly: true });
  editor.windows.switchTo((await openListing(editor, directory)).buffer);
}

export async function jump({ editor, buffer }: CommandContext): Promise<void> {
  const path = listingOf(buffer)?.directory ?? buffer.file;
  const listing = await openListing(editor, path === null ? buffer.directory : dirname(path));
  editor.windows.switchTo(listing.buffer);
  if (path !== null) listing.goTo(basename(path));
}
