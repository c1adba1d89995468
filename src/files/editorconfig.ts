import { Buffer as Bytes } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from './decode-text';

/** A bigger file is no list of settings. */
const MAX_BYTES = 1 << 18;

function readIfPlain(path: string): Uint8Array | null {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= MAX_BYTES ? readFileSync(path) : null;
  } catch {
    // A folder above that can't be searched has nothing to say.
    return null;
  }
}

/** What the `.editorconfig` files above a file say of it; null, with no library loaded, if there are none. */
export async function editorConfigFor(path: string): Promise<Readonly<Record<string, unknown>> | null> {
  const files = [];
  for (let below = path; dirname(below) !== below; below = dirname(below)) {
    const name = join(dirname(below), '.editorconfig');
    const bytes = readIfPlain(name);
    if (!bytes) continue;
    const text = await decodeText(bytes);
    files.push({ name, contents: Bytes.from(text) });
    if (/^\s*root\s*=\s*true\s*$/im.test(text.split(/^\s*\[/m, 1)[0])) break;
  }
  if (files.length === 0) return null;
  const { parseFromFilesSync } = await import('editorconfig');
  return parseFromFilesSync(path, files, { unset: true });
}
