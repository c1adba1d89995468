// Buffers that show a patch: the project's, a file's or a commit's.
import { basename, relative } from 'node:path';
import {
  abbreviateFileName,
  type Buffer,
  type CommandContext,
  type Editor,
  followLinks,
  Slicer,
  styled,
  UserError,
} from '../../api';
import { gitView, offerToSave, type Repository, rootOf } from '../git-process';
import type { FileDiff } from './parse';
import { baseOf, MAX_PATCH_BYTES, readDiff } from './read';
import { addHunkRows, type Row, Rows, rowsOf, textOfRows } from './rows';

export const DIFF_BUFFER = '*vc-diff*';

/** An empty read-only buffer for a repository, in a mode. Its keys are live at once, whenever git may answer. */
export function listingBuffer(editor: Editor, name: string, root: string, mode: string): Buffer {
  const buffer = editor.buffers.fill(name, '', mode);
  buffer.directory = root;
  buffer.readOnly = true;
  buffer.history.enabled = false;
  buffer.part(Rows).show(editor, [{ text: styled('Reading…', 'shadow') }], ['Reading…\n']);
  return buffer;
}

/** Asks git afresh for what a buffer shows. */
export function refresh(context: CommandContext, buffer: Buffer, label = 'refresh'): Promise<void> {
  const rows = rowsOf(buffer);
  const failed = ({ message }: UserError): void => {
    const line = message.split('\n')[0];
    if (buffer.live) rows.show(context.editor, [{ text: styled(line, 'error') }], [`${line}\n`]);
  };
  return gitView(context, label, rows.reload, { fills: buffer, failed });
}

/** Makes `read` the source of a buffer's rows. Of readings that overlap, the last one counts, and the others wait for it. */
export function fillFrom<Kind extends Row>(
  editor: Editor,
  buffer: Buffer,
  read: (repository: Repository) => Promise<Kind[]>,
  follow?: (old: readonly Row[], fresh: readonly Row[], index: number) => number,
): void {
  const rows = buffer.part(Rows);
  let readings = 0;
  let latest: Promise<void>;
  const reload = (repository: Repository): Promise<void> => (latest = fill(repository, ++readings));
  const fill = async (repository: Repository, reading: number): Promise<void> => {
    const found = await read(repository);
    const parts = await textOfRows(found, new Slicer(repository.task.signal));
    if (reading !== readings) return latest.catch(() => {});
    if (!buffer.live || rows.reload !== reload) return;
    rows.show(editor, found, parts, follow && ((index) => follow(rows.all, found, index)));
  };
  rows.reload = reload;
}

async function patchRows(
  files: readonly FileDiff[] | null,
  { task }: Repository,
  rows: Row[] = [],
): Promise<Row[]> {
  const slicer = new Slicer(task.signal);
  const note = files ? 'No changes' : `The changes are too big to show: over ${MAX_PATCH_BYTES >> 20} MB`;
  if (!files?.length) rows.push({ text: styled(note, 'shadow') });
  for (const diff of files ?? []) {
    for (const [at, line] of diff.header.entries())
      rows.push({ text: styled(line, at === 0 ? 'diff-file-header' : 'shadow'), heading: at === 0, diff });
    for (const hunk of diff.hunks) await addHunkRows(rows, diff, hunk, {}, slicer);
    if (slicer.due) await slicer.pause();
  }
  return rows;
}

function showPatch(
  context: CommandContext,
  read: (repository: Repository) => Promise<Row[]>,
  select = true,
): Promise<void> {
  const { editor } = context;
  const buffer = listingBuffer(editor, DIFF_BUFFER, rootOf(context.buffer), 'git-diff-mode');
  editor.windows.display(buffer, { select });
  fillFrom(editor, buffer, read);
  return refresh(context, buffer, 'diff');
}

/** The name that git has for a buffer's file. */
export function nameInRepository(buffer: Buffer): string {
  if (!buffer.file) throw new UserError(`${buffer.name} is not visiting a file`);
  return relative(rootOf(buffer), followLinks(buffer.file));
}

/** Shows how the working copy, or some of its files, differs from the last commit. */
export async function showUncommitted(context: CommandContext, names: readonly string[] = []): Promise<void> {
  await offerToSave(context, (name) => names.length === 0 || names.includes(name));
  await showPatch(context, async (repository) =>
    patchRows(
      await readDiff(repository, ['diff-index', '-M', await baseOf(repository), '--', ...names]),
      repository,
    ),
  );
}

/** Shows what a commit would hold, compared with `base`. */
export function showStaged(context: CommandContext, base = 'HEAD'): Promise<void> {
  const read = async (repository: Repository): Promise<Row[]> =>
    patchRows(
      await readDiff(repository, ['diff-index', '--cached', '-M', await baseOf(repository, base), '--']),
      repository,
    );
  return showPatch(context, read, false);
}

/** Shows a commit, and how it differs from its first parent: in all files, or in those named. */
export function showCommit(
  context: CommandContext,
  commit: string,
  names: readonly string[] = [],
): Promise<void> {
  return showPatch(context, async (repository) => {
    const format = '--format=commit %H%nAuthor: %aN <%aE>%nDate:   %ai%n%n%w(0,4,4)%B';
    const [about, files] = await Promise.all([
      repository.text([
        'log',
        '-1',
        '--no-show-signature',
        '--no-notes',
        '--no-color',
        '--encoding=UTF-8',
        format,
        commit,
        '--',
      ]),
      baseOf(repository, `${commit}^`).then((base) =>
        readDiff(repository, ['diff-tree', '-r', '-M', base, commit, '--', ...names]),
      ),
    ]);
    const rows = [...about.trimEnd().split('\n'), ''].map((line, at) => ({
      text: at === 0 ? styled(line, 'git-hash') : line,
    }));
    return patchRows(files, repository, rows);
  });
}

/** A buffer's name for a repository, such as `*git-status: quire*`. Two whose folders have one name get two. */
export function nameFor(editor: Editor, kind: string, root: string): string {
  const short = `*${kind}: ${basename(root)}*`;
  const long = `*${kind}: ${abbreviateFileName(root)}*`;
  return editor.buffers.find(long) || (editor.buffers.find(short)?.directory ?? root) !== root ? long : short;
}
