import { join } from 'node:path';
import {
  abbreviateFileName,
  activeRegion,
  type CommandContext,
  compilePattern as compile,
  concat,
  counted,
  type Editor,
  escapeRegExp,
  excerptRange,
  ignoresCase,
  locationLabel,
  LocationList,
  MAX_LOCATIONS,
  projectRoot,
  type PropertySpan,
  type Query,
  readFileName,
  readRegexp,
  type RichText,
  styled,
  symbolAt,
  UserError,
  watchJob,
} from '../../api';
import { complaintOf, eachRecord, queryArguments, startRipgrep } from './ripgrep';

/** ripgrep puts these round each match. They are noncharacters, which no text should hold. */
const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';
/** ripgrep cuts longer lines. */
const MAX_LINE_BYTES = 4096;
/** A longer selection is not offered as the text to look for. */
const MAX_OFFERED_UNITS = 200;

const OUTPUT_ARGUMENTS = [
  '--line-number',
  '--column',
  '--no-heading',
  '--with-filename',
  `--max-columns=${MAX_LINE_BYTES}`,
  '--max-columns-preview',
  `--replace=${OPEN}\${0}${CLOSE}`,
];

/** A line as ripgrep marked it: what to show of it, and the column of its first match if that was not cut off. */
function excerpt(marked: string): { label: RichText; column: number | undefined } {
  const spans: PropertySpan[] = [];
  let text = '';
  for (const [index, part] of marked
    .replace(/\r$/, '')
    .split(/[\ufdd0\ufdd1]/)
    .entries()) {
    if (index % 2)
      spans.push({ from: text.length, to: text.length + part.length, properties: { face: 'match' } });
    text += part;
  }
  const column = spans.at(0)?.from;
  const range = excerptRange(text.length, column ?? 0);
  const whole = (offset: number): number => offset - (text.codePointAt(offset - 1)! > 0xffff ? 1 : 0);
  const from = whole(Math.max(range.from, Math.min(column ?? 0, text.length - text.trimStart().length)));
  const to = whole(range.to);
  const shown = spans
    .filter((span) => span.from < to)
    .map((span) => ({ ...span, from: span.from - from, to: Math.min(to, span.to) - from }));
  const label = concat(
    range.from > 0 ? '…' : '',
    { text: text.slice(from, to), spans: shown },
    to < text.length ? '…' : '',
  );
  return { label, column };
}

async function grep(editor: Editor, root: string, query: Query): Promise<void> {
  const refresh = (): Promise<void> => grep(editor, root, query);
  const list = LocationList.open(editor, '*grep*', { mode: 'grep-mode', directory: root, refresh });
  list.append(styled(`Lines that match "${query.text}" in ${abbreviateFileName(root)}\n`, 'bold'));
  list.show({ select: true });
  const multiline = /\\n|\n/.test(query.text) ? ['--multiline'] : [];
  const child = await startRipgrep(
    editor,
    root,
    [...OUTPUT_ARGUMENTS, ...multiline, ...queryArguments(query)],
    list.signal,
  );
  watchJob(editor, list, child, async () => {
    const complaint = complaintOf(child);
    const files = new Set<string>();
    let count = 0;
    /** The start of a name that holds a line feed. */
    let held = '';
    await eachRecord(child.stdout, '\n', (record) => {
      const parts = /^\.\/([^\0]*)\0(\d+):(\d+):(.*)$/s.exec(held + record);
      held = parts || /\0|binary file/.test(record) ? '' : `${held}${record}\n`;
      if (!parts || count === MAX_LOCATIONS || list.signal.aborted) return;
      const [, name, line, byteColumn, marked] = parts;
      const { label, column = Number(byteColumn) - 1 } = excerpt(marked);
      const location = { source: join(root, name), line: Number(line) - 1, column };
      list.append(concat(list.link(concat(locationLabel(name, location), label), location), '\n'));
      files.add(name);
      if (++count === MAX_LOCATIONS) child.kill();
    });
    const problem = await complaint;
    const stopped = (await child.exited).signal ? 'Stopped after ' : '';
    const found =
      count === 0 && !stopped
        ? 'No matches'
        : `${stopped}${counted(count, 'line')} in ${counted(files.size, 'file')}`;
    list.append(styled(`\n${problem || found}\n`, problem ? 'error' : 'shadow'));
    if (problem) throw new UserError(`ripgrep: ${problem}`);
    if (!list.signal.aborted) editor.message(found);
    return counted(count, 'line');
  });
}

export async function findRegexp({ editor, buffer, prefix }: CommandContext): Promise<void> {
  const { from, to } = activeRegion(buffer) ?? symbolAt(buffer, buffer.point);
  const offered =
    from < to && to - from <= MAX_OFFERED_UNITS ? escapeRegExp(buffer.slice(from, to)) : undefined;
  const text = await readRegexp(editor, 'Find regexp in project', offered);
  const query: Query = { text, kind: 'regexp', ignoreCase: ignoresCase(buffer, text, true) };
  compile(query);
  const top = projectRoot(buffer.directory);
  const root =
    prefix === null ? top : await readFileName(editor, 'In folder: ', { directory: top, foldersOnly: true });
  await grep(editor, root, query);
}
