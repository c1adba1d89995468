import { UserError } from '../../base/errors';
import { Slicer } from '../../base/scheduler';
import { concat, type RichText, styled, type StyledText } from '../../buffer/styled-text';
import type { Editor } from '../editor';
import type { LocationList } from '../widgets/locations';
import { type Child, type Exit, type ProcessOptions, startProcess, throughShell } from './processes';
import { decodeStream, type Pen, renderLine } from './program-output';
import { inWords } from '../prompts/wording';
import { JobStatus } from './job-status';

/** A longer line is handled in parts. */
const MAX_LINE_UNITS = 1 << 14;
/** How many lines go into the buffer in one change. */
const BATCH_LINES = 50;
/** Output past this many faces and buttons is left plain, which bounds their memory. */
const MAX_SPANS = 300_000;
/** A program that writes more than this is stopped. */
export const MAX_OUTPUT_UNITS = 1 << 28;

/** A shell command whose two outputs come in one stream, and so in the order written. */
export function withMergedOutput(commandLine: string): string[] {
  return ['/bin/sh', '-c', 'exec "$@" 2>&1', 'sh', ...throughShell(commandLine)];
}

/** Such as `finished` or `exited with code 2`. */
export function describeExit({ status, signal }: Exit): string {
  return signal ? `killed by ${signal}` : status === 0 ? 'finished' : `exited with code ${status}`;
}

/** Asks before a buffer whose program still runs is used for another. */
export async function confirmReplacingJob(editor: Editor, name: string): Promise<void> {
  if (!editor.buffers.find(name)?.peek(JobStatus)?.child) return;
  if (
    !(await editor.minibuffer.confirm(
      `A command is still running in ${name}; ${inWords(editor, 'kill', 'stop')} it?`,
      {
        destructive: true,
      },
    ))
  )
    throw new UserError(`${name} is in use`);
}

/** Follows a child in the mode line of a list's buffer, where `kill-compilation` finds it, while `read` reads. */
export function watchJob(
  editor: Editor,
  list: LocationList,
  child: Child,
  read: () => Promise<RichText>,
): void {
  const status = list.buffer.part(JobStatus);
  status.show(child, styled('running', 'warning'));
  child.stdin.end();
  let ended: () => void;
  list.filled = new Promise((resolve) => (ended = resolve));
  editor.scheduler.spawn(`filling ${list.buffer.name}`, async () => {
    let label: RichText = styled('failed', 'error');
    try {
      label = await read();
    } finally {
      child.kill();
      if (status.child === child) status.show(null, label);
      ended();
    }
  });
}

async function copyOutput(
  list: LocationList,
  child: Child,
  mark: (line: StyledText) => RichText,
): Promise<void> {
  const slicer = new Slicer();
  let pen: Pen = {};
  let spanCount = 0;
  /** The unfinished last line as it came, and where it is shown for now. */
  let pending = '';
  let from = list.buffer.length;
  const finished = (raw: string, end: string): RichText => {
    const rendered = renderLine(raw, pen);
    pen = rendered.pen;
    if (spanCount > MAX_SPANS) return rendered.line.text + end;
    const line = concat(mark(rendered.line), end);
    spanCount += typeof line === 'string' ? 0 : line.spans.length;
    return line;
  };
  const add = (parts: RichText[]): void => {
    list.append(concat(...parts), { from, following: true });
    from = list.buffer.length;
  };
  for await (const text of decodeStream(child.stdout)) {
    const lines = (pending + text).split('\n');
    pending = lines.pop()!;
    for (let index = 0; index < lines.length && !list.signal.aborted; index += BATCH_LINES) {
      add(lines.slice(index, index + BATCH_LINES).map((line) => finished(line, '\n')));
      if (slicer.due) await slicer.pause();
    }
    if (pending.length > MAX_LINE_UNITS) {
      add([finished(pending, '')]);
      pending = '';
    }
    list.append(renderLine(pending, pen).line, { from, following: true });
    if (from > MAX_OUTPUT_UNITS) child.kill();
    if (slicer.due) await slicer.pause();
  }
  if (pending !== '') add([finished(pending, '\n')]);
}

/** How a job is started and its output shown. */
export interface JobOptions extends Pick<ProcessOptions, 'env'> {
  /** Adds buttons to a finished line. */
  readonly mark?: (line: StyledText) => RichText;
  readonly onExit: (exit: Exit) => void;
}

/** Starts a shell command, and streams its output to the end of a list until it ends or the list does. */
export async function startJob(
  editor: Editor,
  list: LocationList,
  commandLine: string,
  { env, mark = (line) => line, onExit }: JobOptions,
): Promise<void> {
  const { buffer, signal } = list;
  const child = await startProcess(editor, withMergedOutput(commandLine), {
    cwd: buffer.directory,
    env,
    signal,
  });
  child.stderr.resume();
  watchJob(editor, list, child, async () => {
    await copyOutput(list, child, mark);
    const exit = await child.exited;
    if (!signal.aborted) onExit(exit);
    return styled(exit.signal ? 'killed' : `exit ${exit.status}`, exit.status === 0 ? 'success' : 'error');
  });
}
