// What is drawn in and beside the text unasked: the uses of the name at point, inlay hints, colours, lenses, and
// problems at the ends of lines. Before each frame, each compares what it shows with the buffer and the window, and asks
// again only on a change.
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  decorator,
  type Editor,
  identifierAround,
  onHook,
  type Overlay,
  propertize,
  type Range,
  styled,
  type Window,
} from '../../api';
import { Asking } from './asking';
import { type Ability, Client } from './client';
import { ColorSamples, SemanticColors } from './colors';
import { Diagnostics, LEVELS, messageOf, type Placed } from './diagnostics';
import type { Document } from './document';
import { Lenses } from './lenses';
import { atLineEnd } from './line-ends';
import { offsetOf, rangeOf } from './positions';
import {
  diagnosticsAtEndOfLine,
  lspCodeLens,
  lspColorSamples,
  lspHighlightSymbol,
  lspInlayHints,
  lspSemanticColors,
} from './settings';
import { Structure } from './structure';

const MAX_HIGHLIGHTS = 2000;
const MAX_HINTS = 1000;
const MAX_HINT_UNITS = 40;
const PARAMETER_HINT = 2;

class Highlights extends Asking {
  ranges: Range[] = [];

  constructor(private readonly buffer: Buffer) {
    super();
  }

  update(document: Document | undefined): void {
    const { buffer } = this;
    const { from, to } = identifierAround(buffer, buffer.point);
    const wanted = document && from < to && !buffer.markActive;
    const changed = this.about(
      wanted ? `${buffer.version} ${from}` : '',
      wanted ? document : undefined,
      async (asked, signal) => {
        const found = await asked.request<Lsp.DocumentHighlight[] | null>(
          'documentHighlight',
          asked.at(from),
          signal,
        );
        const ranges = (found ?? []).slice(0, MAX_HIGHLIGHTS).map(({ range }) => rangeOf(buffer.text, range));
        this.ranges = ranges.length > 1 ? ranges : [];
        if (this.ranges.length > 0) buffer.touch();
      },
    );
    if (changed) this.ranges = [];
  }
}

class InlayHints extends Asking {
  private overlays: Overlay[] = [];

  constructor(private readonly buffer: Buffer) {
    super();
  }

  update(document: Document | undefined, window: Window): void {
    const { buffer } = this;
    const changed = this.aboutScreen(document, window, async (asked, range, signal) => {
      const { text } = buffer;
      const hints = await asked.request<Lsp.InlayHint[] | null>('inlayHint', { range }, signal);
      if (buffer.text === text)
        this.show(
          (hints ?? []).filter(
            ({ position: { line } }) => line >= range.start.line && line <= range.end.line,
          ),
        );
    });
    if (changed && !document) this.show([]);
  }

  private show(hints: readonly Lsp.InlayHint[]): void {
    const { buffer } = this;
    for (const overlay of this.overlays) overlay.delete();
    this.overlays = hints.slice(0, MAX_HINTS).map(({ position, label, kind, paddingLeft, paddingRight }) => {
      const words = (typeof label === 'string' ? label : label.map(({ value }) => value).join('')).replace(
        /\s+/g,
        ' ',
      );
      const cut = words.length > MAX_HINT_UNITS ? `${words.slice(0, MAX_HINT_UNITS - 1)}…` : words;
      const text = styled(
        `${paddingLeft && !cut.startsWith(':') ? ' ' : ''}${cut}${paddingRight ? ' ' : ''}`,
        'lsp-inlay-hint',
      );
      const pos = offsetOf(buffer.text, position);
      // A parameter's name belongs to the text after it, and a type to the text before.
      const leads = kind === PARAMETER_HINT;
      const overlay = buffer.makeOverlay(pos, pos, { frontAdvance: !leads, rearAdvance: !leads });
      return overlay.put('before-string', leads ? text : propertize(text, { cursor: true }));
    });
  }
}

class LineEnds {
  private key = '';
  private overlays: Overlay[] = [];

  constructor(private readonly buffer: Buffer) {}

  update(on: boolean, windows: readonly Window[]): void {
    const { buffer } = this;
    const { text } = buffer;
    const diagnostics = buffer.peek(Diagnostics);
    // The coming frame starts where the last did, or else around point.
    const lines = on
      ? windows.flatMap(({ viewport, point }) => [viewport.start, point].map((pos) => text.lineAt(pos)))
      : [];
    const [width, height] = [
      Math.min(...windows.map(({ viewport }) => viewport.geometry.text)),
      Math.max(...windows.map(({ bounds }) => bounds.height)),
    ];
    const key = on
      ? `${buffer.version} ${diagnostics?.reports} ${buffer.peek(Lenses)?.revision} ${width} ${lines.map((line) => Math.floor(line / height)).join()}`
      : '';
    if (key === this.key) return;
    this.key = key;
    const worst = new Map<number, Placed>();
    for (const line of lines) {
      for (const placed of diagnostics?.touching(
        text.startOfLine(Math.max(0, line - 2 * height)),
        text.startOfLine(line + 2 * height),
      ) ?? []) {
        const end = text.lineEnd(placed.from);
        if (placed.level < (worst.get(end)?.level ?? Infinity)) worst.set(end, placed);
      }
    }
    for (const overlay of this.overlays) overlay.delete();
    this.overlays = [...worst].flatMap(([end, { diagnostic, level }]) => {
      const note = `${LEVELS[level].glyph} ${messageOf(diagnostic).split('\n', 1)[0]}`;
      const shown = atLineEnd(buffer, end, width, note);
      if (!shown) return [];
      return buffer
        .makeOverlay(end, end)
        .put('after-string', propertize(shown, { face: [LEVELS[level].face, 'italic'], cursor: true }));
    });
  }
}

function update(editor: Editor): void {
  const client = editor.part(Client);
  const windows = editor.windows.all();
  for (const buffer of new Set(windows.map((window) => window.buffer))) {
    if (client.documentsOf(buffer).length === 0 && !buffer.peek(LineEnds)) continue;
    const own = windows.filter((window) => window.buffer === buffer);
    const window = own.includes(editor.window) ? editor.window : own[0];
    const asked = (wanted: boolean, ability: Ability): Document | undefined =>
      wanted ? client.documentsOf(buffer, ability).at(0) : undefined;
    buffer
      .part(Highlights)
      .update(asked(buffer === editor.buffer && buffer.get(lspHighlightSymbol), 'documentHighlightProvider'));
    buffer.part(InlayHints).update(asked(buffer.get(lspInlayHints), 'inlayHintProvider'), window);
    buffer
      .part(SemanticColors)
      .update(asked(buffer.get(lspSemanticColors), 'semanticTokensProvider'), window);
    buffer.part(ColorSamples).update(asked(buffer.get(lspColorSamples), 'colorProvider'), window);
    buffer.part(Lenses).update(asked(buffer.get(lspCodeLens), 'codeLensProvider'), window);
    buffer.part(Structure).update(client);
    buffer.part(LineEnds).update(buffer.get(diagnosticsAtEndOfLine), own);
  }
}

/** What to install once a server is in use. */
export function annotations(): object[] {
  return [
    onHook('pre-redisplay', update),
    decorator({
      name: 'server-colors',
      priority: -10,
      spans: ({ buffer }, from, to) =>
        [buffer.peek(SemanticColors), buffer.peek(ColorSamples)]
          .flatMap((faces) => faces?.spans ?? [])
          .filter((span) => span.to > from && span.from < to),
    }),
    decorator({
      name: 'symbol-highlights',
      priority: -2,
      spans: ({ buffer }, from, to) =>
        (buffer.peek(Highlights)?.ranges ?? [])
          .filter((range) => range.to > from && range.from < to)
          .map((range) => ({ ...range, face: 'lsp-symbol-highlight' })),
    }),
  ];
}
