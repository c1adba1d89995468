import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, type Edit, type Text, UserError } from '../../api';
import { pathOf, rangeOf } from './positions';
import type { Server } from './server';

/** What each buffer's version was when a question was asked. */
export type Versions = ReadonlyMap<Buffer, number>;

export function versionsNow({ editor }: Server): Versions {
  return new Map(editor.buffers.all().map((buffer) => [buffer, buffer.version]));
}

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

/** Makes changes, each in the positions that those before it leave, as one undo step. */
export function applyAsOneStep(buffer: Buffer, changes: readonly (readonly Edit[])[]): void {
  buffer.history.boundary();
  for (const change of changes) buffer.apply(change);
  buffer.history.boundary();
}

function partsOf(edit: Lsp.WorkspaceEdit): { uri: string; version?: number | null; edits: Lsp.TextEdit[] }[] {
  if (!edit.documentChanges)
    return Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ uri, edits }));
  return edit.documentChanges.map((part) => {
    if ('kind' in part)
      throw new UserError(`The language server asked to ${part.kind} a file, which Quire does not do for it`);
    return { ...part.textDocument, edits: part.edits as Lsp.TextEdit[] };
  });
}

/**
 * Makes a server's edits in buffers, opening files as needed and saving none. It makes all of them or, if any
 * is out of date or can't be made, none. Returns the buffers changed.
 */
export async function applyWorkspaceEdit(
  server: Server,
  edit: Lsp.WorkspaceEdit,
  asked: Versions = new Map(),
): Promise<Buffer[]> {
  const parts = [];
  for (const part of partsOf(edit)) {
    const buffer = await server.editor.visit(pathOf(part.uri));
    await buffer.loading;
    parts.push({ ...part, buffer });
  }
  const plans = new Map<Buffer, { text: Text; changes: Edit[][] }>();
  for (const { buffer, version, edits } of parts) {
    const document = server.documents.get(buffer);
    const known = document
      ? document.synced && (version || buffer.version) === buffer.version
      : !buffer.modified;
    if (!known || (asked.get(buffer) ?? buffer.version) !== buffer.version)
      throw new UserError(`${buffer.name} has changed since the language server saw it; nothing was edited`);
    if (buffer.readOnly || buffer.narrowed || !buffer.live)
      throw new UserError(`${buffer.name} is read-only or narrowed; nothing was edited`);
    const { text, changes } = plans.get(buffer) ?? { text: buffer.text, changes: [] };
    const change = changeOf(text, edits);
    plans.set(buffer, {
      text: change.reduceRight((edited, { from, to, insert }) => edited.replace(from, to, insert), text),
      changes: [...changes, change],
    });
  }
  for (const [buffer, { changes }] of plans) {
    // From now on the file on disk is not what the server should read.
    if (server.running) server.open(buffer);
    applyAsOneStep(buffer, changes);
  }
  return [...plans.keys()];
}
