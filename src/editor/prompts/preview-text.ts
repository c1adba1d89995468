// The lines that a preview shows, read with a bounded amount of work.
import { constants, promises as fs } from 'node:fs';
import { relative } from 'node:path';
import { describeError, errorCode } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import { plainText, type PropertySpan, type RichText, spansOf, styled } from '../../buffer/styled-text';
import { decodeText } from '../../files/decode-text';
import { Text } from '../../text/text';
import type { Editor } from '../editor';
import { abbreviateFileName } from './file-name';
import type { Preview } from './preview';

/** How much of a file is read to show its start, and to reach a line in it. */
const START_BYTES = 1 << 16;
const MAX_BYTES = 8 << 20;
/** How much of a line is kept, and how much text is coloured. */
const MAX_LINE_UNITS = 1000;
const MAX_COLOURED_UNITS = 1 << 15;
const MAX_PARSED_UNITS = 1 << 17;

/** Some lines of a text, ready to draw. */
export interface Excerpt {
  readonly title: string;
  readonly lines: readonly RichText[];
  /** The number to show beside the first line; null for no numbers. */
  readonly firstNumber: number | null;
  /** The index of the line to keep in view, whether that is marked, and the offset of the place in it. */
  readonly focus: number;
  readonly marked: boolean;
  readonly column: number;
}

type Place = Extract<Preview, { source: unknown }>;

/** The lines of `text` around a place. `spans` are at positions of the text, and those that come later win. */
function cut(
  { host }: Editor,
  text: Text,
  spans: readonly PropertySpan[],
  place: Partial<Place>,
  title: string,
): Excerpt {
  const line = Math.min(place.line ?? 0, text.lineCount - 1);
  const [first, end] = [Math.max(0, line - host.rows), Math.min(text.lineCount, line + host.rows)];
  const at = text.startOfLine(line) + (place.column ?? 0);
  const all = [...spans, { from: at, to: at + (place.length ?? 0), properties: { face: 'isearch' } }];
  const lines: RichText[] = [];
  let column = 0;
  for (let index = first; index < end; index++) {
    const start = text.startOfLine(index);
    const stop = text.lineEnd(start);
    const from = index === line ? Math.max(start, Math.min(stop, at) - (MAX_LINE_UNITS >> 1)) : start;
    const to = Math.min(stop, from + MAX_LINE_UNITS);
    if (index === line) column = at - from;
    lines.push({
      text: text.slice(from, to),
      spans: all
        .filter((span) => Math.max(span.from, from) < Math.min(span.to, to))
        .map((span) => ({ ...span, from: Math.max(0, span.from - from), to: Math.min(to, span.to) - from })),
    });
  }
  return {
    title,
    lines,
    firstNumber: first + 1,
    focus: line - first,
    marked: place.line !== undefined,
    column,
  };
}

/** The stretch that is worth colouring: the lines that `cut` takes, as far as they lie near the place. */
function colouredRange({ host }: Editor, text: Text, line: number): { from: number; to: number } {
  const start = text.startOfLine(line);
  return {
    from: Math.max(text.startOfLine(line - host.rows), start - MAX_COLOURED_UNITS),
    to: Math.min(text.startOfLine(line + host.rows), start + MAX_COLOURED_UNITS),
  };
}

function ofText(editor: Editor, text: RichText, title: string): Excerpt {
  return { ...cut(editor, Text.of(plainText(text)), spansOf(text), {}, title), firstNumber: null };
}

async function* ofBuffer(
  editor: Editor,
  buffer: Buffer,
  place: Place,
  title: string,
): AsyncGenerator<Excerpt> {
  const { text } = buffer;
  const line = place.line ?? text.lineAt(buffer.point);
  const { from, to } = colouredRange(editor, text, line);
  const { highlighter } = buffer.providers;
  const now = (): Excerpt => {
    const syntax = highlighter
      ?.spans(from, to)
      .map(({ face, ...range }) => ({ ...range, properties: { face } }));
    const own = buffer.properties
      .spans(from, to)
      .map((span) => ({ ...span, from: span.from + from, to: span.to + from }));
    const excerpt = cut(editor, text, [...(syntax ?? []), ...own], { ...place, line }, title);
    return { ...excerpt, marked: place.line !== undefined };
  };
  yield now();
  await highlighter?.ready(from, to);
  if (highlighter && buffer.live && buffer.text === text) yield now();
}

/** The start of a file, or what to say in its place. Opening a pipe or a device could block, or do something. */
async function readStart(editor: Editor, path: string, most: number): Promise<Text | RichText> {
  const stats = await fs.stat(path);
  if (stats.isDirectory()) {
    const entries = await fs.readdir(path, { withFileTypes: true });
    const names = entries
      .slice(0, editor.host.rows)
      .map((each) => each.name + (each.isDirectory() ? '/' : ''));
    return names.length > 0 ? names.join('\n') : styled('An empty folder', 'shadow');
  }
  if (!stats.isFile()) return styled('Not a regular file', 'shadow');
  if (stats.size === 0) return styled('An empty file', 'shadow');
  const file = await fs.open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const { buffer, bytesRead } = await file.read(
      new Uint8Array(Math.min(most, stats.size)),
      0,
      undefined,
      0,
    );
    // A character that is cut in two would make the text look like another encoding.
    const whole = stats.size > most ? buffer.lastIndexOf(10) + 1 || bytesRead : bytesRead;
    const text = await decodeText(buffer.subarray(0, whole));
    return text.includes('\0') ? styled(`A binary file of ${stats.size} bytes`, 'shadow') : Text.of(text);
  } finally {
    await file.close();
  }
}

async function* ofFile(
  editor: Editor,
  path: string,
  place: Place,
  title: string,
  signal: AbortSignal,
): AsyncGenerator<Excerpt> {
  const line = place.line ?? 0;
  const text = await readStart(editor, path, line > 0 ? MAX_BYTES : START_BYTES).catch((error: unknown) => {
    if (!errorCode(error)) throw error;
    return styled(describeError(error), 'shadow');
  });
  if (signal.aborted) return;
  if (!(text instanceof Text)) return yield ofText(editor, text, title);
  if (line >= text.lineCount)
    return yield ofText(editor, styled('That line is too far in to preview', 'shadow'), title);
  yield cut(editor, text, [], place, title);
  // A parser needs what comes before a place, so it gets the file from its start unless that is far.
  const near = colouredRange(editor, text, line);
  const from = near.to <= MAX_PARSED_UNITS ? 0 : near.from;
  const { highlightText } = await import('../languages/highlight-text');
  const mode = editor.modes.forFile(path, text);
  if (signal.aborted) return;
  const spans = (await highlightText(editor, text.slice(from, near.to), mode.name, signal))
    .filter(({ to }) => from + to > near.from)
    .map((span) => ({ from: from + span.from, to: from + span.to, properties: { face: span.face } }));
  yield cut(editor, text, spans, place, title);
}

/** What to show for a preview: first at once, and then perhaps again with its colours. */
export async function* excerptOf(
  editor: Editor,
  preview: Preview,
  signal: AbortSignal,
): AsyncGenerator<Excerpt> {
  if ('text' in preview) return yield ofText(editor, preview.text, preview.title ?? '');
  const { source, line } = preview;
  const path = typeof source === 'string' ? source : source.file;
  const near = path === null ? (source as Buffer).name : relative(editor.host.cwd, path);
  const name = path !== null && (near === '' || near.startsWith('..')) ? abbreviateFileName(path) : near;
  const title = line === undefined ? name : `${name}:${line + 1}`;
  const buffer =
    typeof source === 'string' ? editor.buffers.all().find(({ file }) => file === source) : source;
  if (buffer?.live) yield* ofBuffer(editor, buffer, preview, title);
  else if (path !== null) yield* ofFile(editor, path, preview, title, signal);
}
