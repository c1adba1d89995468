// Colours for the names whose meaning a grammar can't know, such as a type or a macro from another file.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, type FaceSpan, mapPosition, type Window } from '../../api';
import { Asking } from './asking';
import type { Document } from './document';
import { rangeOf } from './positions';

const MAX_TOKENS = 3000;
/** After a change in more places than this, the colours are dropped until the server has answered again. */
const MAX_FOLLOWED_EDITS = 50;
/** A token is five numbers: lines down from the last, its column or that less the last's, its length, type and modifiers. */
const TOKEN_NUMBERS = 5;

const TYPE = 'font-lock-type-face';
/** Every other kind of token keeps the grammar's colour. */
const TOKEN_FACES: ReadonlyMap<string, string> = new Map([
  ...['type', 'class', 'enum', 'interface', 'struct', 'typeParameter'].map((kind) => [kind, TYPE] as const),
  ['enumMember', 'font-lock-constant-face'],
  ['macro', 'font-lock-preprocessor-face'],
]);

export class SemanticColors extends Asking {
  spans: FaceSpan[] = [];

  constructor(private readonly buffer: Buffer) {
    super();
    buffer.onChange(({ edits }) => {
      // A name that has been edited may now mean anything.
      const kept =
        edits.length > MAX_FOLLOWED_EDITS
          ? []
          : this.spans.filter((span) => edits.every(({ from, to }) => to <= span.from || from >= span.to));
      this.spans = kept.map(({ from, to, face }) => ({
        from: mapPosition(from, edits, true),
        to: mapPosition(to, edits),
        face,
      }));
    });
  }

  update(document: Document | undefined, window: Window): void {
    const changed = this.aboutScreen(document, window, (asked, range, signal) =>
      this.fetch(asked, range, signal),
    );
    if (changed && !document) this.spans = [];
  }

  private async fetch(document: Document, range: Lsp.Range, signal: AbortSignal): Promise<void> {
    const { buffer } = this;
    const { text } = buffer;
    const { legend, range: takesRanges } = document.server.capabilities.semanticTokensProvider!;
    const answer = await (takesRanges
      ? document.request<Lsp.SemanticTokens | null>('semanticTokens/range', { range }, signal)
      : document.request<Lsp.SemanticTokens | null>('semanticTokens/full', {}, signal));
    if (buffer.text !== text) return;
    const data = answer?.data ?? [];
    const spans: FaceSpan[] = [];
    let [line, character] = [0, 0];
    for (let at = 0; at < data.length && spans.length < MAX_TOKENS; at += TOKEN_NUMBERS) {
      line += data[at];
      character = data[at + 1] + (data[at] === 0 ? character : 0);
      const face = TOKEN_FACES.get(legend.tokenTypes[data[at + 3]]);
      if (line > range.end.line) break;
      if (!face || line < range.start.line) continue;
      const end = { line, character: character + data[at + 2] };
      spans.push({ ...rangeOf(text, { start: { line, character }, end }), face });
    }
    this.spans = spans;
    buffer.touch();
  }
}
