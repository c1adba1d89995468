// The keymaps and themes that come with Quire. Tests vouch for them, so they are read with no checks.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shippedPath } from '../base/package-root';

export type FileKind = 'keymap' | 'theme';

/** The path of the shipped file of that name, if there is one. */
export function findShipped(kind: FileKind, name: string): string | undefined {
  const path = /^[\w-]+$/.test(name) ? shippedPath(`${kind}s`, `${name}.json`) : undefined;
  return path && existsSync(path) ? path : undefined;
}

/** A shipped file, after those that it extends. */
export function readShipped<T>(path: string): T[] {
  const file = JSON.parse(readFileSync(path, 'utf8')) as T & { extends?: string | string[] };
  const parents = [file.extends ?? []]
    .flat()
    .flatMap((name) => readShipped<T>(join(dirname(path), name.endsWith('.json') ? name : `${name}.json`)));
  return [...parents, file];
}
