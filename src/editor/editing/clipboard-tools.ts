// Runs the desktop's clipboard programs. One that can't be started is taken off the list, and the next is tried.
import { spawn } from 'node:child_process';
import { errorCode } from '../../base/errors';
import type { Editor } from '../editor';
import { runProcess } from '../processes/processes';

/** A yank waits no longer than this for the clipboard. */
const PASTE_TIMEOUT_MS = 1000;
const COPY_TIMEOUT_MS = 5000;

/** The programs that write and read a desktop's clipboard. */
export interface ClipboardTool {
  readonly copy: readonly string[];
  readonly paste: readonly string[];
}

/** On X and Wayland the program leaves a child behind to serve the text, which must outlive the editor. */
function copyWith([program, ...args]: readonly string[], text: string): Promise<boolean> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { cwd: '/', detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    const timer = setTimeout(() => child.kill('SIGKILL'), COPY_TIMEOUT_MS).unref();
    const end = (status: unknown): void => {
      clearTimeout(timer);
      resolve(status === 0);
    };
    child.on('error', end).on('exit', end).unref();
    child.stdin.on('error', () => {}).end(text);
  });
}

/** Writes the clipboard, and returns the text as a later read will give it. */
export async function copyTo(tools: ClipboardTool[], text: string): Promise<string> {
  // After a failed copy the tool would paste something stale in place of the kill, so it is not used again.
  while (tools.length > 0 && !(await copyWith(tools[0].copy, text))) tools.shift();
  return Buffer.from(text).toString();
}

/** The clipboard's text; null if it has none or does not answer. */
export async function pasteFrom(editor: Editor, tools: ClipboardTool[]): Promise<string | null> {
  for (; tools.length > 0; tools.shift()) {
    try {
      const signal = AbortSignal.timeout(PASTE_TIMEOUT_MS);
      const { status, stdout } = await runProcess(editor, tools[0].paste, { cwd: '/', signal });
      return status === 0 ? stdout.toString() : null;
    } catch (error) {
      if (!errorCode(error)) return null;
    }
  }
  return null;
}
