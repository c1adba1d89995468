import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { UserError } from '../base/errors';
import { shippedPath } from '../base/package-root';

async function readJson(path: string): Promise<unknown> {
  const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  try {
    return JSON.parse(text);
  } catch {
    return (await import('jsonc-parser')).parse(text, [], { allowTrailingComma: true });
  }
}

/** A keymap or theme file, given by shipped name or by path, after those that it extends. */
export async function readChain<T>(
  kind: 'keymap' | 'theme',
  name: string,
  folder: string,
  within: readonly string[] = [],
): Promise<T[]> {
  const shipped = shippedPath(`${kind}s`, `${name}.json`);
  const path = existsSync(shipped) ? shipped : resolve(folder, name);
  if (!existsSync(path)) throw new UserError(`Unknown ${kind} \`${name}\``);
  if (within.includes(path)) throw new UserError(`${path} extends itself`);
  const file = (await readJson(path)) as T & { extends?: string | string[] };
  const chain: T[] = [];
  for (const parent of [file.extends ?? []].flat())
    chain.push(...(await readChain<T>(kind, parent, dirname(path), [...within, path])));
  return [...chain, file];
}
