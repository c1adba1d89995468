// A buffer that git fills is a list of rows, one to a line. A row knows what it stands for, so commands never parse the
// text, and faces are worked out for the rows on screen, so a huge diff costs no more to draw than a small one.
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Buffer,
  type CommandContext,
  decorator,
  type Editor,
  type FaceRef,
  type FaceSpan,
  jumpTo,
  plainText,
  reveal,
  type RichText,
  type Slicer,
  spansOf,
  styled,
  UserError,
} from '../../api';
import type { Repository } from '../git-process';
import { ChangedWords } from './changed-words';
import type { FileDiff, Hunk } from './parse';

export interface Row {
  readonly text: RichText;
  /** `n` and `p` stop here. */
  readonly heading?: boolean;
  readonly diff?: FileDiff;
  readonly hunk?: Hunk;
  /** Which of the hunk's lines it shows. */
  readonly line?: number;
  /** The commit that it names. */
  readonly commit?: string;
  /** The files that it stands for. The first is the one to visit. */
  readonly names?: readonly string[];
}

const MAX_DRIFT_LINES = 500;
const LINE_FACES = { '-': ['diff-removed', 'diff-refine-removed'], '+': ['diff-added', 'diff-refine-added'] };

/** Adds the rows of a hunk, each with the fields of `shared`. */
export async function addHunkRows(
  rows: Row[],
  diff: FileDiff,
  hunk: Hunk,
  shared: object,
  slicer: Slicer,
): Promise<void> {
  rows.push({ text: styled(hunk.heading, 'diff-hunk-header'), heading: true, diff, hunk, ...shared });
  for (const [line, { sign, shown, bytes }] of hunk.lines.entries()) {
    rows.push({ text: sign + shown, diff, hunk, line, ...shared });
    if (!bytes.endsWith('\n'))
      rows.push({ text: styled('\\ No newline at end of file', 'shadow'), diff, hunk, line, ...shared });
    if (rows.length % 512 === 0 && slicer.due) await slicer.pause();
  }
}

/** The text of rows. */
export async function textOfRows(rows: readonly Row[], slicer: Slicer): Promise<string[]> {
  const parts: string[] = [];
  for (let at = 0; at < rows.length; at += 2048) {
    parts.push(
      rows
        .slice(at, at + 2048)
        .map(({ text }) => `${plainText(text)}\n`)
        .join(''),
    );
    if (slicer.due) await slicer.pause();
  }
  return parts;
}

class RowFaces {
  constructor(editor: Editor) {
    editor.install(
      decorator({
        name: 'git-rows',
        priority: -10,
        spans: ({ buffer }, from, to) => buffer.peek(Rows)?.faces(from, to) ?? [],
      }),
    );
  }
}

/** The rows of a buffer. */
export class Rows {
  all: readonly Row[] = [];
  /** Fills the buffer afresh. */
  reload: (repository: Repository) => Promise<void> = async () => {};
  private version = -1;
  private readonly words = new ChangedWords();

  constructor(private readonly buffer: Buffer) {}

  /** The number of the row at a position, by default at point. */
  indexAt(pos: number = this.buffer.point): number {
    return this.buffer.text.lineAt(pos);
  }

  /** Throws if the user has made the buffer writable and changed it, since its lines are then not the rows. */
  at(index: number = this.indexAt()): Row | undefined {
    if (this.version !== this.buffer.version)
      throw new UserError('This buffer has been edited: refresh it first');
    return this.all[index];
  }

  /** Shows `rows`, whose text is `parts`. Each window goes to the row that `follow` gives for the one it was on. */
  show(
    editor: Editor,
    rows: readonly Row[],
    parts: readonly string[],
    follow = (index: number): number => index,
  ): void {
    const { buffer } = this;
    const { text } = buffer;
    editor.part(RowFaces);
    buffer.widen();
    const same =
      parts.reduce(
        (at, part) =>
          at >= 0 && text.slice(at, Math.min(text.length, at + part.length)) === part ? at + part.length : -1,
        0,
      ) === text.length;
    if (!same) {
      const windows = editor.windows.all().filter((window) => window.buffer === buffer);
      const tops = windows.map(({ viewport }) => text.lineAt(viewport.start));
      const places = [...windows, buffer].map((holder) => {
        const index = text.lineAt(holder.point);
        return { holder, index, target: Math.min(follow(index), rows.length - 1) };
      });
      buffer.withoutReadOnly(() => {
        buffer.delete(0, buffer.length);
        for (const part of parts) buffer.insert(buffer.length, part);
      });
      for (const { holder, target } of places) holder.point = buffer.text.startOfLine(Math.max(0, target));
      windows.forEach(({ viewport }, at) => {
        const top = Math.min(tops[at], places[at].target, rows.length - viewport.height + 1);
        viewport.start = buffer.text.startOfLine(Math.max(0, top));
      });
      buffer.markActive = buffer.modified = false;
    }
    [this.all, this.version] = [rows, buffer.version];
    buffer.touch();
  }

  faces(from: number, to: number): FaceSpan[] {
    const { text, version } = this.buffer;
    const spans: FaceSpan[] = [];
    if (version !== this.version) return spans;
    const last = Math.min(text.lineAt(to), this.all.length - 1);
    for (let index = text.lineAt(from); index <= last; index++) {
      const start = text.startOfLine(index);
      const add = (first: number, end: number, face: FaceRef): void => {
        const span = { from: Math.max(from, start + first), to: Math.min(to, start + end), face };
        if (span.from < span.to) spans.push(span);
      };
      const { text: shown, hunk, line } = this.all[index];
      for (const span of spansOf(shown)) add(span.from, span.to, span.properties.face as FaceRef);
      const sign = hunk && line !== undefined && typeof shown === 'string' ? hunk.lines[line].sign : ' ';
      if (sign === ' ') continue;
      add(0, plainText(shown).length, LINE_FACES[sign][0]);
      for (const word of this.words.of(hunk!, line!)) add(word.from + 1, word.to + 1, LINE_FACES[sign][1]);
    }
    return spans;
  }
}

export function rowsOf(buffer: Buffer): Rows {
  const rows = buffer.peek(Rows);
  if (!rows) throw new UserError("This is not one of git's buffers");
  return rows;
}

/** Moves over headings: files, hunks and commits. */
export function moveOverHeadings(buffer: Buffer, count: number): void {
  const rows = rowsOf(buffer);
  const step = Math.sign(count);
  let found = -1;
  for (
    let index = rows.indexAt() + step, left = Math.abs(count);
    left > 0 && index >= 0 && index < rows.all.length;
    index += step
  )
    if (rows.at(index)?.heading) [found, left] = [index, left - 1];
  if (found < 0) throw new UserError(`No ${step < 0 ? 'earlier' : 'later'} heading`);
  buffer.point = buffer.text.startOfLine(found);
}

/** The line of the new version that a row of a hunk shows, from 0. For its heading, that is the first change. */
function newLineOf({ newStart, lines }: Hunk, line = lines.findIndex(({ sign }) => sign !== ' ')): number {
  return newStart + lines.slice(0, line).filter(({ sign }) => sign !== '-').length;
}

/** Opens a file of the working copy, at the line that a row shows if it is a hunk's. */
export async function visitRow(
  { editor, buffer }: CommandContext,
  name: string,
  { hunk, line }: Row,
): Promise<void> {
  const path = join(buffer.directory, name);
  if (!/\p{Cs}/u.test(path) && !lstatSync(path, { throwIfNoEntry: false }))
    throw new UserError(`${name} is not in the working copy`);
  const column = line === undefined ? 0 : Math.max(0, buffer.point - buffer.lineStart(buffer.point) - 1);
  const target = await editor.visit(path);
  editor.windows.switchTo(target);
  if (!hunk) return;
  const shown = hunk.lines[line ?? -1];
  await goToDiffLine(target, newLineOf(hunk, line), column, shown && shown.sign !== '-' ? shown.shown : '');
}

/** Goes to a line that a diff names. The file may have moved on since, so a near line with the `wanted` text is better. */
export async function goToDiffLine(
  buffer: Buffer,
  expected: number,
  column: number,
  wanted: string,
): Promise<void> {
  await buffer.loading;
  const { text } = buffer;
  const holds = (line: number): boolean => {
    if (line < 0 || line >= text.lineCount) return false;
    const [start, end] = [text.startOfLine(line), text.lineEnd(text.startOfLine(line))];
    return end - start === wanted.length && text.slice(start, end) === wanted;
  };
  let found: number | undefined;
  for (let away = 0; away < MAX_DRIFT_LINES && found === undefined && wanted.trim() !== ''; away++)
    found = [expected + away, expected - away].find(holds);
  const start = text.startOfLine(found ?? expected);
  const pos = Math.min(start + column, text.lineEnd(start));
  reveal(buffer, pos);
  jumpTo(buffer, pos);
}
