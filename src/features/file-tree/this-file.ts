// Renaming, deleting and naming the file that is being edited.
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import {
  type Buffer,
  Clipboard,
  command,
  type CommandContext,
  type Editor,
  fileNameBytes,
  KillRing,
  projectRoot,
  UserError,
} from '../../api';
import { deletePaths, renamePath } from '../directory';

function exists({ file }: Buffer): boolean {
  return file !== null && existsSync(fileNameBytes(file));
}

/** Deletes a file or folder, after asking. The files that go are closed too, unless they have unsaved changes. */
export async function deleteAndClose(context: CommandContext, path: string): Promise<void> {
  const { buffers } = context.editor;
  const within = buffers.all().filter((buffer) => `${buffer.file}/`.startsWith(`${path}/`) && exists(buffer));
  await deletePaths(context, [path]);
  for (const buffer of within) if (buffer.live && !buffer.modified && !exists(buffer)) buffers.kill(buffer);
}

export function copyPath(editor: Editor, path: string): void {
  const ring = editor.part(KillRing);
  ring.add(path);
  editor.part(Clipboard).offer(path);
  editor.message(`Copied ${path}`);
}

function editedFile({ windows }: Editor): string {
  const { buffer } = windows.main;
  if (!exists(buffer)) throw new UserError(`${buffer.name} is not a file on disk`);
  return buffer.file!;
}

export const thisFileCommands = [
  command({
    name: 'rename-visited-file',
    title: 'Rename File',
    doc: 'Rename or move the file that is being edited.',
    async run(context) {
      await renamePath(context, editedFile(context.editor));
    },
  }),
  command({
    name: 'delete-visited-file',
    title: 'Delete File',
    doc: 'Delete the file that is being edited, after asking, and close it.',
    destructive: true,
    run: (context) => deleteAndClose(context, editedFile(context.editor)),
  }),
  command({
    name: 'copy-file-path',
    title: 'Copy Path',
    doc: 'Copy the full path of the file that is being edited.',
    run: ({ editor }) => copyPath(editor, editedFile(editor)),
  }),
  command({
    name: 'copy-relative-file-path',
    title: 'Copy Relative Path',
    doc: "Copy the path of the file that is being edited, from the project's root.",
    run: ({ editor }) =>
      copyPath(editor, relative(projectRoot(editor.windows.main.buffer.directory), editedFile(editor))),
  }),
];
