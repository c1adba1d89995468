import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Range, splitsPair, type Text, UserError } from '../../api';

export function positionOf(text: Text, pos: number): Lsp.Position {
  return { line: text.lineAt(pos), character: pos - text.lineStart(pos) };
}

export function protocolRange(text: Text, { from, to }: Range): Lsp.Range {
  return { start: positionOf(text, from), end: positionOf(text, to) };
}

/** A position past its line's end, or past the last line, stands for that end. */
export function offsetOf(text: Text, { line, character }: Lsp.Position): number {
  if (!(Number.isInteger(line) && Number.isInteger(character)))
    throw new TypeError('a position is not two integers');
  const start = text.startOfLine(line);
  const pos = Math.min(start + Math.max(0, character), text.lineEnd(start));
  return splitsPair(text, pos) ? pos - 1 : pos;
}

export function rangeOf(text: Text, { start, end }: Lsp.Range): Range {
  const from = offsetOf(text, start);
  return { from, to: Math.max(from, offsetOf(text, end)) };
}

export function pathOf(uri: string): string {
  if (!uri.startsWith('file:')) throw new UserError(`${uri} is not a file`);
  return fileURLToPath(uri);
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}
