import {
  activeRegion,
  type Buffer,
  type CommandContext,
  concat,
  counted,
  type Editor,
  excerptRange,
  graphemeStart,
  LocationList,
  MAX_LOCATIONS,
  type Pattern,
  type Range,
  readRegexp,
  searchIn,
  Slicer,
  smartRegexp,
  styled,
  type Text,
  UserError,
  withProgress,
} from '../../api';

/** The most matches in one line that are highlighted. */
const MAX_MARKED = 50;

/** Calls `take` with each batch of matches until it returns false, showing progress if that takes long. */
function eachBatch(
  editor: Editor,
  buffer: Buffer,
  pattern: Pattern,
  { from, to }: Range,
  signal: AbortSignal,
  take: (matches: readonly Range[]) => boolean,
): Promise<void> {
  return withProgress(editor, 'Searching', { min: from, max: to + 1, quiet: true }, async (progress) => {
    const search = searchIn(editor, buffer, pattern, { signal, onProgress: (pos) => progress.update(pos) });
    for await (const batch of search.batches(from, to)) {
      // Nothing starts at the very end: there is no line there for `^` to find.
      if (!take(batch.filter((match) => match.from < to || !endsLine(search.text, to)))) break;
    }
  });
}

function endsLine(text: Text, pos: number): boolean {
  return pos === 0 || text.charCodeAt(pos - 1) === 10;
}

export async function howMany({ editor, buffer, signal }: CommandContext): Promise<void> {
  const range = activeRegion(buffer) ?? { from: buffer.point, to: buffer.end };
  const pattern = smartRegexp(buffer, await readRegexp(editor, 'How many matches for regexp'));
  let count = 0;
  await eachBatch(editor, buffer, pattern, range, signal, ({ length }) => ((count += length), true));
  editor.message(counted(count, 'occurrence'));
}

/** A line's number and text, with its matches marked, and which part of the line that is. */
function lineEntry(text: Text, line: number, matches: readonly Range[], separator: string) {
  const start = text.startOfLine(line);
  const end = text.lineEnd(start);
  const excerpt = excerptRange(end - start, (matches.at(0)?.from ?? start) - start);
  const [from, to] = [excerpt.from, excerpt.to].map((offset) => graphemeStart(text, start + offset));
  const spans = matches
    .filter((match) => match.from < to)
    .map((match) => ({
      from: match.from - from,
      to: Math.min(to, match.to) - from,
      properties: { face: 'match' },
    }));
  const entry = concat(
    styled(`${String(line + 1).padStart(7)}${separator}`, 'compilation-line-number'),
    from > start ? '…' : '',
    { text: text.slice(from, to), spans },
    to < end ? '…' : '',
  );
  const part = {
    column: from - start,
    length: to - from,
    lineLength: end - start,
    trailing: to < end ? 1 : 0,
  };
  return { entry, part };
}

interface Listing {
  readonly buffer: Buffer;
  readonly pattern: Pattern;
  /** The pattern as it was typed. */
  readonly shown: string;
  readonly contextLines: number;
}

async function list(editor: Editor, listing: Listing, range: Range, signal: AbortSignal): Promise<void> {
  const { buffer, pattern, shown, contextLines } = listing;
  const { text, name } = buffer;
  const lines = new Map<number, Range[]>();
  let count = 0;
  await eachBatch(editor, buffer, pattern, range, signal, (batch) => {
    for (const match of batch) {
      const line = text.lineAt(match.from);
      const marked = lines.get(line) ?? lines.set(line, []).get(line)!;
      if (marked.length < MAX_MARKED) marked.push(match);
    }
    count += batch.length;
    return lines.size < MAX_LOCATIONS;
  });
  if (count === 0) return editor.message(`No matches for "${shown}"`);
  const refresh = (again: AbortSignal): Promise<void> => {
    if (!buffer.live) throw new UserError(`The buffer ${name} has been killed`);
    return list(editor, listing, { from: buffer.start, to: buffer.end }, again);
  };
  const listName = name === '*Occur*' ? '*Occur in Occur*' : '*Occur*';
  const found = LocationList.open(editor, listName, {
    mode: 'occur-mode',
    directory: buffer.directory,
    refresh,
  });
  const summary = `${lines.size < MAX_LOCATIONS ? '' : 'The first '}${counted(count, 'match')}${
    count === lines.size ? '' : ` in ${counted(lines.size, 'line')}`
  } for "${shown}" in buffer: ${name}`;
  found.append(styled(`${summary}\n`, 'bold'));
  editor.windows.display(found.buffer);
  const { endOfExcerpt } = await import('../editable-lists');
  const slicer = new Slicer(signal);
  const lastLine = text.lineAt(text.length - 1);
  let next = 0;
  for (const hit of lines.keys()) {
    const first = Math.max(next, hit - contextLines);
    if (first > next && next > 0 && contextLines > 0) found.append(styled('-------\n', 'shadow'));
    for (next = first; next <= Math.max(hit, Math.min(lastLine, hit + contextLines)); next++) {
      const matches = lines.get(next);
      const { entry, part } = lineEntry(text, next, matches ?? [], matches ? ':' : ' ');
      const column = matches ? matches[0].from - text.startOfLine(next) : 0;
      const location = { source: buffer, line: next, column };
      found.append(
        concat(matches ? found.link(entry, location) : entry, endOfExcerpt({ ...location, ...part })),
      );
      if (slicer.due) await slicer.pause();
    }
  }
  editor.message(summary);
}

/** Lists the lines of the region or buffer that match, with as many lines of context as the argument says. */
export function listMatchingLines(
  { editor, buffer, prefix, count, signal }: CommandContext,
  pattern: Pattern,
  shown: string,
): Promise<void> {
  const listing = { buffer, pattern, shown, contextLines: prefix === null ? 0 : Math.abs(count) };
  return list(editor, listing, activeRegion(buffer) ?? { from: buffer.start, to: buffer.end }, signal);
}

export async function occur(context: CommandContext): Promise<void> {
  const text = await readRegexp(context.editor, 'List lines matching regexp');
  await listMatchingLines(context, smartRegexp(context.buffer, text), text);
}
