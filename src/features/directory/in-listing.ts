import { type Command, command, type CommandContext } from '../../api';
import type { Listing } from './listing';
import type * as Operations from './operations';

/** Declares a command that acts on the current buffer's listing. */
export function inListing(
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
