import {
  abbreviateFileName,
  activeRegion,
  type Child,
  type CommandContext,
  compilePattern as compile,
  concat,
  counted,
  describeError,
  type Editor,
  escapeRegExp,
  excerptRange,
  ignoresCase,
  locationLabel,
  LocationList,
  MAX_LOCATIONS,
  projectRoot,
  Quit,
  type Range,
  Slicer,
  type Text,
  type Query,
  readFileName,
  readRegexp,
  type RichText,
  splitsPair,
  styled,
  symbolAt,
  watchJob,
} from '../../api';
import { endOfExcerpt } from '../editable-lists';
import { type FoundFile, ProjectSearch } from './project-search';

/** A longer selection is not offered as the text to look for. */
const MAX_OFFERED_UNITS = 200;
/** No more of a line's matches than this can be in its excerpt. */
const MAX_MARKED = 300;

/** What to show of the line at `start`, with the matches that begin on it marked. */
export function excerpt(text: Text, start: number, matches: readonly Range[]): RichText {
  return describeLine(text, start, matches).shown;
}

/** A line's excerpt, and which part of the line that is. */
function describeLine(text: Text, start: number, matches: readonly Range[]) {
  const lineEnd = text.lineEnd(start);
  const length = lineEnd - start - (lineEnd > start && text.charCodeAt(lineEnd - 1) === 13 ? 1 : 0);
  const range = excerptRange(length, matches[0].from - start);
  const whole = (pos: number): number => pos - (splitsPair(text, pos) ? 1 : 0);
  const to = whole(start + range.to);
  const indentation = /^\s*/.exec(text.slice(start + range.from, to))![0].length;
  const from = whole(Math.min(matches[0].from, to, start + range.from + indentation));
  const spans = matches
    .filter((match) => match.from < Math.min(to, match.to))
    .map((match) => ({
      from: match.from - from,
      to: Math.min(to, match.to) - from,
      properties: { face: 'match' },
    }));
  const trailing = range.to < length ? 1 : 0;
  return {
    shown: concat(range.from > 0 ? '…' : '', { text: text.slice(from, to), spans }, '…'.repeat(trailing)),
    part: { column: from - start, length: to - from, lineLength: lineEnd - start, trailing },
  };
}

/** A file's matches, in a group for each line on which any begins. */
export async function* matchesByLine({ search }: FoundFile): AsyncGenerator<Range[]> {
  const { text } = search;
  let group: Range[] = [];
  let lineEnd = -1;
  for await (const batch of search.batches(0, text.length))
    for (const match of batch) {
      if (match.from > lineEnd) {
        if (group.length > 0) yield group;
        // What follows the last line end is no line.
        if (match.from === text.length && text.lineStart(match.from) === match.from) return;
        [group, lineEnd] = [[], text.lineEnd(match.from)];
      }
      if (group.length < MAX_MARKED) group.push(match);
    }
  if (group.length > 0) yield group;
}

export async function grep(
  editor: Editor,
  root: string,
  query: Query,
  only?: readonly string[],
): Promise<void> {
  const refresh = (): Promise<void> => grep(editor, root, query, only);
  const list = LocationList.open(editor, '*grep*', { mode: 'grep-mode', directory: root, refresh });
  list.append(styled(`Lines that match "${query.text}" in ${abbreviateFileName(root)}\n`, 'bold'));
  list.show({ select: true });
  const stopper = new AbortController();
  const stop = (): void => stopper.abort(new Quit());
  list.signal.addEventListener('abort', stop);
  const search = await ProjectSearch.start(editor, root, query, stopper.signal, only);
  // The search goes on after ripgrep has ended, so stopping the job must stop both.
  const { pid, stdin, stdout, stderr, exited } = search.child;
  const job: Child = { pid, stdin, stdout, stderr, exited, kill: stop };
  watchJob(editor, list, job, async () => {
    const slicer = new Slicer(stopper.signal);
    const files = new Set<string>();
    let count = 0;
    let stopped = '';
    try {
      for await (const file of search.files())
        for await (const matches of matchesByLine(file)) {
          const { text } = file.search;
          const start = text.lineStart(matches[0].from);
          const location = { source: file.path, line: text.lineAt(start), column: matches[0].from - start };
          const { shown, part } = describeLine(text, start, matches);
          const label = concat(locationLabel(file.name, location), shown);
          list.append(concat(list.link(label, location), endOfExcerpt({ ...location, ...part })));
          files.add(file.name);
          if (++count === MAX_LOCATIONS) throw new Quit();
          if (slicer.due) await slicer.pause();
        }
    } catch (error) {
      if (!(error instanceof Quit)) {
        list.append(styled(`\n${describeError(error)}\n`, 'error'));
        throw error;
      }
      stopped = 'Stopped after ';
    }
    const found =
      count === 0 && !stopped
        ? 'No matches'
        : `${stopped}${counted(count, 'line')} in ${counted(files.size, 'file')}`;
    list.append(styled(`\n${found}${search.skippedNote}\n`, 'shadow'));
    if (!list.signal.aborted) editor.message(found + search.skippedNote);
    return counted(count, 'line');
  });
}

/** Searches the project, or with `here`, the buffer's folder. */
export async function findRegexp({ editor, buffer, prefix }: CommandContext, here = false): Promise<void> {
  const { from, to } = activeRegion(buffer) ?? symbolAt(buffer, buffer.point);
  const offered =
    from < to && to - from <= MAX_OFFERED_UNITS ? escapeRegExp(buffer.slice(from, to)) : undefined;
  const text = await readRegexp(
    editor,
    `Find regexp in ${here ? abbreviateFileName(buffer.directory) : 'project'}`,
    offered,
  );
  const query: Query = { text, kind: 'regexp', ignoreCase: ignoresCase(buffer, text, true) };
  compile(query);
  const top = here ? buffer.directory : projectRoot(buffer.directory);
  const root =
    prefix === null ? top : await readFileName(editor, 'In folder: ', { directory: top, foldersOnly: true });
  await grep(editor, root, query);
}

/** Searches some entries of the buffer's folder. */
export async function findRegexpIn(
  { editor, buffer }: CommandContext,
  names: readonly string[],
): Promise<void> {
  const text = await readRegexp(editor, `Find regexp in ${counted(names.length, 'file')}`);
  const query: Query = { text, kind: 'regexp', ignoreCase: ignoresCase(buffer, text, true) };
  compile(query);
  await grep(editor, buffer.directory, query, names);
}
