// Choosing among the symbols of a file or of the project.
import type * as Lsp from 'vscode-languageserver-protocol';
import type { CommandContext } from '../../api';
import { SYMBOL_KINDS } from './capabilities';
import type { Document } from './document';
import { Jumps, shownPath, visitPlace } from './navigation';
import { type Choice, pick } from './picking';
import { pathOf } from './positions';

const MAX_SYMBOLS = 2000;
const START = { line: 0, character: 0 };

type Flat = Lsp.SymbolInformation | Lsp.WorkspaceSymbol;

function choiceOf(
  document: Document,
  name: string,
  kind: Lsp.SymbolKind,
  where: string,
  place: Lsp.Location,
): Choice {
  const { server, buffer } = document;
  const { line, character } = place.range.start;
  return {
    name,
    document,
    annotation: `${SYMBOL_KINDS[kind - 1] ?? ''} ${where}`.trim(),
    preview: { source: pathOf(place.uri), line, column: character },
    run() {
      server.editor.part(Jumps).push(buffer);
      return visitPlace(server, place);
    },
  };
}

function locationOf({ location }: Flat): Lsp.Location {
  return { range: { start: START, end: START }, ...location };
}

function nested(document: Document, symbols: readonly (Lsp.DocumentSymbol | Flat)[], outer = ''): Choice[] {
  return symbols
    .map((symbol) => ({
      symbol,
      place: 'location' in symbol ? locationOf(symbol) : { uri: document.uri, range: symbol.selectionRange },
    }))
    .sort((a, b) => a.place.range.start.line - b.place.range.start.line)
    .flatMap(({ symbol, place }) => {
      const name = [('location' in symbol && symbol.containerName) || outer, symbol.name]
        .filter(Boolean)
        .join('.');
      const detail = ('detail' in symbol && symbol.detail?.split('\n', 1)[0]) || '';
      const inner = nested(document, ('children' in symbol && symbol.children) || [], name);
      return [choiceOf(document, name, symbol.kind, detail, place), ...inner];
    });
}

export function documentSymbols(context: CommandContext): Promise<void> {
  return pick(context, {
    ability: 'documentSymbolProvider',
    prompt: 'Symbol: ',
    history: 'symbol',
    none: 'This file has no symbols',
    list: async ([document], signal) =>
      nested(
        document,
        (await document.request<(Lsp.DocumentSymbol | Flat)[] | null>('documentSymbol', {}, signal)) ?? [],
      ),
  });
}

export function workspaceSymbols(context: CommandContext): Promise<void> {
  return pick(context, {
    ability: 'workspaceSymbolProvider',
    prompt: 'Symbol in project: ',
    history: 'symbol',
    async list([document], signal, query) {
      const { server } = document;
      const symbols = await server
        .request<Flat[] | null>('workspace/symbol', { query }, signal)
        .catch((error: unknown) => {
          // Some servers refuse an empty query.
          if (query !== '' || signal.aborted) throw error;
          return null;
        });
      return (symbols ?? []).slice(0, MAX_SYMBOLS).flatMap((symbol) => {
        const place = locationOf(symbol);
        if (!place.uri.startsWith('file:')) return [];
        const file = `${shownPath(pathOf(place.uri), server.plan.root)}:${place.range.start.line + 1}`;
        return choiceOf(
          document,
          symbol.name,
          symbol.kind,
          [symbol.containerName, file].filter(Boolean).join(' '),
          place,
        );
      });
    },
  });
}
