import { basename, join, relative, resolve } from 'node:path';
import { type Buffer, type CommandContext, type Editor, projectRoot, Quit } from '../../api';
import { listFiles } from './ripgrep';

/** The buffers that visit files under a folder, the most recently used first. */
export function buffersUnder(editor: Editor, root: string): Buffer[] {
  return editor.buffers.all().filter(({ file }) => file?.startsWith(join(root, '/')));
}

/** The project's files, with those that are open first, so that the best guess with nothing typed is the last one used. */
async function candidates(
  { editor, buffer, prefix }: CommandContext,
  root: string,
  signal: AbortSignal,
): Promise<string[]> {
  const open = buffersUnder(editor, root).flatMap((each) =>
    each === buffer ? [] : [relative(root, each.file!)],
  );
  const listed = await listFiles(
    editor,
    root,
    prefix === null ? ['--files'] : ['--files', '--no-ignore'],
    signal,
  );
  const known = new Set(open);
  return open.length > 0 ? open.concat(listed.filter((name) => !known.has(name))) : listed;
}

export async function findFile(context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const root = projectRoot(buffer.directory);
  const listing = new AbortController();
  const stop = (): void => listing.abort(new Quit());
  // The prompt opens at once, and takes keys while the files are listed.
  let names: Promise<string[]> | undefined;
  signal.addEventListener('abort', stop);
  const name = await editor.minibuffer
    .read({
      prompt: `Find file in ${basename(root) || root}: `,
      history: 'project-file',
      preselect: true,
      preview: (answer) => ({ source: resolve(root, answer) }),
      completion: async () => ({ candidates: await (names ??= candidates(context, root, listing.signal)) }),
    })
    .finally(stop);
  editor.windows.switchTo(await editor.visit(resolve(root, name)));
}
