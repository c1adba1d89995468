// Formatting by command and on saving.
import {
  activeRegion,
  type Buffer,
  type Change,
  type CommandContext,
  describeError,
  type Editor,
  keyHint,
  saveBuffer,
  UserError,
} from '../../api';
import { chooseFormatter, type Formatter } from './formatters';
import { formatOnSaveTimeout } from './settings';

const COMMAND_TIMEOUT_MS = 30_000;
/** How long a person's save waits for a formatter before it writes the file as it is. */
const SAVE_WAIT_MS = 150;

/** Makes a formatter's edits as one step of undo, if the buffer still has the version that it saw. */
function applyEdits(buffer: Buffer, name: string, change: Change, version: number): void {
  if (buffer.version !== version)
    throw new UserError(`${buffer.name} changed while ${name} worked; nothing was edited`);
  buffer.history.boundary();
  buffer.apply(change);
  buffer.history.boundary();
}

/** Formats, and tells the user how it went. */
export async function formatAndReport(editor: Editor, buffer: Buffer, formatter: Formatter): Promise<void> {
  const { version } = buffer;
  const change = await inTime(COMMAND_TIMEOUT_MS, formatter.name, (signal) => formatter.edits(signal));
  applyEdits(buffer, formatter.name, change, version);
  editor.message(change.length > 0 ? `Formatted by ${formatter.name}` : 'Already formatted');
}

export async function formatCommand({ editor, buffer }: CommandContext): Promise<void> {
  // This throws if the buffer can't be edited.
  buffer.apply([]);
  const region = activeRegion(buffer) ?? (buffer.narrowed ? { from: buffer.start, to: buffer.end } : null);
  const formatter = await chooseFormatter(editor, buffer, region);
  const { findServers, isTrusted, requireTrust } = await import('../tools');
  if ('lack' in formatter) {
    const waitsForTrust = buffer.file && findServers(buffer).plans.some((plan) => !isTrusted(editor, plan));
    if (waitsForTrust) return editor.run('lsp-format');
    throw new UserError(formatter.lack);
  }
  if (formatter.program) await requireTrust(editor, formatter.program);
  editor.scheduler.spawn(`formatting with ${formatter.name}`, () =>
    formatAndReport(editor, buffer, formatter),
  );
}

/** Rejects once the formatter has had its time. */
function inTime<T>(ms: number, name: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new UserError(`${name} took too long`));
      controller.abort();
    }, ms);
    void work(controller.signal)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Whether the save under way is the second, which writes what a slow formatter made. */
class Resaving {
  now = false;
}

/** Once the file is written, makes the edits of a formatter that missed the save, and saves again. */
async function catchUp(
  editor: Editor,
  buffer: Buffer,
  { name }: Formatter,
  edits: Promise<Change>,
  version: number,
): Promise<void> {
  const change = await edits;
  if (change.length === 0) return;
  const resave = async (): Promise<void> => {
    if (!buffer.file || buffer.modified) return;
    applyEdits(buffer, name, change, version);
    buffer.part(Resaving).now = true;
    await saveBuffer(editor, buffer, buffer.file).finally(() => (buffer.part(Resaving).now = false));
  };
  editor.loop.enqueue(resave).catch((error: unknown) => editor.reportError(error));
}

/**
 * Never throws and never asks, so the save goes on whatever happens. A person's save waits only for a moment. That of
 * a script or a macro waits for the whole time allowed, since it must give the same result every time.
 */
export async function formatForSaving(editor: Editor, buffer: Buffer): Promise<void> {
  if (buffer.part(Resaving).now) return;
  const excuse = (error: unknown): void =>
    editor.message(`Saved ${buffer.name} unformatted: ${describeError(error)}`);
  const afterSaving = (work: () => unknown): void => {
    const remove: () => void = editor.hooks.add(
      'after-save',
      (_, saved) => saved === buffer && (remove(), work()),
    );
  };
  try {
    const formatter = await chooseFormatter(editor, buffer, null);
    if ('lack' in formatter) {
      if (buffer.get('formatter') !== 'auto') throw new UserError(formatter.lack);
      return;
    }
    const { name, program } = formatter;
    if (program && !(await import('../tools')).isTrusted(editor, program))
      throw new UserError(
        `${name} needs this folder's trust, which ${keyHint(editor, 'format-buffer')} asks for`,
      );
    const { version } = buffer;
    const edits = inTime(buffer.get(formatOnSaveTimeout) * 1000, name, (signal) => formatter.edits(signal));
    const hurried = editor.host.interactive && !editor.loop.playing;
    const moment = (): Promise<null> => new Promise((resolve) => setTimeout(resolve, SAVE_WAIT_MS, null));
    const change = await (hurried ? Promise.race([edits, moment()]) : edits);
    if (change) applyEdits(buffer, name, change, version);
    else afterSaving(() => catchUp(editor, buffer, formatter, edits, version).catch(excuse));
  } catch (error) {
    afterSaving(() => excuse(error));
  }
}
