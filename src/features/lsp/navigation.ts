// Going to definitions, references and diagnostics, and coming back.
import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  type CommandContext,
  concat,
  decodeText,
  type Editor,
  excerptRange,
  type Location,
  locationLabel,
  type Marker,
  reveal,
  type RichText,
  showLocations,
  Slicer,
  Text,
  UserError,
} from '../../api';
import { Client } from './client';
import { Diagnostics, summaryOf } from './diagnostics';
import { type Document, MAX_DOCUMENT_UNITS } from './document';
import { offsetOf, pathOf, positionOf } from './positions';

const MAX_JUMPS = 100;

/** The places that jumps started from, oldest first. */
class Jumps {
  readonly origins: { buffer: Buffer; marker: Marker }[] = [];

  push(buffer: Buffer): void {
    this.origins.push({ buffer, marker: buffer.makeMarker(buffer.point) });
    if (this.origins.length > MAX_JUMPS) this.origins.shift()?.marker.delete();
  }
}

function goTo(editor: Editor, buffer: Buffer, pos: number): void {
  editor.windows.switchTo(buffer);
  reveal(buffer, pos);
  buffer.markActive = false;
  buffer.point = pos;
}

async function textOf(editor: Editor, path: string): Promise<Text> {
  const open = editor.buffers.all().find(({ file }) => file === path);
  if (open) return open.text;
  const stats = statSync(path, { throwIfNoEntry: false });
  return Text.of(
    stats?.isFile() && stats.size <= MAX_DOCUMENT_UNITS ? await decodeText(readFileSync(path)) : '',
  );
}

async function list(
  { server: { editor, plan } }: Document,
  title: string,
  places: readonly Lsp.Location[],
  signal: AbortSignal,
): Promise<void> {
  const texts = new Map<string, Text>();
  const entries: { location: Location; label: RichText }[] = [];
  const slicer = new Slicer(signal);
  for (const { uri, range } of places) {
    const source = pathOf(uri);
    const text = texts.get(source) ?? (await textOf(editor, source));
    const location = { source, line: range.start.line, column: range.start.character };
    const start = text.startOfLine(location.line);
    const { from, to } = excerptRange(text.lineEnd(start) - start, location.column);
    texts.set(source, text);
    entries.push({
      location,
      label: concat(
        locationLabel(relative(plan.root, source), location),
        text.slice(start + from, start + to).trim(),
      ),
    });
    if (slicer.due) await slicer.pause();
  }
  if (!signal.aborted)
    await showLocations(editor, '*xref*', `${entries.length} ${title}`, entries, {
      select: true,
      directory: plan.root,
    });
}

export function findDefinitions(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  return editor.part(Client).ask(context, 'definitionProvider', async (document, signal) => {
    const answer = await document.request<Lsp.Definition | Lsp.LocationLink[] | null>(
      'definition',
      document.at(buffer.point),
      signal,
    );
    const places = [answer ?? []]
      .flat()
      .map((each) => ('uri' in each ? each : { uri: each.targetUri, range: each.targetSelectionRange }));
    if (places.length === 0) throw new UserError('No definition found');
    editor.part(Jumps).push(buffer);
    if (places.length > 1) return list(document, 'definitions', places, signal);
    const target = await editor.visit(pathOf(places[0].uri));
    await target.loading;
    if (!signal.aborted) goTo(editor, target, offsetOf(target.text, places[0].range.start));
  });
}

export function findReferences(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  return editor.part(Client).ask(context, 'referencesProvider', async (document, signal) => {
    const params = { ...document.at(buffer.point), context: { includeDeclaration: true } };
    const places = await document.request<Lsp.Location[] | null>('references', params, signal);
    if (!places?.length) throw new UserError('No references found');
    editor.part(Jumps).push(buffer);
    await list(document, places.length > 1 ? 'references' : 'reference', places, signal);
  });
}

export function goBack({ editor }: CommandContext): void {
  const { origins } = editor.part(Jumps);
  for (let origin = origins.pop(); origin; origin = origins.pop()) {
    const { position } = origin.marker;
    origin.marker.delete();
    if (origin.buffer.live) return goTo(editor, origin.buffer, position);
  }
  throw new UserError('There is no jump to go back from');
}

export function goToDiagnostic({ editor, buffer }: CommandContext, count: number): void {
  const starts = [
    ...new Set(
      buffer
        .part(Diagnostics)
        .touching(0, buffer.length)
        .map(({ from }) => from),
    ),
  ];
  if (starts.length === 0) throw new UserError('No problems are known in this buffer');
  const passed = starts.filter((start) => (count < 0 ? start < buffer.point : start <= buffer.point)).length;
  goTo(editor, buffer, starts.at((passed + (count < 0 ? count : count - 1)) % starts.length)!);
}

export async function listDiagnostics({ editor }: Pick<CommandContext, 'editor'>): Promise<void> {
  const entries = editor.buffers.all().flatMap((buffer) =>
    (buffer.peek(Diagnostics)?.touching(0, buffer.length) ?? []).map((placed) => {
      const { line, character } = positionOf(buffer.text, placed.from);
      const location = { source: buffer, line, column: character };
      return { location, label: concat(locationLabel(buffer.name, location), summaryOf(placed)) };
    }),
  );
  if (entries.length === 0) throw new UserError('No problems are known in the open files');
  await showLocations(editor, '*Diagnostics*', 'Problems in the open files', entries, {
    select: true,
    refresh: () => listDiagnostics({ editor }),
  });
}
