import { promises as fs } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describeError, UserError } from '../base/errors';
import type { Text } from '../text/text';
import { encodeUtf8 } from '../text/utf8';
import type { FileFormat } from './format';

function* encoded(text: Text, format: FileFormat): Generator<Uint8Array> {
  if (format.byteOrderMark) yield encodeUtf8('\ufeff');
  for (const chunk of text.chunks()) yield encodeUtf8(format.crlf ? chunk.replaceAll('\n', '\r\n') : chunk);
}

/** Replaces a file in one step: at any moment it holds all of its old content or all of the new. */
export async function writeFile(path: string, text: Text, format: FileFormat): Promise<void> {
  const target = await fs.realpath(path).catch(() => path);
  const old = await fs.stat(target).catch(() => null);
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
  try {
    const handle = await fs.open(temporary, 'wx', old ? 0o600 : 0o666);
    try {
      for (const bytes of encoded(text, format)) await handle.writeFile(bytes);
      if (old) await handle.chmod(old.mode);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.rm(temporary, { force: true }).catch(() => {});
    throw new UserError(`Could not save ${path}: ${describeError(error)}`);
  }
}
