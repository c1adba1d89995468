import type { Readable } from 'node:stream';
import {
  abbreviateFileName,
  type Child,
  type CommandContext,
  confirmReplacingJob,
  decodeStream,
  describeExit,
  type Editor,
  type Exit,
  LocationList,
  pushMark,
  Quit,
  type Range,
  requireRegion,
  Slicer,
  startJob,
  startProcess,
  Text,
  throughShell,
  UserError,
  withProgress,
} from '../../api';
import { encodeUtf8, feedProcess, MAX_OUTPUT_UNITS, withMergedOutput } from '../../api/internal';

const OUTPUT_BUFFER = '*Shell Command Output*';
const ASYNC_BUFFER = '*Async Shell Command*';
/** Output goes to the echo area if it takes at most this share of the screen's rows. */
const ECHO_SHARE = 0.25;
/** How often the spinner turns while a command runs. */
const SPIN_MS = 250;
const FINAL_AMPERSAND = /(?<![&\\])&\s*$/;

function* encoded(text: Text, { from, to }: Range): Generator<Uint8Array> {
  for (const chunk of text.chunks(from, to)) yield encodeUtf8(chunk);
}

async function collect(child: Child, stream: Readable): Promise<Text> {
  const slicer = new Slicer();
  let text = Text.of('');
  for await (const part of decodeStream(stream)) {
    text = text.replace(text.length, text.length, part);
    if (text.length > MAX_OUTPUT_UNITS) {
      child.kill();
      throw new UserError('The command wrote too much, and was stopped');
    }
    if (slicer.due) await slicer.pause();
  }
  return text;
}

/** Runs a program to its end, with a range of the buffer as its input. */
function run(
  { editor, buffer, signal }: CommandContext,
  program: readonly string[],
  input: Range,
  cwd = buffer.directory,
): Promise<{ exit: Exit; output: Text; errors: Text }> {
  return withProgress(editor, 'Running', { quiet: true }, async (progress) => {
    const { text } = buffer;
    const child = await startProcess(editor, program, { cwd, signal });
    const spin = (): void => {
      progress.update();
      stopSpinning = editor.scheduler.after(SPIN_MS, 'showing progress', spin);
    };
    let stopSpinning = editor.scheduler.after(SPIN_MS, 'showing progress', spin);
    const [exit, output, errors] = await Promise.all([
      child.exited,
      collect(child, child.stdout),
      collect(child, child.stderr),
      feedProcess(child, encoded(text, input)),
    ]).finally(() => stopSpinning());
    if (signal.aborted) throw new Quit();
    return { exit, output, errors };
  });
}

/** Puts output in its buffer, and shows it in the echo area if it is short, else in a window. */
function show(editor: Editor, output: Text, exit: Exit, directory = editor.buffer.directory): void {
  const buffer = editor.buffers.fill(OUTPUT_BUFFER, '');
  buffer.withoutReadOnly(() => buffer.apply([{ from: 0, to: 0, insert: output }]));
  Object.assign(buffer, { point: 0, modified: false, directory });
  const failure = exit.status === 0 ? '' : `Shell command ${describeExit(exit)}`;
  const rows = Math.max(1, editor.host.rows * ECHO_SHARE);
  if (output.length === 0) return editor.message(`(${failure || 'Shell command succeeded'} with no output)`);
  if (output.lineCount - 1 <= rows && output.length <= rows * editor.host.columns)
    return editor.message(output.toString().replace(/\n$/, '') + (failure && `\n(${failure})`));
  editor.windows.display(buffer).point = 0;
  editor.message(failure);
}

async function runAndShow(context: CommandContext, commandLine: string, input: Range): Promise<void> {
  const { exit, output } = await run(context, withMergedOutput(commandLine), input);
  show(context.editor, output, exit);
}

/** Replaces a range by what a command makes of it, unless that fails. */
async function runAndReplace(context: CommandContext, commandLine: string, range: Range): Promise<void> {
  const { editor, buffer } = context;
  if (buffer.readOnly) throw new UserError(`Buffer is read-only: ${buffer.name}`);
  const { version } = buffer;
  const { exit, output, errors } = await run(context, throughShell(commandLine), range);
  if (exit.signal || (exit.status !== 0 && errors.length > 0)) return show(editor, errors, exit);
  if (buffer.version !== version) {
    show(editor, output, exit);
    throw new UserError(`${buffer.name} changed while the command ran; its output is in ${OUTPUT_BUFFER}`);
  }
  buffer.apply([{ ...range, insert: output }]);
  pushMark(buffer, range.from + output.length);
  buffer.point = range.from;
  if (errors.length > 0) show(editor, errors, exit);
  else if (exit.status !== 0) editor.message(`Shell command ${describeExit(exit)}`);
}

async function readCommand(editor: Editor, prompt: string): Promise<string> {
  const commandLine = await editor.minibuffer.read({ prompt, history: 'shell-command' });
  if (commandLine.trim() === '') throw new UserError('No command was given');
  return commandLine;
}

async function runInBackground(editor: Editor, commandLine: string, directory: string): Promise<void> {
  await confirmReplacingJob(editor, ASYNC_BUFFER);
  const refresh = (): Promise<void> => runInBackground(editor, commandLine, directory);
  const list = LocationList.open(editor, ASYNC_BUFFER, { mode: 'shell-command-mode', directory, refresh });
  list.show();
  await startJob(editor, list, commandLine, {
    onExit: (exit) => editor.message(`${commandLine.trim()}: ${describeExit(exit)}`),
  });
}

export async function shellCommand(context: CommandContext): Promise<void> {
  const { editor, buffer, prefix } = context;
  const commandLine = await readCommand(editor, 'Shell command: ');
  const background = FINAL_AMPERSAND.exec(commandLine);
  if (background) return runInBackground(editor, commandLine.slice(0, background.index), buffer.directory);
  await (prefix === null ? runAndShow : runAndReplace)(context, commandLine, {
    from: buffer.point,
    to: buffer.point,
  });
}

export async function asyncShellCommand({ editor, buffer }: CommandContext): Promise<void> {
  const commandLine = await readCommand(editor, 'Async shell command: ');
  await runInBackground(editor, commandLine.replace(FINAL_AMPERSAND, ''), buffer.directory);
}

export async function shellCommandOnRegion(context: CommandContext, replace: boolean): Promise<void> {
  requireRegion(context.buffer);
  const commandLine = await readCommand(context.editor, 'Shell command on region: ');
  await (replace ? runAndReplace : runAndShow)(context, commandLine, requireRegion(context.buffer));
}

export interface ShellOptions {
  readonly directory: string;
  /** A final `&` in the answer asks for this too. */
  readonly background: boolean;
  readonly prompt?: string;
  /** Makes the shell's input from the answer. */
  readonly expand?: (answer: string) => string;
}

export async function askAndRun(context: CommandContext, options: ShellOptions): Promise<void> {
  const { editor } = context;
  const { directory, prompt = `Shell command in ${abbreviateFileName(directory)}: ` } = options;
  const typed = (await readCommand(editor, prompt)).trim();
  const answer = typed.replace(FINAL_AMPERSAND, '').trim();
  if (answer === '') throw new UserError('No command was given');
  const commandLine = options.expand?.(answer) ?? answer;
  if (options.background || answer !== typed) return runInBackground(editor, commandLine, directory);
  const { exit, output } = await run(context, withMergedOutput(commandLine), { from: 0, to: 0 }, directory);
  show(editor, output, exit, directory);
}
