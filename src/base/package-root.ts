import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(__dirname);

/** The path of something that ships with Quire, such as `keymaps/emacs.json`. */
export function shippedPath(...segments: string[]): string {
  return join(ROOT, ...segments);
}
