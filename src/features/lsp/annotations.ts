// What is drawn in and beside the text unasked: the uses of the name at point, inlay hints, colours, and
// problems at the ends of lines. Before each frame, each compares what it shows with the buffer and the window, and asks
// again only on a change.
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  columnAt,
  decorator,
  type Editor,
  identifierAround,
  onHook,
  type Overlay,
  propertize,
  type Range,
  stringWidth,
  styled,
  type Window,
} from '../../api';
import { Asking } from './asking';
import { type Ability, Client } from './client';
import { ColorSamples, SemanticColors } from './colors';
import { Diagnostics, LEVELS, messageOf, type Placed } from './diagnostics';
import type { Document } from './document';
import { offsetOf, rangeOf } from './positions';
import {
  diagnosticsAtEndOfLine,
  lspColorSamples,
  lspHighlightSymbol,
  lspInlayHints,
  lspSemanticColors,
} from './settings';

const MAX_HIGHLIGHTS = 2000;
const MAX_HINTS = 1000;
const MAX_HINT_UNITS = 40;
const PARAMETER_HINT = 2;
const MIN_MESSAGE_COLUMNS = 10;
const MAX_MEASURED_LINE = 2000;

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

  /** Each message gets only the room that its line leaves, so that it never adds a row. */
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
      ? `${buffer.version} ${diagnostics?.reports} ${width} ${lines.map((line) => Math.floor(line / height)).join()}`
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
      const room =
        end - text.lineStart(end) > MAX_MEASURED_LINE
          ? 0
          : width - 1 - (columnAt(buffer, end) % width) - this.hintsIn(text.lineStart(end), end);
      if (room < MIN_MESSAGE_COLUMNS) return [];
      const whole = `  ${LEVELS[level].glyph} ${messageOf(diagnostic).split('\n', 1)[0].replaceAll('\t', ' ')}`;
      const letters = Array.from(whole.slice(0, room));
      while (stringWidth(letters.join('')) >= room) letters.pop();
      const shown = letters.join('') === whole ? whole : `${letters.join('')}…`;
      return buffer
        .makeOverlay(end, end)
        .put('after-string', propertize(shown, { face: [LEVELS[level].face, 'italic'], cursor: true }));
    });
  }

  private hintsIn(from: number, to: number): number {
    const strings = this.buffer.overlays
      .in(from, to + 1)
      .map((overlay) => overlay.get('before-string') as { text?: string } | undefined);
    return strings.reduce((sum, string) => sum + stringWidth(string?.text ?? ''), 0);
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
