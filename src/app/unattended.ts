// What `--batch` and `--script` share: a session whose messages go to standard error, and `--print`.
import { describeError } from '../base/errors';
import { MissingFile } from '../config/configuration';
import { encodeBuffer } from '../files/encode';
import type { Arguments } from './arguments';
import { Session, type SessionOptions } from './session';
import { stuckError } from './settle';

/** Text with its control characters spelled out, so that those from names and files never reach the terminal. */
export function visibly(text: string): string {
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `\\${code.toString(8)}`;
  });
}

/** Writes a line to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${visibly(text)}\n`);
}

/** Resolves with whether anyone is still reading. */
export function write(bytes: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(bytes, (error) => resolve(!error)));
}

/** Prints what `--print` asks for. */
export async function print(session: Session, what: string | undefined): Promise<void> {
  if (what === 'screen') await write(`${session.screen().join('\n')}\n`);
  else if (what === 'ansi') await write(session.ansi());
  else if (what === 'svg') await write(session.svg());
  else if (what === 'text')
    for (const bytes of encodeBuffer(session.buffer)) if (!(await write(bytes))) break;
}

/** Runs `work` in the session that the command line describes, and resolves with the exit status. */
export async function withSession(
  parsed: Arguments,
  defaults: SessionOptions,
  work: (session: Session) => Promise<void>,
): Promise<number> {
  const { keymap, theme, init, readOnly, columns, rows, files } = parsed;
  const given = Object.entries({ keymap, theme, init, readOnly, columns, rows }).filter(([, value]) => value);
  // An error is a message first. Holding each message back for a moment lets the fatal one be told only once.
  let held: string | null = null;
  const release = (): void => {
    if (held !== null) tell(held);
    held = null;
  };
  const onMessage = (text: string): void => {
    release();
    held = text;
    setImmediate(release);
  };
  let session: Session | undefined;
  // With nothing left for Node to wait for, a promise that is still pending will never settle.
  const stuck = new Promise<never>((_, reject) => {
    process.once('beforeExit', () =>
      reject(
        session?.editor.scheduler.pending.length
          ? stuckError(session.editor)
          : new Error('A promise that nothing will ever settle was awaited'),
      ),
    );
    process.on('uncaughtException', reject).on('unhandledRejection', reject);
  });
  const run = async (): Promise<void> => {
    session = await Session.start({
      timeout: Infinity,
      ...defaults,
      ...Object.fromEntries(given),
      ...(files.length > 0 && { files }),
      onMessage,
    });
    await work(session);
  };
  let status = 0;
  try {
    await Promise.race([run(), stuck]);
    status = session?.exitStatus ?? 0;
  } catch (error) {
    const cause = error instanceof Error ? error.message : describeError(error);
    if (held === cause) held = null;
    release();
    tell(`quire: ${cause}`);
    status = error instanceof MissingFile ? 2 : 1;
  }
  release();
  await session?.close();
  return status;
}
