import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  type Change,
  concat,
  decorator,
  mapPosition,
  modeLineSegment,
  onHook,
  type Overlay,
  type Range,
  type RichText,
  styled,
  type Text,
} from '../../api';
import { rangeOf } from './positions';

/** More than this in one buffer help nobody, and would take long to place. */
const MAX_DIAGNOSTICS = 1000;

const TAG_FACES = ['lsp-unnecessary', 'lsp-deprecated'];

export const LEVELS = [
  { name: 'error', underline: 'flymake-error', face: 'error', glyph: '●' },
  { name: 'warning', underline: 'flymake-warning', face: 'warning', glyph: '▲' },
  { name: 'note', underline: 'flymake-note', face: 'shadow', glyph: '·' },
] as const;

/** A diagnostic, at the place that its text has now. */
export interface Placed extends Range {
  readonly diagnostic: Lsp.Diagnostic;
  /** The document whose server reported it. */
  readonly owner: object;
  /** 0 for an error, 1 for a warning and 2 for anything less. */
  readonly level: number;
}

export function levelOf({ severity }: Lsp.Diagnostic): number {
  return severity === 2 ? 1 : severity === 3 || severity === 4 ? 2 : 0;
}

/** A hint that only says that code is unused or deprecated needs no underline. */
function facesOf(diagnostic: Lsp.Diagnostic): string | string[] {
  const level = levelOf(diagnostic);
  const tagged = (diagnostic.tags ?? []).flatMap((tag) => TAG_FACES[tag - 1] ?? []);
  if (tagged.length === 0) return LEVELS[level].underline;
  return level === 2 ? tagged : [LEVELS[level].underline, ...tagged];
}

export function messageOf({ message }: Lsp.Diagnostic): string {
  return typeof message === 'string' ? message : String(message.value);
}

/** A diagnostic's level and the first line of its message. */
export function summaryOf(diagnostic: Lsp.Diagnostic): RichText {
  const level = levelOf(diagnostic);
  return concat(
    styled(`${LEVELS[level].name}: `, LEVELS[level].face),
    messageOf(diagnostic).split('\n', 1)[0],
  );
}

/** A version of a buffer that a server has had, and the changes made to the buffer since. */
export interface Snapshot {
  readonly version: number;
  readonly text: Text;
  readonly since: readonly Change[];
}

interface Entry {
  readonly overlay: Overlay;
  readonly diagnostic: Lsp.Diagnostic;
  readonly owner: object;
}

/**
 * What the language servers find wrong with a buffer. Each is an overlay, so it follows edits. A report replaces only
 * the last one of the same server and channel, since a server may push its compiler's errors and be asked for its own.
 */
export class Diagnostics {
  /** How many there are of each level. */
  counts = [0, 0, 0];
  /** Goes up with each report. */
  reports = 0;
  versionBeforeCommand: number;
  private readonly groups = new Map<object, Record<string, Entry[]>>();

  constructor(private readonly buffer: Buffer) {
    this.versionBeforeCommand = buffer.version;
  }

  set(owner: object, channel: string, diagnostics: readonly Lsp.Diagnostic[], seen: Snapshot): void {
    const { buffer } = this;
    const now = (pos: number): number => seen.since.reduce((at, change) => mapPosition(at, change), pos);
    // A malformed report throws here, and leaves the last one in place.
    const fresh = diagnostics
      .toSorted((a, b) => levelOf(a) - levelOf(b))
      .slice(0, buffer.live ? MAX_DIAGNOSTICS : 0)
      .map((diagnostic) => ({
        diagnostic,
        message: messageOf(diagnostic),
        ...rangeOf(seen.text, diagnostic.range),
      }));
    const group = this.groups.get(owner) ?? {};
    for (const { overlay } of group[channel] ?? []) overlay.delete();
    group[channel] = fresh.map(({ diagnostic, message, from, to }) => {
      const level = levelOf(diagnostic);
      const entry = {
        overlay: this.overlayFor(now(from), now(to)),
        diagnostic,
        owner,
      };
      entry.overlay
        .put('face', facesOf(diagnostic))
        .put('priority', 3 - level)
        .put('help-echo', message);
      entry.overlay.put('diagnostic', diagnostic).put('diagnostic-entry', entry);
      return entry;
    });
    this.groups.set(owner, group);
    this.count();
  }

  forget(owner: object): void {
    for (const { overlay } of Object.values(this.groups.get(owner) ?? {}).flat()) overlay.delete();
    this.groups.delete(owner);
    this.count();
  }

  /** Those that overlap or touch a range, in order. */
  touching(from: number, to: number): Placed[] {
    if (this.counts.every((count) => count === 0)) return [];
    const placed = this.buffer.overlays.in(Math.max(0, from - 1), to + 1).flatMap((overlay) => {
      const entry = overlay.get('diagnostic-entry') as Entry | undefined;
      if (!entry) return [];
      const { diagnostic, owner } = entry;
      return {
        diagnostic,
        owner,
        level: levelOf(diagnostic),
        from: overlay.start!,
        to: overlay.end!,
      };
    });
    return placed
      .filter((each) => each.from <= to && each.to >= from)
      .sort((a, b) => a.from - b.from || a.level - b.level);
  }

  /** An empty range could not be seen, so it takes the character after it, or at a line's end the one before. */
  private overlayFor(from: number, to: number): Overlay {
    const { buffer } = this;
    const atEnd = from === to && from === buffer.lineEnd(from) && from > buffer.lineStart(from);
    const start = atEnd ? from - buffer.charBefore(from).length : from;
    return buffer.makeOverlay(start, start === to ? to + buffer.charAfter(to).length : to, {
      frontAdvance: true,
    });
  }

  private count(): void {
    const all = [...this.groups.values()].flatMap((group) => Object.values(group).flat());
    this.counts = LEVELS.map(
      (_, level) => all.filter(({ diagnostic }) => levelOf(diagnostic) === level).length,
    );
    this.reports++;
    this.buffer.touch();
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
  onHook('pre-command', (_, { buffer }) => {
    const diagnostics = buffer.peek(Diagnostics);
    if (diagnostics) diagnostics.versionBeforeCommand = buffer.version;
  }),
  onHook('post-command', ({ buffer, echo }) => {
    const diagnostics = buffer.peek(Diagnostics);
    // The user may just have mended it.
    if (!diagnostics || diagnostics.versionBeforeCommand !== buffer.version) return;
    const worst = diagnostics.touching(buffer.point, buffer.point).sort((a, b) => a.level - b.level)[0];
    if (worst && echo.current === '') echo.show(summaryOf(worst.diagnostic));
  }),
];
