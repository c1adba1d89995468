// Choosing what formats a buffer: an outside program, or a language server.
import {
  adoptIndentHabit,
  type Buffer,
  type Change,
  describeExit,
  type Editor,
  indentTabsMode,
  type Range,
  runProcess,
  Slicer,
  standardIndent,
  tabWidth,
  type Text,
  UserError,
} from '../../api';
import type { FormatterPlan, Program } from '../tools';
import { leastEdits, withStandIns } from './least-edits';

/** A bigger buffer is not sent to a formatter. */
const MAX_UNITS = 8 << 20;

/** One way to format a buffer or its region. */
export interface Formatter {
  readonly name: string;
  /** The program that it runs, which may need trust. */
  readonly program?: Program;
  /** The edits for the text that the buffer has at the call. */
  edits(signal: AbortSignal): Promise<Change>;
}

/** How the language servers offer themselves, once any is running. */
export class ServerFormatters {
  find: (buffer: Buffer, region: Range | null) => Formatter | undefined = () => undefined;
}

/** The file's own indentation, in the protocol's words. */
export function indentationOf(buffer: Buffer): { tabSize: number; insertSpaces: boolean } {
  adoptIndentHabit(buffer);
  const tabs = buffer.get(indentTabsMode);
  return { tabSize: buffer.get(tabs ? tabWidth : standardIndent), insertSpaces: !tabs };
}

function commandOf(plan: FormatterPlan, buffer: Buffer, region: Range | null): string[] {
  const { tabSize, insertSpaces } = indentationOf(buffer);
  const { from, to } = region ?? { from: 0, to: buffer.length };
  const values: Record<string, string | number | undefined> = {
    file: buffer.file ?? buffer.name,
    indent: tabSize,
    from,
    to,
    first: buffer.text.lineAt(from) + 1,
    last: buffer.text.lineAt(Math.max(from, to - 1)) + 1,
    next: buffer.text.lineAt(Math.max(from, to - 1)) + 2,
  };
  const more = [insertSpaces ? plan.spaces : plan.tabs, region && plan.region];
  const [program, ...args] = [...plan.command, ...more.flatMap((words) => words?.split(' ') ?? [])];
  const fill = (arg: string): string =>
    arg.replace(/\{(\w+)\}/g, (all, name: string) => `${values[name] ?? all}`);
  return [program, ...args.map(fill)];
}

function outsideFormatter(
  editor: Editor,
  plan: FormatterPlan,
  buffer: Buffer,
  region: Range | null,
): Formatter {
  const { name, cwd } = plan;
  const edits = async (signal: AbortSignal): Promise<Change> => {
    if (buffer.length > MAX_UNITS) throw new UserError(`${buffer.name} is too big to format`);
    const { text } = buffer;
    const old = text.toString();
    const options = { cwd, signal, input: withStandIns(old), maxBytes: 8 * MAX_UNITS };
    const result = await runProcess(editor, commandOf(plan, buffer, region), options);
    const [output, complaint] = [result.stdout.toString(), result.stderr.toString().trim()];
    if (result.status !== 0) {
      if (complaint.includes('\n')) editor.echo.log(`${name}: ${complaint.slice(0, 4000)}`);
      throw new UserError(`${name} failed: ${complaint.split('\n', 1)[0] || describeExit(result)}`);
    }
    // A program that rewrites the file in place, or ignores it, prints nothing.
    if (output.trim() === '' && old.trim() !== '') throw new UserError(`${name} gave no text back`);
    const all = await leastEdits(old, output, 0, new Slicer(signal));
    return region && !plan.region ? editsWithin(text, all, region) : all;
  };
  return { name, program: plan, edits };
}

/**
 * Of the edits for a whole text, those on a region's lines. One that changes more than blanks may be half of a pair,
 * such as a bracket, so then the changed lines that run on from the region are taken too.
 */
export function editsWithin(text: Text, edits: Change, region: Range): Change {
  let [first, last] = [text.lineAt(region.from), text.lineAt(Math.max(region.from, region.to - 1))];
  const within = (): Change =>
    edits.filter(({ from, to }) => text.lineAt(to) >= first && text.lineAt(from) <= last);
  if (within().every(({ from, to, insert }) => (text.slice(from, to) + insert.toString()).trim() === ''))
    return within();
  for (const { from, to } of edits) if (text.lineAt(from) <= last + 1) last = Math.max(last, text.lineAt(to));
  for (const { from, to } of edits.toReversed())
    if (text.lineAt(to) >= first - 1) first = Math.min(first, text.lineAt(from));
  return within();
}

/** A formatter that the user or the project chose; else the language server; else any that is installed. */
export async function chooseFormatter(
  editor: Editor,
  buffer: Buffer,
  region: Range | null,
): Promise<Formatter | { readonly lack: string }> {
  const { findFormatters, formatter } = await import('../tools');
  const { plans, missing } = findFormatters(buffer);
  const [plan, absent] = [plans.at(0), missing.at(0)];
  const mayUseServer = !plan?.chosen && ['auto', 'server'].includes(buffer.get(formatter) as string);
  const server = mayUseServer ? editor.peek(ServerFormatters)?.find(buffer, region) : undefined;
  const lack = absent
    ? `The formatter ${absent.name} was not found; ${absent.install}`
    : 'No language server formats this buffer, and the option `formatter` names no program';
  return server ?? (plan ? outsideFormatter(editor, plan, buffer, region) : { lack });
}
