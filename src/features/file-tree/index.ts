// The project's files as a tree in a side window.
import { dirname } from 'node:path';
import {
  type Command,
  command,
  type CommandContext,
  face,
  majorMode,
  option,
  projectRoot,
  specialMode,
  UserError,
} from '../../api';
import { createPath, renamePath } from '../directory';
import { runMenu } from '../gestures';
import { copyPath, deleteAndClose } from './this-file';
import { FileTree } from './tree';

export { thisFileCommands } from './this-file';

export const fileTreeMode = majorMode({
  name: 'file-tree-mode',
  label: 'Files',
  doc: "Browse the project's files, and create, rename and delete them.",
  internal: true,
  parent: specialMode,
});

export const fileTreeWidth = option({
  name: 'file-tree-width',
  doc: 'How many columns the file tree starts with. It never takes more than a third of the screen then.',
  type: 'integer',
  minimum: 6,
  default: 30,
});

export const fileTreeFaces = [
  face('file-tree-folder', 'Folders in the file tree.', { inherit: 'font-lock-function-name-face' }),
  face('file-tree-selected', "Point's row in the file tree, while that has the keys.", {
    inherit: 'highlight',
    extend: true,
  }),
  face('file-tree-current', 'The row of the file that is being edited.', {
    inherit: 'hl-line',
    bold: true,
    extend: true,
  }),
];

function inTree(
  name: string,
  title: string,
  doc: string,
  run: (tree: FileTree, context: CommandContext) => unknown,
  destructive = false,
): Command {
  return command({
    name: `file-tree-${name}`,
    title,
    doc,
    destructive,
    hidden: true,
    async run(context) {
      const tree = context.editor.part(FileTree);
      if (!tree.window) throw new UserError('The file tree is not open');
      await run(tree, context);
    },
  });
}

async function create(tree: FileTree, context: CommandContext, kind: 'file' | 'folder'): Promise<void> {
  const { editor } = context;
  const { path, folder } = tree.entryAtPoint;
  const made = await createPath(editor, kind, folder ? path : dirname(path));
  await tree.reveal(made);
  if (kind === 'file') editor.windows.switchTo(await editor.visit(made));
}

export const fileTreeCommands = [
  command({
    name: 'file-tree',
    title: 'Show File Tree',
    doc: "Show the project's files in a sidebar, as an explorer does, and go there. From the tree, close it.",
    whileLoading: true,
    async run({ editor, window }) {
      const tree = editor.part(FileTree);
      if (window === tree.window) return editor.windows.delete(window);
      const { directory, file } = editor.windows.main.buffer;
      await tree.open(tree.window ? tree.root : projectRoot(directory));
      if (file) await tree.reveal(file);
    },
  }),
  command({
    name: 'file-tree-here',
    title: 'Show File Tree of This Folder',
    doc: "Show this buffer's folder as a tree at the side, and go there.",
    whileLoading: true,
    run: ({ editor }) => editor.part(FileTree).open(editor.windows.main.buffer.directory),
  }),
  inTree('open', 'Open', 'Open this file, or fold or unfold this folder.', (tree) => tree.activate()),
  inTree('open-beside', 'Open to the Side', 'Open this file in a new window.', async (tree, { editor }) => {
    const { windows } = editor;
    const { path, folder } = tree.entryAtPoint;
    if (folder) return tree.activate();
    const buffer = await editor.visit(path);
    windows.select(windows.split(windows.main, 'right'));
    return windows.switchTo(buffer);
  }),
  inTree('unfold', 'Unfold', 'Unfold this folder, or go into it.', (tree) => tree.unfold()),
  inTree('fold', 'Fold', 'Fold this folder, or go to the one that holds this.', (tree) => tree.fold()),
  inTree('next', 'Next', 'Move to the next row.', (tree, { count }) => tree.move(count)),
  inTree('previous', 'Previous', 'Move to the previous row.', (tree, { count }) => tree.move(-count)),
  inTree('refresh', 'Refresh', 'Read the folders and their state in git again.', (tree) => tree.refresh()),
  inTree('new-file', 'New File', 'Make a file in this folder, and open it.', (tree, context) =>
    create(tree, context, 'file'),
  ),
  inTree('new-folder', 'New Folder', 'Make a folder in this folder.', (tree, context) =>
    create(tree, context, 'folder'),
  ),
  inTree('rename', 'Rename', 'Rename or move this file or folder.', async (tree, context) =>
    tree.reveal(await renamePath(context, tree.pathToChange)),
  ),
  inTree(
    'delete',
    'Delete',
    'Delete this file or folder, after asking.',
    (tree, context) => deleteAndClose(context, tree.pathToChange).finally(() => tree.refresh()),
    true,
  ),
  inTree('copy-path', 'Copy Path', 'Copy the full path of this file or folder.', (tree, { editor }) =>
    copyPath(editor, tree.entryAtPoint.path),
  ),
  inTree(
    'leave',
    'Back to the Text',
    'Go back to the text, and leave the tree open.',
    (_, { editor: { windows } }) => windows.select(windows.main),
  ),
  inTree(
    'pass-key',
    'Pass the Key',
    'Go back to the text, and let the key do what it does there.',
    (_, { editor, event }) => {
      editor.windows.select(editor.windows.main);
      if (event) editor.loop.unread(event);
    },
  ),
  inTree('close', 'Close Tree', 'Close the file tree.', (tree, { editor }) =>
    editor.windows.delete(tree.window!),
  ),
  inTree(
    'click',
    'Click',
    'Open the file that is clicked, or fold or unfold the folder.',
    (tree, context) => tree.pointAtMouse(context) && tree.activate(),
  ),
  inTree('menu', 'Menu', 'Show what can be done with this file or folder.', (tree, context) => {
    const { editor, event, buffer } = context;
    if (editor.minibuffer.active) return undefined;
    if (event?.row !== undefined && !tree.pointAtMouse(context)) tree.move(-Infinity);
    const names = [
      'open',
      'open-beside',
      '-',
      'new-file',
      'new-folder',
      'rename',
      'delete',
      'copy-path',
      '-',
      'refresh',
      'close',
    ];
    const at = event?.row === undefined ? buffer.point : { row: event.row, column: event.column ?? 0 };
    return runMenu(
      editor,
      at,
      names.map((name) => (name === '-' ? name : `file-tree-${name}`)),
    );
  }),
];

// For other features.
export { FileTree };
