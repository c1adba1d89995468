import type * as Lsp from 'vscode-languageserver-protocol';
import { type Change, type Edit, Slicer, type Text, UserError } from '../../api';
import { leastEdits, withInvalidBytes } from '../formatting';
import { rangeOf } from './positions';

/** A server's edits as one change. Those at one position keep their order, as the protocol asks. */
export function changeOf(text: Text, edits: readonly Lsp.TextEdit[]): Edit[] {
  const change = edits.map(({ range, newText }) => ({
    ...rangeOf(text, range),
    insert: newText.replaceAll('\r\n', '\n'),
    inPlace: true,
  }));
  change.sort((a, b) => a.from - b.from || a.to - b.to);
  if (change.some((edit, index) => index > 0 && edit.from < change[index - 1].to))
    throw new UserError("The language server's edits overlap");
  return change;
}

/** As `changeOf`, but cut down to what differs. Many servers replace a whole file to change a few blanks. */
export async function leastChangeOf(
  text: Text,
  edits: readonly Lsp.TextEdit[],
  signal?: AbortSignal,
): Promise<Change> {
  const slicer = new Slicer(signal);
  const parts: Edit[][] = [];
  for (const edit of changeOf(text, edits)) {
    const { from, to, insert } = edit;
    // A CR is kept only at the end of a line, so the line feed after it must be in sight.
    const next = text.slice(to - Math.min(1, to - from), to + 1) === '\r\n' ? '\n' : '';
    const old = text.slice(from, to) + next;
    const isPlain = !/[\r\n\ud800-\udfff]/u.test(old) && old !== insert;
    parts.push(isPlain ? [edit] : await leastEdits(old, insert.toString() + next, from, slicer));
    if (slicer.due) await slicer.pause();
  }
  return withInvalidBytes(parts.flat(), ({ from, to }) => text.slice(from, to));
}

export function edited(text: Text, change: Change): Text {
  return change.reduceRight((result, { from, to, insert }) => result.replace(from, to, insert), text);
}
