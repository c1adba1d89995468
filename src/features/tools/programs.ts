// Finding a program, and telling whether running it would run a project's own code.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { type Buffer, type Editor, TrustedFolders, UserError } from '../../api';

/** Where package managers put a project's own programs. */
const PROJECT_BINS = ['node_modules/.bin', '.venv/bin'];
/** These prefer a project's own packages to the user's. */
const RUNNERS = /^(npx|npm|pnpm|yarn|bunx?|bundle|uv|poetry|cargo)$/;

/** What programs are looked up for: a buffer, or as much of one as matters. */
export type Subject = Pick<Buffer, 'file' | 'directory' | 'mode' | 'get'>;

/** A program that was found. */
export interface Program {
  readonly name: string;
  readonly command: readonly string[];
  readonly cwd: string;
  /** The folder that must be trusted if `needsTrust`. */
  readonly project: string;
  readonly needsTrust: boolean;
}

/** A folder and all those above it, nearest first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** Whether a path is a folder or lies under it. */
export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function isFile(path: string, mode = constants.F_OK): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function isProgram(path: string): boolean {
  return existsSync(path) && isFile(path, constants.X_OK);
}

function pathFolders(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
}

export function onPath(name: string): string | undefined {
  return pathFolders()
    .map((folder) => join(folder, name))
    .find(isProgram);
}

export function inProject(name: string, directory: string): string | undefined {
  return ancestors(directory)
    .flatMap((folder) => PROJECT_BINS.map((bin) => join(folder, bin, name)))
    .find(isProgram);
}

/** The program that the user's settings name. */
export function namedProgram(name: string, project: string, directory: string): string | undefined {
  return name.includes('/')
    ? [resolve(project, name)].find(isProgram)
    : (onPath(name) ?? inProject(name, directory));
}

/** Whether a command runs a file that came with the project. */
export function runsProjectFile(
  [program, ...args]: readonly string[],
  project: string,
  directory: string,
): boolean {
  const packages = ancestors(directory).flatMap((folder) =>
    PROJECT_BINS.map((bin) => join(folder, dirname(bin))),
  );
  // A loose file in the home folder does not make all that is installed under it the project's.
  const owned = isInside(process.env.HOME ?? '', project) && pathFolders().includes(dirname(program));
  const folders = owned ? packages : [project, ...packages];
  const isOwned = (path: string): boolean => folders.some((folder) => isInside(path, folder));
  return (
    isOwned(program) ||
    isOwned(realpathSync(program)) ||
    RUNNERS.test(basename(program)) ||
    // As in `node tools/server.js`.
    args.some((arg) => isInside(resolve(project, arg), project) && isFile(resolve(project, arg))) ||
    args.some((arg) => isOwned(resolve(project, arg)) && isFile(resolve(project, arg)))
  );
}

export function isTrusted(editor: Editor, { needsTrust, project }: Program): boolean {
  return !needsTrust || editor.part(TrustedFolders).has(project);
}

/** Asks for the trust that a program lacks, and throws if that is refused. */
export async function requireTrust(editor: Editor, program: Program): Promise<void> {
  if (isTrusted(editor, program)) return;
  const question = `${program.name} would run code from ${program.project}. Trust that folder?`;
  if (!(await editor.minibuffer.confirm(question, { destructive: true })))
    throw new UserError(`${program.name} was not started`);
  editor.part(TrustedFolders).set(program.project, true);
}
