import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** What marks the top of a working copy. */
const REPOSITORY_MARKS = ['.git', '.hg', '.jj', '.svn'];
/** What marks a project that is under no version control. */
const MANIFESTS = ['package.json', 'tsconfig.json', 'Cargo.toml', 'go.mod', 'pyproject.toml', 'Makefile'];

/** The nearest folder, from `directory` up, that holds one of `names`. */
export function findUpward(directory: string, names: readonly string[]): string | null {
  for (let folder = directory; ; folder = dirname(folder)) {
    if (names.some((name) => existsSync(join(folder, name)))) return folder;
    if (folder === dirname(folder)) return null;
  }
}

/** The top of the project that holds a folder: its repository, else the nearest manifest's folder, else itself. */
export function projectRoot(directory: string): string {
  return findUpward(directory, REPOSITORY_MARKS) ?? findUpward(directory, MANIFESTS) ?? directory;
}
