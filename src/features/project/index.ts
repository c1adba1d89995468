import {
  command,
  type CommandContext,
  type Editor,
  face,
  locationListMode,
  majorMode,
  projectRoot,
} from '../../api';

async function runInProject(context: CommandContext, background: boolean): Promise<void> {
  const directory = projectRoot(context.buffer.directory);
  const { askAndRunShellCommand } = await import('../shell');
  await askAndRunShellCommand(context, { directory, background });
}

export const projectCommands = [
  command({
    name: 'project-find-file',
    title: 'Go to File',
    doc: 'Open a file of the project, by any part of its path. With an argument, ignored files are offered too.',
    whileLoading: true,
    run: async (context) => (await import('./files')).findFile(context),
  }),
  command({
    name: 'project-find-regexp',
    doc: "List the lines of the project's files that match a regular expression. With an argument, ask for the folder.",
    run: async (context) => (await import('./grep')).findRegexp(context),
  }),
  command({
    name: 'project-find-text',
    title: 'Find in Files',
    doc: "Find text in the project's files as you type it, and go to one match or list them all.",
    run: async (context) => (await import('./find-text')).findText(context),
  }),
  command({
    name: 'grep',
    doc: "List the lines that match a regular expression in the files under this buffer's folder. With an argument, ask for the folder.",
    run: async (context) => (await import('./grep')).findRegexp(context, true),
  }),
  command({
    name: 'project-query-replace-regexp',
    doc: "Replace a regular expression in the project's files, asking about each match.",
    run: async (context) => (await import('./replace')).replaceInProject(context, 'regexp'),
  }),
  command({
    name: 'project-query-replace',
    title: 'Replace in Files',
    doc: "Replace a string in the project's files, asking about each match.",
    run: async (context) => (await import('./replace')).replaceInProject(context, 'literal'),
  }),
  command({
    name: 'project-dired',
    doc: "List the project's top folder.",
    async run({ editor, buffer }) {
      editor.windows.switchTo(await editor.visit(projectRoot(buffer.directory)));
    },
  }),
  command({
    name: 'project-switch-project',
    title: 'Open Recent Project',
    doc: 'Go to another project that was worked on lately, and choose what to do there.',
    run: async (context) => (await import('./switching')).switchProject(context),
  }),
  command({
    name: 'project-switch-to-buffer',
    doc: "Show another of the project's buffers.",
    run: async (context) => (await import('./switching')).switchToBuffer(context),
  }),
  command({
    name: 'project-kill-buffers',
    destructive: true,
    doc: "Close all the project's buffers, after asking. It asks again before losing unsaved work.",
    run: async (context) => (await import('./switching')).killBuffers(context),
  }),
  command({
    name: 'project-find-dir',
    doc: 'List a folder of the project, by any part of its path.',
    run: async (context) => (await import('./switching')).findFolder(context),
  }),
  command({
    name: 'project-shell-command',
    doc: "Run a shell command in the project's top folder, and show its output.",
    run: (context) => runInProject(context, false),
  }),
  command({
    name: 'project-async-shell-command',
    doc: "Run a shell command in the background in the project's top folder.",
    run: (context) => runInProject(context, true),
  }),
  command({
    name: 'compile',
    doc: "Run a command in this buffer's folder, and list its output with a button for each location.",
    run: async (context) => (await import('./compile')).compile(context, context.buffer.directory),
  }),
  command({
    name: 'project-compile',
    title: 'Run Build Task',
    doc: "Run a command in the project's top folder, as `compile` does.",
    run: async (context) => (await import('./compile')).compileProject(context),
  }),
  command({
    name: 'recompile',
    doc: 'Run the last compilation again.',
    run: async (context) => (await import('./compile')).recompile(context),
  }),
];

export const projectModes = [
  majorMode({
    name: 'grep-mode',
    label: 'Grep',
    doc: 'Go through the lines that a search of files found.',
    internal: true,
    parent: locationListMode,
  }),
  majorMode({
    name: 'compilation-mode',
    label: 'Compilation',
    doc: 'Follow the output of a command, and go through the locations in it.',
    internal: true,
    parent: locationListMode,
  }),
];

export * from './options';

export const compilationFaces = [
  face('compilation-error', 'The location of an error.', { inherit: 'error', underline: true }),
  face('compilation-warning', 'The location of a warning.', { inherit: 'warning', underline: true }),
];

// For other features.
export { ErrorFinder } from './error-locations';

// For other features. Each takes the names of entries of the buffer's folder.
export async function findInFiles(context: CommandContext, names: readonly string[]): Promise<void> {
  await (await import('./grep')).findRegexpIn(context, names);
}

export async function replaceInFiles(context: CommandContext, names: readonly string[]): Promise<void> {
  await (await import('./replace')).replaceInProject(context, 'regexp', names);
}

/** Runs a program with these arguments as a compilation. */
export async function compileWith(
  editor: Editor,
  words: readonly string[],
  directory: string,
): Promise<void> {
  const quoted = words.map((word) =>
    /^[\w./:+-]+$/.test(word) ? word : `'${word.replace(/['\\]/g, "'\\$&'")}'`,
  );
  await (await import('./compile')).start(editor, { commandLine: quoted.join(' '), directory });
}
