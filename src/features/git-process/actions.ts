// The two ways for a command to use git: a view only reads, and an action changes the repository.
import {
  type Buffer,
  type CommandContext,
  type Editor,
  followLinks,
  Quit,
  saveBuffer,
  showTemporaryBuffer,
  UserError,
} from '../../api';
import { GitError, Repository, rootOf } from './repository';
import { Task } from './task';

export const OUTPUT_BUFFER = '*git*';

type Work = (repository: Repository) => Promise<void>;

/** Keeps each repository's actions in order, and tells its views when one has ended. */
export class RepositoryChanges {
  readonly listeners = new Set<(root: string, task: Task) => Promise<void>>();
  private readonly latest = new Map<string, Promise<unknown>>();

  inTurn(root: string, work: () => Promise<void>): Promise<void> {
    const done = (this.latest.get(root) ?? Promise.resolve()).then(work);
    this.latest.set(
      root,
      done.catch(() => {}),
    );
    return done;
  }
}

function start(context: CommandContext, task: Task, work: () => Promise<void>): Promise<void> {
  const { editor } = context;
  return task.runFor(context, async () => {
    try {
      await work();
    } catch (error) {
      if (error instanceof GitError && error.output.includes('\n'))
        await task.interact(() => showTemporaryBuffer(editor, OUTPUT_BUFFER, `${error.output}\n`));
      if (!(error instanceof Quit && editor.closed)) throw error;
    }
  });
}

/** Reads from the repository of the command's buffer, or of the one that it `fills`. `label` names the work in the mode line if it is slow. */
export function gitView(
  context: CommandContext,
  label: string,
  work: Work,
  { fills, failed }: { fills?: Buffer; failed?: (error: UserError) => void } = {},
): Promise<void> {
  const root = fills?.directory ?? rootOf(context.buffer);
  const task = new Task(context.editor, label, fills);
  return start(context, task, async () => {
    try {
      await work(await Repository.open(task, root));
    } catch (error) {
      if (error instanceof UserError) failed?.(error);
      throw error;
    }
  });
}

/** Reads from a repository for a prompt or a hook, which can't wait for it. */
export async function readQuietly<T>(
  editor: Editor,
  root: string,
  read: (repository: Repository) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const task = new Task(editor, '');
  const release = editor.scheduler.hold('reading git');
  signal?.addEventListener('abort', () => task.cancel());
  try {
    return await read(await Repository.open(task, root));
  } finally {
    release();
  }
}

/** Changes the repository, after the actions before it. One that is `apart`, as a push is, holds up no other. */
export function gitAction(
  context: CommandContext,
  label: string,
  work: Work,
  { apart = false } = {},
): Promise<void> {
  const root = rootOf(context.buffer);
  const changes = context.editor.part(RepositoryChanges);
  const task = new Task(context.editor, label, apart ? undefined : root);
  return start(context, task, async () => {
    const act = async (): Promise<void> => work(await Repository.open(task, root));
    try {
      await (apart ? act() : changes.inTurn(root, act));
    } finally {
      if (!task.signal.aborted) for (const listener of changes.listeners) await listener(root, task);
    }
  });
}

/** The buffers with unsaved changes to files in a working copy, by the names that git has for those. */
export function unsavedBuffers(editor: Editor, root: string): Map<string, Buffer> {
  const found = new Map<string, Buffer>();
  for (const buffer of editor.buffers.all()) {
    const path = buffer.file && buffer.modified ? followLinks(buffer.file) : '';
    if (path.startsWith(`${root}/`)) found.set(path.slice(root.length + 1), buffer);
  }
  return found;
}

/** Offers to save the working copy's unsaved buffers, or those that are `wanted`, since git sees only files. */
export async function offerToSave(
  { editor, buffer, signal }: CommandContext,
  wanted: (name: string) => boolean = () => true,
): Promise<void> {
  const unsaved = [...unsavedBuffers(editor, rootOf(buffer))].filter(([name]) => wanted(name));
  if (unsaved.length === 0) return;
  const names =
    unsaved.length > 3 ? `${unsaved.length} files` : unsaved.map(([, { name }]) => name).join(', ');
  if (await editor.minibuffer.confirm(`Save ${names} first?`))
    for (const [, each] of unsaved) await saveBuffer(editor, each, each.file!, signal);
}
