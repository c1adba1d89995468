// Moving between projects, and between the buffers and folders of one.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import {
  abbreviateFileName,
  type Buffer,
  type CommandContext,
  counted,
  type Editor,
  expandFileName,
  inWords,
  projectRoot,
  readFileName,
  recentFiles,
  Slicer,
  UserError,
} from '../../api';
import { listFiles } from './ripgrep';

const ANOTHER_FOLDER = '… (choose a folder)';

/** What can be done on arriving in a project, by its letter. */
const ACTIONS: Readonly<Record<string, { readonly word: string; readonly command?: string }>> = {
  f: { word: 'file', command: 'project-find-file' },
  g: { word: 'regexp', command: 'project-find-regexp' },
  d: { word: 'folder', command: 'project-find-dir' },
  v: { word: 'git', command: 'git-status' },
  c: { word: 'compile', command: 'project-compile' },
  '!': { word: 'shell', command: 'project-shell-command' },
  D: { word: 'list' },
};

/** The tops of the projects of the open and the recent files, the latest first. */
async function knownProjects(editor: Editor, slicer: Slicer): Promise<string[]> {
  const open = editor.buffers.all().flatMap(({ file }) => file ?? []);
  const roots = new Set<string>();
  for (const folder of new Set([...open, ...recentFiles(editor)].map((file) => dirname(file)))) {
    if (existsSync(folder)) roots.add(projectRoot(folder));
    if (slicer.due) await slicer.pause();
  }
  return [...roots];
}

export async function switchProject({ editor, buffer, signal }: CommandContext): Promise<void> {
  const here = projectRoot(buffer.directory);
  const others = (await knownProjects(editor, new Slicer(signal))).filter((root) => root !== here);
  const answer = await editor.minibuffer.read({
    prompt: 'Switch to project: ',
    completion: [...[...others, here].map((root) => abbreviateFileName(root)), ANOTHER_FOLDER],
    preselect: true,
    history: 'project',
  });
  const root =
    answer === ANOTHER_FOLDER
      ? projectRoot(await readFileName(editor, 'Project folder: ', { foldersOnly: true }))
      : expandFileName(answer, buffer.directory);
  if (!existsSync(join(root, '/'))) throw new UserError(`${abbreviateFileName(root)} is not a folder`);
  editor.windows.switchTo(await editor.visit(root));
  const offered = Object.entries(ACTIONS).filter(
    ([, { command }]) => !command || editor.commands.find(command),
  );
  const choice = await editor.minibuffer.readChoice(
    `${offered.map(([letter, { word }]) => `${letter} ${word}`).join(', ')}: `,
    offered.map(([letter]) => letter).join(''),
  );
  const { command } = ACTIONS[choice];
  if (command) await editor.run(command);
}

/** The files, listings and outputs that belong to a folder. Notes that have no file belong to no project. */
function buffersOf(editor: Editor, root: string): Buffer[] {
  return editor.buffers
    .all()
    .filter(({ file, readOnly, name }) => file !== null || (readOnly && name !== '*Messages*'))
    .filter(({ directory }) => join(directory, '/').startsWith(join(root, '/')));
}

export async function switchToBuffer({ editor, buffer }: CommandContext): Promise<void> {
  const root = projectRoot(buffer.directory);
  const others = buffersOf(editor, root).filter((each) => each !== buffer);
  if (others.length === 0) throw new UserError('The project has no other buffer');
  const name = await editor.minibuffer.read({
    prompt: `Switch to buffer in ${basename(root) || root} (default ${others[0].name}): `,
    default: others[0].name,
    completion: others.map((each) => ({
      text: each.name,
      annotation: each.file ? relative(root, each.file) : each.mode.label,
    })),
    requireMatch: true,
    preview(answer) {
      const source = editor.buffers.find(answer);
      return source && { source };
    },
    history: 'buffer-name',
  });
  editor.windows.switchTo(editor.buffers.obtain(name));
}

export async function killBuffers({ editor, buffer }: CommandContext): Promise<void> {
  const root = projectRoot(buffer.directory);
  const buffers = buffersOf(editor, root);
  if (buffers.length === 0) throw new UserError('The project has no buffers');
  const question = `${inWords(editor, 'Kill', 'Close')} ${counted(buffers.length, 'buffer')} in ${abbreviateFileName(root)}?`;
  if (!(await editor.minibuffer.confirm(question))) return;
  const { killBufferAsking } = await import('../files');
  let count = 0;
  for (const each of buffers) if (!each.live || (await killBufferAsking(editor, each))) count++;
  editor.message(`${inWords(editor, 'Killed', 'Closed')} ${counted(count, 'buffer')}`);
}

async function foldersOf(editor: Editor, root: string, signal: AbortSignal): Promise<string[]> {
  const slicer = new Slicer(signal);
  const folders = new Set(['./']);
  for (const name of await listFiles(editor, root, ['--files'], signal)) {
    for (let at = name.indexOf('/'); at >= 0; at = name.indexOf('/', at + 1))
      folders.add(name.slice(0, at + 1));
    if (slicer.due) await slicer.pause();
  }
  return [...folders];
}

export async function findFolder({ editor, buffer, signal }: CommandContext): Promise<void> {
  const root = projectRoot(buffer.directory);
  const name = await editor.minibuffer.read({
    prompt: `List folder in ${basename(root) || root}: `,
    completion: await foldersOf(editor, root, signal),
    requireMatch: true,
    history: 'project-folder',
  });
  editor.windows.switchTo(await editor.visit(resolve(root, name)));
}
