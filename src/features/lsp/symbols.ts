// Choosing among the symbols of a file or of the project.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Candidate, type CommandContext, type CompletionSource, Quit } from '../../api';
import { SYMBOL_KINDS } from './capabilities';
import { type Ability, Client } from './client';
import type { Document } from './document';
import { Jumps, shownPath, visitPlace } from './navigation';
import { pathOf } from './positions';
import type { Server } from './server';

const MAX_SYMBOLS = 2000;
const START = { line: 0, character: 0 };

type Flat = Lsp.SymbolInformation | Lsp.WorkspaceSymbol;

/** A name for a candidate, with a number after it if another has that name. */
export function unusedName(name: string, taken: ReadonlyMap<string, unknown>): string {
  let text = name;
  for (let count = 2; taken.has(text); count++) text = `${name} <${count}>`;
  return text;
}

/** Symbols as candidates, each with a text of its own. */
class Choices {
  readonly candidates: Candidate[] = [];
  readonly places = new Map<string, Lsp.Location>();

  add(name: string, kind: Lsp.SymbolKind, where: string, location: Lsp.Location): void {
    const text = unusedName(name, this.places);
    this.places.set(text, location);
    this.candidates.push({ text, annotation: `${SYMBOL_KINDS[kind - 1] ?? ''} ${where}`.trim() });
  }
}

function locationOf({ location }: Flat): Lsp.Location {
  return { range: { start: START, end: START }, ...location };
}

async function choose(
  server: Server,
  prompt: string,
  completion: CompletionSource,
  choices: () => Choices,
): Promise<void> {
  const { editor } = server;
  const { buffer } = editor;
  const answer = await editor.minibuffer.read({
    prompt,
    completion,
    requireMatch: true,
    history: 'symbol',
    preview(text) {
      const place = choices().places.get(text);
      return (
        place && {
          source: pathOf(place.uri),
          line: place.range.start.line,
          column: place.range.start.character,
        }
      );
    },
  });
  const place = choices().places.get(answer);
  if (!place) return;
  editor.part(Jumps).push(buffer);
  await visitPlace(server, place);
}

/** The prompt opens at once if the server is running, so what is typed next is the query and not text. */
async function prompting(
  context: CommandContext,
  ability: Ability,
  prompt: (document: Document) => Promise<void>,
): Promise<void> {
  const client = context.editor.part(Client);
  const running = client.documentsOf(context.buffer, ability).at(0);
  if (running) return prompt(running);
  await client.ask(context, ability, ([document], signal) =>
    document.server.prompt(async () => (signal.aborted ? undefined : prompt(document))),
  );
}

/** A failure is shown, and leaves the prompt with no candidates. */
function orNone<T>({ editor }: Server, request: Promise<T[] | null>): Promise<T[]> {
  return request.then(
    (symbols) => symbols ?? [],
    (error: unknown) => {
      if (error instanceof Quit) throw error;
      editor.reportError(error);
      return [];
    },
  );
}

function addNested(
  choices: Choices,
  uri: string,
  symbols: readonly (Lsp.DocumentSymbol | Flat)[],
  outer = '',
): void {
  const placed = symbols.map((symbol) => ({
    symbol,
    place: 'location' in symbol ? locationOf(symbol) : { uri, range: symbol.selectionRange },
  }));
  for (const { symbol, place } of placed.sort(
    (a, b) => a.place.range.start.line - b.place.range.start.line,
  )) {
    const name = [('location' in symbol && symbol.containerName) || outer, symbol.name]
      .filter(Boolean)
      .join('.');
    choices.add(name, symbol.kind, ('detail' in symbol && symbol.detail?.split('\n', 1)[0]) || '', place);
    if ('children' in symbol) addNested(choices, uri, symbol.children ?? [], name);
  }
}

export function documentSymbols(context: CommandContext): Promise<void> {
  return prompting(context, 'documentSymbolProvider', async (document) => {
    const { server, uri } = document;
    const choices = new Choices();
    const closed = new AbortController();
    let listed: Promise<void> | undefined;
    const completion: CompletionSource = async () => {
      await (listed ??= orNone(
        server,
        document.request<(Lsp.DocumentSymbol | Flat)[] | null>('documentSymbol', {}, closed.signal),
      ).then((symbols) => addNested(choices, uri, symbols)));
      return { candidates: choices.candidates };
    };
    await choose(server, 'Symbol: ', completion, () => choices).finally(() => closed.abort());
  });
}

export function workspaceSymbols(context: CommandContext): Promise<void> {
  return prompting(context, 'workspaceSymbolProvider', ({ server }) => {
    let choices = new Choices();
    const completion: CompletionSource = async (query, signal) => {
      // A candidate that has been completed into the input is no name that the server knows.
      const params = { query: query.replace(/ <\d+>$/, '') };
      const symbols = await orNone(server, server.request<Flat[] | null>('workspace/symbol', params, signal));
      choices = new Choices();
      for (const symbol of symbols.slice(0, MAX_SYMBOLS)) {
        const place = locationOf(symbol);
        if (!place.uri.startsWith('file:')) continue;
        const file = `${shownPath(pathOf(place.uri), server.plan.root)}:${place.range.start.line + 1}`;
        choices.add(symbol.name, symbol.kind, [symbol.containerName, file].filter(Boolean).join(' '), place);
      }
      return { candidates: choices.candidates, ranked: true };
    };
    return choose(server, 'Symbol in project: ', completion, () => choices);
  });
}
