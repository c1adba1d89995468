// Asks what to replace, and runs the replacement in the current buffer.
import {
  activeRegion,
  type Buffer,
  type CommandContext,
  counted,
  type Editor,
  ignoresCase,
  patternFor,
  ProgressReporter,
  pushMark,
  type Query,
  Quit,
  readOverOffer,
  UserError,
} from '../../api';
import { QueryReplace } from './query-replace';
import type { Replacement } from './replacement';

const HISTORY = 'query-replace';
/** The most selected text that is offered as the text to replace. */
const MAX_OFFERED_UNITS = 1000;

/** The last replacement, which an empty answer repeats. */
class LastReplacement {
  pair: { from: string; to: string } | null = null;
}

/** Asks what the matches of a query become. A bad regular expression is refused first. */
export async function readReplacement(
  editor: Editor,
  buffer: Buffer,
  label: string,
  query: Query,
): Promise<string> {
  patternFor(buffer, query);
  const to = await editor.minibuffer.read({ prompt: `${label} ${query.text} with: `, history: HISTORY });
  editor.part(LastReplacement).pair = { from: query.text, to };
  return to;
}

/** Asks for both halves of a replacement. A prefix argument asks for whole words, or if negative, to go backward. */
export async function readArguments(
  { editor, buffer, prefix, count }: CommandContext,
  verb: string,
  kind: 'literal' | 'regexp',
  where = '',
  initial = '',
): Promise<Replacement> {
  const backward = count < 0;
  const delimited = prefix !== null && !backward;
  const label = [verb, backward && 'backward', delimited && 'word', kind === 'regexp' && kind, where]
    .filter(Boolean)
    .join(' ');
  const { pair } = editor.part(LastReplacement);
  const prompt = `${label}${pair ? ` (default ${pair.from} → ${pair.to})` : ''}: `;
  const typed = await readOverOffer(editor, { prompt, initial, history: HISTORY });
  const text = typed || pair?.from;
  if (!text) throw new UserError('Nothing to replace');
  const ignoreCase = ignoresCase(buffer, text, kind === 'regexp');
  const query: Query = { text, kind: delimited && kind === 'literal' ? 'word' : kind, delimited, ignoreCase };
  return { query, backward, to: typed ? await readReplacement(editor, buffer, label, query) : pair!.to };
}

/** Replaces in the active region, or else from point on, and says how many. */
export async function replaceInBuffer(
  { editor, buffer, signal }: CommandContext,
  replacement: Replacement,
  asking: boolean,
  range = activeRegion(buffer) ??
    (replacement.backward
      ? { from: buffer.start, to: buffer.point }
      : { from: buffer.point, to: buffer.end }),
): Promise<void> {
  const progress = new ProgressReporter(editor, 'Replacing', { max: 1, quiet: true });
  const run = new QueryReplace(editor, buffer, replacement, range, signal, (share) => progress.update(share));
  if (activeRegion(buffer)) buffer.point = replacement.backward ? range.to : range.from;
  buffer.markActive = false;
  pushMark(buffer);
  try {
    await run.run(asking);
  } catch (error) {
    if (error instanceof Quit && run.count > 0)
      error.message = `Quit after replacing ${counted(run.count, 'occurrence')}`;
    throw error;
  } finally {
    progress.cancel();
  }
  editor.message(`Replaced ${counted(run.count, 'occurrence')}`);
}

function requireWritable({ readOnly, name }: Buffer): void {
  if (readOnly) throw new UserError(`Buffer is read-only: ${name}`);
}

/** The whole of a replacing command. */
export async function replace(
  context: CommandContext,
  kind: 'literal' | 'regexp',
  asking: boolean,
): Promise<void> {
  requireWritable(context.buffer);
  const where = activeRegion(context.buffer) ? 'in region' : '';
  await replaceInBuffer(
    context,
    await readArguments(context, asking ? 'Query replace' : 'Replace', kind, where),
    asking,
  );
}

/** Replaces as other editors do: all through the buffer, unless several lines are selected. */
export async function replaceThroughout(context: CommandContext): Promise<void> {
  const { buffer } = context;
  requireWritable(buffer);
  const region = activeRegion(buffer);
  const lines = region && buffer.lineEnd(region.from) < region.to ? region : null;
  const initial =
    region && !lines ? buffer.slice(region.from, Math.min(region.to, region.from + MAX_OFFERED_UNITS)) : '';
  const replacement = await readArguments(
    context,
    'Replace',
    'literal',
    lines ? 'in selection' : '',
    initial,
  );
  buffer.markActive = false;
  await replaceInBuffer(context, replacement, true, lines ?? { from: buffer.start, to: buffer.end });
}
