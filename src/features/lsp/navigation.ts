// Going to definitions, references and callers, and coming back.
import { statSync } from 'node:fs';
import { relative } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  abbreviateFileName,
  type Buffer,
  type CommandContext,
  concat,
  type Editor,
  excerptRange,
  type Location,
  locationLabel,
  type Marker,
  readFileText,
  reveal,
  type RichText,
  showLocations,
  Slicer,
  styled,
  Text,
  UserError,
} from '../../api';
import { isInside } from '../tools';
import { type Ability, Client } from './client';
import { type Document, MAX_DOCUMENT_UNITS } from './document';
import { offsetOf, pathOf } from './positions';
import type { Server } from './server';

const MAX_JUMPS = 100;

/** The places that jumps started from, oldest first. */
export class Jumps {
  readonly origins: { buffer: Buffer; marker: Marker }[] = [];

  push(buffer: Buffer): void {
    this.origins.push({ buffer, marker: buffer.makeMarker(buffer.point) });
    if (this.origins.length > MAX_JUMPS) this.origins.shift()?.marker.delete();
  }
}

export function goTo(editor: Editor, buffer: Buffer, pos: number): void {
  editor.windows.switchTo(buffer);
  reveal(buffer, pos);
  buffer.markActive = false;
  buffer.point = pos;
}

/** A place that a server names, and perhaps the function that it is in. */
export interface Place extends Lsp.Location {
  readonly within?: string;
}

export function shownPath(path: string, root: string): string {
  return isInside(path, root) ? relative(root, path) : abbreviateFileName(path);
}

async function textOf(editor: Editor, path: string): Promise<Text> {
  const open = editor.buffers.all().find(({ file }) => file === path);
  if (open) return open.text;
  const stats = statSync(path, { throwIfNoEntry: false });
  const readable = stats?.isFile() && stats.size <= MAX_DOCUMENT_UNITS;
  return (readable ? await readFileText(path).catch(() => null) : null) ?? Text.of('');
}

export async function listPlaces(
  server: Server,
  noun: string,
  places: readonly Place[],
  signal: AbortSignal,
): Promise<void> {
  const { editor, plan } = server;
  const texts = new Map<string, Text>();
  const entries: { location: Location; label: RichText }[] = [];
  const slicer = new Slicer(signal);
  for (const { uri, range, within } of places) {
    const source = pathOf(uri);
    const text = texts.get(source) ?? (await textOf(editor, source));
    const location = { source, line: range.start.line, column: range.start.character };
    const start = text.startOfLine(location.line);
    const { from, to } = excerptRange(text.lineEnd(start) - start, location.column);
    texts.set(source, text);
    editor.part(Client).noteLead(server, source);
    const name = within ? styled(`${within}: `, 'font-lock-function-name-face') : '';
    entries.push({
      location,
      label: concat(
        locationLabel(shownPath(source, plan.root), location),
        name,
        text.slice(start + from, start + to).trim(),
      ),
    });
    if (slicer.due) await slicer.pause();
  }
  const title = `${entries.length} ${noun}${entries.length > 1 ? 's' : ''}`;
  if (!signal.aborted)
    await showLocations(editor, '*xref*', title, entries, { select: true, directory: plan.root });
}

export async function visitPlace(
  server: Server,
  { uri, range }: Lsp.Location,
  signal?: AbortSignal,
  elsewhere = false,
): Promise<void> {
  const { editor } = server;
  editor.part(Client).noteLead(server, pathOf(uri));
  const target = await editor.visit(pathOf(uri));
  await target.loading;
  if (signal?.aborted) return;
  if (elsewhere) editor.windows.displayElsewhere(target, { select: true });
  goTo(editor, target, offsetOf(target.text, range.start));
}

/** Goes to the one place that `find` gives, or lists them. The first server that knows of any is believed. */
function findPlaces(
  context: CommandContext,
  ability: Ability,
  noun: string,
  { alwaysList = false, elsewhere = false },
  find: (document: Document, signal: AbortSignal) => Promise<Place[]>,
): Promise<void> {
  const { editor, buffer } = context;
  return editor.part(Client).ask(context, ability, async (documents, signal) => {
    for (const document of documents) {
      const places = await find(document, signal);
      if (places.length === 0) continue;
      editor.part(Jumps).push(buffer);
      // It may show a problem of the place that is being left.
      editor.echo.clear();
      const files = places.filter(({ uri }) => uri.startsWith('file:'));
      if (files.length > 1 || (alwaysList && files.length > 0))
        return listPlaces(document.server, noun, files, signal);
      return visitPlace(document.server, files.at(0) ?? places[0], signal, elsewhere);
    }
    throw new UserError(`No ${noun}${alwaysList ? 's' : ''} found`);
  });
}

export function findDefinitions(
  context: CommandContext,
  method: 'definition' | 'declaration' | 'typeDefinition' | 'implementation',
  elsewhere = false,
): Promise<void> {
  const noun = method.replace('eD', 'e d');
  return findPlaces(context, `${method}Provider`, noun, { elsewhere }, async (document, signal) => {
    const answer = await document.request<Lsp.Definition | Lsp.LocationLink[] | null>(
      method,
      document.at(context.buffer.point),
      signal,
    );
    return [answer ?? []]
      .flat()
      .map((each) => ('uri' in each ? each : { uri: each.targetUri, range: each.targetSelectionRange }));
  });
}

export function findReferences(context: CommandContext): Promise<void> {
  return findPlaces(
    context,
    'referencesProvider',
    'reference',
    { alwaysList: true },
    async (document, signal) => {
      const params = { ...document.at(context.buffer.point), context: { includeDeclaration: true } };
      return (await document.request<Lsp.Location[] | null>('references', params, signal)) ?? [];
    },
  );
}

export function findCalls(context: CommandContext, direction: 'incoming' | 'outgoing'): Promise<void> {
  const noun = direction === 'incoming' ? 'call' : 'called function';
  return findPlaces(
    context,
    'callHierarchyProvider',
    noun,
    { alwaysList: true },
    async (document, signal) => {
      const items = await document.request<Lsp.CallHierarchyItem[] | null>(
        'prepareCallHierarchy',
        document.at(context.buffer.point),
        signal,
      );
      if (!items?.length) throw new UserError('There is no function at point');
      const calls = await document.server.request<
        (Lsp.CallHierarchyIncomingCall | Lsp.CallHierarchyOutgoingCall)[] | null
      >(`callHierarchy/${direction}Calls`, { item: items[0] }, signal);
      return (calls ?? []).flatMap((call): Place[] => {
        if ('to' in call) return [{ uri: call.to.uri, range: call.to.selectionRange }];
        const { uri, name, selectionRange } = call.from;
        return (call.fromRanges.length > 0 ? call.fromRanges : [selectionRange]).map((range) => ({
          uri,
          range,
          within: name,
        }));
      });
    },
  );
}

export function findTypes(context: CommandContext, noun: 'supertype' | 'subtype'): Promise<void> {
  return findPlaces(
    context,
    'typeHierarchyProvider',
    noun,
    { alwaysList: true },
    async (document, signal) => {
      type Items = Lsp.TypeHierarchyItem[] | null;
      const items = await document.request<Items>(
        'prepareTypeHierarchy',
        document.at(context.buffer.point),
        signal,
      );
      if (!items?.length) throw new UserError('There is no type at point');
      const found = await document.server.request<Items>(
        `typeHierarchy/${noun}s`,
        { item: items[0] },
        signal,
      );
      return (found ?? []).map(({ uri, selectionRange }) => ({ uri, range: selectionRange }));
    },
  );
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
