import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  concat,
  decorator,
  modeLineSegment,
  onHook,
  type Overlay,
  type Range,
  type RichText,
  styled,
} from '../../api';
import { rangeOf } from './positions';

/** More than this in one buffer help nobody, and would take long to place. */
const MAX_DIAGNOSTICS = 1000;

const LEVELS = [
  { name: 'error', underline: 'flymake-error', face: 'error', glyph: '●' },
  { name: 'warning', underline: 'flymake-warning', face: 'warning', glyph: '▲' },
  { name: 'note', underline: 'flymake-note', face: 'shadow', glyph: '·' },
] as const;

/** A diagnostic, at the place that its text has now. */
export interface Placed extends Range {
  readonly diagnostic: Lsp.Diagnostic;
  /** 0 for an error, 1 for a warning and 2 for anything less. */
  readonly level: number;
}

function levelOf({ severity }: Lsp.Diagnostic): number {
  return severity === 2 ? 1 : severity === 3 || severity === 4 ? 2 : 0;
}

function messageOf({ message }: Lsp.Diagnostic): string {
  return typeof message === 'string' ? message : String(message.value);
}

/** A diagnostic's level and the first line of its message. */
export function summaryOf({ diagnostic, level }: Placed): RichText {
  return concat(
    styled(`${LEVELS[level].name}: `, LEVELS[level].face),
    messageOf(diagnostic).split('\n', 1)[0],
  );
}

/** What the language server finds wrong with a buffer. Each is an overlay, so it follows edits until the next report. */
export class Diagnostics {
  /** How many there are of each level. */
  counts = [0, 0, 0];
  /** The buffer's version when they were reported. */
  version = -1;
  private overlays: Overlay[] = [];

  constructor(private readonly buffer: Buffer) {}

  set(diagnostics: readonly Lsp.Diagnostic[]): void {
    const { buffer } = this;
    // A malformed report throws here, and leaves the last one in place.
    const kept = diagnostics
      .toSorted((a, b) => levelOf(a) - levelOf(b))
      .slice(0, buffer.live ? MAX_DIAGNOSTICS : 0);
    const fresh = kept.map((diagnostic) => ({
      diagnostic,
      message: messageOf(diagnostic),
      ...rangeOf(buffer.text, diagnostic.range),
    }));
    for (const overlay of this.overlays) overlay.delete();
    this.version = buffer.version;
    this.counts = LEVELS.map((_, level) => kept.filter((each) => levelOf(each) === level).length);
    this.overlays = fresh.map(({ diagnostic, message, from, to }) => {
      const level = levelOf(diagnostic);
      // An empty range could not be seen, so it takes the character after it, or at a line's end the one before.
      const start =
        from === to && from === buffer.lineEnd(from) && from > buffer.lineStart(from)
          ? from - buffer.charBefore(from).length
          : from;
      const overlay = buffer.makeOverlay(start, start === to ? to + buffer.charAfter(to).length : to, {
        frontAdvance: true,
      });
      return overlay
        .put('face', LEVELS[level].underline)
        .put('priority', 3 - level)
        .put('help-echo', message)
        .put('diagnostic', diagnostic);
    });
  }

  /** Those that overlap or touch a range, in order. */
  touching(from: number, to: number): Placed[] {
    if (this.overlays.length === 0) return [];
    const placed = this.buffer.overlays.in(Math.max(0, from - 1), to + 1).flatMap((overlay) => {
      const diagnostic = overlay.get('diagnostic') as Lsp.Diagnostic | undefined;
      return diagnostic
        ? [{ diagnostic, level: levelOf(diagnostic), from: overlay.start!, to: overlay.end! }]
        : [];
    });
    return placed
      .filter((each) => each.from <= to && each.to >= from)
      .sort((a, b) => a.from - b.from || a.level - b.level);
  }
}

/** Shows diagnostics in the fringe, the mode line and, for the one at point, the echo area. */
export const diagnosticDisplays = [
  decorator({
    name: 'diagnostics',
    fringes: ({ buffer }, from, to) =>
      (buffer.peek(Diagnostics)?.touching(from, to) ?? []).map(({ from: pos, level, diagnostic }) => ({
        pos,
        bitmap: LEVELS[level].glyph,
        face: LEVELS[level].face,
        priority: 50 - level,
        help: messageOf(diagnostic),
      })),
  }),
  modeLineSegment({
    name: 'diagnostics',
    side: 'left',
    order: 60,
    render({ buffer }) {
      const counts = buffer.peek(Diagnostics)?.counts.slice(0, 2) ?? [];
      return counts
        .flatMap((count, level) => (count > 0 ? `${count} ${LEVELS[level].name}${count > 1 ? 's' : ''}` : []))
        .join(', ');
    },
  }),
  onHook('post-command', ({ buffer, echo }) => {
    // What was said of other text may be what the user has just mended.
    if (buffer.peek(Diagnostics)?.version !== buffer.version) return;
    const worst = buffer
      .peek(Diagnostics)
      ?.touching(buffer.point, buffer.point)
      .sort((a, b) => a.level - b.level)[0];
    if (worst && echo.current === '') echo.show(summaryOf(worst));
  }),
];
