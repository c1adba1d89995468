// The files of the command line, and the places in them.
import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../base/errors';
import type { Buffer } from '../buffer/buffer';
import { positionAtColumn } from '../buffer/columns';
import type { Editor } from '../editor/editor';
import { keepPoint, visitStandardInput } from '../editor/documents/visit';

/** A file's name, or `-`, and where to go in it, counting from 1. */
export interface FileArgument {
  readonly name: string;
  place?: { readonly line: number; readonly column: number };
}

function placeOf(line: string, column: string | undefined): FileArgument['place'] {
  return { line: Math.max(1, Number(line)), column: Math.max(1, Number(column ?? 1)) };
}

/** `+LINE` is for the file after it, or if there is none, for the one before. A file that exists keeps its colons. */
export function parseFiles(words: readonly string[], cwd: string): FileArgument[] {
  const files: FileArgument[] = [];
  let place: FileArgument['place'];
  for (const word of words) {
    const leading = /^\+(\d+)(?::(\d+))?$/.exec(word);
    if (leading) {
      place = placeOf(leading[1], leading[2]);
      continue;
    }
    const trailing = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(word);
    const split = trailing && !existsSync(resolve(cwd, word));
    files.push(
      split ? { name: trailing[1], place: placeOf(trailing[2], trailing[3]) } : { name: word, place },
    );
    place = undefined;
  }
  if (place && files.length > 0) files[files.length - 1].place = place;
  return files;
}

/** Refuses the names that would otherwise start a new file which is not the one meant. */
function pathOf(name: string, cwd: string): string {
  const path = resolve(cwd, name);
  if (!/\/$|\ufffd/.test(name) || existsSync(path)) return path;
  // Node has put U+FFFD in place of the bytes.
  throw new UserError(
    name.endsWith('/') ? `There is no folder ${path}` : `Can't open ${path}: its name is not valid UTF-8`,
  );
}

function goTo(editor: Editor, buffer: Buffer, { line, column }: NonNullable<FileArgument['place']>): void {
  const go = (): void => {
    if (!buffer.live) return;
    const start = buffer.text.startOfLine(Math.min(line, buffer.text.lineCount) - 1);
    buffer.point = positionAtColumn(buffer, start, column - 1).pos;
  };
  const { loading } = buffer;
  keepPoint(buffer);
  // A big file is shown at once, and the line when it has been read.
  if (loading && line >= buffer.text.lineCount)
    editor.scheduler.spawn('going to a line', () => loading.then(go));
  else go();
}

/** The first word of the command line, if it names a folder. */
export function folderAmong([word]: readonly string[], cwd: string): { word: string; path: string } | null {
  try {
    return word && statSync(resolve(cwd, word)).isDirectory() ? { word, path: resolve(cwd, word) } : null;
  } catch {
    // Opening it as a file says what is wrong, if anything is.
    return null;
  }
}

/** Opens the files and shows the first. One that can't be opened is reported, and the rest still are. */
export async function openFiles(editor: Editor, words: readonly string[], readOnly: boolean): Promise<void> {
  const { cwd } = editor.host;
  let shown = false;
  for (const { name, place } of parseFiles(words, cwd)) {
    try {
      const buffer = await (name === '-' ? visitStandardInput(editor) : editor.visit(pathOf(name, cwd)));
      if (readOnly) buffer.readOnly = true;
      if (!shown) editor.windows.switchTo(buffer);
      shown = true;
      if (place) goTo(editor, buffer, place);
    } catch (error) {
      editor.reportError(error);
    }
  }
}
