import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import type { Readable } from 'node:stream';
import {
  type Child,
  decodeStream,
  type Editor,
  projectRoot,
  Slicer,
  startProcess,
  UserError,
} from '../../api';

/** What makes a project's files: hidden ones count, and so do its own ignore files, in a repository or not. */
const COMMON_ARGUMENTS = [
  '--no-config',
  '--no-ignore-messages',
  '--no-ignore-parent',
  '--hidden',
  '--no-require-git',
  '--glob=!{.git,.hg,.jj,.svn}',
  '--sort=path',
  '--null',
];
const IGNORE_FILES = ['.git/info/exclude', '.gitignore', '.ignore', '.rgignore'];
/** A list of files stops here. */
const MAX_FILES = 1_000_000;

/** The bundled program, else whichever is on the path. Its package is an ES module, so it is resolved, not loaded. */
function ripgrepPath(): string {
  try {
    const wrapper = createRequire(`${__dirname}/`).resolve('@vscode/ripgrep');
    return createRequire(wrapper).resolve(`@vscode/ripgrep-${process.platform}-${process.arch}/bin/rg`);
  } catch {
    return 'rg';
  }
}

/** How ripgrep is told of a folder, from the top of its project. Each name that it prints starts with this. */
function prefixOf(root: string): string {
  const below = relative(projectRoot(root), root);
  return below === '' ? './' : `./${below}/`;
}

/** The ignore files above a folder that are still in its project, the outermost first. */
function ignoreFilesAbove(root: string, top: string): string[] {
  const files: string[] = [];
  for (let folder = root; folder !== top && folder !== dirname(folder); folder = dirname(folder))
    files.unshift(...IGNORE_FILES.map((name) => join(dirname(folder), name)).filter(existsSync));
  return files;
}

/** Starts ripgrep on a folder, or on `only` some of its entries, to print names. */
export async function startRipgrep(
  editor: Editor,
  root: string,
  args: readonly string[],
  signal: AbortSignal,
  only: readonly string[] = [''],
): Promise<Child> {
  const top = projectRoot(root);
  const ignoring = ignoreFilesAbove(root, top).map((file) => `--ignore-file=${file}`);
  const prefix = prefixOf(root);
  const command = [
    ripgrepPath(),
    ...COMMON_ARGUMENTS,
    ...ignoring,
    ...args,
    ...only.map((name) => prefix + name),
  ];
  const child = await startProcess(editor, command, { cwd: top, signal }).catch((error: unknown) => {
    if ((error as { code?: unknown }).code !== 'ENOENT' || !existsSync(top)) throw error;
    throw new UserError("This needs ripgrep (rg): install it with your system's package manager");
  });
  child.stdin.end();
  return child;
}

/** A stream's records, in batches, each as soon as its separator has come. */
async function* recordsOf(stream: Readable, separator: string): AsyncGenerator<string[]> {
  let rest = '';
  for await (const text of decodeStream(stream)) {
    const records = (rest + text).split(separator);
    rest = records.pop()!;
    yield records;
  }
}

/** The names that ripgrep prints, relative to the folder that it was started on. */
export async function* namesFrom(child: Child, root: string): AsyncGenerator<string> {
  const { length } = prefixOf(root);
  for await (const names of recordsOf(child.stdout, '\0')) for (const name of names) yield name.slice(length);
}

/** Resolves when ripgrep ends, with what it had against its arguments. `unreadable` hears what it could not read. */
export async function complaintOf(
  child: Child,
  unreadable?: (name: string, why: string) => void,
): Promise<string> {
  let last = '';
  for await (const lines of recordsOf(child.stderr, '\n'))
    for (const line of lines) {
      const failure = /^(?:rg: )?(?:\.\/)?(.*): (.*) \(os error \d+\)$/.exec(line);
      if (failure) unreadable?.(failure[1], failure[2].toLowerCase());
      else if (/\w/.test(line)) last = line.trim();
    }
  return (await child.exited).status === 2 ? last : '';
}

/** The names, relative to `root`, that ripgrep lists when given `args`. Aborting the signal cuts the list short. */
export async function listFiles(
  editor: Editor,
  root: string,
  args: readonly string[],
  signal: AbortSignal,
): Promise<string[]> {
  const child = await startRipgrep(editor, root, args, signal);
  const complaint = complaintOf(child);
  const slicer = new Slicer();
  const { length } = prefixOf(root);
  const names: string[] = [];
  for await (const batch of recordsOf(child.stdout, '\0')) {
    for (const name of batch)
      if (names.length < MAX_FILES && names.push(name.slice(length)) === MAX_FILES) child.kill();
    if (slicer.due) await slicer.pause();
  }
  if (await complaint) throw new UserError(`ripgrep: ${await complaint}`);
  return names;
}
