// Colours that a grammar can't know: those of names, such as a type from another file, and of a style sheet's colours.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, clamp, type FaceSpan, mapPosition, type Window } from '../../api';
import { Asking } from './asking';
import type { Document } from './document';
import { rangeOf } from './positions';

const MAX_SPANS = 3000;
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

interface Painted {
  readonly range: Lsp.Range;
  readonly face: FaceSpan['face'];
}

/** Faces from a server for the lines in and near a window. They follow edits until it has answered again. */
abstract class ServerFaces extends Asking {
  spans: FaceSpan[] = [];

  constructor(private readonly buffer: Buffer) {
    super();
    buffer.onChange(({ edits }) => {
      // A word that has been edited may now mean anything.
      const isUntouched = (span: FaceSpan): boolean =>
        edits.every(({ from, to }) => to <= span.from || from >= span.to);
      this.spans = (edits.length > MAX_FOLLOWED_EDITS ? [] : this.spans.filter(isUntouched)).map(
        ({ from, to, face }) => ({ from: mapPosition(from, edits, true), to: mapPosition(to, edits), face }),
      );
    });
  }

  update(document: Document | undefined, window: Window): void {
    const { buffer } = this;
    const changed = this.aboutScreen(document, window, async (asked, lines, signal) => {
      const { text } = buffer;
      const all = await this.fetch(asked, lines, signal);
      if (buffer.text !== text) return;
      this.spans = all
        .filter(({ range: { start } }) => start.line >= lines.start.line && start.line <= lines.end.line)
        .slice(0, MAX_SPANS)
        .map(({ range, face }) => ({ ...rangeOf(text, range), face }));
      buffer.touch();
    });
    if (changed && !document) this.spans = [];
  }

  protected abstract fetch(document: Document, lines: Lsp.Range, signal: AbortSignal): Promise<Painted[]>;
}

export class SemanticColors extends ServerFaces {
  protected async fetch(document: Document, range: Lsp.Range, signal: AbortSignal): Promise<Painted[]> {
    const { legend, range: takesRanges } = document.server.capabilities.semanticTokensProvider!;
    const answer = await (takesRanges
      ? document.request<Lsp.SemanticTokens | null>('semanticTokens/range', { range }, signal)
      : document.request<Lsp.SemanticTokens | null>('semanticTokens/full', {}, signal));
    const data = answer?.data ?? [];
    const painted: Painted[] = [];
    let [line, character] = [0, 0];
    for (let at = 0; at < data.length && line <= range.end.line; at += TOKEN_NUMBERS) {
      line += data[at];
      character = data[at + 1] + (data[at] === 0 ? character : 0);
      const face = TOKEN_FACES.get(legend.tokenTypes[data[at + 3]]);
      if (face && line >= range.start.line)
        painted.push({
          range: { start: { line, character }, end: { line, character: character + data[at + 2] } },
          face,
        });
    }
    return painted;
  }
}

export class ColorSamples extends ServerFaces {
  protected async fetch(document: Document, _: Lsp.Range, signal: AbortSignal): Promise<Painted[]> {
    const found = await document.request<Lsp.ColorInformation[] | null>('documentColor', {}, signal);
    const hex = (share: number): string =>
      Math.round(clamp(share || 0, 0, 1) * 255)
        .toString(16)
        .padStart(2, '0');
    return (found ?? []).flatMap(({ range, color: { red, green, blue, alpha } }) => {
      const isLight = 0.3 * red + 0.59 * green + 0.11 * blue > 0.5;
      const face = {
        background: `#${[red, green, blue].map(hex).join('')}`,
        foreground: isLight ? '#000000' : '#ffffff',
      };
      return alpha === 0 ? [] : { range, face };
    });
  }
}
