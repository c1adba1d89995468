import { UserError } from '../../base/errors';
import type { Editor } from '../editor';
import type { ProcessOptions } from './processes';

/** Shows a line, runs a program, copies what it prints to the terminal, and writes its status to descriptor 3. */
const SHOW_AND_RUN = 'printf "%s\\n" "$0" >/dev/tty; { "$@" 2>&1 3>&-; echo $? >&3; } | tee /dev/tty';
const MAX_OUTPUT_BYTES = 64 << 20;

/** What `runInTerminal` takes. */
export interface TerminalRunOptions extends Omit<ProcessOptions, 'signal'> {
  readonly input?: string | Uint8Array;
  /** A line for the user to read first. */
  readonly heading?: string;
}

/**
 * Runs a program that must talk to the user, as one that asks for a password does. It has the real terminal as
 * `/dev/tty`, and the editor stands still until it ends. `output` is all that it printed, and `status` is null if it was
 * interrupted. Throws a `UserError` if there is no terminal.
 */
export async function runInTerminal(
  editor: Editor,
  commandLine: readonly string[],
  { cwd = editor.buffer.directory, env, input = '', heading = '' }: TerminalRunOptions = {},
): Promise<{ readonly status: number | null; readonly output: Uint8Array }> {
  const { spawnSync } = await import('node:child_process');
  const result = editor.host.lendTerminal?.(() =>
    spawnSync('/bin/sh', ['-c', SHOW_AND_RUN, heading.replace(/\p{Cc}/gu, ' '), ...commandLine], {
      cwd,
      env: { ...process.env, ...env },
      input,
      stdio: ['pipe', 'pipe', 'ignore', 'pipe'],
      maxBuffer: MAX_OUTPUT_BYTES,
    }),
  );
  if (!result) throw new UserError(`There is no terminal for ${commandLine[0]}`);
  if (!result.output) throw new UserError(`Can't run ${commandLine[0]}: ${result.error?.message}`);
  const status = String(result.output[3]).trim();
  return { status: status === '' ? null : Number(status), output: result.stdout };
}
