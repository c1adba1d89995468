// Pasting at several cursors.
import { Clipboard, type CommandContext, KillRing, textOfKill } from '../../api';
import { Cursors } from './cursors';

/** Gives every cursor what another program has copied, in place of anything that it killed itself. */
async function shareClipboard({ editor, buffer }: CommandContext): Promise<void> {
  const ring = editor.part(KillRing);
  const cursors = buffer.part(Cursors);
  const newest = ring.entries[0];
  await editor.part(Clipboard).fetch();
  if (ring.entries[0] !== newest) cursors.killed = null;
  if (cursors.killed === null) for (const cursor of cursors.all) cursor.share(ring);
}

async function pastedText(context: CommandContext): Promise<string | undefined> {
  const { editor, buffer, command, event, prefix } = context;
  if (command.role === 'paste') return event?.text;
  await shareClipboard(context);
  const { entries, index } = editor.part(KillRing);
  if (prefix !== null || buffer.part(Cursors).killed !== null || entries.length === 0) return undefined;
  const text = textOfKill(entries[index]);
  return typeof text === 'string' ? text : undefined;
}

/** The lines that a yank or paste is about to insert, if there is exactly one for each cursor. */
export async function linesToDeal(context: CommandContext): Promise<string[] | null> {
  const count = context.buffer.part(Cursors).all.length + 1;
  const lines = (await pastedText(context))?.replace(/\n$/, '').split('\n', count + 1);
  return lines?.length === count ? lines : null;
}
