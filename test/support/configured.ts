import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Session, SessionOptions } from '../../src/app/session';
import { Configuration } from '../../src/config/configuration';
import { formatProblem } from '../../src/config/problems';
import { folderWith, start } from './sessions';

/** A session whose configuration folder, which is also its working folder, holds `files`. */
export async function configured(
  t,
  files: Record<string, string | Uint8Array | object>,
  options: SessionOptions = {},
) {
  const asText = (content) =>
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2);
  const folder = folderWith(
    t,
    Object.fromEntries(Object.entries(files).map(([name, each]) => [name, asText(each)])),
  );
  const session = await start(t, { cwd: folder, folders: { config: folder }, ...options });
  return {
    session,
    folder,
    /** Replaces a file's text in the editor and saves it, then goes back to the buffer that was current. */
    async save(name: string, content: string | object) {
      const { buffer: current, editor } = session;
      const buffer = await editor.visit(join(folder, name));
      editor.windows.switchTo(buffer);
      buffer.replace(0, buffer.length, asText(content) as string);
      await session.command('save-buffer');
      editor.windows.switchTo(current);
    },
    write: (name: string, content: string | object) => writeFileSync(join(folder, name), asText(content)),
  };
}

/** The configuration's mistakes, as the user is told them. */
export function problemsOf({ editor }: Session) {
  return editor.part(Configuration).problems.map((problem) => formatProblem(problem, [editor.host.cwd]));
}
