// Moving in the text of a unified diff, and going from it to the source.
import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { type Buffer, command, type CommandContext, findUpward, Slicer, UserError } from '../../api';

const HUNK = /^(@@+) (?:-\d+(?:,\d+)? )+\+(\d+)(?:,(\d+))? @@/;
const HEAD_UNITS = 4096;

function lineOf({ text }: Buffer, line: number): string {
  if (line < 0 || line >= text.lineCount) return '';
  const start = text.startOfLine(line);
  return text.slice(start, Math.min(text.lineEnd(start), start + HEAD_UNITS)).replace(/\r$/, '');
}

/** The nearest line from `first` on, in a direction, that passes a test; -1 if there is none. */
async function findLine(
  { buffer, signal }: CommandContext,
  first: number,
  step: number,
  test: (text: string, line: number) => boolean,
): Promise<number> {
  const slicer = new Slicer(signal);
  for (let line = first; line >= 0 && line < buffer.text.lineCount; line += step) {
    if (test(lineOf(buffer, line), line)) return line;
    if (slicer.due) await slicer.pause();
  }
  return -1;
}

/** The file that one of a header's names stands for. As `patch -p` does, it drops folders from the front until one fits. */
function fileNamed(buffer: Buffer, names: readonly string[]): string {
  const folders = [buffer.directory, findUpward(buffer.directory, ['.git']) ?? buffer.directory];
  const real = names.filter((name) => name !== '/dev/null');
  const parts = real.map((name) => (/^[abciow]\//.test(name) ? [name.slice(2), name] : [name]));
  const shorter = real.flatMap((name) => name.split('/').map((_, at, all) => all.slice(at + 1).join('/')));
  for (const name of [...parts.flat(), ...shorter])
    for (const path of isAbsolute(name) ? [name] : folders.map((folder) => resolve(folder, name)))
      if (isFile(path)) return path;
  throw new UserError(`Can't find ${parts[0]?.[0] ?? 'the file'}`);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function goToSource(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const { goToDiffLine, unquotedName } = await import('../git-diff');
  const isHunk = (text: string): boolean => HUNK.test(text);
  const namesFile = (text: string, line: number): boolean =>
    text.startsWith('+++ ') &&
    lineOf(buffer, line - 1).startsWith('--- ') &&
    isHunk(lineOf(buffer, line + 1));
  const here = buffer.text.lineAt(buffer.point);
  const startsPart = (text: string, line: number): boolean =>
    isHunk(text) || text.startsWith('diff ') || namesFile(lineOf(buffer, line + 1), line + 1);
  // From a file's header, it is the first hunk that counts.
  const part = await findLine(context, here, -1, startsPart);
  const hunk = await findLine(context, Math.max(0, part), 1, isHunk);
  const header = await findLine(context, hunk, -1, namesFile);
  if (header < 0) throw new UserError('There is no hunk here');
  const names = [header, header - 1].map((line) =>
    unquotedName(lineOf(buffer, line).slice(4).replace(/\t.*/, '')),
  );
  const path = fileNamed(buffer, names);
  const [, marks, start, length] = HUNK.exec(lineOf(buffer, hunk))!;
  const signs = marks.length - 1;
  const isRemoved = (text: string): boolean => text.slice(0, signs).includes('-') || text[0] === '\\';
  let line = Number(start) - (length === '0' ? 0 : 1);
  const inBody = here > hunk;
  const last = await findLine(context, hunk + 1, 1, (text, at) => {
    const arrived = inBody ? at === here : /^[-+]/.test(text.slice(0, signs).trim());
    if (!arrived && !isRemoved(text)) line++;
    return arrived;
  });
  const shown = lineOf(buffer, last);
  const column = inBody ? Math.max(0, buffer.point - buffer.text.lineStart(buffer.point) - signs) : 0;
  const target = await editor.visit(path);
  editor.windows.display(target, { select: true });
  await goToDiffLine(target, line, column, isRemoved(shown) ? '' : shown.slice(signs));
}

async function moveOverHunks(context: CommandContext, count: number): Promise<void> {
  const { buffer } = context;
  const step = Math.sign(count);
  let left = Math.abs(count);
  if (left === 0) return;
  const line = await findLine(
    context,
    buffer.text.lineAt(buffer.point) + step,
    step,
    (text) => HUNK.test(text) && --left === 0,
  );
  if (line < 0) throw new UserError(`No ${step < 0 ? 'earlier' : 'later'} hunk`);
  buffer.point = buffer.text.startOfLine(line);
}

export const patchCommands = [
  command({
    name: 'diff-goto-source',
    doc: 'In a diff, open the file that this line is from, at that line.',
    run: goToSource,
  }),
  command({
    name: 'diff-hunk-next',
    doc: 'In a diff, move to the next hunk.',
    run: (context) => moveOverHunks(context, context.count),
  }),
  command({
    name: 'diff-hunk-prev',
    doc: 'In a diff, move to the previous hunk.',
    run: (context) => moveOverHunks(context, -context.count),
  }),
];
